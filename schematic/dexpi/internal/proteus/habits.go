package proteus

import (
	"math"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// This file repairs what COMOS, AutoCAD and X-Visual write differently from how they draw it.

// habits holds what the repairs need to know of other items.
type habits struct {
	nameless string                      // COMOS: the catalogue's entry that goes by its id
	elements map[*plant.Item]string      // COMOS: the name of each item's element
	scaled   map[*plant.Item]geom.Matrix // AutoCAD: the placement of each item that has a scale
}

func (r *reader) remember(n *xmltree.Node, it *plant.Item) {
	switch {
	case r.dialect.comos:
		r.elements[it] = n.Name
	case r.dialect.autoCAD && n.Child("Scale") != nil:
		r.scaled[it] = r.placement(n)
	}
}

// isActuator is true of what COMOS nests in a valve.
func (r *reader) isActuator(it *plant.Item) bool {
	return r.elements[it] == "Equipment" && r.elements[it.Parent] == "PipingComponent"
}

// symbolName returns the catalogue's name for an item's symbol. COMOS gives a symbol that has none
// the id of whichever element it is writing, so the item and the entry disagree.
func (r *reader) symbolName(n *xmltree.Node) string {
	name := n.Attr("ComponentName")
	if r.dialect.comos && r.nameless != "" && name != "" && name == n.Attr("ID") && r.catalogue[name] == nil {
		return r.nameless
	}
	return name
}

// conveysSignal reports whether an item is a signal, as against a pipe or a measuring line. COMOS gives neither
// a class nor a line type, but a signal starts at an instrument, an actuator on a valve, or an alarm's classless text.
func (r *reader) conveysSignal(n *xmltree.Node, it *plant.Item) bool {
	if it == nil || !it.Signal {
		return false
	}
	from := r.byID[n.Child("Connection").Attr("FromID")]
	if !r.dialect.comos || from == nil {
		return it.Class == "SignalConveyingFunction"
	}
	return r.elements[from] == "ProcessInstrumentationFunction" || r.isActuator(from) || from.Parent == nil && from.Class == "Equipment"
}

// trims returns the angles between which an arc runs anticlockwise.
// X-Visual has no arcs much above a half turn: one that seems so runs clockwise.
func (r *reader) trims(start, end float64) (from, to float64) {
	if r.dialect.xVisual && start > end && start-end < math.Pi/2 {
		return end, start
	}
	return start, end
}

// stretch returns the scale that the circles of a resized item still lack: COMOS moves their centres, but leaves their radii.
func (r *reader) stretch(n *xmltree.Node) geom.Matrix {
	if !r.dialect.comos || n.Child("Scale") == nil || n.Child("Circle") == nil && n.Child("TrimmedCurve") == nil {
		return geom.Identity()
	}
	undo, ok := r.frame(n, true).Invert()
	if !ok {
		return geom.Identity()
	}
	return r.placement(n).Mul(undo)
}

// offset returns the move that brings a symbol's graphics, which fill the box, to where its program shows them.
func (r *reader) offset(e *entry, box geom.Box) geom.Point {
	switch {
	case r.dialect.autoCAD && draw.Gap(box, geom.Box{}) > 4*plant.Side(box) && !box.Empty():
		// A symbol from a drawing that AutoCAD has imported is still where it stood on that sheet.
		return box.Centre().Mul(-1)
	case r.dialect.xVisual:
		// Graphics that are the size of the entry's extent belong in it.
		if extent := r.extent(e.node); math.Abs(extent.Width()-box.Width())+math.Abs(extent.Height()-box.Height()) <= plant.Touch {
			return extent.Min.Sub(box.Min)
		}
	}
	return geom.Point{}
}

// mendShapes places the shapes that AutoCAD writes relative to their element:
// as they stand they miss its extent, and once placed they meet it.
func (r *reader) mendShapes(n *xmltree.Node, shapes []schematic.Item) []schematic.Item {
	if !r.dialect.autoCAD || len(shapes) == 0 {
		return shapes
	}
	group, extent := draw.Group(shapes...), r.extent(n)
	if extent.Empty() || draw.Gap(r.Boxes.Of(group), extent) <= plant.Touch {
		return shapes
	}
	if group.Matrix = r.placement(n); group.Matrix.Finite() && draw.Gap(r.Boxes.Of(group), extent) <= plant.Touch {
		return []schematic.Item{group}
	}
	return shapes
}

func (r *reader) mendTexts(n *xmltree.Node, it *plant.Item, texts []text) []text {
	switch {
	case len(texts) == 0:
	case r.dialect.comos && n.Name == "DrawingBorder":
		// The position is the top left corner of a cell whose size is not written.
		for i := range texts {
			if texts[i].Angle == 0 {
				texts[i].Alignment = draw.Alignment{Anchor: schematic.AtStart, Level: draw.Top}
			}
		}
	case !r.dialect.autoCAD || it == nil || n.Name != "Label":
	case r.extent(n).Width() > 0:
		// An underlined tag is centred on its label, wherever the text claims to be.
		if at := r.location(n); len(texts) == 1 && texts[0].Anchor == schematic.AtMiddle && at.Finite() {
			texts[0].At = at
		}
	case n.Child("Extent") == nil:
		if symbol, scaled := r.scaled[it.Parent]; scaled {
			letter(texts, symbol)
		}
	}
	return texts
}

// letter places the letters that belong to a symbol, as in an instrument's bubble.
// AutoCAD does not scale them with the symbol, and at times does not move them to it either.
func letter(texts []text, symbol geom.Matrix) {
	scale, origin := math.Sqrt(math.Abs(symbol.Det())), symbol.Origin()
	for i := 0; i < len(texts) && symbol.Finite(); i++ {
		t := &texts[i]
		if moved := t.At.Sub(origin); moved.Len() < t.At.Len() {
			t.At = moved
		}
		t.At, t.Size = origin.Add(t.At.Mul(scale)), t.statedSize*scale
	}
}
