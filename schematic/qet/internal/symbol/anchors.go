package symbol

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/route"
)

// Terminal is a point at which wires end.
type Terminal struct {
	route.End

	Name   string // may be empty
	Unique bool   // no other terminal of the symbol has this name
	Key    string // its position as text, which lasts from one save to the next

	SharesUUID bool   // another terminal of the symbol has its uuid, so a wire may be meant for either
	Potential  string // in a terminal block that is set to isolate, those with the same one are still joined

	// MasterLabel is the index of its name among those of its contact group at its master, or -1 if it keeps its own name.
	MasterLabel int

	uuid string
}

// NewTerminal returns a terminal without a name.
func NewTerminal(end route.End) *Terminal {
	at := rounded(end.At)
	return &Terminal{End: end, MasterLabel: -1, Key: strconv.FormatFloat(at.X, 'f', -1, 64) + "," + strconv.FormatFloat(at.Y, 'f', -1, 64)}
}

// rounded returns a point as a key. Placed elements repeat their symbol's coordinates with fewer digits.
func rounded(p geom.Point) geom.Point {
	return geom.Pt(math.Round(p.X*100)/100+0, math.Round(p.Y*100)/100+0)
}

var headings = map[string]route.Heading{"e": route.East, "s": route.South, "w": route.West}

// UUID returns a uuid in one spelling: in lower case, without braces.
func UUID(text string) string { return strings.ToLower(strings.Trim(text, "{}")) }

func (d *Definition) readTerminal(c *draw.Context, n *xmltree.Node) {
	t := NewTerminal(route.End{At: c.Point(n, "x", "y"), Heading: headings[n.Attr("orientation")]})
	t.uuid, t.Potential = UUID(n.Attr("uuid")), c.Shorten(n.Attr("potential"), "potential", n.Line)
	if name := n.Attr("name"); name != "_" {
		t.Name = c.Shorten(name, "terminal's name", n.Line)
	}
	if n.Attr("use_master_label") == "true" {
		t.MasterLabel = c.Count(n, "master_label_index", 0)
	}
	d.Terminals = append(d.Terminals, t)
}

// indexTerminals sorts the terminals from top to bottom and from left to right. Of several with one uuid, QElectroTech
// finds the first in that order.
func (d *Definition) indexTerminals() {
	slices.SortStableFunc(d.Terminals, func(a, b *Terminal) int { return cmp.Or(cmp.Compare(a.At.Y, b.At.Y), cmp.Compare(a.At.X, b.At.X)) })
	d.terminalsByUUID, d.terminalsByEnd = map[string]*Terminal{}, map[route.End]*Terminal{}
	named := map[string]int{}
	for _, t := range d.Terminals {
		if first := d.terminalsByUUID[t.uuid]; first != nil {
			first.SharesUUID = first.SharesUUID || first.End != t.End
		} else if t.uuid != "" {
			d.terminalsByUUID[t.uuid] = t
		}
		d.terminalsByEnd[route.End{At: rounded(t.At), Heading: t.Heading}] = t
		named[t.Name]++
	}
	for _, t := range d.Terminals {
		t.Unique = t.Name != "" && named[t.Name] == 1
	}
}

// TerminalWith returns the terminal that has a uuid, or nil.
func (d *Definition) TerminalWith(uuid string) *Terminal { return d.terminalsByUUID[UUID(uuid)] }

// TerminalAt returns the terminal with a position and heading, or nil.
func (d *Definition) TerminalAt(end route.End) *Terminal {
	return d.terminalsByEnd[route.End{At: rounded(end.At), Heading: end.Heading}]
}

// Input is the template of a text in version 0.6 and before.
type Input struct {
	Points, Rotation float64
	IsLabel          bool
	IsGuessed        bool // it is the label only because it is the first
}

// readInputs reads the templates. The label is the one that is tagged so, or else the first.
func (d *Definition) readInputs(c *draw.Context, inputs []*xmltree.Node) {
	tagged := slices.IndexFunc(inputs, func(n *xmltree.Node) bool { return n.Attr("tagg") == "label" })
	d.inputs = map[geom.Point]Input{}
	for i, n := range inputs {
		if at, isLabel := rounded(c.Point(n, "x", "y")), i == max(tagged, 0); !d.inputs[at].IsLabel {
			d.inputs[at] = Input{c.Number(n, "size", draw.DefaultPoints), c.Number(n, "rotation", 0), isLabel, isLabel && tagged < 0}
		}
	}
}

// InputAt returns the template at a position, and whether there is one. If not, it returns a default one.
func (d *Definition) InputAt(at geom.Point) (Input, bool) {
	if input, ok := d.inputs[rounded(at)]; ok {
		return input, true
	}
	return Input{Points: draw.DefaultPoints}, false
}
