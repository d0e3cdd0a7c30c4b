package schematic

import "offpage/schematic/internal/model"

// DeviceClass says what an element of a circuit is.
type DeviceClass = model.DeviceClass

// The classes of device. The empty class means that it is not known.
const (
	DeviceSource      = model.DeviceSource
	DeviceEarth       = model.DeviceEarth
	DeviceBreaker     = model.DeviceBreaker
	DeviceFuse        = model.DeviceFuse
	DeviceOverload    = model.DeviceOverload
	DeviceSwitch      = model.DeviceSwitch
	DeviceContact     = model.DeviceContact
	DeviceConductor   = model.DeviceConductor
	DeviceTransformer = model.DeviceTransformer
	DeviceSupply      = model.DeviceSupply
	DeviceDrive       = model.DeviceDrive
	DeviceCoil        = model.DeviceCoil
	DeviceMotor       = model.DeviceMotor
	DeviceLamp        = model.DeviceLamp
	DeviceLoad        = model.DeviceLoad
	DeviceRelay       = model.DeviceRelay
	DevicePLC         = model.DevicePLC
)

// Terminal is a point of a device at which wires may end.
type Terminal = model.Terminal

// Conduction says what a terminal does in its device.
type Conduction = model.Conduction

// TerminalSide says whether power is meant to enter or leave a device by a terminal.
type TerminalSide = model.TerminalSide

// The sides of a transformer, a supply or a drive.
const (
	InputSide  = model.InputSide
	OutputSide = model.OutputSide
)
