package step

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/slab"
)

// These limit the placements that assemblies expand to.
const (
	maxSheetPlacements = 1_000_000 // on one sheet
	baseFilePlacements = 2_000_000 // in one file, plus one for each of its instances
)

// layout expands figures into the placements and elements of sheets, one sheet after another. Y still points up;
// applyPaper turns it over afterwards.
//
// A figure that holds only graphics is placed as one shared symbol. One that holds elements is taken apart, because
// each placement belongs to exactly one element. For example, a skid made of a frame and two pumps gives three
// placements: the frame for the element "skid", and the pump symbol once for each pump.
type layout struct {
	*fileReader
	copies        *entity.Memo[[]*placedCopy]                 // the copies of each occurrence, sorted by index
	allCopies     []*placedCopy                               // of all sheets so far, each assembly before its contents
	connectorKeys map[entity.Entity][]string                  // the keys of each connector definition that is placed
	anchorKeys    map[*entity.File]map[entity.Entity][]string // the keys of each file's anchors, by instance
	referenced    map[string]bool                             // the keys that this file's references name; made on first use

	page          *page                 // the sheet that is being laid out
	placements    []schematic.Placement // of that sheet; one that an alias has replaced has no symbol
	placedAliases []placedAlias
	fileBudget    allowance
	sheetBudget   allowance

	copyStore    slab.Slab[placedCopy]
	elementStore slab.Slab[schematic.Element]
}

// copiesOf returns the copies of an occurrence, sorted by index.
func (l *layout) copiesOf(e entity.Entity) []*placedCopy {
	if list := l.copies.Load(e); list != nil {
		return *list
	}
	return nil
}

func (l *layout) setCopies(e entity.Entity, copies []*placedCopy) {
	*l.copies.Store(e, new([]*placedCopy)) = copies
}

// allowance is how many more primitives (size) and placements may be added.
type allowance struct{ size, placements int }

// position is where a figure is placed, with all that it inherits from the figures around it.
type position struct {
	matrix  geom.Matrix
	clip    *clipRegion
	layer   string
	owner   *placedCopy // the element that is being drawn, or the sheet's root
	aliases *aliasScope
	depth   int // the number of parts between the sheet and here
}

// clipRegion is a clipping path in sheet coordinates. The outer regions clip as well.
type clipRegion struct {
	path  geom.Path
	outer *clipRegion
}

func newLayout(r *fileReader) *layout {
	return &layout{
		fileReader: r, allCopies: make([]*placedCopy, 0, r.source.Count(occurrence)),
		copies:        entity.NewMemo[[]*placedCopy](r.source, occurrence),
		connectorKeys: map[entity.Entity][]string{}, anchorKeys: map[*entity.File]map[entity.Entity][]string{},
		fileBudget: allowance{schematic.MaxFileSize, baseFilePlacements + r.source.Len()},
	}
}

// layOutPage puts a page's figures on its sheet.
func (l *layout) layOutPage(p *page) {
	l.page, l.sheetBudget = p, allowance{schematic.MaxSheetSize, maxSheetPlacements}
	root := &placedCopy{page: p, index: len(l.allCopies)}
	at := position{matrix: geom.Identity(), owner: root}
	if len(p.figures) > 1 {
		sortFigures(p.figures)
	}
	for _, f := range p.figures {
		p.sheet.Background = cmp.Or(p.sheet.Background, f.Background)
		for i := range f.Parts {
			if part := &f.Parts[i]; l.reserve(part.Expansion(), cmp.Or(part.Item, f.Source)) {
				l.addPart(part, at)
			}
		}
	}
	l.resolvePlacedAliases(root)
	root.endIndex = len(l.allCopies)
	p.copies = l.allCopies[root.index:root.endIndex:root.endIndex]
	p.sheet.Placements = slices.Clone(slices.DeleteFunc(l.placements, func(p schematic.Placement) bool { return p.Symbol == nil }))
	l.placements = l.placements[:0]
	p.sheet.Elements = make([]*schematic.Element, len(p.copies))
	for i, c := range p.copies {
		p.sheet.Elements[i] = c.element
	}
}

// reserve takes an expansion from the budgets of the sheet and the file. If it does not fit, reserve records an error
// on the item and returns false.
func (l *layout) reserve(needed figure.Expansion, item entity.Entity) bool {
	switch {
	case needed.Depth > schematic.MaxDepth:
		item.Problemf(schematic.Error, codes.Limit, "its placements nest more than %d deep and it is not drawn; flatten the assembly", schematic.MaxDepth)
	case needed.Size > min(l.sheetBudget.size, l.fileBudget.size):
		item.Problemf(schematic.Error, codes.Limit,
			"it is not drawn: it would take the sheet past %d primitives or the file past %d; look for assemblies that multiply each other, or split the drawing",
			schematic.MaxSheetSize, schematic.MaxFileSize)
	case needed.Placements > min(l.sheetBudget.placements, l.fileBudget.placements):
		item.Problemf(schematic.Error, codes.Limit,
			"it is not drawn: it would take the sheet past %d placements or the file past %d; look for assemblies that multiply each other, or split the drawing",
			maxSheetPlacements, baseFilePlacements+l.source.Len())
	default:
		for _, remaining := range []*allowance{&l.sheetBudget, &l.fileBudget} {
			remaining.size, remaining.placements = remaining.size-needed.Size, remaining.placements-needed.Placements
		}
		return true
	}
	return false
}

// inside returns the position of a part's contents, if the part lies at s.
func (s position) inside(p *figure.Part) position {
	if p.Clip.Len() > 0 {
		s.clip = &clipRegion{p.Clip.Transform(s.matrix), s.clip}
	}
	s.matrix, s.layer = s.matrix.Mul(p.Matrix), cmp.Or(p.Layer, s.layer)
	s.depth++
	return s
}

// addPart puts one part of a figure on the sheet.
func (l *layout) addPart(p *figure.Part, outer position) {
	at := outer.inside(p)
	switch {
	case p.Hatching != nil:
		if symbol := p.Hatching.Symbol(at.matrix); l.reserve(figure.Expansion{Size: symbol.Size()}, p.Item) {
			l.addPlacement(symbol, at)
		}
	case p.Figure == nil:
		l.addPlacement(p.Symbol, at)
	case p.Role == figure.RoleElement && p.Figure.Original() != nil:
		l.placedAliases = append(l.placedAliases, placedAlias{p, at})
	case p.Role == figure.RoleElement:
		l.addElement(p, at)
	case p.Role == figure.RoleOriginal:
		l.drawOccurrence(p.Figure, at, true)
	case p.Figure.Expansion.Placements == 0:
		l.addPlacement(p.Figure.Symbol(), at)
	default:
		for i := range p.Figure.Parts {
			l.addPart(&p.Figure.Parts[i], at)
		}
	}
}

// addPlacement puts a symbol on the sheet, for the element that owns the position. A placement has one clipping path,
// so each further one wraps it in another symbol.
func (l *layout) addPlacement(symbol *schematic.Symbol, at position) {
	if len(symbol.Items) == 0 {
		return
	}
	use := schematic.Use{Symbol: symbol, Matrix: at.matrix, Layer: at.layer}
	for c := at.clip; c != nil; c = c.outer {
		if use.Clip.Len() > 0 {
			if !l.reserve(figure.Expansion{Placements: 1}, l.page.roots[0]) {
				return
			}
			use = schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{new(use)}), Matrix: geom.Identity()}
		}
		use.Clip = c.path
	}
	l.placements = append(l.placements, schematic.Placement{Use: use, Element: at.owner.element})
}
