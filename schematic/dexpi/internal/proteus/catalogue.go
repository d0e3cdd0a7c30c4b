package proteus

import (
	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// catalogueEntry is a symbol of the file's catalogue. It is read when it is first placed.
type catalogueEntry struct {
	node               *xmltree.Node
	symbol             *draw.Symbol
	templates          []template // the texts that show attributes of the item, and so differ between placements
	registrationNumber string     // the name of the same symbol in a profile
	offset             geom.Point // the move that symbolOffset found for its graphics
	templateCost       int        // what it costs the budget to fill in the templates once
	depth              int        // how deep symbols nest in it; 1 if it holds no other
	reading            bool       // set while it is being read, to detect a symbol that contains itself
}

// template is a Text element of a catalogue entry, or of a symbol that the entry places by the matrix.
type template struct {
	node   *xmltree.Node
	matrix geom.Matrix
}

func (r *reader) indexCatalogue(catalogue *xmltree.Node) {
	for n := range catalogue.Children() {
		if name := n.Attr("ComponentName"); name != "" && r.catalogue[name] == nil {
			about := &plant.Item{}
			r.readAttributes(about, n)
			r.catalogue[name] = &catalogueEntry{node: n, registrationNumber: about.Value("SymbolRegistrationNumber")}
			if name == n.Attr("ID") {
				r.unnamedSymbol = name
			}
		}
	}
}

// loadEntry returns the named catalogue entry, and reads it on first use. The depth is the number of symbols around
// this use. It returns nil if there is no such entry, or if the entry contains itself or nests too deep.
func (r *reader) loadEntry(name string, depth, line int) *catalogueEntry {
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
		e.symbol.Shapes = schematic.NewSymbol(r.Intern(name), r.appendEntryGraphics(nil, e, e.node, depth))
		e.offset = r.symbolOffset(r.Bounds.Of(&schematic.Use{Symbol: e.symbol.Shapes, Matrix: geom.Identity()}))
		e.reading = false
	}
	return e
}

// appendEntryGraphics appends the shapes of n and of the items within it to items, and adds their texts to the entry.
// The element n is the entry's own or one inside it.
func (r *reader) appendEntryGraphics(items []schematic.Item, e *catalogueEntry, n *xmltree.Node, depth int) []schematic.Item {
	shapes, texts := r.primitives(n, nil)
	items = append(items, shapes...)
	for _, t := range texts {
		e.symbol.Texts = append(e.symbol.Texts, t.Text)
	}
	for child := range n.Children() {
		if child.Name == "Text" && child.Attr("String")+child.Attr("ItemID") == "" && child.Attr("DependantAttribute") != "" {
			e.templates, e.templateCost = append(e.templates, template{child, geom.Identity()}), e.templateCost+readingCost(child)
		}
		if isDetail(child) {
			continue
		}
		if name := child.Attr("ComponentName"); name != "" && child.Child("Position") != nil {
			items = r.appendNestedSymbol(items, e, child, name, depth+1)
		}
		items = r.appendEntryGraphics(items, e, child, depth)
	}
	return items
}

// appendNestedSymbol appends a symbol that the entry places within itself.
func (r *reader) appendNestedSymbol(items []schematic.Item, e *catalogueEntry, n *xmltree.Node, name string, depth int) []schematic.Item {
	inner, matrix := r.loadEntry(name, depth, n.Line), r.placement(n)
	if inner == nil {
		if shapes, _ := r.primitives(n, nil); r.catalogue[name] == nil && len(shapes) == 0 {
			return append(items, r.NestedPlaceholder(name, matrix.Origin(), n.Line, catalogueAdvice))
		}
		return items
	}
	e.depth = max(e.depth, inner.depth+1)
	r.AdoptTexts(e.symbol, inner.symbol, matrix, n.Line)
	if r.Spend(inner.templateCost, n.Line) {
		e.templateCost += inner.templateCost
		for _, t := range inner.templates {
			e.templates = append(e.templates, template{t.node, matrix.Mul(t.matrix)})
		}
	}
	return append(items, &schematic.Use{Symbol: inner.symbol.Shapes, Matrix: matrix})
}

// placement returns the matrix that places a symbol by an element's Position and Scale.
func (r *reader) placement(n *xmltree.Node) geom.Matrix {
	scale := n.Child("Scale")
	x := r.number(scale, "X", 1)
	return r.frame(n, r.dialect.mirrorsAboutOwnX).Mul(geom.Scale(x, r.number(scale, "Y", x)))
}

// readingCost estimates the work of reading an element, in bytes.
func readingCost(n *xmltree.Node) int {
	total := 16 + len(n.Text())
	for _, a := range n.Attrs {
		total += len(a.Name) + len(a.Value)
	}
	for child := range n.Children() {
		total += readingCost(child)
	}
	return total
}
