package schematic_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

var thinPen = &schematic.Pen{Colour: schematic.Ink, Width: 0.25}

var square = schematic.NewSymbol("square", []schematic.Item{&schematic.Shape{Path: geom.Rect(-2, -1, 4, 2).Outline(), Pen: thinPen}})

// sheetBuilder adds elements, connectors and texts to a sheet, as a reader would.
type sheetBuilder struct{ *schematic.Sheet }

func newSheet(drawing, number, revision string) sheetBuilder {
	return sheetBuilder{&schematic.Sheet{Drawing: drawing, Number: number, Revision: revision, Width: 420, Height: 297}}
}

func (p sheetBuilder) place(e *schematic.Element, symbol *schematic.Symbol, m geom.Matrix) {
	p.Placements = append(p.Placements, schematic.Placement{Use: schematic.Use{Symbol: symbol, Matrix: m}, Element: e})
}

func (p sheetBuilder) element(name string, x, y float64, connects ...*schematic.Element) *schematic.Element {
	e := &schematic.Element{Name: name, Symbol: "square", Connects: connects, Line: 100 + len(p.Elements)}
	p.Elements = append(p.Elements, e)
	p.place(e, square, geom.Translate(geom.Pt(x, y)))
	return e
}

// connector adds a connector whose key is its name.
func (p sheetBuilder) connector(name string, kind schematic.Kind, connects ...*schematic.Element) *schematic.Element {
	e := p.element(name, 400, float64(10*len(p.Elements)%290), connects...)
	p.Connectors = append(p.Connectors, &schematic.Connector{Name: name, Kind: kind, Element: e, Keys: []string{name}})
	return e
}

func (p sheetBuilder) text(e *schematic.Element, value string, x, y float64) sheetBuilder {
	text := &schematic.Text{Value: value, Size: 3, Matrix: geom.Identity(), Colour: schematic.Ink}
	p.place(e, schematic.NewSymbol("", []schematic.Item{text}), geom.Translate(geom.Pt(x, y)))
	return p
}

func pair(path, a, b string) schematic.Pair {
	return schematic.Pair{A: schematic.End{File: path, Key: a}, B: schematic.End{File: path, Key: b}}
}

func settledFile(path string, pairs []schematic.Pair, pages ...sheetBuilder) *schematic.File {
	f := &schematic.File{Path: path, Format: "test", Pairs: pairs}
	for _, p := range pages {
		f.Sheets = append(f.Sheets, p.Sheet)
	}
	f.Settle(&schematic.Problems{})
	return f
}

func link(files ...*schematic.File) *schematic.Set {
	return schematic.Link(files, schematic.LinkOptions{})
}

// links lists each link as "sheet#id>sheet#id", with ? after an inferred one.
func links(set *schematic.Set) []string {
	var list []string
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			for _, to := range c.Targets {
				mark := map[bool]string{true: "?"}[to.Inferred]
				list = append(list, strings.TrimSuffix(fmt.Sprintf("%s#%s>%s#%s", s.ID, c.ID, to.Sheet, to.Connector), "#")+mark)
			}
		}
	}
	return list
}

func codes(set *schematic.Set) []string {
	var list []string
	for _, d := range set.Diagnostics {
		list = append(list, d.Code)
	}
	slices.Sort(list)
	return slices.Compact(list)
}

func expect(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func line(points ...geom.Point) *schematic.Symbol { return outlined(geom.Polyline(points...)) }

func outlined(path geom.Path) *schematic.Symbol {
	return schematic.NewSymbol("", []schematic.Item{&schematic.Shape{Path: path, Pen: thinPen}})
}

func (p sheetBuilder) add(name, symbol string, graphics *schematic.Symbol, connects ...*schematic.Element) *schematic.Element {
	e := &schematic.Element{Name: name, Symbol: symbol, Connects: connects}
	p.Elements = append(p.Elements, e)
	p.place(e, graphics, geom.Identity())
	return e
}
