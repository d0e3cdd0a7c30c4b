package model

import (
	"math"
	"strconv"

	"offpage/internal/prose"
	"offpage/schematic/geom"
)

// Grid is the rows and columns of a sheet's frame, by which people name a place on it.
// Rows are lettered from the top (A to Z, then AA, AB and so on), and columns are numbered from the left.
type Grid struct {
	Area                  geom.Box // the first cell is in its top left corner
	CellWidth, CellHeight float64
	FirstColumn           int // the number of the leftmost column
}

// maxGridCells limits the rows and the columns of a grid.
const maxGridCells = 1e6

// Locate returns the row and the column that hold a point. A point on the line between two cells is in the earlier one.
// It returns false if the point is outside the grid, or if g is nil.
func (g *Grid) Locate(p geom.Point) (row string, column int, ok bool) {
	const slack = 1e-9 // for rounding errors
	if g == nil || !(g.CellWidth > 0 && g.CellHeight > 0) || !g.Area.Grow(slack).Contains(p) {
		return "", 0, false
	}
	x, y := math.Ceil((p.X-g.Area.Min.X)/g.CellWidth-slack), math.Ceil((p.Y-g.Area.Min.Y)/g.CellHeight-slack)
	if !(x <= maxGridCells && y <= maxGridCells) {
		return "", 0, false
	}
	return g.RowName(max(int(y), 1) - 1), g.FirstColumn + max(int(x), 1) - 1, true
}

// RowName returns the letters of the row with an index from 0.
func (*Grid) RowName(index int) (name string) {
	for ; index >= 0; index = index/26 - 1 {
		name = string(rune('A'+index%26)) + name
	}
	return name
}

// Cell returns the name of the cell that holds a point, such as "G14". It is empty if [Grid.Locate] finds none.
func (g *Grid) Cell(p geom.Point) string {
	row, column, ok := g.Locate(p)
	if !ok {
		return ""
	}
	return row + strconv.Itoa(column)
}

// GridReference names a cell of the sheet among all sheets of its drawing: "G14" on sheet 5 is "5-G14".
// It is empty if the cell is. Use it with [Element.Cell], or with [Grid.Cell] for any point.
func (s *Sheet) GridReference(cell string) string {
	if cell == "" {
		return ""
	}
	return prose.Join("-", s.Number, cell)
}

// GridReferenceOf returns the grid reference of an element. If e is nil or has no cell, it is that of the box's middle.
func GridReferenceOf(s *Sheet, e *Element, box geom.Box) string {
	switch {
	case e != nil && e.Cell != "":
		return s.GridReference(e.Cell)
	case box.Empty():
		return ""
	}
	return s.GridReference(s.Grid.Cell(box.Centre()))
}
