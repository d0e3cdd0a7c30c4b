package compare

import (
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/bookkeeping"
	"offpage/schematic/internal/layer"
	"offpage/schematic/internal/model"
)

// drawnElement is an element together with its graphics.
type drawnElement struct {
	*model.Element
	tag, symbol   string // its Name and Symbol, without what the CAD program generates
	shapes, texts []*graphic
	addedTags     []*graphic   // the texts that the reader has added, and has put wherever there was room
	placement     *geom.Matrix // the matrix of its first placement; nil if it has none
	connector     *model.Connector

	// [setApart] moves graphics to these two.
	generated []*graphic // what the drawing program works out, such as a coil's cross
	distant   []*graphic // what goes with the element but stands apart from it

	references       fieldList // the grid references that have changed; their texts are not among its texts
	namedByReference bool      // its name is such a reference
}

// drawnElementsOf returns a sheet's elements in order, and the loose graphics, which belong to no element.
func drawnElementsOf(s *model.Sheet) (elements []*drawnElement, loose []*graphic) {
	byElement := make(map[*model.Element]*drawnElement, len(s.Elements))
	all, elements := make([]drawnElement, len(s.Elements)), make([]*drawnElement, len(s.Elements))
	for i, e := range s.Elements {
		all[i] = drawnElement{Element: e, tag: bookkeeping.Strip(e.Name), symbol: bookkeeping.Strip(e.Symbol)}
		elements[i], byElement[e] = &all[i], &all[i]
	}
	for _, c := range s.Connectors {
		if drawn := byElement[c.Element]; drawn != nil && c.Kind != model.CrossReference {
			drawn.connector = c
		}
	}
	var store graphicStore
	order := -1
	for i := range s.Placements {
		drawn := byElement[s.Placements[i].Element]
		if drawn != nil && drawn.placement == nil {
			drawn.placement = &s.Placements[i].Matrix
		}
		s.Placements[i].Walk(func(p *model.Primitive) {
			if order++; !p.Drawable() || p.Shape != nil && p.Shape.Path.Len() == 0 {
				return
			}
			g := store.add(p)
			switch g.order, g.placement = order, &s.Placements[i]; {
			case drawn == nil:
				loose = append(loose, g)
			case g.layer == layer.AddedTags:
				drawn.addedTags = append(drawn.addedTags, g)
			case g.text != nil:
				drawn.texts = append(drawn.texts, g)
			default:
				drawn.shapes = append(drawn.shapes, g)
			}
		})
	}
	return elements, loose
}

// position returns the centre of the element's shapes. If it has none, it returns the centre of its texts' origins.
// Either way, rewording a text does not move the element.
func (d *drawnElement) position() geom.Point {
	box := boundsOf(d.shapes)
	if box.Empty() {
		for _, g := range d.texts {
			box = box.Extend(g.points[0])
		}
	}
	if box.Empty() {
		box = d.Box
	}
	if box.Empty() {
		return geom.Point{}
	}
	return box.Centre()
}

// movement works out how an element moved between the old revision o and the new revision n. It returns the shift,
// turn or mirroring, and whether the old shapes, moved in that way, are exactly the new ones.
//
// It tries three movements in turn: none, the one between the two placements, and the shift between the two positions.
// The last is for an element such as a pipe, whose points were edited while its placement stayed the same.
func movement(o, n *drawnElement) (move geom.Matrix, sameShapes bool) {
	unmoved, placed := geom.Identity(), geom.Identity()
	if o.placement != nil && n.placement != nil {
		back, _ := o.placement.Rigid().Invert()
		placed = n.placement.Rigid().Mul(back)
	}
	shifted := geom.Translate(n.position().Sub(o.position()))
	if len(o.shapes)+len(n.shapes) == 0 {
		if len(o.texts)+len(n.texts) == 0 {
			return unmoved, true
		}
		if !sameGraphics(o.texts, n.texts, unmoved) && sameGraphics(o.texts, n.texts, placed) {
			return placed, true
		}
		return shifted, true
	}
	for _, move := range []geom.Matrix{unmoved, placed, shifted} {
		if sameGraphics(o.shapes, n.shapes, move) {
			return move, true
		}
	}
	// The shapes differ. If the element is still in the same place and not turned, it has not moved, even if its symbol
	// now has another origin.
	if approx.SamePoint(o.position(), n.position()) && approx.SamePoint(placed.XAxis(), unmoved.XAxis()) {
		return unmoved, false
	}
	return placed, false
}

// recordDifferences adds to the sheet's changes whatever differs between an old element and its match.
func (p *sheetPair) recordDifferences(o, n *drawnElement) {
	var f fieldList
	if !o.namedByReference {
		f.addIfRenamed("tag", o.Name, n.Name)
	}
	f.addIfRenamed("symbol", o.Symbol, n.Symbol)
	f.addIfDifferent("role", string(o.Role), string(n.Role))
	move, sameShapes := movement(o, n)
	if !sameShapes {
		f = append(f, formDifference(o, n))
	}
	from := o.position()
	turned := !approx.SamePoint(move.XAxis().Mul(10), geom.Pt(10, 0)) || move.Det() < 0
	moved := turned || !approx.SamePoint(move.Apply(from), from)
	carried := p.recordCarried(o, n, moved)
	if !sameGraphics(o.texts, n.texts, move) || !carried {
		f = append(f, elementTextDifference(o, n, move, carried))
	}
	f.addIfDifferent("layer", o.describeLayers(), n.describeLayers())
	f.addIfRenamed("connector", o.describeConnector(), n.describeConnector())
	f.addDataDifferences(o.Data, n.Data)
	if sameShapes {
		f.dropRenumberedSymbol(n.Data)
	}

	if len(f) > 0 {
		p.change.Changed = append(p.change.Changed, nameOrID(n.Element))
	}
	if moved {
		p.change.Moved, p.movements[n.Element] = append(p.change.Moved, nameOrID(n.Element)), move
		f = append(f, Field{"position", describePoint(from), describePoint(n.position()) + describeTurn(move, turned)})
	}
	f = p.recordInherited(o, n, f)
	f = p.recordFromSheet(o, n, f, moved)
	f = p.recordRerouted(o, n, f)
	p.recordElement(o, n, f, "")
}

// recordElement adds a change of an element to the sheet's changes, unless there are no fields. follows may be empty.
func (p *sheetPair) recordElement(o, n *drawnElement, f fieldList, follows string) {
	if len(f) == 0 {
		return
	}
	p.change.Changes = append(p.change.Changes, Change{
		Status: f.status(), Kind: "element", Name: nameOrID(n.Element), Symbol: symbolIfUntagged(n.Element), Follows: follows,
		Old: spotOf(o.Element), New: spotOf(n.Element), Fields: f,
	})
}
