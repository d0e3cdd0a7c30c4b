package plant

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
)

// IsSensor reports whether the item is the measuring end of a control loop.
func (it *Item) IsSensor() bool { return it.Class == "ProcessSignalGeneratingFunction" }

// IsSensingOrActuating reports whether the item is the measuring or the acting end of a control loop. Such an item has
// a Location, and the system that fulfils it as its Proxy.
func (it *Item) IsSensingOrActuating() bool {
	return it.IsSensor() || it.Class == "ActuatingFunction" || it.Class == "ActuatingElectricalFunction"
}

// standIn returns the item that receives this one's connections and labels if it is not drawn, or nil. Of a location
// and a system, it is the one that says more. For example, an actuating function that is located in a segment, and
// whose system refers to a valve, acts on that valve.
func (it *Item) standIn() *Item {
	system := it.Proxy
	hasPlace := system != nil && (system.Proxy != nil || system.drawn)
	if it.Location != nil && (!hasPlace || it.IsSensor() && it.Location.Role != PipeRun) {
		return it.Location
	}
	return system
}

// SetOperated records that a system operates the target, which is usually a valve. A signal to the system then leads to the
// system's actuator and on to the target, or straight to the target if there is no actuator.
func (m *Model) SetOperated(system, target *Item) {
	system.Proxy, system.Members, system.operates = target, append(system.Members, target), target
	target.isActuated = target.isActuated || strings.Contains(system.Class, "Actuating")
	if name := system.Value("ActuatingSystemNumber"); name != "" && target.tag() == "" {
		// A control valve without a tag is known by the number of its actuating system.
		target.Tag, system.gaveName = name, true
	}
	for _, part := range system.children[:min(len(system.children), maxCandidates)] {
		if part.Class == "ControlledActuator" {
			system.Proxy, part.Proxy = part, target
			m.Connect(Connection{From: part, To: target, Kind: schematic.SignalConnection, Directed: true})
		}
	}
}

// connectInstruments connects each instrument that is drawn to what it acts on or measures, so that a loop does not end
// at a positioner, or at a function that has a symbol of its own.
func (m *Model) connectInstruments() {
	var loose []*Item
	for _, it := range m.items {
		if it.Role != Component || it.Family != schematic.RoleInstrument || it.IsSignal {
			continue
		}
		c := Connection{From: it, To: it.standIn(), Kind: schematic.SignalConnection, Directed: true, Minor: true}
		switch parent := it.Parent; {
		case parent == nil || parent.Role == PipeRun:
			if it.drawn && it.Class == "Actuator" {
				loose = append(loose, it)
			}
		case parent.Family == schematic.RoleFitting && namesActuator(it.Class):
			parent.isActuated, c.To = true, parent
		case parent.operates != nil:
			c.To = cmp.Or(c.To, parent.Proxy)
		}
		if it.IsSensor() {
			c = c.reversed()
		}
		if it.drawn {
			m.Connect(c)
		}
	}
	m.connectLooseActuators(loose)
}

// maxActuatorPairs limits how many pairs of an actuator and a valve are compared.
const maxActuatorPairs = 1 << 22

// connectLooseActuators connects each actuator that is in no actuating system to the valve that it is drawn on. Proteus
// 3.3 has no such systems.
func (m *Model) connectLooseActuators(actuators []*Item) {
	if len(actuators) == 0 {
		return
	}
	valves := slices.DeleteFunc(slices.Clone(m.items), func(it *Item) bool {
		return it.Family != schematic.RoleFitting || !it.drawn || !m.isValve(it)
	})
	for _, it := range actuators[:min(len(actuators), maxActuatorPairs/max(len(valves), 1))] {
		if i := slices.IndexFunc(valves, func(valve *Item) bool { return draw.Gap(it.body, valve.body) <= TouchDistance }); i >= 0 {
			m.Connect(Connection{From: it, To: valves[i], Kind: schematic.SignalConnection, Directed: true, Inferred: true})
		}
	}
}

// namesActuator reports whether a class, or an attribute's value, names something that moves a valve by power.
func namesActuator(name string) bool {
	plain := plainClass(name)
	return plain != "noactuator" && !isManual(name) &&
		containsAny(plain, "actuator", "diaphragm", "membrane", "piston", "solenoid", "motor", "positioner")
}

// isManual reports whether a class names what a person turns a valve by, such as a handwheel.
func isManual(class string) bool {
	return containsAny(plainClass(class), "manual", "handwheel", "lever")
}

// isInstrumentation reports whether the item belongs to a control loop, and no fluid passes through it.
func (it *Item) isInstrumentation() bool {
	return it.IsSignal || it.Family == schematic.RoleInstrument || it.Connector != nil && strings.Contains(it.Class, "Signal")
}
