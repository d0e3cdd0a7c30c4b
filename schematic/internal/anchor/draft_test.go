package anchor_test

import (
	"fmt"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// draft is a set of sheets that a test can edit. Each sheet, element and connector has a Line of its own, which no edit
// changes and no anchor reads. That is how a test knows what became of it.
type draft struct {
	sheets   []*model.Sheet
	lastLine int
}

func newDraft(sheets []*model.Sheet) *draft {
	d := &draft{}
	for _, s := range sheets {
		d.sheets = append(d.sheets, d.renumbered(cloneSheet(s)))
	}
	return d
}

func (d *draft) newLine() int {
	d.lastLine++
	return d.lastLine
}

// renumbered makes the sheet and all on it new things.
func (d *draft) renumbered(s *model.Sheet) *model.Sheet {
	s.Line = d.newLine()
	for _, e := range s.Elements {
		e.Line = d.newLine()
	}
	for _, c := range s.Connectors {
		c.Line = d.newLine()
	}
	return s
}

// cloneSheet copies what a reader sets.
func cloneSheet(s *model.Sheet) *model.Sheet {
	clone := &model.Sheet{
		Line: s.Line, Source: s.Source, Drawing: s.Drawing, Number: s.Number, Revision: s.Revision, Title: s.Title, Released: s.Released, Page: s.Page,
		Width: s.Width, Height: s.Height, Data: s.Data, Placements: slices.Clone(s.Placements),
	}
	cloneOf := map[*model.Element]*model.Element{}
	for _, e := range s.Elements {
		cloneOf[e] = &model.Element{Name: e.Name, Symbol: e.Symbol, Line: e.Line, Data: e.Data, Role: e.Role, OnLine: e.OnLine, UUID: e.UUID, Box: e.Box}
		clone.Elements = append(clone.Elements, cloneOf[e])
	}
	for _, e := range s.Elements {
		for _, c := range e.Connections {
			if c.To = cloneOf[c.To]; c.To != nil {
				cloneOf[e].Connections = append(cloneOf[e].Connections, c)
			}
		}
		for _, part := range e.Parts {
			if cloneOf[part] != nil {
				cloneOf[e].Parts = append(cloneOf[e].Parts, cloneOf[part])
			}
		}
	}
	clone.Placements = slices.DeleteFunc(clone.Placements, func(p model.Placement) bool { return p.Element != nil && cloneOf[p.Element] == nil })
	for i := range clone.Placements {
		clone.Placements[i].Element = cloneOf[clone.Placements[i].Element]
	}
	for _, c := range s.Connectors {
		if c.Element == nil || cloneOf[c.Element] != nil {
			clone.Connectors = append(clone.Connectors, &model.Connector{Name: c.Name, Kind: c.Kind, Element: cloneOf[c.Element], Keys: c.Keys, Box: c.Box, Line: c.Line})
		}
	}
	return clone
}

// set returns the draft as it would be loaded now.
func (d *draft) set() *schematic.Set {
	var files []*model.File
	for _, s := range d.sheets {
		i := slices.IndexFunc(files, func(f *model.File) bool { return f.Path == s.Source })
		if i < 0 {
			i, files = len(files), append(files, &model.File{Path: s.Source, Format: "test"})
		}
		files[i].Sheets = append(files[i].Sheets, cloneSheet(s))
	}
	for _, f := range files {
		f.Settle(&model.Problems{})
	}
	return schematic.Link(files, schematic.LinkOptions{NoInfer: true})
}

// remove deletes an element. Whatever refers to it is dropped when the sheet is next cloned.
func remove(s *model.Sheet, e *model.Element) {
	s.Elements = slices.DeleteFunc(s.Elements, func(other *model.Element) bool { return other == e })
}

func move(s *model.Sheet, e *model.Element, by geom.Point) {
	shift := geom.Translate(by)
	for i := range s.Placements {
		if p := &s.Placements[i]; p.Element == e {
			p.Matrix, p.Clip = shift.Mul(p.Matrix), p.Clip.Transform(shift)
		}
	}
	for _, c := range s.Connectors {
		if c.Element == e {
			c.Box = c.Box.Transform(shift)
		}
	}
	e.Box = e.Box.Transform(shift)
}

// paste draws an element of one sheet on another, or again on the same. The result is unconnected, and has the element's
// Line and UUID.
func paste(from *model.Sheet, e *model.Element, to *model.Sheet, by geom.Point) *model.Element {
	pasted := &model.Element{Name: e.Name, Symbol: e.Symbol, Line: e.Line, Data: e.Data, Role: e.Role, OnLine: e.OnLine, UUID: e.UUID, Box: e.Box}
	for _, p := range slices.Clone(from.Placements) {
		if p.Element == e {
			p.Element = pasted
			to.Placements = append(to.Placements, p)
		}
	}
	to.Elements = append(to.Elements, pasted)
	move(to, pasted, by)
	return pasted
}

func connect(a, b *model.Element) {
	a.Connections = append(a.Connections, model.Connection{To: b})
}

// numberSheets numbers the sheets of each drawing in the order in which they stand, as QElectroTech does.
func (d *draft) numberSheets() {
	numbers, counts := map[[2]string]int{}, map[string]int{}
	for _, s := range d.sheets {
		drawing := model.DrawingName(s)
		page := [2]string{drawing, s.Number}
		if numbers[page] == 0 || s.Drawing == "" { // the revisions of a page keep one number
			counts[drawing]++
			numbers[page] = counts[drawing]
		}
		s.Number = fmt.Sprint(numbers[page])
	}
}
