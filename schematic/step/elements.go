package step

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/product"
)

var occurrence = entity.TypeOf("schematic_element_occurrence")

// Each time that an occurrence is placed, at any depth, it becomes an element. For example, if the assembly "unit"
// places the nozzles N1 and N2, and a sheet places that assembly as A and as B, the copies are:
//
//	index     0  1   2   3  4   5
//	copy      A  N1  N2  B  N1  N2
//	endIndex  3  2   3   6  5   6
//
// The contents of an assembly directly follow it, so a range of indexes finds them. aliases.go shows how
// a file names one of the two N2.

// placedCopy is one copy of an occurrence or of a named symbol on a sheet. The copies of a sheet form a tree, whose
// root stands for the sheet itself and has no element.
type placedCopy struct {
	element   *schematic.Element
	connector *schematic.Connector
	page      *page
	parent    *placedCopy // the assembly that the copy lies in, or the root
	matrix    geom.Matrix // from the occurrence's coordinates to the sheet's

	// figures holds the occurrence first, and then the aliases of this copy, from the innermost assembly outwards.
	figures []*figure.Figure

	index, endIndex              int // it and the copies within it are layout.allCopies[index:endIndex]
	firstPlacement, endPlacement int // their graphics are layout.placements[firstPlacement:endPlacement]
}

// addElement makes the element for a part, and draws it.
func (l *layout) addElement(p *figure.Part, at position) {
	f := p.Figure
	c := l.copyStore.New()
	c.element, c.page, c.parent, c.matrix = l.elementStore.New(), l.page, at.owner, at.matrix
	c.figures, c.index, c.firstPlacement = []*figure.Figure{f}, len(l.allCopies), len(l.placements)
	c.element.Name, c.element.Line = p.Name(), l.lineOf(p, at.owner)
	l.allCopies = append(l.allCopies, c)
	l.setCopies(f.Source, append(l.copiesOf(f.Source), c))
	if parent := at.owner.element; parent != nil {
		parent.Parts = append(parent.Parts, c.element)
	}
	at.owner = c
	l.drawCopy(c, l.applyAliases(c, []position{at}))
	c.endIndex, c.endPlacement = len(l.allCopies), len(l.placements)
}

// lineOf returns the source line for an element: that of the occurrence, or else of the nearest thing in this file
// that places it. A line of another file would mislead.
func (l *layout) lineOf(p *figure.Part, parent *placedCopy) int {
	switch f := p.Figure; {
	case f.Source.File() == l.source && f.Source.Is(occurrence):
		return f.Line
	case p.Item.File() == l.source:
		return p.Item.Line()
	case parent.element != nil:
		return parent.element.Line
	}
	return l.page.sheet.Line
}

func compareIndex(c *placedCopy, index int) int { return cmp.Compare(c.index, index) }

// definingIndex returns the index of the figure that decides which symbol the copy shows. That is the outermost one
// that has a definition.
func (c *placedCopy) definingIndex() int {
	for i, f := range slices.Backward(c.figures) {
		if f.Definition != nil {
			return i
		}
	}
	return 0
}

// drawCopy draws the symbol of a copy, and the labels that the occurrence and its aliases add.
func (l *layout) drawCopy(c *placedCopy, positions []position) {
	scope := positions[0].aliases
	for _, f := range c.figures {
		scope = l.enterAliasScope(f, scope)
	}
	defining := c.definingIndex()
	for i, f := range c.figures {
		positions[i].aliases = scope
		// An occurrence without a definition draws its symbol itself, so it is skipped if an alias replaces that.
		if replaced := i == 0 && defining > 0 && f.Definition == nil; !replaced {
			l.drawOccurrence(f, positions[i], i == defining)
		}
	}
	l.setSymbol(c, c.figures[defining])
}

// drawOccurrence draws an occurrence's own graphics. If withSymbol is set it also draws its definition or, if it has
// none, the occurrence that it is an alias of.
func (l *layout) drawOccurrence(f *figure.Figure, at position, withSymbol bool) {
	for i := range f.Parts {
		p := &f.Parts[i]
		skip := p.Role == figure.RoleDefinition && !withSymbol || p.Role == figure.RoleOriginal && (!withSymbol || f.Definition != nil)
		if !skip {
			l.addPart(p, at)
		}
	}
}

// setSymbol records the name of an element's symbol, and adds a connector if the symbol is one.
func (l *layout) setSymbol(c *placedCopy, defining *figure.Figure) {
	for defining.Definition == nil && defining.Original() != nil {
		defining = defining.Original().Figure
	}
	switch {
	case !defining.Source.Is(occurrence):
		c.element.Symbol = defining.Title()
	case defining.Definition != nil:
		c.element.Symbol = defining.Definition.Title()
	}
	if defining.Connector != nil && c.connector == nil {
		c.connector = l.addConnector(defining.Connector, c.element, c.matrix.Origin())
	}
}

// within returns those of the copies that are c or lie inside it. The copies must be sorted by index.
func (c *placedCopy) within(copies []*placedCopy) []*placedCopy {
	from, _ := slices.BinarySearchFunc(copies, c.index, compareIndex)
	to, _ := slices.BinarySearchFunc(copies, c.endIndex, compareIndex)
	return copies[from:to]
}

// attachProductData gives the element the product data of its outermost alias that has any, or else that of the
// occurrence.
func (c *placedCopy) attachProductData(products *product.Index) {
	for _, f := range slices.Backward(c.figures) {
		symbols := make([]entity.Entity, 0, 2)
		for i := range f.Parts {
			if p := &f.Parts[i]; p.Figure != nil && (p.Role == figure.RoleDefinition || p.Role == figure.RoleOriginal) {
				symbols = append(symbols, p.Figure.Source)
			}
		}
		if c.element.Data = products.Element(f.Source, symbols...); c.element.Data != nil {
			return
		}
	}
}
