package plant

import (
	"cmp"
	"math"
	"slices"

	"offpage/schematic/geom"
)

// PortDistance returns the shortest distance from one of the item's ports to one of the points. It is infinite if there
// are no ports or no points. Of very long lists, only the start is looked at.
func (it *Item) PortDistance(points ...geom.Point) float64 {
	least := math.Inf(1)
	points = points[:min(len(points), MaxCandidates)]
	for _, port := range it.Ports[:min(len(it.Ports), 4*MaxCandidates/max(len(points), 1))] {
		for _, p := range points {
			least = min(least, port.Sub(p).Len())
		}
	}
	return least
}

// FreeEnds returns the ends of a pipe that its one neighbour is not at. Without a neighbour, it returns them all.
func (it *Item) FreeEnds(neighbour *Item) []geom.Point {
	ends := it.Ports[:min(len(it.Ports), MaxCandidates)]
	if neighbour == nil || len(ends) == 0 {
		return ends
	}
	return []geom.Point{slices.MaxFunc(ends, func(a, b geom.Point) int { return cmp.Compare(neighbour.DistanceTo(a), neighbour.DistanceTo(b)) })}
}

// DistanceTo returns how far a point is from the item's ports or, if it has none, from the middle of its graphics.
func (it *Item) DistanceTo(p geom.Point) float64 {
	if len(it.Ports) == 0 && it.Drawn {
		return it.Body.Centre().Sub(p).Len()
	}
	return it.PortDistance(p)
}

// MaxCandidates limits how many items or points one search looks at, so that the work stays in proportion to the file's
// size.
const MaxCandidates = 128
