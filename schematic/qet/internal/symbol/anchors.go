package symbol

import (
	"math"
	"strconv"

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
}

// NewTerminal returns a terminal without a name.
func NewTerminal(end route.End) *Terminal {
	at := rounded(end.At)
	return &Terminal{End: end, Key: strconv.FormatFloat(at.X, 'f', -1, 64) + "," + strconv.FormatFloat(at.Y, 'f', -1, 64)}
}

// rounded returns a point as a key. Placed elements repeat their symbol's coordinates with fewer digits.
func rounded(p geom.Point) geom.Point {
	return geom.Pt(math.Round(p.X*100)/100+0, math.Round(p.Y*100)/100+0)
}

var headings = map[string]route.Heading{"e": route.East, "s": route.South, "w": route.West}

func (d *Definition) readTerminals(c *draw.Context, description *xmltree.Node) {
	d.terminalsByUUID, d.terminalsByEnd = map[string]*Terminal{}, map[route.End]*Terminal{}
	byName := map[string]*Terminal{}
	for n := range description.All("terminal") {
		t := NewTerminal(route.End{At: c.Point(n, "x", "y"), Heading: headings[n.Attr("orientation")]})
		if name := n.Attr("name"); name != "" && name != "_" {
			if t.Name, t.Unique = name, byName[name] == nil; !t.Unique {
				byName[name].Unique = false
			}
			byName[name] = t
		}
		d.Terminals = append(d.Terminals, t)
		if uuid := n.Attr("uuid"); uuid != "" {
			d.terminalsByUUID[uuid] = t
		}
		d.terminalsByEnd[route.End{At: rounded(t.At), Heading: t.Heading}] = t
	}
}

// TerminalWith returns the terminal that has a uuid, or nil.
func (d *Definition) TerminalWith(uuid string) *Terminal { return d.terminalsByUUID[uuid] }

// TerminalAt returns the terminal with a position and heading, or nil.
func (d *Definition) TerminalAt(end route.End) *Terminal {
	return d.terminalsByEnd[route.End{At: rounded(end.At), Heading: end.Heading}]
}

// Input is the template of a text in version 0.6 and before.
type Input struct {
	Points, Rotation float64
	IsLabel          bool
}

// readInputs reads the templates. The label is the one that is tagged so, or else the first.
func (d *Definition) readInputs(c *draw.Context, description *xmltree.Node) {
	label := description.Child("input")
	for n := range description.All("input") {
		if n.Attr("tagg") == "label" {
			label = n
			break
		}
	}
	d.inputs = map[geom.Point]Input{}
	for n := range description.All("input") {
		d.inputs[rounded(c.Point(n, "x", "y"))] = Input{c.Number(n, "size", draw.DefaultPoints), c.Number(n, "rotation", 0), n == label}
	}
}

// InputAt returns the template at a position, or a default one.
func (d *Definition) InputAt(at geom.Point) Input {
	if input, ok := d.inputs[rounded(at)]; ok {
		return input
	}
	return Input{Points: draw.DefaultPoints}
}
