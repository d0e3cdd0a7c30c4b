package proteus

import (
	"cmp"
	"math"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// entry is a symbol of the file's catalogue. It is read when it is first placed.
type entry struct {
	node         *xmltree.Node
	symbol       *draw.Symbol
	templates    []*xmltree.Node // the texts that differ from one placement to the next
	registration string          // its name in a profile
	offset       geom.Point      // moves its graphics to where its program shows them
	templateSize int             // the work of filling in the templates once
	depth        int             // of the symbols within it, itself included
	reading      bool
}

func (r *reader) indexCatalogue(catalogue *xmltree.Node) {
	for n := range catalogue.Children() {
		if name := n.Attr("ComponentName"); name != "" && r.catalogue[name] == nil {
			r.catalogue[name] = &entry{node: n}
			if name == n.Attr("ID") {
				r.nameless = name
			}
		}
	}
}

// load returns the named entry, which is depth symbols deep, or nil if there is none or it cannot be used.
func (r *reader) load(name string, depth, line int) *entry {
	e := r.catalogue[name]
	switch {
	case e == nil:
		return nil
	case e.reading:
		r.Addf(schematic.Error, codes.Cycle, line, "symbol %q contains itself, and the inner one is not drawn; remove it from the catalogue's entry", name)
		return nil
	case depth+max(e.depth, 1) > schematic.MaxDepth:
		r.Addf(schematic.Error, codes.Limit, line, "symbols nest more than %d deep, and the deeper ones are not drawn; flatten the catalogue", schematic.MaxDepth)
		return nil
	case e.symbol == nil:
		e.reading, e.depth, e.symbol = true, 1, &draw.Symbol{}
		e.symbol.Shapes = schematic.NewSymbol(r.Keep(name), r.gather(nil, e, e.node, depth))
		e.offset = r.offset(e, r.Boxes.Of(&schematic.Use{Symbol: e.symbol.Shapes, Matrix: geom.Identity()}))
		about := &plant.Item{}
		r.readAttributes(about, e.node)
		e.reading, e.registration = false, about.Value("SymbolRegistrationNumber")
	}
	return e
}

// gather adds the graphics of an element of the entry, and of the items within it.
func (r *reader) gather(items []schematic.Item, e *entry, n *xmltree.Node, depth int) []schematic.Item {
	shapes, texts := r.primitives(n, nil)
	items = append(items, shapes...)
	for _, t := range texts {
		e.symbol.Texts = append(e.symbol.Texts, t.Text)
	}
	for child := range n.Children() {
		if child.Name == "Text" && child.Attr("String")+child.Attr("ItemID") == "" && child.Attr("DependantAttribute") != "" {
			e.templates, e.templateSize = append(e.templates, child), e.templateSize+size(child)
		}
		if isDetail(child) {
			continue
		}
		if name := child.Attr("ComponentName"); name != "" && child.Child("Position") != nil {
			items = r.nest(items, e, child, name, depth+1)
		}
		items = r.gather(items, e, child, depth)
	}
	return items
}

// nest adds a symbol that the entry places within itself.
func (r *reader) nest(items []schematic.Item, e *entry, n *xmltree.Node, name string, depth int) []schematic.Item {
	inner, matrix := r.load(name, depth, n.Line), r.placement(n)
	if inner == nil {
		if shapes, _ := r.primitives(n, nil); r.catalogue[name] == nil && len(shapes) == 0 {
			return append(items, r.Placeholder(name, matrix.Origin(), n.Line, catalogueAdvice))
		}
		return items
	}
	e.depth = max(e.depth, inner.depth+1)
	return r.Letter(append(items, &schematic.Use{Symbol: inner.symbol.Shapes, Matrix: matrix}), inner.symbol.Texts, matrix, n.Line)
}

// placement returns the map from a symbol to where the element puts it.
func (r *reader) placement(n *xmltree.Node) geom.Matrix {
	scale := n.Child("Scale")
	x := r.number(scale, "X", 1)
	return r.frame(n, r.dialect.flipsY).Mul(geom.Scale(x, r.number(scale, "Y", x)))
}

const (
	catalogueAdvice = "export the drawing with its ShapeCatalogue"
	profileAdvice   = "open the profile that has it together with the drawing"
)

// place draws the symbol that an item names. Without one, an item that shows nothing itself gets a placeholder.
func (r *reader) place(p placed, hasShapes, hasTexts bool) {
	name, it := r.symbolName(p.node), p.item
	if name == "" || it.Role == plant.Context || it.Role == plant.Run {
		return
	}
	e, matrix := r.load(name, 0, it.Line), r.placement(p.node)
	switch {
	case e == nil:
		if !hasShapes && wantsSymbol(p, hasTexts, r.extent(p.node)) {
			r.missing(p, name, catalogueAdvice)
		}
	case !e.symbol.Empty() || len(e.templates) > 0:
		if matrix.Finite() {
			r.placeEntry(it, e, matrix)
		} else {
			r.reportUnplaced(p, hasShapes)
		}
	case e.registration != "":
		if symbol := r.profiles.Find(e.registration, ""); symbol != nil && matrix.Finite() {
			it.Symbol = e.registration
			symbol.Place(r.Model, it, matrix, it.Line, !hasTexts && p.node.Child("Label").Child("Text") == nil)
		} else if !hasShapes || it.Role == plant.Annotation || p.node.Name == "PropertyBreak" {
			// The lines of a label or a break only lead to its symbol.
			r.missing(p, e.registration, profileAdvice)
		}
	}
}

// wantsSymbol is false of the items whose ComponentName is only a kind: labels, lines, and tees that take no room.
func wantsSymbol(p placed, hasTexts bool, extent geom.Box) bool {
	point := !extent.Empty() && plant.Side(extent) == 0 && p.node.Child("ConnectionPoints") != nil
	return !point && p.node.Name != "Label" && (p.item.Role != plant.Annotation || !hasTexts) && (!p.item.Signal || p.item.Connector != nil)
}

// missing leaves a placeholder, unless the file gives the item no place at all: then it is plant data alone.
func (r *reader) missing(p placed, name, advice string) {
	at, extent := r.location(p.node), r.extent(p.node)
	if !at.Finite() && plant.Side(extent) > 0 {
		at = extent.Centre()
	}
	if at.Finite() {
		p.item.Symbol = name
		r.Missing(p.item, name, at, extent, p.item.Line, advice)
	}
}

// reportUnplaced reports an item that is meant to be on the sheet, but has no position.
func (r *reader) reportUnplaced(p placed, showsItself bool) {
	if !showsItself && (p.node.Child("Position") != nil || plant.Side(r.extent(p.node)) > 0) {
		r.Addf(schematic.Warning, codes.BadGeometry, p.node.Line, "the symbol of a %s is not drawn, since it has no position; give it one", p.node.Name)
	}
}

func (r *reader) placeEntry(it *plant.Item, e *entry, matrix geom.Matrix) {
	matrix = matrix.Mul(geom.Translate(e.offset))
	r.shapes = r.shapes.Union(r.Boxes.Of(&schematic.Use{Symbol: e.symbol.Shapes, Matrix: matrix}))
	r.scales = append(r.scales, math.Sqrt(math.Abs(matrix.Det())))
	it.Symbol = cmp.Or(e.registration, e.symbol.Shapes.Name)
	r.Place(it, e.symbol, matrix, it.Line)
	if len(e.templates) == 0 || !r.Afford(e.templateSize, it.Line) {
		return
	}
	for _, template := range e.templates {
		if t, ok := r.text(template, it); ok {
			r.Inscribe(it, t.Place(matrix), it.Line)
		}
	}
}

// size estimates the work of reading an element, in bytes.
func size(n *xmltree.Node) int {
	total := 16 + len(n.Text())
	for _, a := range n.Attrs {
		total += len(a.Name) + len(a.Value)
	}
	for child := range n.Children() {
		total += size(child)
	}
	return total
}
