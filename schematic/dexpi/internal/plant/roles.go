package plant

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"offpage/internal/lazy"
	"offpage/schematic"
)

// valveWords gives the role of a valve by the words in its class. The first row with a word that occurs wins, so a
// "GlobeCheckValve" is a check valve and a "SpringLoadedGlobeSafetyValve" a relief valve. Only what is known to shut a
// pipe is isolating. A three-way valve is not, since it may have no position that shuts all its ports.
var valveWords = []struct {
	role  schematic.Role
	words []string
}{
	{schematic.RoleReliefValve, []string{"safety", "relief", "breather", "vacuum", "rupture", "bursting"}},
	{schematic.RoleCheckValve, []string{"check", "nonreturn", "backflow", "footvalve"}},
	{schematic.RoleControlValve, []string{"control", "regulat", "reduc", "choke", "throttl", "floatvalve"}},
	{schematic.RoleValve, []string{"threeway", "3way", "fourway", "4way", "multiway", "multiport", "divert", "changeover", "mixing", "rotary", "selector"}},
	{schematic.RoleIsolatingValve, []string{
		"gate", "ball", "butterfly", "globe", "plug", "needle", "diaphragm", "pinch", "knife", "cock",
		"shutoff", "shutdown", "onoff", "isolati", "block", "monoflange",
		"anglevalve", "straightway", "manual", "handvalve",
	}},
}

// nonIsolatingTag matches the usual tags of control, safety and check valves, such as "FV-101" and "20PSV0002". A
// file may leave out a control valve's actuator, and give it the class of its body.
var nonIsolatingTag = lazy.Regexp(`(^|[^A-Za-z])(([FLPT]|PD)C?V|[AH]?CV|[PT]SV|(N|PV?|T)?RV)[-_ ]?\d`)

// plainClass returns a class in lower case and with only its letters and digits, since vendors write "Pipe tee" and
// "Shell&TubeExchangers". Of an address, it keeps the last part.
func plainClass(class string) string {
	class = truncateName(class[strings.LastIndexByte(class, '/')+1:])
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, class)
}

func containsAny(s string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(s, word) })
}

// valveRole returns the role of a class of valves, or "" if the class is of something else.
func valveRole(class string) schematic.Role {
	class = plainClass(class)
	if !containsAny(class, "valve", "regulator", "rupturedis", "burstingdis", "vacuumbreaker", "cock") {
		return ""
	}
	for _, row := range valveWords {
		if containsAny(class, row.words...) {
			return row.role
		}
	}
	return schematic.RoleValve
}

// role returns the role of the item's element.
func (m *Model) role(it *Item) schematic.Role {
	switch {
	case it.Connector != nil:
		return schematic.RoleConnector
	case it.IsSignal:
		return schematic.RoleSignal
	case it.Role == Pipe || it.Role == PipeRun:
		return schematic.RolePipe
	case it.Family == schematic.RoleFitting:
		return m.componentRole(it)
	case it.Family == schematic.RoleEquipment && strings.HasSuffix(it.Class, "Valve"):
		return m.componentRole(it)
	}
	return it.Family
}

// componentRole returns the role of something in a pipe. An instrument through which the fluid passes is a fitting.
func (m *Model) componentRole(it *Item) schematic.Role {
	class := it.specificClass()
	role := m.classRole(class)
	if role == "" && !containsAny(plainClass(class), "arrest") {
		role = m.classRole(it.Class)
	}
	if class == "OperatedValve" {
		role = schematic.RoleIsolatingValve // it is DEXPI 1.3's name for ShutOffValve, the plain valve symbol
	}
	isActuated := it.isActuated || role != "" && namesActuator(it.Value("ActuatorType", "Actuator", "SUB_CLASS"))
	switch {
	case isActuated && role == schematic.RoleIsolatingValve && it.isShutdownValve(class):
		return role
	case isActuated && role != schematic.RoleReliefValve && role != schematic.RoleCheckValve:
		return schematic.RoleControlValve
	case role == schematic.RoleIsolatingValve && it.mayNotIsolate():
		return schematic.RoleValve
	case role == "" && (class == "PipingComponent" || class == "CustomPipingComponent" || class == "MISSING MAP"):
		return "" // it may be anything
	case role == "" && containsAny(plainClass(class), "exchanger", "heater", "cooler", "pump", "compressor"):
		return schematic.RoleEquipment // X-Visual writes small equipment as a part of its pipe
	}
	return cmp.Or(role, schematic.RoleFitting)
}

// mayNotIsolate reports whether a valve's ports, tag or symbol speak against a class that says it shuts a pipe. Classes
// such as OperatedValve and AngleValve say little more than the shape of the body.
func (it *Item) mayNotIsolate() bool {
	drawnAs := valveRole(it.Symbol)
	return drawnAs == schematic.RoleCheckValve || drawnAs == schematic.RoleControlValve || drawnAs == schematic.RoleReliefValve ||
		containsAny(it.Value("NumberOfPorts"), "Three", "Four") || nonIsolatingTag().MatchString(it.Name())
}

func (m *Model) isValve(it *Item) bool {
	return m.classRole(it.Class) != "" || m.classRole(it.specificClass()) != ""
}

// classRole returns the role of a class of valves, from its name or else from the superclasses that a profile gives it.
func (m *Model) classRole(class string) schematic.Role {
	role, known := m.classRoles[class]
	if known {
		return role
	}
	// DEXPI files a flame arrestor under SafetyValveOrFitting, but it is open all the time.
	if role = valveRole(class); role == "" && !containsAny(plainClass(class), "arrest") {
		for _, super := range m.classList(class)[0].Superclasses {
			role = cmp.Or(role, valveRole(super))
		}
	}
	m.classRoles[class] = role
	return role
}

// shutdownTag matches the tags of emergency shutdown valves, such as "ESDV-101".
var shutdownTag = lazy.Regexp(`(^|[^A-Za-z])(ESD?|SD)V[-_ ]?\d`)

// isShutdownValve reports whether the file says that an actuated valve is there to shut the pipe. The class ShutOffValve
// does not say so: it is the name that DEXPI 1.2 has for every operated valve, and vendors give it to control valves.
func (it *Item) isShutdownValve(class string) bool {
	return containsAny(plainClass(class), "shutdown", "onoff") || slices.Contains([]string{"ESV", "ESDV", "SDV"}, it.Value("TagType")) ||
		shutdownTag().MatchString(it.Name())
}

// assignRoles gives the elements their roles. A valve that has no actuator in the file may still have a signal line.
// If that leads to the valve, it is a control valve. If the line is not known to be a measuring line, and the valve is not
// simply the last thing before a gauge, its kind cannot be told.
func (m *Model) assignRoles() {
	neighbours, doubtful := m.processNeighbours(), map[*Item]bool{}
	for _, c := range m.connections {
		for _, ends := range [...][2]*Item{{c.From, c.To}, {c.To, c.From}} {
			valve, other := ends[0], ends[1]
			switch {
			case valve.Family != schematic.RoleFitting || !other.isInstrumentation() || c.Measures || isManual(other.Class):
			case c.Directed && valve == c.To && other.Class != "MeasuringLineFunction" && m.isValve(valve):
				valve.isActuated = true
			case len(neighbours[valve]) > 1:
				doubtful[valve] = true
			}
		}
	}
	for _, it := range m.items {
		if e := it.element; e != nil {
			if e.Role = m.role(it); e.Role == schematic.RoleIsolatingValve && doubtful[it] && !it.isActuated {
				e.Role = schematic.RoleValve
			}
			if e.Role == schematic.RoleEquipment {
				e.OnLine = nil // a line ends at equipment
			}
		}
	}
}
