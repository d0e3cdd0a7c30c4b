package schematic

import (
	"math"

	"offpage/schematic/geom"
)

// Arrow is a place on a pipe and the direction in which it flows there. The zero value stands for no arrow.
type Arrow struct {
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Angle float64 `json:"angle"` // in degrees, clockwise from the right
}

// arrowMargin is by how many millimetres one end of a pipe must be nearer to its inlet than the other is.
const arrowMargin = 0.2

func (g *graph) arrow(id nodeID) Arrow {
	n := &g.nodes[id]
	if n.role != RolePipe {
		return Arrow{}
	}
	sheet := &g.sheets[n.sheet]
	return sheet.arrows()[id-sheet.first]
}

// stroke is a subpath of a drawn shape, as the ends of its steps.
type stroke []geom.Point

// placeArrows returns an arrow for each element of a sheet that is a pipe of known direction. The order of a pipe's
// points means nothing, so its inlet is taken to be the end that is nearer to what flows into it.
func (g *graph) placeArrows(sheet int) []Arrow {
	nodes := g.nodesOf(sheet)
	arrows, strokes := make([]Arrow, len(nodes)), map[*Element][]stroke{}
	g.sheets[sheet].Walk(func(p *Primitive) {
		if p.Shape == nil || p.Element == nil {
			return
		}
		list := strokes[p.Element]
		for step := range p.Shape.Path.Segments(p.Matrix) {
			if step.Op == geom.Move || len(list) == 0 {
				list = append(list, make(stroke, 0, 4))
			}
			list[len(list)-1] = append(list[len(list)-1], step.To)
		}
		strokes[p.Element] = list
	})
	for i := range nodes {
		if nodes[i].role != RolePipe {
			continue
		}
		path := longestStroke(strokes[nodes[i].Element])
		if len(path) < 2 {
			continue
		}
		if sense := g.senseOf(&nodes[i], path, strokes); sense != 0 {
			arrows[i] = path.arrow(sense)
		}
	}
	return arrows
}

// senseOf returns 1 if the pipe flows from the path's first point to its last, -1 if it flows the other way, and 0 if
// that cannot be told.
func (g *graph) senseOf(pipe *node, path stroke, strokes map[*Element][]stroke) float64 {
	ends, far := [2]geom.Point{path[0], path[len(path)-1]}, math.Inf(1)
	inlet, outlet := [2]float64{far, far}, [2]float64{far, far} // from each end to the nearest one
	for _, a := range pipe.arcs {
		if a.medium != fluid {
			continue
		}
		if a.flow == 0 {
			return 0
		}
		nearest := &outlet
		if a.flow == upstream {
			nearest = &inlet
		}
		for _, s := range strokes[g.nodes[a.to].Element] {
			nearest[0], nearest[1] = min(nearest[0], s.distanceTo(ends[0])), min(nearest[1], s.distanceTo(ends[1]))
		}
	}
	vote := func(first, last float64) float64 {
		if gain := last - first; math.Abs(gain) > arrowMargin { // false for NaN, when there is no such neighbour
			return math.Copysign(1, gain)
		}
		return 0
	}
	if sum := vote(inlet[0], inlet[1]) - vote(outlet[0], outlet[1]); sum != 0 {
		return math.Copysign(1, sum)
	}
	return 0
}

func longestStroke(strokes []stroke) (longest stroke) {
	best := 0.0
	for _, s := range strokes {
		length := 0.0
		for i := 1; i < len(s); i++ {
			length += s[i].Sub(s[i-1]).Len()
		}
		if length > best {
			longest, best = s, length
		}
	}
	return longest
}

func (s stroke) distanceTo(p geom.Point) float64 {
	nearest := p.Sub(s[0]).Len()
	for i := 1; i < len(s); i++ {
		if step := s[i].Sub(s[i-1]); step != (geom.Point{}) {
			t := min(1, max(0, p.Sub(s[i-1]).Dot(step)/step.Dot(step)))
			nearest = min(nearest, p.Sub(s[i-1].Lerp(s[i], t)).Len())
		}
	}
	return nearest
}

// arrow returns an arrow in the middle of the stroke's longest step.
func (s stroke) arrow(sense float64) Arrow {
	var middle, longest geom.Point
	for i := 1; i < len(s); i++ {
		if step := s[i].Sub(s[i-1]); step.Len() > longest.Len() {
			middle, longest = s[i-1].Lerp(s[i], 0.5), step
		}
	}
	degrees := math.Mod(math.Round(longest.Mul(sense).Angle()*180/math.Pi)+360, 360)
	return Arrow{roundToMicron(middle.X), roundToMicron(middle.Y), degrees}
}
