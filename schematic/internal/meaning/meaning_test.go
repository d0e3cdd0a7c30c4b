package meaning

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"offpage/schematic/internal/model"
)

func TestRolesOfNames(t *testing.T) {
	// Each case is a class, its superclasses and the symbol's name, or as many of them as there are.
	for want, cases := range map[model.Role][]string{
		"":                       {"", "note", "valve list", "pump house", "safety critical", "Задвижка", "battery limit"},
		model.RoleEquipment:      {"CENTRIFUGAL PUMP", "PlateHeatExchanger", "storage_tank_2", "pump symbol", "K-200 > compressor"},
		model.RoleNozzle:         {"nozzle", "shell inlet", "pump suction nozzle"},
		model.RolePipe:           {"pipe", "PipingNetworkSegment", "pipe to tank"},
		model.RoleFitting:        {"blind flange", "flow nozzle", "pipe plug", "widget > piping component"},
		model.RoleValve:          {"valve", "three-way ball valve", "ball valve > 3-way valve", "valve > ball bearing", "solenoid valve", "T-port ball valve", "LPortBallValve", "3-port plug valve"},
		model.RoleIsolatingValve: {"GateValve", "VALVE, BALL", "ball valve DN50", "Absperrschieber > gate valve > valve > piping component", "valve > gate valve", "full port ball valve"},
		model.RoleCheckValve:     {"ball check valve", "non-return valve", "stop check valve"},
		model.RoleControlValve:   {"globe control valve", "globe valve > control valve", "control valve with actuator", "pressure reducing valve"},
		model.RoleReliefValve:    {"safety valve", "SpringLoadedGlobeSafetyValve", "rupture disc", "safety relief valve"},
		model.RoleInstrument:     {"valve actuator", "pressure switch", "tank level transmitter"},
		model.RoleSignal:         {"signal line", "line > signal"},
		model.RoleDevice:         {"circuit breaker", "limit contact", "terminal strip"},
		model.RoleTerminal:       {"Terminal"},
		model.RoleWire:           {"провод > wire"},
	} {
		for _, names := range cases {
			if got := Of(strings.Split(names, " > ")...).Role; got != want {
				t.Errorf("%q has the role %q, want %q", names, got, want)
			}
		}
	}
}

func TestTheManualListsEveryNoun(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/reference/names.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(manual), "|---|---|\n")
	table, _, _ = strings.Cut(table, "\n\n")
	var listed []string
	for row := range strings.Lines(table) {
		listed = append(listed, strings.Split(strings.TrimSpace(strings.Split(row, "|")[2]), ", ")...)
	}
	slices.Sort(listed)
	if known := slices.Sorted(maps.Keys(nouns())); !slices.Equal(listed, known) {
		t.Errorf("the manual lists\n%q\nand these are known:\n%q", listed, known)
	}
}
