package graph

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// stroke is a subpath of a drawn shape, as a polyline.
type stroke []geom.Point

// strokesOf returns the outlines that each element of the sheet draws.
func strokesOf(s *model.Sheet) map[*model.Element][]stroke {
	const stepsPerCurve = 8
	strokes := map[*model.Element][]stroke{}
	s.Walk(func(p *model.Primitive) {
		if p.Shape == nil || p.Element == nil {
			return
		}
		list := strokes[p.Element]
		for step := range p.Shape.Path.Segments(p.Matrix) {
			if step.Op == geom.Move || len(list) == 0 {
				list = append(list, make(stroke, 0, 5))
			}
			last := &list[len(list)-1]
			for i := 1.0; i < stepsPerCurve && (step.Op == geom.Cubic || step.Op == geom.Arc); i++ {
				*last = append(*last, step.At(i/stepsPerCurve))
			}
			*last = append(*last, step.To)
		}
		strokes[p.Element] = list
	})
	return strokes
}

// routeOf returns the longest of a pipe's strokes that is not closed, or nil.
func routeOf(strokes []stroke) (route stroke) {
	longest := 0.0
	for _, s := range strokes {
		if length := s.length(); length > longest && s[0] != s[len(s)-1] {
			route, longest = s, length
		}
	}
	return route
}

func (s stroke) ends() [2]geom.Point { return [2]geom.Point{s[0], s[len(s)-1]} }

func (s stroke) length() (length float64) {
	for i := 1; i < len(s); i++ {
		length += s[i].Sub(s[i-1]).Len()
	}
	return length
}

// distanceTo returns how far a point is from the nearest of the strokes. That is infinite if there are none.
func distanceTo(p geom.Point, strokes ...stroke) float64 {
	nearest := math.Inf(1)
	for _, s := range strokes {
		nearest = min(nearest, p.Sub(s[0]).Len())
		for i := 1; i < len(s); i++ {
			if step := s[i].Sub(s[i-1]); step != (geom.Point{}) {
				t := min(1, max(0, p.Sub(s[i-1]).Dot(step)/step.Dot(step)))
				nearest = min(nearest, p.Sub(s[i-1].Lerp(s[i], t)).Len())
			}
		}
	}
	return nearest
}
