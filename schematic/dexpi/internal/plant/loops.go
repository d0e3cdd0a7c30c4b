package plant

import (
	"cmp"
	"strings"

	"offpage/schematic"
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
	for _, it := range m.items {
		if it.Role != Component || it.Family != schematic.RoleInstrument || it.IsSignal {
			continue
		}
		c := Connection{From: it, To: it.standIn(), Kind: schematic.SignalConnection, Directed: true, Minor: true}
		switch parent := it.Parent; {
		case parent == nil:
		case parent.Family == schematic.RoleFitting && it.isActuator():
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
}

func (it *Item) isActuator() bool {
	return containsAny(plainClass(it.Class), "actuator", "diaphragm", "piston", "solenoid", "motor", "positioner")
}

// isInstrumentation reports whether the item belongs to a control loop, and no fluid passes through it.
func (it *Item) isInstrumentation() bool {
	return it.IsSignal || it.Family == schematic.RoleInstrument || it.Connector != nil && strings.Contains(it.Class, "Signal")
}
