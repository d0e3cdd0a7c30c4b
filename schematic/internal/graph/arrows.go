package graph

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/budget"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/touch"
)

// Arrow is a place on a pipe and the direction in which it flows there. The zero value stands for no arrow.
type Arrow struct {
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Angle float64 `json:"angle"` // in degrees, clockwise from the right
}

// arrowMargin is by how many millimetres one end of a pipe must be nearer to its inlet than the other is.
const arrowMargin = 0.2

// Arrow returns the arrow of a pipe whose direction is known, and otherwise the zero value.
func (g *Graph) Arrow(id NodeID) Arrow {
	n := &g.Nodes[id]
	if n.Role != model.RolePipe {
		return Arrow{}
	}
	sheet := &g.Sheets[n.Sheet]
	return sheet.arrows()[id-sheet.First]
}

// placeArrows returns an arrow for each element of a sheet that is a pipe of known direction. The order of a pipe's
// points means nothing, so its inlet is taken to be the end that is nearer to what flows into it.
func (g *Graph) placeArrows(sheet int) []Arrow {
	nodes := g.NodesOf(sheet)
	arrows, drawn := make([]Arrow, len(nodes)), touch.NewSheet(g.Sheets[sheet].Sheet, budget.New(maxGeometry).Spend)
	for i := range nodes {
		if nodes[i].Role != model.RolePipe {
			continue
		}
		path, _ := drawn.Outline(nodes[i].Element).Route()
		if path == nil {
			continue
		}
		if sense := g.senseOf(&nodes[i], path, drawn); sense != 0 {
			arrows[i] = arrowOn(path, sense)
		}
	}
	return arrows
}

// senseOf returns 1 if the pipe flows from the path's first point to its last, -1 if it flows the other way, and 0 if
// that cannot be told.
func (g *Graph) senseOf(pipe *Node, path []geom.Point, drawn *touch.Sheet) float64 {
	ends, far := [2]geom.Point{path[0], path[len(path)-1]}, math.Inf(1)
	inlet, outlet := [2]float64{far, far}, [2]float64{far, far} // from each end to the nearest one
	for _, a := range pipe.Arcs {
		if a.Medium != Fluid {
			continue
		}
		if a.Flow == 0 {
			return 0
		}
		nearest := &outlet
		if a.Flow == Upstream {
			nearest = &inlet
		}
		for i, end := range ends {
			nearest[i] = min(nearest[i], drawn.Outline(g.Nodes[a.To].Element).DistanceTo(end))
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

// arrowOn returns an arrow in the middle of a polyline's longest step.
func arrowOn(s []geom.Point, sense float64) Arrow {
	var middle, longest geom.Point
	for i := 1; i < len(s); i++ {
		if step := s[i].Sub(s[i-1]); step.Len() > longest.Len() {
			middle, longest = s[i-1].Lerp(s[i], 0.5), step
		}
	}
	degrees := math.Mod(math.Round(longest.Mul(sense).Angle()*180/math.Pi)+360, 360)
	return Arrow{model.RoundToMicron(middle.X), model.RoundToMicron(middle.Y), model.RoundToMicron(degrees)}
}
