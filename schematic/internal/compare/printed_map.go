package compare

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// inkMap records which cells of a page the outlines of shapes pass through. Ink counts as the same if it is in the same
// or a neighbouring cell, so it does not matter how a line is split into strokes.
type inkMap struct {
	cell          float64 // the side of a cell, in millimetres
	width, height int
	bits          []uint64
	stepsLeft     int // it keeps a page of countless long lines from taking long
}

const (
	smallestInkCell = 0.16
	mostInkCells    = 64 << 20
	mostInkSteps    = 100 << 20
)

func newInkMap(s *model.Sheet) *inkMap {
	m := &inkMap{cell: max(smallestInkCell, math.Sqrt(s.Width*s.Height/mostInkCells), max(s.Width, s.Height)/(1<<16)), stepsLeft: mostInkSteps}
	m.width, m.height = int(s.Width/m.cell)+1, int(s.Height/m.cell)+1
	m.bits = make([]uint64, m.width*m.height/64+1)
	return m
}

// newInkMaps returns a map of all of a side's outlines, and one of those of its solid areas. The second tells a filled
// valve from an open one, and a dot from the crossing beneath it.
func newInkMaps(s *printedSide) (lines, fills *inkMap) {
	lines, fills = newInkMap(s.Sheet), newInkMap(s.Sheet)
	for _, g := range s.graphics {
		if g.shape != nil && g.shape.Picture == nil {
			if lines.add(g); isSolid(g) {
				fills.add(g)
			}
		}
	}
	return lines, fills
}

// isSolid reports whether a shape is filled, and is more than a line that is drawn as a thin area.
func isSolid(g *graphic) bool {
	return !isWhite(g.shape.Fill) && min(g.box.Width(), g.box.Height()) > 3*smallestInkCell
}

// walk visits points along a shape's outline, about a cell apart, and says which of them start a new stroke.
// It reports whether it came to the end.
func (m *inkMap) walk(g *graphic, visit func(p geom.Point, starts bool)) bool {
	for s := range g.shape.Path.Segments(g.matrix) {
		if s.Op == geom.Move {
			continue
		}
		middle := s.At(0.5)
		steps := int(min((middle.Sub(s.From).Len()+s.To.Sub(middle).Len())/m.cell, 1<<17)) + 1
		if m.stepsLeft -= steps; m.stepsLeft < 0 {
			return false
		}
		for i := range steps + 1 {
			visit(s.At(float64(i)/float64(steps)), i == 0)
		}
	}
	return true
}

// index returns the number of the cell that is some cells away from a point, or -1 if that is off the page.
func (m *inkMap) index(p geom.Point, right, down int) int {
	x, y := int(math.Floor(p.X/m.cell))+right, int(math.Floor(p.Y/m.cell))+down
	if x < 0 || y < 0 || x >= m.width || y >= m.height {
		return -1
	}
	return y*m.width + x
}

func (m *inkMap) add(g *graphic) {
	shown := g.box.Grow(m.cell)
	m.walk(g, func(p geom.Point, _ bool) {
		if i := m.index(p, 0, 0); i >= 0 && shown.Contains(p) {
			m.bits[i/64] |= 1 << (i % 64)
		}
	})
}

func (m *inkMap) hasInkAt(p geom.Point) bool {
	for k := range 9 {
		if i := m.index(p, (k+1)%3-1, (k/3+1)%3-1); i >= 0 && m.bits[i/64]&(1<<(i%64)) != 0 {
			return true
		}
	}
	return false
}

// lacks returns the stretches of a shape's outline at which the map has no ink, their boxes, and their share of the outline.
// A speck that is missing whole counts too, as does any shape past the limit of work.
func (m *inkMap) lacks(g *graphic) (stretches geom.Path, boxes []geom.Box, share float64) {
	// A stretch has so many points. A shorter one is rounding, and a longer one would not fit its box closely if it slants.
	const shortest, longest = 4, 32
	var stretch []geom.Point
	var all, inked, missing int
	end := func() {
		if len(stretch) >= shortest {
			line := geom.Polyline(stretch...)
			stretches.Append(line)
			boxes, missing = append(boxes, line.Bounds(geom.Identity())), missing+len(stretch)
		}
		stretch = stretch[:0]
	}
	shown := g.box.Grow(m.cell)
	isWhole := m.walk(g, func(p geom.Point, starts bool) {
		all++
		hasInk := !shown.Contains(p) || m.index(p, -1, -1) < 0 || m.index(p, 1, 1) < 0 || m.hasInkAt(p)
		if hasInk || starts && len(stretch) > 0 && stretch[len(stretch)-1].Sub(p).Len() > m.cell {
			end()
		}
		if hasInk {
			inked++
			return
		}
		if stretch = append(stretch, p); len(stretch) == longest {
			end()
			stretch = append(stretch, p)
		}
	})
	if end(); !isWhole || inked == 0 && missing == 0 && all > 0 {
		return g.shape.Path.Transform(g.matrix), []geom.Box{g.box}, 1
	}
	return stretches, boxes, float64(missing) / float64(max(all, 1))
}
