package model

import "offpage/schematic/geom"

// DeviceClass says what an element of a circuit is.
type DeviceClass string

// The classes of device. The empty class means that it is not known.
const (
	DeviceSource      DeviceClass = "source" // the mains, a battery or a generator
	DeviceEarth       DeviceClass = "earth"
	DeviceBreaker     DeviceClass = "breaker"
	DeviceFuse        DeviceClass = "fuse"
	DeviceOverload    DeviceClass = "overload"  // the heaters of a thermal relay
	DeviceSwitch      DeviceClass = "switch"    // a person or a machine's part moves it
	DeviceContact     DeviceClass = "contact"   // another device moves it
	DeviceConductor   DeviceClass = "conductor" // current only passes through it: a terminal strip, a plug or an ammeter
	DeviceTransformer DeviceClass = "transformer"
	DeviceSupply      DeviceClass = "supply" // a power supply or a rectifier
	DeviceDrive       DeviceClass = "drive"
	DeviceCoil        DeviceClass = "coil"
	DeviceMotor       DeviceClass = "motor"
	DeviceLamp        DeviceClass = "lamp"
	DeviceLoad        DeviceClass = "load"  // any other, such as a heater or a socket
	DeviceRelay       DeviceClass = "relay" // one symbol with contacts and what moves them, such as a safety relay
	DevicePLC         DeviceClass = "plc"
)

// Terminal is a point of a device at which wires may end.
type Terminal struct {
	Port Port       // as the device's connections have it
	At   geom.Point // on the sheet
	Conduction
}

// Conduction says what a terminal does in its device. The zero value means that this is not known.
type Conduction struct {
	// Joins has the indexes of the device's terminals to which it conducts, if a contact between them is closed.
	Joins []int

	Side TerminalSide
	Mark string // what the symbol prints nearest to it, such as "L1" or "PE"; may be empty
}

// TerminalSide says whether power is meant to enter or leave a device by a terminal.
type TerminalSide uint8

// The sides of a transformer, a supply or a drive.
const (
	InputSide TerminalSide = iota + 1
	OutputSide
)

// Conducts reports whether devices of the class stand in a wire and let current through.
func Conducts(c DeviceClass) bool {
	return Protects(c) || Switches(c) || c == DeviceConductor
}

// Protects reports whether the class is that of a breaker, a fuse or an overload relay.
func Protects(c DeviceClass) bool {
	return c == DeviceBreaker || c == DeviceFuse || c == DeviceOverload
}

// Switches reports whether the class is that of a switch or a contact.
func Switches(c DeviceClass) bool { return c == DeviceSwitch || c == DeviceContact }

// Converts reports whether devices of the class feed their outputs from their inputs, without joining the two.
func Converts(c DeviceClass) bool {
	return c == DeviceTransformer || c == DeviceSupply || c == DeviceDrive
}

// Consumes reports whether devices of the class use power and pass none on.
func Consumes(c DeviceClass) bool {
	return c == DeviceCoil || c == DeviceMotor || c == DeviceLamp || c == DeviceLoad
}
