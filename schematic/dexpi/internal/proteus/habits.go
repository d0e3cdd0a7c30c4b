package proteus

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/dexpi/internal/xmltree"
	"offpage/schematic/geom"
)

// This file repairs what COMOS and AutoCAD write differently from how they draw it.

// symbolName returns the catalogue's name for an item's symbol. COMOS gives a symbol that has none
// the id of whichever element it is writing, so the item and the entry disagree.
func (r *reader) symbolName(n *xmltree.Node) string {
	name := n.Attr("ComponentName")
	if r.dialect.comos && r.nameless != "" && name != "" && name == n.Attr("ID") && r.catalogue[name] == nil {
		return r.nameless
	}
	return name
}

// conveysSignal reports whether an item is a signal, as against a pipe or a measuring line.
// COMOS gives neither a class nor a line type, but a signal starts at an instrument.
func (r *reader) conveysSignal(n *xmltree.Node, it *plant.Item) bool {
	if it == nil || !it.Signal {
		return false
	}
	return it.Class == "SignalConveyingFunction" || r.dialect.comos && r.instruments[r.byID[n.Child("Connection").Attr("FromID")]] != nil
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

// isInPlace reports whether a symbol with the box already lies at the position, far from its own origin.
// AutoCAD keeps the symbols of a drawing that it has imported where they stood on the sheet.
func (r *reader) isInPlace(box geom.Box, at geom.Point) bool {
	reach := plant.Side(box)
	return r.dialect.autoCAD && draw.Gap(box, geom.Box{}) > 4*reach && draw.Gap(box, geom.Box{Min: at, Max: at}) < reach/2
}

// isLocal reports whether graphics in an element are relative to its position, as AutoCAD writes some:
// as they stand they miss the element's extent, and once placed they meet it.
func (r *reader) isLocal(n *xmltree.Node, box geom.Box) bool {
	extent := r.extent(n)
	return !extent.Empty() && draw.Gap(box, extent) > plant.Touch && draw.Gap(box.Transform(r.placement(n)), extent) <= plant.Touch
}

func (r *reader) mendShapes(n *xmltree.Node, shapes []schematic.Item) []schematic.Item {
	if !r.dialect.autoCAD || len(shapes) == 0 {
		return shapes
	}
	if group := draw.Group(shapes...); r.isLocal(n, r.Boxes.Of(group)) {
		group.Matrix = r.placement(n)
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
			texts[i].Alignment = draw.Alignment{Anchor: schematic.AtStart, Level: draw.Top}
		}
	case !r.dialect.autoCAD || it == nil:
	case n.Name != "Label":
		if at := texts[0].At; r.isLocal(n, geom.Box{Min: at, Max: at}) {
			letter(texts, r.placement(n))
		}
	case r.extent(n).Width() > 0:
		// An underlined tag is centred on its label, wherever the text claims to be.
		if at := r.location(n); len(texts) == 1 && texts[0].Anchor == schematic.AtMiddle && at.Finite() {
			texts[0].At = at
		}
	case r.instruments[it.Parent] != nil && n.Child("Extent") == nil:
		// The letters in a bubble are moved to it, but not scaled with it.
		bubble := r.placement(r.instruments[it.Parent])
		if scale := math.Sqrt(math.Abs(bubble.Det())); bubble.Origin() == r.location(n) {
			letter(texts, geom.Translate(bubble.Origin()).Mul(geom.Scale(scale, scale)).Mul(geom.Translate(bubble.Origin().Mul(-1))))
		}
	}
	return texts
}

// letter places texts whose sizes and positions are in the units of a symbol.
func letter(texts []text, matrix geom.Matrix) {
	for i := range texts {
		t := &texts[i]
		t.Size = t.statedSize
		t.Text = t.Place(matrix)
	}
}
