package paint

import "offpage/schematic/geom"

// Grid divides a sheet into n by n cells, numbered row by row. What lies off the sheet falls in the nearest cell.
type Grid struct {
	n     int
	scale geom.Point // cells to the millimetre
}

// Grid returns a grid of n by n cells over the sheet.
func (s *Sheet) Grid(n int) Grid {
	return Grid{n, geom.Pt(float64(n)/s.Width, float64(n)/s.Height)}
}

// Cell returns the cell that holds p.
func (g Grid) Cell(p geom.Point) int { return g.index(p.Y*g.scale.Y)*g.n + g.index(p.X*g.scale.X) }

// index returns the row or column for a position that is measured in cells.
func (g Grid) index(v float64) int {
	if v >= float64(g.n) {
		return g.n - 1
	}
	if v > 0 {
		return int(v)
	}
	return 0
}

// Span is a block of a grid's cells.
type Span struct{ left, right, top, bottom, n int }

// Span returns the cells that a box touches.
func (g Grid) Span(b geom.Box) Span {
	return Span{
		g.index(b.Min.X * g.scale.X), g.index(b.Max.X * g.scale.X),
		g.index(b.Min.Y * g.scale.Y), g.index(b.Max.Y * g.scale.Y), g.n,
	}
}

// Cells yields the number of each cell.
func (s Span) Cells(yield func(int) bool) {
	for row := s.top; row <= s.bottom; row++ {
		for column := s.left; column <= s.right; column++ {
			if !yield(row*s.n + column) {
				return
			}
		}
	}
}
