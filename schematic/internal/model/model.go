// Package model holds the plain data that readers fill in and that renderers draw. Package schematic gives its types
// their public names. So each exported field and method of those types is a promise to other programs, and what only
// the internal packages need is a function.
//
// The files settle*.go complete a file with boxes, layers, ids and two-way connections. subset.go leaves out sheets and
// layers. report.go, summary.go and entries.go describe one sheet: as JSON, in plain words, and for a search.
package model

import (
	"offpage/internal/caption"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
)

// File holds the sheets that a reader found in one input file. It does not depend on the other files of a set, so a
// reload can keep the files that did not change.
type File struct {
	Path      string `json:"path"`
	Format    string `json:"format"` // the short name of its format; empty if it could not be read
	Schema    string `json:"schema"` // the schema or version of the format that it declares
	System    string `json:"system"` // the program that wrote it
	Encoding  string `json:"encoding"`
	Instances int    `json:"instances"` // how many records or objects the reader found

	// Sheets have no ids or link targets: [Link] makes copies that do.
	Sheets      []*Sheet     `json:"-"`
	Pairs       []Pair       `json:"-"`
	Successions []Succession `json:"-"`
	Diagnostics []Diagnostic `json:"-"`

	settled bool
}

// Succession is a file's statement that one of its sheets replaces another.
type Succession struct{ Old, New *Sheet }

// Sheet is one revision of one page.
type Sheet struct {
	// A reader sets these.
	Line                             int // where it starts in its file
	Drawing, Number, Revision, Title string

	// Page is its position in a file of pages, such as a PDF, from 1. It is 0 in other formats.
	Page int

	// Released is the date on which this revision was released, such as "2024-03-31". It is empty if the file does not say.
	Released string

	// Withdrawn is true if a later revision of the drawing no longer has this sheet. Such a sheet is never current.
	Withdrawn bool

	// Alias is another name by which an [End] may refer to the drawing. For example, a connector may say that it continues
	// on "Cooling water" where the drawing's number is "PID-200".
	Alias string

	// Sole has no effect.
	//
	// Deprecated: Revisions in a clear order are no duplicates, whatever their format.
	Sole bool

	Width, Height float64
	Background    Colour      // the paper colour that it was drawn for; None if the file does not say
	Data          *Data       // the title block's values as attributes, and documents; may be nil
	Grid          *Grid       // the rows and columns of its frame; may be nil
	Placements    []Placement // in painting order
	Elements      []*Element
	Connectors    []*Connector

	// [File.Settle] sets these.
	Source string   // the file's path
	Layers []string // the layers on which something is drawn, in natural order

	// [Link] sets these.
	ID        string
	Current   bool     // false if a later revision supersedes it
	Revisions []string // ids of all revisions of this page, oldest first; empty if there is only this one

	// Doubt is a warning about the revision, such as "This may not be the current revision: revision B may be later."
	// It is empty if it is clear which sheet to work from.
	Doubt string

	// Landings are the boxes on this sheet that links lead to: each [Target.Box], once.
	Landings [][4]float64

	CutOff bool // its file ends too early, so parts of it may be missing

	// Beyond holds the connections that go beyond this sheet without a page connector. For an element of this sheet, it has
	// the elements on other current sheets that it is connected to directly. For example, if pump P-1 here is connected to line L-2 on sheet "pid-100-2",
	// Beyond has for the pump the place {"pid-100-2", "l-2", "L-2"}.
	Beyond map[*Element][]Place

	allLayers  *Sheet // set by Subset if it hides layers
	texts      []DrawnText
	crossSheet []crossSheetConnection
	index      *searchIndex
	printed    *label.Page
	tagPlaces  map[string][]Place
	repeat     int // see [PageKey]
	isCopy     bool
	hidesLines bool // set by WithoutPaths
}

// Placement puts a symbol on a sheet.
type Placement struct {
	Use
	Element *Element // what it draws; nil for frames, notes and loose lines

	// GoesWith is for graphics that belong to an element but stand apart, and so are not in its box: for example, a coil's
	// description at the foot of the sheet. Element is then nil.
	GoesWith *Element

	// GeneratedFrom says what the drawing program works the graphics out from, such as a table's query. It is empty if a
	// person drew them. A comparison takes their differences to follow from other changes, as long as this is the same.
	GeneratedFrom string
}

// Element is one thing on a sheet, such as a placed symbol, a pipe or an assembly. It may have no graphics of its own.
type Element struct {
	// A reader sets these.
	Name   string // the tag; may be empty
	Symbol string // the name of its definition or kind
	Line   int
	Kind   string     // what it is, if Symbol does not say: "Thermowell" for the symbol "CustomPipingComponent"
	Parts  []*Element // elements of the same sheet that it is made of or groups
	Data   *Data      // may be nil

	// Tag is set on an element that is only a printed tag. It is the device's full name, such as "=NM+MC-21K1" where
	// "-21K1" is printed. See [Sheet.PlacesOf].
	Tag string

	// Connects lists what it is connected to, on any sheet of its file. A reader may list a connection
	// on only one of its two elements: [File.Settle] adds it to the other. Settle also takes out the connections
	// to other sheets, which [Link] then puts in [Sheet.Beyond].
	Connects []*Element

	// Connections is Connects with what is known about each connection. A reader may fill in either or both:
	// Settle makes them agree, and takes a missing kind from the two roles. Two elements have several connections
	// if these end at different ports.
	Connections []Connection
	Role        Role
	OnLine      *Line // the piping system that it is a piece of; may be nil

	// Class and Terminals describe a device of a circuit. Each is empty if it is not known.
	Class     DeviceClass
	Terminals []Terminal

	// Ports are the points of the sheet at which a line can be attached to it. If there are none, any point of its lines is one.
	Ports []geom.Point

	// Master is the element, on any sheet of the file, whose tag and data this one repeats: a contact's coil. It may be nil.
	Master *Element

	// Auxiliary is true if it shows a lesser part of a device whose main symbol has the same name, as a relay's contact does.
	Auxiliary bool

	// NameFormula is set if the drawing program works Name out from other things, such as the sheet's number: "%id-K1".
	NameFormula string

	UUID string // an identity that the format keeps from one revision to the next; may be empty
	Cell string // the cell of the frame's grid in which it stands, such as "G14"; may be empty

	// [File.Settle] sets these. It keeps a Layer that the reader gave.
	ID    string
	Box   geom.Box // around its own graphics and its parts'; empty if nothing is drawn
	Layer string

	sheetIndex int          // its sheet's index in the file
	position   int          // its index in the sheet's Elements while the file is settled
	leaving    []Connection // its connections to other sheets of the file

	lostConnection bool // [Set.Subset] took out a pipe or wire that was connected to it
}

// Place names an element or a connector in a set.
type Place struct {
	Sheet string `json:"sheet"`
	ID    string `json:"id"`
	Name  string `json:"name"`
}

// Label returns the sheet's name for people to read, such as "PID-100 sheet 2: Storage".
func (s *Sheet) Label() string { return caption.Full(DrawingName(s), s.Number, s.Title) }

// DrawingName is the drawing number, or else the file's name without its extension.
func DrawingName(s *Sheet) string { return caption.Drawing(s.Drawing, s.Source) }
