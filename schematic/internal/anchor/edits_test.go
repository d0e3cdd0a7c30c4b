package anchor_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// editor makes random edits to one sheet of a draft, and to the sheets around it.
type editor struct {
	*draft
	*rand.Rand
	sheet *model.Sheet

	// No element is picked twice: to copy one and then delete it is only to move it.
	picked map[*model.Element]bool
}

// pick returns an element that draws something and is as much like another as any is, or nil. like may be nil.
func (ed *editor) pick(like *model.Element) (best *model.Element) {
	bestScore, wantsName := -1, ed.IntN(2) == 0
	for _, i := range ed.Perm(len(ed.sheet.Elements)) {
		e, score := ed.sheet.Elements[i], 0
		if like != nil && e.Symbol == like.Symbol {
			if score++; wantsName && e.Name == like.Name {
				score++
			}
		}
		if score > bestScore && !ed.picked[e] && !e.Box.Empty() && len(e.Parts) == 0 {
			best, bestScore = e, score
		}
	}
	ed.picked[best] = true
	return best
}

func (ed *editor) step() geom.Point { return geom.Pt(5+40*ed.Float64(), 40*ed.Float64()-20) }

func (ed *editor) newName() string { return fmt.Sprintf("NEW-%d", ed.newLine()) }

func (ed *editor) copyOf(e *model.Element) *model.Element {
	pasted := paste(ed.sheet, e, ed.sheet, ed.step())
	if pasted.Line, ed.picked[pasted] = ed.newLine(), true; e.UUID != "" {
		pasted.UUID = ed.newName()
	}
	return pasted
}

func towards(from, to *model.Element) geom.Point { return to.Box.Centre().Sub(from.Box.Centre()) }

type edit struct {
	name  string
	apply func(ed *editor, a, b *model.Element) // b is like a; both are nil for an edit of sheets
}

var thingEdits = []edit{
	{"delete", func(ed *editor, a, _ *model.Element) { remove(ed.sheet, a) }},
	{"delete and join the ends", func(ed *editor, a, _ *model.Element) {
		remove(ed.sheet, a)
		for i := 1; i < len(a.Connections); i++ {
			connect(a.Connections[0].To, a.Connections[i].To)
		}
	}},
	{"delete, and move a twin into the gap", func(ed *editor, a, b *model.Element) {
		remove(ed.sheet, a)
		move(ed.sheet, b, towards(b, a))
	}},
	{"delete, and give the tag to another", func(ed *editor, a, b *model.Element) {
		remove(ed.sheet, a)
		b.Name = a.Name
	}},
	{"add", func(ed *editor, a, b *model.Element) {
		added := ed.copyOf(a)
		added.Name = ed.newName()
		connect(added, b)
	}},
	{"add a twin in parallel", func(ed *editor, a, _ *model.Element) { ed.copyOf(a).Connections = slices.Clone(a.Connections) }},
	{"copy with the UUID", func(ed *editor, a, _ *model.Element) { ed.copyOf(a).UUID = a.UUID }},
	{"move", func(ed *editor, a, _ *model.Element) { move(ed.sheet, a, ed.step()) }},
	{"move a block by one pitch", func(ed *editor, a, b *model.Element) {
		by, edge := towards(a, b), a.Box.Centre().X
		for _, e := range ed.sheet.Elements {
			if e.Box.Centre().X >= edge {
				move(ed.sheet, e, by)
			}
		}
	}},
	{"move to another sheet", func(ed *editor, a, _ *model.Element) {
		if to := ed.sheets[ed.IntN(len(ed.sheets))]; to.Revision == ed.sheet.Revision {
			ed.picked[paste(ed.sheet, a, to, ed.step())] = true
			remove(ed.sheet, a)
		}
	}},
	{"rename", func(ed *editor, a, _ *model.Element) { a.Name = ed.newName() }},
	{"take another's name", func(_ *editor, a, b *model.Element) { a.Name = b.Name }},
	{"pass the tag on", func(ed *editor, a, b *model.Element) { a.Name, b.Name = ed.newName(), a.Name }},
	{"swap tags", func(_ *editor, a, b *model.Element) { a.Name, b.Name = b.Name, a.Name }},
	{"swap places", func(ed *editor, a, b *model.Element) {
		by := towards(a, b)
		move(ed.sheet, a, by)
		move(ed.sheet, b, by.Mul(-1))
	}},
	{"change the symbol", func(ed *editor, a, _ *model.Element) { a.Symbol = ed.newName() }},
	{"connect", func(_ *editor, a, b *model.Element) { connect(a, b) }},
}

func (ed *editor) insert(s *model.Sheet) {
	s.Number = ed.newName()
	ed.sheets = slices.Insert(ed.sheets, ed.IntN(len(ed.sheets)+1), ed.renumbered(s))
	ed.numberSheets()
}

var sheetEdits = []edit{
	{"insert an empty sheet", func(ed *editor, _, _ *model.Element) {
		s := ed.sheet
		ed.insert(&model.Sheet{Source: s.Source, Drawing: s.Drawing, Revision: s.Revision, Width: s.Width, Height: s.Height})
	}},
	{"insert a copy, UUIDs and all", func(ed *editor, _, _ *model.Element) { ed.insert(cloneSheet(ed.sheet)) }},
	{"insert a copy with other tags", func(ed *editor, _, _ *model.Element) {
		s := cloneSheet(ed.sheet)
		for _, e := range s.Elements {
			if e.Name != "" {
				e.Name += "B"
			}
			if e.UUID != "" {
				e.UUID = ed.newName()
			}
		}
		ed.insert(s)
	}},
	{"delete a sheet", func(ed *editor, _, _ *model.Element) {
		i := ed.IntN(len(ed.sheets))
		ed.sheets = slices.Delete(ed.sheets, i, i+1)
		ed.numberSheets()
	}},
	{"reorder the sheets", func(ed *editor, _, _ *model.Element) {
		ed.Shuffle(len(ed.sheets), func(i, j int) { ed.sheets[i], ed.sheets[j] = ed.sheets[j], ed.sheets[i] })
		ed.numberSheets()
	}},
	{"retitle", func(ed *editor, _, _ *model.Element) { ed.sheet.Title = ed.newName() }},
	{"change the drawing number", func(ed *editor, _, _ *model.Element) {
		old, number := model.DrawingName(ed.sheet), ed.newName()
		for _, s := range ed.sheets {
			if model.DrawingName(s) == old {
				s.Drawing = number
			}
		}
	}},
	{"rename the files", func(ed *editor, _, _ *model.Element) {
		for _, s := range ed.sheets {
			s.Source += ".new"
		}
	}},
	{"issue a revision, and keep the old one", func(ed *editor, _, _ *model.Element) {
		if s := ed.sheet; s.Drawing != "" {
			ed.sheets = append(ed.sheets, ed.renumbered(cloneSheet(s)))
			s.Revision, s.Released = "999", ""
		}
	}},
}

// edit makes some edits, and returns their names. At most one is of sheets, and it comes at any point among the others.
func (ed *editor) edit(count int) (names []string) {
	ofSheets := ed.IntN(2 * count)
	for i := range count {
		if i == ofSheets {
			e := sheetEdits[ed.IntN(len(sheetEdits))]
			e.apply(ed, nil, nil)
			names = append(names, e.name)
			continue
		}
		e, a := thingEdits[ed.IntN(len(thingEdits))], ed.pick(nil)
		if b := ed.pick(a); a != nil && b != nil && len(ed.sheets) > 0 {
			names = append(names, fmt.Sprintf("%s (%d %q, %d %q)", e.name, a.Line, a.Name, b.Line, b.Name))
			e.apply(ed, a, b)
		}
	}
	return names
}
