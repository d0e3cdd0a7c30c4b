package step

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

// Limits on the elements, and the pieces of their graphics, that assemblies expand to.
const (
	maxSheetPlacements = 1_000_000
	baseFilePlacements = 2_000_000 // and one more for each of the file's instances
)

// layout expands figures into placements and elements, one sheet after another, with Y still up.
type layout struct {
	*reading
	copies     map[entity.Entity][]*placed // by occurrence, in order
	all        []*placed
	connectors map[entity.Entity][]string // the keys of those that are placed, by definition
	anchors    map[*entity.File]map[entity.Entity][]string

	page       *page
	placements []schematic.Placement // those that were replaced have no symbol
	waiting    []waiting
	fileLeft   allowance
	sheetLeft  allowance
}

// allowance is how much more may be placed.
type allowance struct{ size, placements int }

// spot is where a figure is placed.
type spot struct {
	matrix geom.Matrix
	clip   *clipping
	layer  string
	owner  *placed // the element that is being drawn, or the sheet's root
	names  *naming
	depth  int
}

// clipping is a path on the sheet, within another.
type clipping struct {
	path  geom.Path
	outer *clipping
}

func newLayout(r *reading) *layout {
	return &layout{
		reading: r, copies: make(map[entity.Entity][]*placed, r.source.Count(occurrence)),
		connectors: map[entity.Entity][]string{}, anchors: map[*entity.File]map[entity.Entity][]string{},
		fileLeft: allowance{schematic.MaxFileSize, baseFilePlacements + r.source.Len()},
	}
}

// lay puts a page's figures on its sheet.
func (l *layout) lay(p *page) {
	l.page, l.sheetLeft = p, allowance{schematic.MaxSheetSize, maxSheetPlacements}
	root := &placed{page: p, order: len(l.all)}
	at := spot{matrix: geom.Identity(), owner: root}
	if len(p.figures) > 1 {
		sortFigures(p.figures)
	}
	for _, f := range p.figures {
		p.sheet.Background = cmp.Or(p.sheet.Background, f.Background)
		for i := range f.Parts {
			if part := &f.Parts[i]; l.admit(part.Extent(), cmp.Or(part.Item, f.Source)) {
				l.part(part, at)
			}
		}
	}
	l.nameLate(root)
	root.end = len(l.all)
	p.copies = l.all[root.order:root.end:root.end]
	p.sheet.Placements = slices.Clone(slices.DeleteFunc(l.placements, func(p schematic.Placement) bool { return p.Symbol == nil }))
	l.placements = l.placements[:0]
	p.sheet.Elements = make([]*schematic.Element, len(p.copies))
	for i, c := range p.copies {
		p.sheet.Elements[i] = c.element
	}
}

// admit takes what something expands to from the allowances, or reports that it does not fit.
func (l *layout) admit(extent figure.Extent, item entity.Entity) bool {
	switch {
	case extent.Depth > schematic.MaxDepth:
		item.Problemf(schematic.Error, codes.Limit, "its placements nest more than %d deep and it is not drawn; flatten the assembly", schematic.MaxDepth)
	case extent.Size > min(l.sheetLeft.size, l.fileLeft.size):
		item.Problemf(schematic.Error, codes.Limit,
			"it is not drawn: it would take the sheet past %d primitives or the file past %d; look for assemblies that multiply each other, or split the drawing",
			schematic.MaxSheetSize, schematic.MaxFileSize)
	case extent.Placements > min(l.sheetLeft.placements, l.fileLeft.placements):
		item.Problemf(schematic.Error, codes.Limit,
			"it is not drawn: it would take the sheet past %d placements or the file past %d; look for assemblies that multiply each other, or split the drawing",
			maxSheetPlacements, baseFilePlacements+l.source.Len())
	default:
		for _, left := range []*allowance{&l.sheetLeft, &l.fileLeft} {
			left.size, left.placements = left.size-extent.Size, left.placements-extent.Placements
		}
		return true
	}
	return false
}

// within returns the spot inside a part.
func (s spot) within(p *figure.Part) spot {
	if p.Clip.Len() > 0 {
		s.clip = &clipping{p.Clip.Transform(s.matrix), s.clip}
	}
	s.matrix, s.layer = s.matrix.Mul(p.Matrix), cmp.Or(p.Layer, s.layer)
	s.depth++
	return s
}

func (l *layout) part(p *figure.Part, outer spot) {
	at := outer.within(p)
	switch {
	case p.Hatching != nil:
		if symbol := p.Hatching.Symbol(at.matrix); l.admit(figure.Extent{Size: symbol.Size()}, p.Item) {
			l.place(symbol, at)
		}
	case p.Figure == nil:
		l.place(p.Symbol, at)
	case p.Role == figure.Element && p.Figure.Original() != nil:
		l.waiting = append(l.waiting, waiting{p, at})
	case p.Role == figure.Element:
		l.element(p, at)
	case p.Role == figure.Original:
		l.draw(p.Figure, at, true)
	case p.Figure.Extent.Placements == 0:
		l.place(p.Figure.Symbol(), at)
	default:
		for i := range p.Figure.Parts {
			l.part(&p.Figure.Parts[i], at)
		}
	}
}

// place puts a symbol on the sheet for the spot's element.
func (l *layout) place(symbol *schematic.Symbol, at spot) {
	if len(symbol.Items) == 0 {
		return
	}
	use := schematic.Use{Symbol: symbol, Matrix: at.matrix, Layer: at.layer}
	for c := at.clip; c != nil; c = c.outer {
		if use.Clip.Len() > 0 {
			if !l.admit(figure.Extent{Placements: 1}, l.page.roots[0]) {
				return
			}
			use = schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{new(use)}), Matrix: geom.Identity()}
		}
		use.Clip = c.path
	}
	l.placements = append(l.placements, schematic.Placement{Use: use, Element: at.owner.element})
}
