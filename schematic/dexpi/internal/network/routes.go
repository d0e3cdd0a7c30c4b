package network

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/touch"
)

// routes finds the pipe of a segment that a branch is drawn up to, where the file names only the segment. The boxes
// around the two cannot tell: that of a branch with a bend may reach the pipes on both sides of a valve.
type routes struct {
	lines map[*plant.Item][]*schematic.Use // of each pipe
	spend touch.Spend
}

func (m *Network) findRoutes(graphics []plant.Graphic) *routes {
	r := &routes{lines: map[*plant.Item][]*schematic.Use{}, spend: m.SpendOnGeometry}
	for _, g := range graphics {
		if g.Item != nil && !g.IsLabel && g.Item.Role == plant.Pipe {
			r.lines[g.Item] = append(r.lines[g.Item], g.Use)
		}
	}
	return r
}

// distanceFrom returns a function that measures from the ports of a branch to the lines of a pipe. A bypass touches its
// segment with both ends, so the port with the preferred index wins a tie. Where there are no ports or no lines, or the
// sheet has taken too much work, it measures between the boxes.
func (r *routes) distanceFrom(branch *plant.Item, preferred int) func(pipe *plant.Item) float64 {
	return func(pipe *plant.Item) float64 {
		least := math.Inf(1)
		outline := touch.OutlineOf(r.spend, r.lines[pipe]...)
		for i := 0; i < len(branch.Ports) && r.spend(1+outline.Size()); i++ {
			distance := outline.DistanceTo(branch.Ports[i])
			if i != preferred {
				distance += touch.Distance
			}
			least = min(least, distance)
		}
		if math.IsInf(least, 1) {
			return draw.Gap(pipe.Body, branch.Body)
		}
		return least
	}
}
