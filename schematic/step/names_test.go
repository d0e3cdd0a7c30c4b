package step_test

import (
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
)

func TestANameMeansTheSameInEveryFormat(t *testing.T) {
	for want, names := range map[schematic.Role][]string{
		schematic.RoleIsolatingValve: {
			"GateValve", "VALVE, BALL", "Safety shut-off valve", "Reduced bore ball valve", "Floating ball valve", "Vacuum gate valve",
			"OperatedValve", "AngleValve", "StraightwayValve", "Stopcock", "Double block and bleed valve", "Hand valve",
		},
		schematic.RoleValve:        {"Valve", "Changeover ball valve", "3WayBallValve", "Diverter valve", "Rotary valve", "Motor operated valve", "Gate valve with bypass"},
		schematic.RoleCheckValve:   {"Ball check valve", "Non-return valve", "NONRETURNVALVE", "Stop check valve", "Foot valve"},
		schematic.RoleControlValve: {"Globe control valve", "Pressure reducing valve", "Choke valve", "Float valve", "Pressure regulator"},
		schematic.RoleReliefValve:  {"SpringLoadedGlobeSafetyValve", "Safety angle valve", "RuptureDisc", "Vacuum breaker", "SafetyValveOrFitting"},
		schematic.RoleFitting:      {"FlameArrestor", "Flame trap", "PipeReducer", "SpectacleBlind", "Plug", "Strainer"},
		schematic.RoleEquipment:    {"Heat exchanger", "Fluid pump"},
	} {
		for _, name := range names {
			p := newPlant()
			p.thing("X", name, 10, 10)
			if _, elements := p.read(); elements["X"].Role != want {
				t.Errorf("in STEP, %q has the role %q, want %q", name, elements["X"].Role, want)
			}
			file := dexpi.Read("x.xml", []byte(`<PlantModel><Drawing/><PipingNetworkSegment><PipingComponent TagName="X" ComponentClass="`+name+
				`"/></PipingNetworkSegment></PlantModel>`), dexpi.Options{})
			if got := file.Sheets[0].Elements[0].Role; got != want {
				t.Errorf("in DEXPI, %q has the role %q, want %q", name, got, want)
			}
		}
	}
}
