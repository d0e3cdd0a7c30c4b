package model

import "offpage/schematic/geom"

// Kind says what sort of link a [Connector] is an end of.
type Kind string

// The kinds of connector.
const (
	OffPage   Kind = "off-page"   // the line leaves this sheet for another
	OnPage    Kind = "on-page"    // the line arrives from another sheet
	IntraPage Kind = "intra-page" // the line continues elsewhere on this sheet
	Page      Kind = "page"       // the file does not say which of these it is
	TextLink  Kind = "text"       // a text that names another drawing, or a place on a sheet

	// CrossReference links two parts of one device, such as a relay's coil and one of its contacts. No line runs through it.
	CrossReference Kind = "cross-reference"
)

// Connector is a symbol or a text on a sheet that says where a line continues. It is one end of a link.
type Connector struct {
	// A reader sets these.
	Name    string // what messages call the connector
	Kind    Kind
	Element *Element // what it is drawn as, one of the sheet's elements; nil for a text link or a printed reference
	Keys    []string // the keys by which an [End] finds it; a connector that is placed twice has the same keys both times

	// Signal names the signal or potential that it carries, such as "GND"; it may be empty. The connectors of a file that
	// have the same one make a [Signal]. Those that no [Pair] links lead to one another.
	Signal string

	// LeadsTo is a sheet of the same file that the connector opens as a whole, as a row in a list of sheets does. It may be nil.
	LeadsTo *Sheet

	// [File.Settle] sets these. It keeps a Line, and the Box of a connector that draws nothing.
	ID   string // unique among the sheet's elements and connectors, except that it may equal its own element's
	Box  geom.Box
	Line int

	// [Link] sets these. A reader may give the Reason why its file links the connector to nothing. The connector is then
	// not paired by its name, and its LeadsTo counts as inferred.
	Targets []Target // in sheet order
	Reason  string   // why it has no target

	printed bool
}

// Target is where a connector leads.
type Target struct {
	Sheet     string `json:"sheet"`
	Connector string `json:"connector,omitempty"` // empty for the sheet as a whole
	Inferred  bool   `json:"inferred,omitempty"`  // the files do not state it
	Reason    string `json:"reason,omitempty"`    // why the link is believed; an inferred one always has a reason

	// Box is the tag or the column that it lands on if there is no connector: x, y, width and height. It may be all zero.
	Box [4]float64 `json:"box,omitzero"`
}

// Signal is a wire or a potential that is known by its name. All its connectors are joined, however many there are.
type Signal struct {
	Name       string  `json:"name"`
	Connectors []Place `json:"connectors"` // those on current sheets, in sheet order
}

// Pair is a file's statement that two connectors are the ends of one link. The link works both ways.
type Pair struct {
	A, B     End
	Line     int
	Inferred bool   // the format suggests the pair but does not state it
	Reason   string // why it is believed, such as "both connectors have the number 12"
}

// End describes one side of a [Pair]. It means every connector that has Key among its Keys: in File if that is given,
// or else on Drawing if that is given, or else anywhere in the set. If Drawing is given and has no such connector, the
// link leads to the drawing's sheets as a whole.
type End struct {
	File    string // a [File.Path]; if no file has this path, the only file with the same base name is taken
	Drawing string
	Key     string
	Prefer  string // a more specific key that is tried before Key; ignored if File is given
	Name    string // for messages
}

// CarriesLine reports whether a pipe, wire or signal runs through the connector.
func CarriesLine(c *Connector) bool { return c.Element != nil && c.Kind != CrossReference }
