package model

import (
	"cmp"
	"strings"

	"offpage/internal/prose"
)

// Role says what part an element plays in a plant or a circuit. Readers take it from the element's class.
type Role string

// The roles. The empty role means that it is not known.
const (
	RoleEquipment      Role = "equipment"
	RoleNozzle         Role = "nozzle"
	RolePipe           Role = "pipe"
	RoleFitting        Role = "fitting" // a tee, a reducer, a flange or anything else in a pipe that is no valve
	RoleValve          Role = "valve"   // a valve of unknown kind
	RoleIsolatingValve Role = "isolating-valve"
	RoleCheckValve     Role = "check-valve"
	RoleControlValve   Role = "control-valve"
	RoleReliefValve    Role = "relief-valve"
	RoleInstrument     Role = "instrument" // actuators too
	RoleSignal         Role = "signal"
	RoleConnector      Role = "connector"
	RoleDevice         Role = "device"   // in a circuit; its terminals are not joined to one another
	RoleTerminal       Role = "terminal" // in a circuit; all its wires are joined
	RoleWire           Role = "wire"
)

// IsValve reports whether the role is that of a valve of any kind.
func IsValve(r Role) bool {
	return r == RoleValve || r == RoleIsolatingValve || r == RoleCheckValve || r == RoleControlValve || r == RoleReliefValve
}

// HoldsFluid reports whether the role is that of equipment or of a piece of piping.
func HoldsFluid(r Role) bool {
	return r == RoleEquipment || r == RoleNozzle || r == RolePipe || r == RoleFitting || IsValve(r)
}

// ConnectionKind says what passes through a connection.
type ConnectionKind string

// The kinds of connection. The empty kind means that the file does not say.
const (
	ProcessConnection    ConnectionKind = "process"
	SignalConnection     ConnectionKind = "signal" // also an instrument's tap on a pipe, and an actuator on its valve
	ElectricalConnection ConnectionKind = "electrical"
	MechanicalConnection ConnectionKind = "mechanical" // such as a motor on its pump
)

// Flow is the direction of a connection, seen from the element that lists it.
type Flow string

// The directions. The empty direction means that the file does not say.
const (
	FlowOut Flow = "out"
	FlowIn  Flow = "in"
)

// Port is the place on an element at which a connection ends.
type Port struct {
	Name string `json:"name,omitempty"` // such as "N1" or "A2"; may be empty

	// Chamber names the space inside the element that the port opens into, such as an exchanger's "shell" or "tubes".
	// Nothing passes between ports of different chambers. It is empty if the file does not say.
	Chamber string `json:"chamber,omitempty"`

	// Cell is the cell of the frame's grid in which a device's terminal lies, such as "D11". It may be empty.
	Cell string `json:"cell,omitempty"`

	// NameInferred is true if the file does not name the port, and Name was read from a text that is drawn beside it.
	NameInferred bool `json:"nameInferred,omitempty"`
}

// PortGrid returns the grid reference of a port of an element on a sheet, or else that of the element.
func PortGrid(s *Sheet, e *Element, port Port) string {
	return cmp.Or(s.GridReference(port.Cell), GridReferenceOf(s, e, e.Box))
}

// PortName names a terminal with its device, such as "9EV1:5". A device without a tag is called by its kind, and a tag
// that would itself read as a terminal is put in quotes.
func PortName(e *Element, port Port) string {
	name := cmp.Or(e.Name, KindOf(e), e.ID)
	if ColonIsPartOfTag(e) {
		name = "“" + name + "”"
	}
	return prose.Join(":", name, port.Name)
}

// ColonIsPartOfTag reports whether a label has a colon that names no terminal, as "VA:21" does on a module with many.
// In "X1:4" and "QF1:1-2" it does name them.
func ColonIsPartOfTag(e *Element) bool {
	const sidesOfATerminal = 4
	return strings.Contains(e.Name, ":") && len(e.Terminals) > sidesOfATerminal
}

// Connection joins the element that lists it to another.
type Connection struct {
	To           *Element
	Kind         ConnectionKind
	Port, ToPort Port // on this element, and on To
	Flow         Flow
	Inferred     bool // the file does not state the connection, and the reader guessed it from the drawing

	// Reason says why an inferred connection was made, such as "an end touches a port on the drawing". FlowReason says
	// where its direction comes from, and is empty if the file states that.
	Reason, FlowReason string
}

// The usual values of [Connection.FlowReason].
const (
	FlowByArrow     = "an arrow on the drawing"
	FlowByConnector = "the kind of a page connector"
)

// Line is a piping system, as a reader found it in one file. All its pieces point to one Line.
// A reader makes none for a circuit: nets follow from the wires' connections, and a wire's Name is its number.
type Line struct {
	Name string // the line number; may be empty
	Data *Data  // may be nil
}

// IsConduit reports whether fluid or current may pass through the connection.
func IsConduit(c Connection) bool {
	return c.Kind != SignalConnection && c.Kind != MechanicalConnection
}
