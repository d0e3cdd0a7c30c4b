package samples_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// stroke is a straight piece of something drawn.
type stroke struct {
	from, to geom.Point
	element  *schematic.Element
}

func (s stroke) distance(p geom.Point) float64 {
	along := s.to.Sub(s.from)
	t := min(1, max(0, p.Sub(s.from).Dot(along)/max(along.Dot(along), 1e-9)))
	return s.from.Lerp(s.to, t).Sub(p).Len()
}

func (s stroke) enters(box geom.Box) bool {
	if box.Intersect(geom.NoBox().Extend(s.from).Extend(s.to)).Empty() {
		return false
	}
	steps := math.Ceil(s.to.Sub(s.from).Len()/0.2) + 1
	for i := range int(steps) + 1 {
		if box.Contains(s.from.Lerp(s.to, float64(i)/steps)) {
			return true
		}
	}
	return false
}

func strokesOf(sheet *schematic.Sheet) (strokes []stroke) {
	sheet.Walk(func(p *schematic.Primitive) {
		if p.Shape == nil {
			return
		}
		for s := range p.Shape.Path.Segments(p.Matrix) {
			switch {
			case s.Op >= geom.Cubic:
				for i := range 12 {
					strokes = append(strokes, stroke{s.At(float64(i) / 12), s.At(float64(i+1) / 12), p.Element})
				}
			case s.Op != geom.Move:
				strokes = append(strokes, stroke{s.From, s.To, p.Element})
			}
		}
	})
	return strokes
}

func TestNoTextTouchesALineOrAText(t *testing.T) {
	for _, sheet := range loadDemo(t).Sheets {
		strokes := strokesOf(sheet)
		var texts []geom.Box
		sheet.Walk(func(p *schematic.Primitive) {
			if p.Text == nil {
				return
			}
			capitals := p.Text.Cell()
			capitals.Min.Y, capitals.Max.Y = -schematic.CapHeight*p.Text.Size, 0
			box := capitals.Transform(p.Matrix).Grow(0.35)
			if slices.ContainsFunc(strokes, func(s stroke) bool { return s.enters(box) }) ||
				slices.ContainsFunc(texts, func(other geom.Box) bool { return !other.Intersect(box).Empty() }) {
				t.Errorf("%s: %q at %.0f is not clear", sheet.ID, p.Text.Value, box.Centre())
			}
			texts = append(texts, box)
		})
		if len(strokes) == 0 || len(texts) == 0 {
			t.Errorf("%s has %d strokes and %d texts", sheet.ID, len(strokes), len(texts))
		}
	}
}

func TestLinesMeetWhatTheyConnect(t *testing.T) {
	for _, sheet := range loadDemo(t).Sheets {
		drawn := map[*schematic.Element][]stroke{}
		for _, s := range strokesOf(sheet) {
			drawn[s.element] = append(drawn[s.element], s)
		}
		// A junction's dot hides a line's end within its radius.
		meets := func(a, b *schematic.Element) bool {
			reach := 0.1
			if b.Symbol == "Tee" || b.Symbol == "Соединение" {
				reach = 0.85
			}
			return slices.ContainsFunc(drawn[a], func(end stroke) bool {
				return slices.ContainsFunc(drawn[b], func(s stroke) bool { return min(s.distance(end.from), s.distance(end.to)) < reach })
			})
		}
		if !slices.ContainsFunc(sheet.Elements, func(e *schematic.Element) bool { return len(e.Connects) > 0 }) {
			t.Errorf("%s has no connections", sheet.ID)
		}
		for _, e := range sheet.Elements {
			for _, other := range e.Connects {
				if strings.Compare(e.ID, other.ID) < 0 && !meets(e, other) && !meets(other, e) {
					t.Errorf("%s: %s does not touch %s", sheet.ID, e.ID, other.ID)
				}
			}
		}
	}
}
