// Package touch finds out what touches what on a drawing, for every reader and for the graph. Lengths are in millimetres.
//
//	outline.go  what a thing draws, as polylines, and the distance to it
//	index.go    the ports and the lines that are at a point; a reader joins free ends to these
//	loose.go    the ends of pipes that the connections do not account for
package touch

import (
	"cmp"
	"math"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// Distance is the distance up to which two things meet on paper.
const Distance = 0.3

// Spend charges for work, and reports whether it may be done.
type Spend func(work int) bool

// DistanceToSegment returns the distance from a point to the straight line between two others.
func DistanceToSegment(p, from, to geom.Point) float64 {
	step := to.Sub(from)
	if step == (geom.Point{}) {
		return from.Sub(p).Len()
	}
	return from.Lerp(to, max(0, min(p.Sub(from).Dot(step)/step.Dot(step), 1))).Sub(p).Len()
}

// Stroke is a subpath of a shape, as a polyline of at least one point.
type Stroke struct {
	Points []geom.Point
	Filled bool
}

// IsClosed reports whether the stroke ends where it starts.
func (s Stroke) IsClosed() bool {
	return s.Points[0].Sub(s.Points[len(s.Points)-1]).Len() < Distance/10
}

// Length returns the length of the polyline.
func (s Stroke) Length() (sum float64) {
	for i := 1; i < len(s.Points); i++ {
		sum += s.Points[i].Sub(s.Points[i-1]).Len()
	}
	return sum
}

// Outline is what a thing draws, without its texts.
type Outline []Stroke

// pointCost is the work that is charged for keeping a point.
const pointCost = 4

// OutlineOf returns the outline of placed symbols. It is cut short when spend refuses.
func OutlineOf(spend Spend, uses ...*model.Use) (o Outline) {
	for _, use := range uses {
		if spend(use.Symbol.Size()) {
			(&model.Placement{Use: *use}).Walk(func(p *model.Primitive) {
				if p.Shape != nil {
					o = o.appendShape(p, spend)
				}
			})
		}
	}
	return o
}

func (o Outline) appendShape(p *model.Primitive, spend Spend) Outline {
	for s := range p.Shape.Path.Segments(p.Matrix) {
		chords := 1
		if s.Op == geom.Arc || s.Op == geom.Cubic {
			// On a quarter circle, so many chords stay within a tenth of Distance.
			for length := s.To.Sub(s.From).Len(); chords < 4 || chords < 32 && float64(chords*chords) < 7*length; {
				chords++
			}
		}
		if !spend(pointCost * chords) {
			break
		}
		if s.Op == geom.Move || len(o) == 0 {
			o = append(o, Stroke{append(make([]geom.Point, 0, 4), s.To), p.Shape.Fill != model.None && p.Shape.Fill != model.Paper})
			continue
		}
		last := &o[len(o)-1]
		for i := 1; i < chords; i++ {
			last.Points = append(last.Points, s.At(float64(i)/float64(chords)))
		}
		if s.To != last.Points[len(last.Points)-1] {
			last.Points = append(last.Points, s.To)
		}
	}
	return o
}

// Size returns the number of points, which is the work of measuring a distance.
func (o Outline) Size() (points int) {
	for _, s := range o {
		points += len(s.Points)
	}
	return points
}

func (o Outline) bounds() geom.Box {
	box := geom.NoBox()
	for _, s := range o {
		for _, p := range s.Points {
			box = box.Extend(p)
		}
	}
	return box
}

// DistanceTo returns how far a point is from the nearest line. That is infinite if there is none.
func (o Outline) DistanceTo(p geom.Point) float64 {
	nearest := math.Inf(1)
	for _, s := range o {
		for i, to := range s.Points {
			nearest = min(nearest, DistanceToSegment(p, s.Points[max(i-1, 0)], to))
		}
	}
	return nearest
}

// Route returns the way that a pipe takes: its longest open stroke, and the others that continue it. It has no points or
// at least two. The rest are the open strokes that do not continue it.
func (o Outline) Route() (route []geom.Point, rest Outline) {
	const maxPieces = 64
	rest = slices.DeleteFunc(slices.Clone(o), Stroke.IsClosed)
	if len(rest) == 0 {
		return nil, nil
	}
	slices.SortStableFunc(rest, func(a, b Stroke) int { return cmp.Compare(b.Length(), a.Length()) })
	route, rest = slices.Clone(rest[0].Points), rest[1:min(len(rest), maxPieces)]
	for range 2 { // once for each end
		for i := 0; i < len(rest); i++ {
			end, next := route[len(route)-1], slices.Clone(rest[i].Points)
			if next[0].Sub(end).Len() > Distance {
				slices.Reverse(next)
			}
			if next[0].Sub(end).Len() <= Distance {
				route, rest, i = append(route, next[1:]...), slices.Delete(rest, i, i+1), -1
			}
		}
		slices.Reverse(route)
	}
	return route, rest
}
