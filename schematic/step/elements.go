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

// placed is one copy of an occurrence on a sheet, or with no element, the sheet itself.
type placed struct {
	element   *schematic.Element
	connector *schematic.Connector
	page      *page
	parent    *placed
	matrix    geom.Matrix

	// figures are the occurrence and then those that name this copy of it, from the inside out.
	figures []*figure.Figure

	order, end    int // it and the copies within it, in the layout's list
	first, beyond int // their placements on the sheet
}

// naming holds the occurrences that name copies within one placed whole, by the occurrence that they are copies of.
type naming struct {
	by    map[entity.Entity][]*figure.Figure
	outer *naming
}

// waiting is the placement of an occurrence that is defined by another. It is looked at when the rest of the sheet is laid.
type waiting struct {
	part *figure.Part
	at   spot
}

// element makes the element of a part, and draws it.
func (l *layout) element(p *figure.Part, at spot) {
	f := p.Figure
	c := &placed{
		element: &schematic.Element{Name: p.Name(), Line: l.lineOf(p, at.owner)}, page: l.page, parent: at.owner, matrix: at.matrix,
		figures: []*figure.Figure{f}, order: len(l.all), first: len(l.placements),
	}
	l.all, l.copies[f.Source] = append(l.all, c), append(l.copies[f.Source], c)
	if whole := at.owner.element; whole != nil {
		whole.Parts = append(whole.Parts, c.element)
	}
	at.owner = c
	l.drawCopy(c, l.nameCopy(c, []spot{at}))
	c.end, c.beyond = len(l.all), len(l.placements)
}

// lineOf returns the line of an occurrence, or else of what places it. A line of another file would mislead.
func (l *layout) lineOf(p *figure.Part, whole *placed) int {
	switch f := p.Figure; {
	case f.Source.File() == l.source && f.Source.Is(occurrence):
		return f.Line
	case p.Item.File() == l.source:
		return p.Item.Line()
	case whole.element != nil:
		return whole.element.Line
	}
	return l.page.sheet.Line
}

// nameCopy finds the occurrences that name a copy, and appends where each lies to the copy's own spot.
func (l *layout) nameCopy(c *placed, spots []spot) []spot {
	at := spots[0]
	for names := at.names; names != nil; names = names.outer {
		for i := 0; i < len(c.figures); i++ {
			original := c.figures[i].Source
			queue := names.by[original]
			if len(queue) == 0 {
				continue
			}
			names.by[original] = queue[1:]
			if alias := queue[0]; !slices.Contains(c.figures, alias) && l.admitAlias(alias, at) {
				back, _ := alias.Original().Matrix.Invert()
				l.rename(c, alias)
				own := spots[i]
				own.matrix, own.depth = own.matrix.Mul(back), own.depth+1
				spots = append(spots, own)
			}
		}
	}
	return spots
}

// partsPerLevel is how many parts lead into one level of an assembly at most: a usage, a name and a definition.
const partsPerLevel = 3

// admitAlias counts what an occurrence adds to the copy that it names, which its whole's extent leaves out.
func (l *layout) admitAlias(alias *figure.Figure, at spot) bool {
	extent := figure.Extent{Depth: at.depth / partsPerLevel, Placements: 1 + len(alias.Ties)}
	for i := range alias.Parts {
		if p := &alias.Parts[i]; p.Role != figure.Original {
			own := p.Extent()
			extent.Depth = max(extent.Depth, own.Depth)
			extent.Size, extent.Placements = extent.Size+own.Size, extent.Placements+own.Placements+1
		}
	}
	return l.admit(extent, alias.Source)
}

func (l *layout) rename(c *placed, alias *figure.Figure) {
	c.figures = append(c.figures, alias)
	c.element.Name = cmp.Or(alias.Name, c.element.Name)
	if alias.Source.File() == l.source {
		c.element.Line = alias.Line
	}
	list := l.copies[alias.Source]
	at, _ := slices.BinarySearchFunc(list, c.order, byOrder)
	l.copies[alias.Source] = slices.Insert(list, at, c)
}

func byOrder(c *placed, order int) int { return cmp.Compare(c.order, order) }

// form returns which of the copy's figures gives it its look: the outermost that has a definition.
func (c *placed) form() int {
	for i, f := range slices.Backward(c.figures) {
		if f.Definition != nil {
			return i
		}
	}
	return 0
}

// drawCopy draws the form of a copy, and the labels that any of its figures adds.
func (l *layout) drawCopy(c *placed, spots []spot) {
	names := spots[0].names
	for _, f := range c.figures {
		names = l.namesOf(f, names)
	}
	form := c.form()
	for i, f := range c.figures {
		spots[i].names = names
		// An occurrence that has no definition is its own form.
		if replaced := i == 0 && form > 0 && f.Definition == nil; !replaced {
			l.draw(f, spots[i], i == form)
		}
	}
	l.identify(c, c.figures[form])
}

// draw draws an occurrence's own graphics, and if asked its definition, or with none the occurrence that defines it.
func (l *layout) draw(f *figure.Figure, at spot, withForm bool) {
	for i := range f.Parts {
		switch p := &f.Parts[i]; {
		case p.Role == figure.Form && !withForm, p.Role == figure.Original && (!withForm || f.Definition != nil):
		default:
			l.part(p, at)
		}
	}
}

// identify gives an element the name of its definition, and makes it a connector if that is one.
func (l *layout) identify(c *placed, form *figure.Figure) {
	for form.Definition == nil && form.Original() != nil {
		form = form.Original().Figure
	}
	switch {
	case !form.Source.Is(occurrence):
		c.element.Symbol = form.Title()
	case form.Definition != nil:
		c.element.Symbol = form.Definition.Title()
	}
	if form.Connector != nil && c.connector == nil {
		c.connector = l.connector(form.Connector, c.element)
	}
}

// namesOf adds the parts of a whole that name copies.
func (l *layout) namesOf(whole *figure.Figure, outer *naming) *naming {
	names := outer
	for _, t := range whole.Ties {
		if t.Figure == nil || t.Figure.Original() == nil || !l.admit(figure.Extent{Placements: 1}, t.Item) {
			continue
		}
		if names == outer {
			names = &naming{map[entity.Entity][]*figure.Figure{}, outer}
		}
		original := t.Figure.Original().Figure.Source
		names.by[original] = append(names.by[original], t.Figure)
	}
	return names
}

// nameLate deals with the placed occurrences that are defined by others. One that names a copy through its whole
// adds nothing. Any other names the nearest copy on the sheet, and is drawn itself if there is none.
func (l *layout) nameLate(root *placed) {
	for i := 0; i < len(l.waiting); i++ {
		w := l.waiting[i]
		root.end = len(l.all)
		alias, original := w.part.Figure, w.part.Figure.Original()
		if named := root.holds(l.copies[alias.Source]); len(named) > 0 && named[0].figures[0] != alias {
			continue
		}
		rivals := root.holds(l.copies[original.Figure.Source])
		if len(rivals) == 0 {
			l.element(w.part, w.at)
			continue
		}
		if !l.admit(figure.Extent{Size: len(rivals)}, w.part.Item) {
			continue
		}
		wanted := w.at.matrix.Mul(original.Matrix).Origin()
		c := slices.MinFunc(rivals, func(a, b *placed) int {
			return cmp.Compare(a.matrix.Origin().Sub(wanted).Len(), b.matrix.Origin().Sub(wanted).Len())
		})
		l.rename(c, alias)
		back, _ := original.Matrix.Invert()
		w.at.owner, w.at.matrix = c, c.matrix.Mul(back)
		if alias.Definition != nil {
			clear(l.placements[c.first:c.beyond])
			c.beyond = c.first
			l.identify(c, alias)
		}
		l.draw(alias, w.at, alias.Definition != nil)
	}
	l.waiting = l.waiting[:0]
}

// holds returns those of the copies, which are in order, that lie within c.
func (c *placed) holds(copies []*placed) []*placed {
	from, _ := slices.BinarySearchFunc(copies, c.order, byOrder)
	to, _ := slices.BinarySearchFunc(copies, c.end, byOrder)
	return copies[from:to]
}

// describe gives the element the product data of the outermost occurrence that has any.
func (c *placed) describe(products *product.Index) {
	for _, f := range slices.Backward(c.figures) {
		symbols := make([]entity.Entity, 0, 2)
		for i := range f.Parts {
			if p := &f.Parts[i]; p.Figure != nil && (p.Role == figure.Form || p.Role == figure.Original) {
				symbols = append(symbols, p.Figure.Source)
			}
		}
		if c.element.Data = products.Element(f.Source, symbols...); c.element.Data != nil {
			return
		}
	}
}
