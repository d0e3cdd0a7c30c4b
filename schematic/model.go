package schematic

import "offpage/schematic/geom"

// Set is a group of linked files.
type Set struct {
	Files       []*File
	Sheets      []*Sheet // by drawing, number and revision, in natural order
	Diagnostics []Diagnostic

	byID map[string]*Sheet
}

// Sheet returns the sheet with the id, or nil.
func (s *Set) Sheet(id string) *Sheet { return s.byID[id] }

// File is what a reader made of one input. It does not depend on the set that it joins,
// so a reload can keep the files that did not change.
type File struct {
	Path      string `json:"path"`
	Format    string `json:"format"` // "step" or "dexpi"
	Schema    string `json:"schema"`
	System    string `json:"system"` // the program that wrote it
	Encoding  string `json:"encoding"`
	Instances int    `json:"instances"`

	// Sheets have no ids or link targets: [Link] makes copies that do.
	Sheets      []*Sheet     `json:"-"`
	Pairs       []Pair       `json:"-"`
	Successions []Succession `json:"-"`
	Diagnostics []Diagnostic `json:"-"`
}

// Succession is a file's statement that one of its sheets replaces another.
type Succession struct{ Old, New *Sheet }

// Sheet is one revision of one page.
type Sheet struct {
	// A reader sets these.
	Line                             int
	Drawing, Number, Revision, Title string
	Alias                            string // the drawing's name, if a [Pair] may give that in place of its number
	Sole                             bool   // its format has one file for each sheet, so a second is reported even if its revision differs
	Width, Height                    float64
	Background                       Colour      // what it was drawn for; None if the file does not say
	Data                             *Data       // title data as attributes, and documents; may be nil
	Placements                       []Placement // in painting order
	Elements                         []*Element
	Connectors                       []*Connector

	// [File.Settle] sets these.
	Source string   // the file's path
	Layers []string // those that hold something, in natural order

	// [Link] sets these.
	ID        string
	Current   bool
	Revisions []string             // ids of all revisions of this page, oldest first; empty if there is only this one
	Beyond    map[*Element][]Place // connections that leave the sheet without a page connector

	labels  []label
	bridges []bridge
	index   *sheetIndex
	order   int // in the set
}

// Placement puts a symbol on a sheet.
type Placement struct {
	Use
	Element *Element // what it draws; nil for frames, notes and loose lines
}

// Element is one occurrence on a sheet: a symbol, a line, an assembly. It may draw nothing itself.
type Element struct {
	// A reader sets these.
	Name   string // the tag; may be empty
	Symbol string // the name of its definition or kind
	Line   int
	Parts  []*Element // elements of the same sheet that it is made of or groups
	Data   *Data      // may be nil

	// Connects lists what it is connected to, on any sheet of its file. A reader may state a connection
	// from one side only: [File.Settle] makes it mutual, and moves those that leave the sheet to [Sheet.Beyond].
	Connects []*Element

	// [File.Settle] sets these. It keeps a Layer that the reader gave.
	ID    string
	Box   geom.Box // around its own graphics and its parts'; empty if nothing is drawn
	Layer string

	sheet int // its sheet's index in the file
}

// Kind is a connector's role.
type Kind string

// The kinds of connector.
const (
	OffPage   Kind = "off-page"
	OnPage    Kind = "on-page"
	IntraPage Kind = "intra-page"
	Page      Kind = "page"
	TextLink  Kind = "text" // a text that names another drawing
)

// Connector is one placed end of a link.
type Connector struct {
	// A reader sets these.
	Name    string // if empty, [File.Settle] takes the element's name, else its text
	Kind    Kind
	Element *Element // what it is drawn as, one of the sheet's elements; nil for a text link
	Keys    []string // what an [End] can call it; every placement of one definition has the same keys

	// [File.Settle] sets these. It keeps a Line, and the Box of a connector that draws nothing.
	ID   string // from the same name space as the sheet's element ids; may equal its own element's
	Box  geom.Box
	Line int

	// [Link] sets these.
	Targets []Target // in sheet order
	Reason  string   // why it has no target
}

// Target is where a connector leads.
type Target struct {
	Sheet     string `json:"sheet"`
	Connector string `json:"connector,omitempty"` // empty for the sheet as a whole
	Inferred  bool   `json:"inferred,omitempty"`  // the files do not state it
}

// Pair is a file's statement that two connectors belong together. It works both ways.
type Pair struct {
	A, B     End
	Line     int
	Inferred bool // the format suggests the pair but does not state it
}

// End names one side of a [Pair]: the connectors that have the key, within the file and drawing
// if those are given. With a Drawing, an end whose Key is empty or matches nothing is that drawing's sheet.
type End struct {
	File    string // a [File.Path]; if no file has it, the only one with the same base name
	Drawing string
	Key     string
	Prefer  string // a narrower key, which counts in place of Key if a connector on the Drawing has it
	Name    string // for messages
}

// Place names an element or a connector in a set.
type Place struct {
	Sheet string `json:"sheet"`
	ID    string `json:"id"`
	Name  string `json:"name"`
}
