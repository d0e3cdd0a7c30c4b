package step

import (
	"strings"
	"testing"

	"offpage/schematic"
)

func TestRolesOfNames(t *testing.T) {
	// Each case is a class, its superclasses and the symbol's name, or as many of them as there are.
	for want, cases := range map[schematic.Role][]string{
		"":                           {"", "note", "valve list", "pump house", "safety critical", "Задвижка", "battery limit"},
		schematic.RoleEquipment:      {"CENTRIFUGAL PUMP", "PlateHeatExchanger", "storage_tank_2", "pump symbol", "K-200 > compressor"},
		schematic.RoleNozzle:         {"nozzle", "shell inlet", "pump suction nozzle"},
		schematic.RolePipe:           {"pipe", "PipingNetworkSegment", "pipe to tank"},
		schematic.RoleFitting:        {"blind flange", "flow nozzle", "pipe plug", "widget > piping component"},
		schematic.RoleValve:          {"valve", "three-way ball valve", "ball valve > 3-way valve", "valve > ball bearing", "solenoid valve"},
		schematic.RoleIsolatingValve: {"GateValve", "VALVE, BALL", "ball valve DN50", "Absperrschieber > gate valve > valve > piping component", "valve > gate valve"},
		schematic.RoleCheckValve:     {"ball check valve", "non-return valve", "stop check valve"},
		schematic.RoleControlValve:   {"globe control valve", "globe valve > control valve", "control valve with actuator", "pressure reducing valve"},
		schematic.RoleReliefValve:    {"safety valve", "SpringLoadedGlobeSafetyValve", "rupture disc", "safety relief valve"},
		schematic.RoleInstrument:     {"valve actuator", "pressure switch", "tank level transmitter"},
		schematic.RoleSignal:         {"signal line", "line > signal"},
		schematic.RoleDevice:         {"circuit breaker", "limit contact", "terminal strip"},
		schematic.RoleTerminal:       {"Terminal"},
		schematic.RoleWire:           {"провод > wire"},
	} {
		for _, names := range cases {
			if got := meaningOfNames(strings.Split(names, " > ")).role; got != want {
				t.Errorf("%q has the role %q, want %q", names, got, want)
			}
		}
	}
}
