package schematic

import (
	"offpage/schematic/internal/frame"
	"offpage/schematic/internal/model"
)

// File holds the sheets that a reader found in one input file.
type File = model.File

// Succession is a file's statement that one of its sheets replaces another.
type Succession = model.Succession

// Sheet is one revision of one page.
type Sheet = model.Sheet

// Placement puts a symbol on a sheet.
type Placement = model.Placement

// Element is one thing on a sheet, such as a placed symbol, a pipe or an assembly.
type Element = model.Element

// Place names an element or a connector in a set.
type Place = model.Place

// Grid is the rows and columns of a sheet's frame, by which people name a place on it.
type Grid = model.Grid

// GridOf returns the grid that a sheet's file states, or else the one that is drawn in its frame. It is nil without either.
func GridOf(s *Sheet) *Grid { return frame.GridOf(s) }

// Connector is a symbol or a text on a sheet that says where a line continues.
type Connector = model.Connector

// Kind says what sort of link a [Connector] is an end of.
type Kind = model.Kind

// The kinds of connector.
const (
	OffPage        = model.OffPage
	OnPage         = model.OnPage
	IntraPage      = model.IntraPage
	Page           = model.Page
	TextLink       = model.TextLink
	CrossReference = model.CrossReference
)

// Target is where a connector leads.
type Target = model.Target

// Signal is a wire or a potential that is known by its name.
type Signal = model.Signal

// Pair is a file's statement that two connectors are the ends of one link.
type Pair = model.Pair

// End describes one side of a [Pair].
type End = model.End

// Role says what part an element plays in a plant or a circuit.
type Role = model.Role

// The roles. The empty role means that it is not known.
const (
	RoleEquipment      = model.RoleEquipment
	RoleNozzle         = model.RoleNozzle
	RolePipe           = model.RolePipe
	RoleFitting        = model.RoleFitting
	RoleValve          = model.RoleValve
	RoleIsolatingValve = model.RoleIsolatingValve
	RoleCheckValve     = model.RoleCheckValve
	RoleControlValve   = model.RoleControlValve
	RoleReliefValve    = model.RoleReliefValve
	RoleInstrument     = model.RoleInstrument
	RoleSignal         = model.RoleSignal
	RoleConnector      = model.RoleConnector
	RoleDevice         = model.RoleDevice
	RoleTerminal       = model.RoleTerminal
	RoleWire           = model.RoleWire
)

// Connection joins the element that lists it to another.
type Connection = model.Connection

// Port is the place on an element at which a connection ends.
type Port = model.Port

// Line is a piping system, as a reader found it in one file.
type Line = model.Line

// ConnectionKind says what passes through a connection.
type ConnectionKind = model.ConnectionKind

// The kinds of connection. The empty kind means that the file does not say.
const (
	ProcessConnection    = model.ProcessConnection
	SignalConnection     = model.SignalConnection
	ElectricalConnection = model.ElectricalConnection
	MechanicalConnection = model.MechanicalConnection
)

// Flow is the direction of a connection, seen from the element that lists it.
type Flow = model.Flow

// The directions. The empty direction means that the file does not say.
const (
	FlowOut = model.FlowOut
	FlowIn  = model.FlowIn
)

// Diagnostic is a problem in the input.
type Diagnostic = model.Diagnostic

// Problems gathers the diagnostics of one file, making one entry of a repeated problem.
type Problems = model.Problems

// Severity says how much a problem matters.
type Severity = model.Severity

// The severities.
const (
	Error   = model.Error
	Warning = model.Warning
	Note    = model.Note
)
