package network

import (
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// role returns the role of the item's element.
func (m *Network) role(it *plant.Item) schematic.Role {
	switch {
	case it.Connector != nil:
		return schematic.RoleConnector
	case it.IsSignal:
		return schematic.RoleSignal
	case it.Role == plant.Pipe || it.Role == plant.PipeRun:
		return schematic.RolePipe
	case it.Family == schematic.RoleFitting:
		return m.componentRole(it)
	case it.Family == schematic.RoleEquipment && strings.HasSuffix(it.Class, "Valve"):
		return m.componentRole(it)
	}
	return it.Family
}

// componentRole returns the role of something in a pipe. An instrument through which the fluid passes is a fitting.
func (m *Network) componentRole(it *plant.Item) schematic.Role {
	class := it.SpecificClass()
	named := m.meaningOf(it)
	role := named.Role
	isActuated := m.actuated[it] || model.IsValve(role) && meaning.IsActuator(it.Value("ActuatorType", "Actuator", "SUB_CLASS"))
	// The class ShutOffValve does not say that an actuated valve is there to shut the pipe. It is the name that DEXPI 1.2
	// has for every operated valve, and vendors give it to control valves.
	isShutdown := named.Has(meaning.Shutdown) || meaning.IsShutdownTag(it.Value("TagType")) || meaning.IsShutdownTag(it.Name())
	switch {
	case isActuated && role == schematic.RoleIsolatingValve && isShutdown:
		return role
	case isActuated && role != schematic.RoleReliefValve && role != schematic.RoleCheckValve:
		return schematic.RoleControlValve
	case role == schematic.RoleIsolatingValve && mayNotIsolate(it):
		return schematic.RoleValve
	case model.IsValve(role):
		return role
	case class == "PipingComponent" || class == "CustomPipingComponent" || class == "MISSING MAP":
		return "" // it may be anything
	case meaning.TraitsOf(class).Has(meaning.Exchanger | meaning.Machine):
		return schematic.RoleEquipment // X-Visual writes small equipment as a part of its pipe
	}
	return schematic.RoleFitting
}

// mayNotIsolate reports whether a valve's ports, tag or symbol speak against a class that says it shuts a pipe. Classes
// such as OperatedValve and AngleValve say little more than the shape of the body.
func mayNotIsolate(it *plant.Item) bool {
	drawnAs := meaning.InPipe(it.Symbol).Role
	return drawnAs == schematic.RoleCheckValve || drawnAs == schematic.RoleControlValve || drawnAs == schematic.RoleReliefValve ||
		meaning.TraitsOf(it.Value("NumberOfPorts")).Has(meaning.Multiway) || meaning.IsNonIsolatingTag(it.Name())
}

func (m *Network) isValve(it *plant.Item) bool { return model.IsValve(m.meaningOf(it).Role) }

// meaningOf returns what an item's classes say, with the superclasses that a profile gives them.
func (m *Network) meaningOf(it *plant.Item) meaning.Meaning {
	var names []string
	for _, class := range slices.Compact([]string{it.SpecificClass(), it.Class}) {
		names = append(append(names, class), m.ClassList(class)[0].Superclasses...)
	}
	return meaning.InPipe(names...)
}

// assignRoles gives the elements their roles. A valve that has no actuator in the file may still have a signal line.
// If that leads to the valve, it is a control valve. If the line is not known to be a measuring line, and the valve is not
// simply the last thing before a gauge, its kind cannot be told.
func (m *Network) assignRoles() {
	neighbours, doubtful := m.processNeighbours(), map[*plant.Item]bool{}
	for _, c := range m.connections {
		for _, ends := range [...][2]*plant.Item{{c.From, c.To}, {c.To, c.From}} {
			valve, other := ends[0], ends[1]
			switch {
			case valve.Family != schematic.RoleFitting || !other.IsInstrumentation() || c.Measures || meaning.TraitsOf(other.Class).Has(meaning.Manual):
			case c.Directed && valve == c.To && other.Class != "MeasuringLineFunction" && m.isValve(valve):
				m.actuated[valve] = true
			case len(neighbours[valve]) > 1:
				doubtful[valve] = true
			}
		}
	}
	for _, it := range m.Items {
		if e := it.Element; e != nil {
			if e.Role = m.role(it); e.Role == schematic.RoleIsolatingValve && doubtful[it] && !m.actuated[it] {
				e.Role = schematic.RoleValve
			}
			if e.Role == schematic.RoleEquipment {
				e.OnLine = nil // a line ends at equipment
			}
		}
	}
}

// processNeighbours returns, for each item, up to two different items with which it shares a process connection. That
// is enough to tell a dead end from a way through.
func (m *Network) processNeighbours() map[*plant.Item][]*plant.Item {
	neighbours := make(map[*plant.Item][]*plant.Item, len(m.connections))
	add := func(it, other *plant.Item) {
		if known := neighbours[it]; len(known) < 2 && !slices.Contains(known, other) {
			neighbours[it] = append(known, other)
		}
	}
	for _, c := range m.connections {
		if c.Kind == schematic.ProcessConnection {
			add(c.From, c.To)
			add(c.To, c.From)
		}
	}
	return neighbours
}
