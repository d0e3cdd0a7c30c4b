package paint

import (
	"math"

	"offpage/schematic/geom"
)

const inkCells = 128 // along each side of the grid

// inkMap records which parts of a sheet are drawn on, to find room for a notice.
type inkMap struct {
	grid Grid

	// changes holds 1 or -1 at the corners of each box that was added. The sum of all that lies above and to the left of
	// a cell is then the number of boxes on it, and a large box costs no more than a small one.
	changes [inkCells + 1][inkCells + 1]int
}

func (k *inkMap) addMark(m *Mark) {
	if m.Image != nil || !m.Fill.None() {
		k.addBox(m.Box)
		return
	}
	// The box around a frame or a pipe is mostly empty, so each step is added by itself.
	for s := range m.Shape.Path.Segments(m.Matrix) {
		if s.Op == geom.Move {
			continue
		}
		box := geom.NoBox().Extend(s.From).Extend(s.To)
		if s.Op == geom.Cubic || s.Op == geom.Arc {
			box = box.Extend(s.At(0.5))
		}
		k.addBox(box)
	}
}

func (k *inkMap) addBox(box geom.Box) {
	s := k.grid.Span(box)
	k.changes[s.top][s.left]++
	k.changes[s.top][s.right+1]--
	k.changes[s.bottom+1][s.left]--
	k.changes[s.bottom+1][s.right+1]++
}

// emptiest returns the top left corner of the box of a size that has least ink in it, and how much that is. Of equals it
// takes the highest, and then the leftmost. It keeps clear of the edge, which printers cut off.
func (k *inkMap) emptiest(width, height float64) (corner geom.Point, ink int) {
	const edge = 2 // cells
	counts := k.changes
	accumulate(&counts)
	accumulate(&counts)
	cells := func(length float64) int { return min(int(math.Ceil(length)), inkCells-2*edge) }
	columns, rows := cells(width*k.grid.scale.X), cells(height*k.grid.scale.Y)
	ink = math.MaxInt
	for top := edge; top+rows <= inkCells-edge; top++ {
		for left := edge; left+columns <= inkCells-edge; left++ {
			bottom, right := top+rows-1, left+columns-1
			if sum := counts[bottom][right] - counts[top-1][right] - counts[bottom][left-1] + counts[top-1][left-1]; sum < ink {
				corner, ink = geom.Pt(float64(left)/k.grid.scale.X, float64(top)/k.grid.scale.Y), sum
			}
		}
	}
	return corner, ink
}

// accumulate replaces each number by the sum of itself and all that lie above it, to its left, or both.
func accumulate(table *[inkCells + 1][inkCells + 1]int) {
	for row := range table {
		sum := 0
		for column := range table[row] {
			sum += table[row][column]
			if table[row][column] = sum; row > 0 {
				table[row][column] += table[row-1][column]
			}
		}
	}
}
