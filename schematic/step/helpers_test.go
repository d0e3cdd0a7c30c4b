package step_test

import (
	"bytes"
	"math"
	"os"
	"slices"
	"testing"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step"
)

var pt = geom.Pt

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func readAndLink(data []byte) *schematic.Set {
	return schematic.Link([]*schematic.File{step.Read("test.stp", data, step.Options{})}, schematic.LinkOptions{})
}

func svg(t testing.TB, set *schematic.Set, sheet *schematic.Sheet) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := render.SVG(&out, sheet, render.Options{Sheets: set.Sheet}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// wantCodes checks the set of the codes of all warnings and errors.
func wantCodes(t *testing.T, set *schematic.Set, want ...string) {
	t.Helper()
	var got []string
	for _, d := range set.Diagnostics {
		if d.Severity != schematic.Note {
			got = append(got, d.Code)
		}
	}
	slices.Sort(got)
	if !slices.Equal(slices.Compact(got), slices.Sorted(slices.Values(want))) {
		t.Errorf("want the codes %q, got %v", want, set.Diagnostics)
	}
}

// flipY turns a point measured from the lower left corner into one on the sheet, and back.
func flipY(sheet *schematic.Sheet, p geom.Point) geom.Point { return pt(p.X, sheet.Height-p.Y) }

// colourAt paints one point of a sheet from the model alone, leaving out texts.
func colourAt(sheet *schematic.Sheet, x, y float64) schematic.Colour {
	p, colour := flipY(sheet, pt(x, y)), schematic.Paper
	sheet.Walk(func(prim *schematic.Primitive) {
		shape := prim.Shape
		if shape == nil || !prim.Bounds().Grow(2).Contains(p) {
			return
		}
		for clip := prim.Clip; clip != nil; clip = clip.Outer {
			if !inside(clip.Path, geom.Identity(), p) {
				return
			}
		}
		if shape.Fill != schematic.None && inside(shape.Path, prim.Matrix, p) {
			colour = shape.Fill
		}
		if shape.Pen != nil && stroked(shape, prim.Matrix, p) {
			colour = shape.Pen.Colour
		}
	})
	return colour
}

// chords visits a path as short lines, with the distance along its subpath at which each starts.
func chords(path geom.Path, m geom.Matrix, visit func(a, b geom.Point, along float64)) {
	along := 0.0
	for s := range path.Segments(m) {
		pieces := 1.0
		switch s.Op {
		case geom.Move:
			along, pieces = 0, 0
		case geom.Arc, geom.Cubic:
			pieces = 48
		}
		for i := 0.0; i < pieces; i++ {
			a, b := s.At(i/pieces), s.At((i+1)/pieces)
			visit(a, b, along)
			along += b.Sub(a).Len()
		}
	}
}

func inside(path geom.Path, m geom.Matrix, p geom.Point) (in bool) {
	p.Y += 1e-7 // off the corners
	chords(path, m, func(a, b geom.Point, _ float64) {
		if a.Y > p.Y != (b.Y > p.Y) && a.Lerp(b, (p.Y-a.Y)/(b.Y-a.Y)).X > p.X {
			in = !in
		}
	})
	return in
}

func stroked(shape *schematic.Shape, m geom.Matrix, p geom.Point) (hit bool) {
	chords(shape.Path, m, func(a, b geom.Point, along float64) {
		d := b.Sub(a)
		t := max(0, min(p.Sub(a).Dot(d)/d.Dot(d), 1))
		if a.Lerp(b, t).Sub(p).Len() <= shape.Pen.Width/2+0.05 && onDash(shape.Pen.Dash, along+t*d.Len()) {
			hit = true
		}
	})
	return hit
}

func onDash(dash []float64, along float64) bool {
	for i := 0; len(dash) > 0; i++ {
		if along -= dash[i%len(dash)]; along <= 0 {
			return i%2 == 0
		}
	}
	return true
}

type points [][2]float64

func wantInk(t *testing.T, sheet *schematic.Sheet, ink, blank points) {
	t.Helper()
	for i, p := range slices.Concat(ink, blank) {
		if got, want := colourAt(sheet, p[0], p[1]) != schematic.Paper, i < len(ink); got != want {
			t.Errorf("%s: ink at %v is %v", sheet.Title, p, got)
		}
	}
}

// drawnText is a text as it falls on the sheet, with its box measured from the lower left corner.
type drawnText struct {
	*schematic.Text
	box    geom.Box
	matrix geom.Matrix
}

func texts(sheet *schematic.Sheet) map[string][]drawnText {
	found := map[string][]drawnText{}
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Text != nil {
			found[p.Text.Value] = append(found[p.Text.Value], drawnText{p.Text, flipBoxY(sheet, p.Bounds()), p.Matrix})
		}
	})
	return found
}

func flipBoxY(sheet *schematic.Sheet, box geom.Box) geom.Box {
	return box.Transform(geom.Matrix{A: 1, D: -1, F: sheet.Height})
}

func near(a, b float64) bool { return math.Abs(a-b) < 0.02 }

func nearBox(a, b geom.Box) bool {
	return near(a.Min.X, b.Min.X) && near(a.Min.Y, b.Min.Y) && near(a.Max.X, b.Max.X) && near(a.Max.Y, b.Max.Y)
}
