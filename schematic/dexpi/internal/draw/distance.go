package draw

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// curveChords is how many straight pieces stand for a curve when a distance is measured.
const curveChords = 16

// DistanceToLines returns the distance from a point to the nearest line of a placed symbol. It is infinite if there is none.
func DistanceToLines(use *schematic.Use, at geom.Point) float64 {
	nearest := math.Inf(1)
	(&schematic.Placement{Use: *use}).Walk(func(p *schematic.Primitive) {
		if p.Shape == nil {
			return
		}
		for s := range p.Shape.Path.Segments(p.Matrix) {
			step := 1.0 / curveChords
			if s.Op == geom.Line {
				step = 1
			}
			for t := 0.0; t < 1 && s.Op != geom.Move; t += step {
				nearest = min(nearest, DistanceToChord(at, s.At(t), s.At(t+step)))
			}
		}
	})
	return nearest
}

// DistanceToChord returns the distance from a point to the straight line between two others.
func DistanceToChord(p, from, to geom.Point) float64 {
	step := to.Sub(from)
	if step == (geom.Point{}) {
		return from.Sub(p).Len()
	}
	return from.Lerp(to, max(0, min(p.Sub(from).Dot(step)/step.Dot(step), 1))).Sub(p).Len()
}
