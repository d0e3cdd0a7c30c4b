package proteus

import (
	"math"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/touch"
)

// COMOS, AutoCAD and X-Visual write some things differently from how they draw them. This file repairs those.

// quirks holds what the repairs in this file need to know about other items.
type quirks struct {
	unnamedSymbol    string                      // COMOS: the catalogue entry whose ComponentName is just its ID
	elementNames     map[*plant.Item]string      // COMOS: the name of each item's XML element
	scaledPlacements map[*plant.Item]geom.Matrix // AutoCAD: the placement of each item that has a scale
}

func (r *reader) noteForQuirks(n *xmltree.Node, it *plant.Item) {
	switch {
	case r.dialect.comos:
		r.elementNames[it] = n.Name
	case r.dialect.autoCAD && n.Child("Scale") != nil:
		r.scaledPlacements[it] = r.placement(n)
	}
}

// isActuator reports whether an item is a COMOS actuator, which is written as Equipment inside a PipingComponent.
func (r *reader) isActuator(it *plant.Item) bool {
	return r.elementNames[it] == "Equipment" && r.elementNames[it.Parent] == "PipingComponent"
}

// isSignalSegment reports whether a piping segment is really a signal or an instrument's leader line. Early versions of
// AutoCAD's exporter write every line as a segment.
func (r *reader) isSignalSegment(run *plant.Item) bool {
	class := run.Value("ClassName")
	return r.dialect.autoCAD && (class == "Leader" || strings.Contains(class, "Signal"))
}

// symbolName returns the name under which the catalogue has an item's symbol. If a symbol has no name, COMOS writes the
// ID of the current element instead. So the item may say ComponentName="P9" where the catalogue says "C1".
func (r *reader) symbolName(n *xmltree.Node) string {
	name := n.Attr("ComponentName")
	if r.dialect.comos && r.unnamedSymbol != "" && name != "" && name == n.Attr("ID") && r.catalogue[name] == nil {
		return r.unnamedSymbol
	}
	return name
}

// conveysSignal reports whether an item is a signal line, and not a pipe or a measuring line. COMOS gives signals and
// measuring lines no class or line type, so there the start decides: a signal starts at an instrument, at a valve's
// actuator, or at an alarm text, which is Equipment without a class.
func (r *reader) conveysSignal(n *xmltree.Node, it *plant.Item) bool {
	if it == nil || !it.IsSignal {
		return false
	}
	from := r.byID[n.Child("Connection").Attr("FromID")]
	if !r.dialect.comos || from == nil {
		return it.Class == "SignalConveyingFunction"
	}
	return r.elementNames[from] == "ProcessInstrumentationFunction" || r.isActuator(from) || from.Parent == nil && from.Class == "Equipment"
}

// arcAngles returns the angles between which an arc runs anticlockwise. X-Visual draws no arc of much more than a half
// turn, so one from 120 to 60 degrees is the short arc from 60 to 120.
func (r *reader) arcAngles(start, end float64) (from, to float64) {
	if r.dialect.xVisual && start > end && start-end < math.Pi/2 {
		return end, start
	}
	return start, end
}

// circleScale returns the scale to apply to the circles of an item. When an item is resized, COMOS writes the new
// centres of its circles, but the old radii.
func (r *reader) circleScale(n *xmltree.Node) geom.Matrix {
	if !r.dialect.comos || n.Child("Scale") == nil || n.Child("Circle") == nil && n.Child("TrimmedCurve") == nil {
		return geom.Identity()
	}
	undo, ok := r.frame(n, true).Invert()
	if !ok {
		return geom.Identity()
	}
	return r.placement(n).Mul(undo)
}

// symbolOffset returns how far a catalogue symbol must be moved to appear where its program shows it. The box is the
// one around its graphics.
func (r *reader) symbolOffset(box geom.Box) geom.Point {
	if r.dialect.autoCAD && draw.Gap(box, geom.Box{}) > 4*canvas.LongerSide(box) && !box.Empty() {
		// A symbol from a drawing that AutoCAD has imported is still where it stood on that sheet.
		return box.Centre().Mul(-1)
	}
	return geom.Point{}
}

// repairShapes moves the shapes that AutoCAD writes relative to their element, where the schema wants sheet
// coordinates. They are recognised by missing the element's extent as written, and meeting it once the element's
// placement is applied.
func (r *reader) repairShapes(n *xmltree.Node, shapes []schematic.Item) []schematic.Item {
	if !r.dialect.autoCAD || len(shapes) == 0 {
		return shapes
	}
	group, extent := draw.Group(shapes...), r.extent(n)
	if extent.Empty() || draw.Gap(r.Bounds.Of(group), extent) <= touch.Distance {
		return shapes
	}
	if group.Matrix = r.placement(n); group.Matrix.Finite() && draw.Gap(r.Bounds.Of(group), extent) <= touch.Distance {
		return []schematic.Item{group}
	}
	return shapes
}

// repairTexts corrects the alignment of the texts in a COMOS frame, and the position of those in an AutoCAD label.
func (r *reader) repairTexts(n *xmltree.Node, it *plant.Item, texts []text) []text {
	switch {
	case len(texts) == 0:
	case r.dialect.comos && n.Name == "DrawingBorder":
		// The position is the top left corner of a cell whose size is not written.
		for i := range texts {
			if texts[i].Angle == 0 {
				texts[i].Alignment = draw.Alignment{Anchor: schematic.AtStart, Vertical: draw.Top}
			}
		}
	case !r.dialect.autoCAD || it == nil || n.Name != "Label":
	case r.extent(n).Width() > 0:
		// An underlined tag is centred on its label, wherever the text claims to be.
		if at := r.location(n); len(texts) == 1 && texts[0].Anchor == schematic.AtMiddle && at.Finite() {
			texts[0].At = at
		}
	case n.Child("Extent") == nil:
		if symbol, scaled := r.scaledPlacements[it.Parent]; scaled {
			placeSymbolLetters(texts, symbol)
		}
	}
	return texts
}

// placeSymbolLetters moves and scales texts that belong to a symbol, such as the letters in an instrument's bubble.
// AutoCAD writes them without the symbol's scale, and sometimes relative to the symbol. A position is taken as relative
// if it is nearer to the sheet's origin than to the symbol.
func placeSymbolLetters(texts []text, symbol geom.Matrix) {
	scale, origin := math.Sqrt(math.Abs(symbol.Det())), symbol.Origin()
	for i := 0; i < len(texts) && symbol.Finite(); i++ {
		t := &texts[i]
		if moved := t.At.Sub(origin); moved.Len() < t.At.Len() {
			t.At = moved
		}
		t.At, t.Size = origin.Add(t.At.Mul(scale)), t.scaledSize*scale
	}
}
