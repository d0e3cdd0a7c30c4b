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

func open(t *testing.T, path string) *schematic.Set {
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
