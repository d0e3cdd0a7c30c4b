package qet_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet"
)

// unit is the length of QElectroTech's unit in millimetres. The tests count in units.
const unit = 25.4 / 96

func equal[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(t testing.TB, path string) *schematic.Set {
	t.Helper()
	return link(qet.Read(path, readFile(t, path), qet.Options{}))
}

func link(files ...*schematic.File) *schematic.Set {
	return schematic.Link(files, schematic.LinkOptions{})
}

type drawnText struct {
	value string
	at    geom.Point // where its baseline starts
}

func texts(s *schematic.Sheet) (all []drawnText) {
	s.Walk(func(p *schematic.Primitive) {
		if p.Text != nil {
			all = append(all, drawnText{p.Text.Value, p.Matrix.Origin().Mul(1 / unit)})
		}
	})
	return all
}

func format(p geom.Point) string {
	return fmt.Sprintf("%g,%g", math.Round(p.X*10)/10+0, math.Round(p.Y*10)/10+0)
}

// outline writes a line as its ends and the points at which it turns, such as "0,0 10,0 10,20".
func outline(points []geom.Point) string {
	points = slices.CompactFunc(points, func(a, b geom.Point) bool { return format(a) == format(b) })
	var kept []string
	for i, p := range points {
		if i == 0 || i == len(points)-1 || p.Sub(points[i-1]).Unit().Dot(points[i+1].Sub(p).Unit()) < 0.999 {
			kept = append(kept, format(p))
		}
	}
	return strings.Join(kept, " ")
}

func shapeOutline(p *schematic.Primitive) string {
	var points []geom.Point
	for segment := range p.Shape.Path.Segments(p.Matrix) {
		points = append(points, segment.To.Mul(1/unit))
	}
	return outline(points)
}

// wireOutlines returns the line of each wire, which is the first shape that it draws.
func wireOutlines(s *schematic.Sheet) (all []string) {
	var last *schematic.Element
	s.Walk(func(p *schematic.Primitive) {
		if e := p.Element; e != nil && e != last && e.Role == schematic.RoleWire {
			all, last = append(all, shapeOutline(p)), e
		}
	})
	return all
}

// inFrame reports whether a point lies in the drawing area of a folio of the default size.
func inFrame(p geom.Point) bool { return p.X > 25 && p.Y > 25 && p.Y < 665 }

// written lists the texts in the drawing area, as "K1@24,16".
func written(s *schematic.Sheet) string {
	var all []string
	for _, text := range texts(s) {
		if inFrame(text.at) {
			all = append(all, fmt.Sprintf("%s@%.0f,%.0f", text.value, text.at.X, text.at.Y))
		}
	}
	return strings.Join(all, " ")
}

// words lists all texts of a sheet, between bars.
func words(s *schematic.Sheet) string {
	var b strings.Builder
	for _, text := range texts(s) {
		b.WriteString("|" + text.value)
	}
	return b.String() + "|"
}

func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

// shapes returns the shapes that are drawn after the frame and the title block.
func shapes(s *schematic.Sheet) (all []schematic.Primitive) {
	for i := 1; i < len(s.Placements); i++ {
		s.Placements[i].Walk(func(p *schematic.Primitive) {
			if p.Shape != nil {
				all = append(all, *p)
			}
		})
	}
	return all
}

func bounds(p schematic.Primitive) string {
	box := p.Shape.Path.Bounds(p.Matrix)
	return format(box.Min.Mul(1/unit)) + " " + format(box.Max.Mul(1/unit))
}

// problems lists the codes of the warnings and errors.
func problems(set *schematic.Set) string {
	var all []string
	for _, d := range set.Diagnostics {
		if d.Severity != schematic.Note {
			all = append(all, d.Code)
		}
	}
	slices.Sort(all)
	return strings.Join(slices.Compact(all), " ")
}

// links lists a sheet's connectors with their targets, as "off-page 2-B1 > p-2#1-b3". An inferred target ends in "?".
func links(s *schematic.Sheet) string {
	var all []string
	for _, c := range s.Connectors {
		text := string(c.Kind) + " " + c.Name
		for _, to := range c.Targets {
			if text += " > " + strings.TrimSuffix(to.Sheet+"#"+to.Connector, "#"); to.Inferred {
				text += "?"
			}
		}
		all = append(all, text)
	}
	return strings.Join(all, "; ")
}
