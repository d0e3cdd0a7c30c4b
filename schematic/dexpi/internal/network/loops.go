package network

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/touch"
)

// SetOperated records that a system operates the target, which is usually a valve. A signal to the system then leads to the
// system's actuator and on to the target, or straight to the target if there is no actuator.
func (m *Network) SetOperated(system, target *plant.Item) {
	system.Proxy, system.Members, m.operated[system] = target, append(system.Members, target), target
	m.actuated[target] = m.actuated[target] || strings.Contains(system.Class, "Actuating")
	if name := system.Value("ActuatingSystemNumber"); name != "" && target.OwnTag() == "" {
		// A control valve without a tag is known by the number of its actuating system.
		target.Tag, system.GaveName = name, true
	}
	for _, part := range system.Children[:min(len(system.Children), plant.MaxCandidates)] {
		if part.Class == "ControlledActuator" {
			system.Proxy, part.Proxy = part, target
			m.Connect(Connection{From: part, To: target, Kind: schematic.SignalConnection, Directed: true})
		}
	}
}

// connectInstruments connects each instrument that is drawn to what it acts on or measures, so that a loop does not end
// at a positioner, or at a function that has a symbol of its own.
func (m *Network) connectInstruments() {
	var loose []*plant.Item
	for _, it := range m.Items {
		if it.Role != plant.Component || it.Family != schematic.RoleInstrument || it.IsSignal {
			continue
		}
		c := Connection{From: it, To: it.StandIn(), Kind: schematic.SignalConnection, Directed: true, Minor: true}
		switch parent := it.Parent; {
		case parent == nil || parent.Role == plant.PipeRun:
			if it.Drawn && it.Class == "Actuator" {
				loose = append(loose, it)
			}
		case parent.Family == schematic.RoleFitting && meaning.IsActuator(it.Class):
			m.actuated[parent], c.To = true, parent
		case m.operated[parent] != nil:
			c.To = cmp.Or(c.To, parent.Proxy)
		}
		if it.IsSensor() {
			c = c.reversed()
		}
		if it.Drawn {
			m.Connect(c)
		}
	}
	m.connectLooseActuators(loose)
}

// passOnFailActions gives each valve the fail action that the file has put on its actuator or its actuating system.
func (m *Network) passOnFailActions() {
	passOn := func(from, valve *plant.Item) {
		if valve == nil || from.Family != schematic.RoleInstrument || valve.Family != schematic.RoleFitting {
			return
		}
		for _, name := range [...]string{"FailAction", "FailActionRepresentation", "FailureAction", "FailModeHigh.FailureAction"} {
			valve.AddAttribute(name, plant.TruncateName(from.Value(name)), "")
		}
	}
	for _, c := range m.connections {
		passOn(c.From, c.To)
	}
	for _, it := range m.Items {
		passOn(it, m.operated[it])
		passOn(it, it.Parent)
	}
}

// maxActuatorPairs limits how many pairs of an actuator and a valve are compared.
const maxActuatorPairs = 1 << 22

// connectLooseActuators connects each actuator that is in no actuating system to the valve that it is drawn on. Proteus
// 3.3 has no such systems.
func (m *Network) connectLooseActuators(actuators []*plant.Item) {
	if len(actuators) == 0 {
		return
	}
	valves := slices.DeleteFunc(slices.Clone(m.Items), func(it *plant.Item) bool {
		return it.Family != schematic.RoleFitting || !it.Drawn || !m.isValve(it)
	})
	for _, it := range actuators[:min(len(actuators), maxActuatorPairs/max(len(valves), 1))] {
		if i := slices.IndexFunc(valves, func(valve *plant.Item) bool { return draw.Gap(it.Body, valve.Body) <= touch.Distance }); i >= 0 {
			m.Connect(Connection{From: it, To: valves[i], Kind: schematic.SignalConnection, Directed: true, Reason: "the actuator is drawn on the valve"})
		}
	}
}
