package plant

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
)

// routes finds the pipe of a segment that a branch is drawn up to, where the file names only the segment. The boxes
// around the two cannot tell: that of a branch with a bend may reach the pipes on both sides of a valve.
type routes struct {
	lines map[*Item][]*schematic.Use // of each pipe
	work  int
}

func (m *Model) findRoutes() *routes {
	r := &routes{lines: map[*Item][]*schematic.Use{}}
	for _, g := range m.graphics {
		if g.item != nil && !g.isLabel && g.item.Role == Pipe {
			r.lines[g.item] = append(r.lines[g.item], g.use)
		}
	}
	return r
}

// distanceFrom returns a function that measures from the ports of a branch to the lines of a pipe. A bypass touches its
// segment with both ends, so the port with the preferred index wins a tie. Where there are no ports or no lines, or the
// sheet has taken too much work, it measures between the boxes.
func (r *routes) distanceFrom(branch *Item, preferred int) func(pipe *Item) float64 {
	return func(pipe *Item) float64 {
		least := math.Inf(1)
		for _, use := range r.lines[pipe] {
			if r.work += 1 + len(branch.Ports)*use.Symbol.Size(); r.work > maxOutlineWork || len(branch.Ports) == 0 {
				break
			}
			for i, port := range branch.Ports {
				distance := draw.DistanceToLines(use, port)
				if i != preferred {
					distance += TouchDistance
				}
				least = min(least, distance)
			}
		}
		if math.IsInf(least, 1) {
			return draw.Gap(pipe.body, branch.body)
		}
		return least
	}
}
