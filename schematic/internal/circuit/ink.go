package circuit

import (
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/touch"
)

// ink is what a symbol draws, in millimetres.
type ink struct {
	strokes []stroke // the straight and solid ones
	texts   []text
}

type stroke struct{ from, to geom.Point }

type text struct {
	value  string
	centre geom.Point
}

func inkOf(graphics model.Use) (k ink) {
	if graphics.Symbol == nil || graphics.Symbol.Size() > maxInk {
		return k
	}
	(&model.Placement{Use: graphics}).Walk(func(p *model.Primitive) {
		switch {
		case p.Text != nil:
			k.texts = append(k.texts, text{strings.TrimSpace(p.Text.Value), p.Matrix.Apply(p.Text.Cell().Centre())})
		case p.Shape.Pen != nil && len(p.Shape.Pen.Dash) == 0:
			for s := range p.Shape.Path.Segments(p.Matrix) {
				if s.Op != geom.Move && s.Op != geom.Arc && s.Op != geom.Cubic {
					k.strokes = append(k.strokes, stroke{s.From, s.To})
				}
			}
		}
	})
	return k
}

// The shape of a switch's blade. Lengths are in millimetres.
const (
	minBlade, maxBlade = 2.1, 8
	minSlope, maxSlope = 0.14, 0.75 // 8 to 37 degrees off the pole's axis
	onAxis             = 0.5
	minLeads           = 0.3 // the share of the axis that is drawn
)

// hasBlade reports whether a switch is drawn on the line that runs from one terminal to the level of another: a slanting
// stroke that has one end on the line, where the line has a gap. The side of an arrowhead or a diode is none, since it
// has a mirror image.
func (k *ink) hasBlade(from, to Terminal) bool {
	axis := from.Facing.Mul(-1)
	length, offset := to.At.Sub(from.At).Dot(axis), to.At.Sub(from.At).Cross(axis)
	var leads, slants []stroke // X runs along the axis, and Y across it; a slant starts on the axis
	drawn := 0.0
	for _, s := range k.strokes {
		a, b := s.from.Sub(from.At), s.to.Sub(from.At)
		a, b = geom.Pt(a.Dot(axis), a.Cross(axis)), geom.Pt(b.Dot(axis), b.Cross(axis))
		if math.Abs(a.Y) > math.Abs(b.Y) {
			a, b = b, a
		}
		step := b.Sub(a)
		switch slope := math.Abs(step.Y / step.X); {
		case max(a.X, b.X) < 0 || min(a.X, b.X) > length:
		case math.Abs(a.Y) > columnSlack:
			if math.Abs(a.Y-offset) < onAxis && slope < minSlope/2 { // the lead of a changeover's other terminal
				drawn += math.Abs(step.X)
			}
		case slope < minSlope/2:
			leads, drawn = append(leads, stroke{a, b}), drawn+math.Abs(step.X)
		case slope >= minSlope && slope <= maxSlope && step.Len() >= minBlade && step.Len() <= maxBlade:
			slants = append(slants, stroke{a, b})
		}
	}
	const maxSlants = 8
	return drawn >= minLeads*length && len(slants) <= maxSlants && slices.ContainsFunc(slants, func(blade stroke) bool {
		middle := (blade.from.X + blade.to.X) / 2
		bridges := func(s stroke) bool {
			return math.Abs(s.from.Y-blade.from.Y) < onAxis && (s.from.X < middle) != (s.to.X < middle)
		}
		mirrors := func(s stroke) bool {
			return s.from.Sub(blade.from).Len() < onAxis && s.to.Sub(geom.Pt(blade.to.X, 2*blade.from.Y-blade.to.Y)).Len() < onAxis
		}
		isHinged := func(s stroke) bool { return touch.DistanceToSegment(blade.from, s.from, s.to) < columnSlack }
		return slices.ContainsFunc(leads, isHinged) && !slices.ContainsFunc(leads, bridges) && !slices.ContainsFunc(slants, mirrors)
	})
}

// textAt returns the short text that is nearest to a terminal's lead, and no nearer to that of another, or "".
func (k *ink) textAt(terminal int, all []Terminal) (nearest string) {
	const lead, reach, maxLength = 6.5, 3.5, 6
	distance := func(p geom.Point, t Terminal) float64 {
		return touch.DistanceToSegment(p, t.At, t.At.Sub(t.Facing.Mul(lead)))
	}
	best := math.Inf(1)
	for _, t := range k.texts {
		d := distance(t.centre, all[terminal])
		if t.value == "" || len(t.value) > maxLength || d > reach || d >= best {
			continue
		}
		if !slices.ContainsFunc(all, func(other Terminal) bool { return distance(t.centre, other) < d }) {
			nearest, best = t.value, d
		}
	}
	return nearest
}
