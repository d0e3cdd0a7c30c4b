package model

import (
	"math"
	"slices"
	"strconv"

	"offpage/internal/prose"
	"offpage/schematic/geom"
)

// Grid is the rows and columns of a sheet's frame, by which people name a place on it.
// Unless it was read from a printed frame, rows are lettered from the top (A to Z, then AA, AB and so on), and columns are numbered from the left.
type Grid struct {
	Area                  geom.Box // the first cell is in its top left corner
	CellWidth, CellHeight float64
	FirstColumn           int // the number of the leftmost column

	bands *gridBands // set for a grid that was read from a printed frame; its cell size is then 0
}

// GridBand is a row or a column of a printed frame. Those may be uneven, count down, or lie sideways on the sheet.
type GridBand struct {
	Name string
	Box  geom.Box
}

type gridBands struct{ columns, rows []GridBand }

// NewGrid returns a grid of columns, whose names are numbers, and of any rows.
func NewGrid(columns, rows []GridBand) *Grid {
	g := &Grid{Area: columns[0].Box.Union(columns[len(columns)-1].Box), bands: &gridBands{columns, rows}}
	g.FirstColumn, _ = strconv.Atoi(columns[0].Name)
	return g
}

// BandsOf returns the first columns and rows of a grid, which may be nil.
func BandsOf(g *Grid) (columns, rows []GridBand) {
	const most = 200
	switch {
	case g == nil:
		return nil, nil
	case g.bands != nil:
		return g.bands.columns, g.bands.rows
	}
	for i := 0; i < most && g.CellWidth > 0 && g.CellHeight > 0; i++ {
		if box := geom.Rect(g.Area.Min.X+float64(i)*g.CellWidth, g.Area.Min.Y, g.CellWidth, g.Area.Height()); g.Area.Contains(box.Centre()) {
			columns = append(columns, GridBand{strconv.Itoa(g.FirstColumn + i), box})
		}
		if box := geom.Rect(g.Area.Min.X, g.Area.Min.Y+float64(i)*g.CellHeight, g.Area.Width(), g.CellHeight); g.Area.Contains(box.Centre()) {
			rows = append(rows, GridBand{g.RowName(i), box})
		}
	}
	return columns, rows
}

func (b *gridBands) locate(p geom.Point) (row string, column int, ok bool) {
	holds := func(band GridBand) bool { return band.Box.Contains(p) }
	if i := slices.IndexFunc(b.rows, holds); i >= 0 {
		row = b.rows[i].Name
	}
	if i := slices.IndexFunc(b.columns, holds); i >= 0 {
		column, _ = strconv.Atoi(b.columns[i].Name)
		return row, column, true
	}
	return "", 0, false
}

// RegionOf returns the box of a cell, or of a whole column if no row is given or the grid has none. It returns false if
// the grid has no such place, or is nil.
func RegionOf(g *Grid, row, column string) (geom.Box, bool) {
	if g == nil {
		return geom.Box{}, false
	}
	if g.bands == nil {
		n, _ := strconv.Atoi(column)
		box := geom.Rect(g.Area.Min.X+float64(n-g.FirstColumn)*g.CellWidth, g.Area.Min.Y, g.CellWidth, g.Area.Height())
		if row != "" {
			box = geom.Rect(box.Min.X, box.Min.Y+float64(row[0]-'A')*g.CellHeight, g.CellWidth, g.CellHeight)
		}
		return box, box.Width() > 0 && g.Area.Contains(box.Centre())
	}
	find := func(bands []GridBand, name string) geom.Box {
		if i := slices.IndexFunc(bands, func(b GridBand) bool { return b.Name == name }); i >= 0 {
			return bands[i].Box
		}
		return geom.NoBox()
	}
	box := find(g.bands.columns, column)
	if row != "" && len(g.bands.rows) > 0 {
		box = box.Intersect(find(g.bands.rows, row))
	}
	return box, !box.Empty() && box.Width() > 0 && box.Height() > 0
}

// maxGridCells limits the rows and the columns of a grid.
const maxGridCells = 1e6

// Locate returns the row and the column that hold a point. A point on the line between two cells is in the earlier one.
// It returns false if the point is outside the grid, or if g is nil.
func (g *Grid) Locate(p geom.Point) (row string, column int, ok bool) {
	const slack = 1e-9 // for rounding errors
	if g != nil && g.bands != nil {
		return g.bands.locate(p)
	}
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

// GridReference names a cell of the sheet among all sheets of its drawing: "G14" on sheet 5 is "5-G14", and column 3 of a
// frame without rows is "5.3". It is empty if the cell is.
// Use it with [Element.Cell], or with [Grid.Cell] for any point.
func (s *Sheet) GridReference(cell string) string {
	if cell == "" {
		return ""
	}
	if cell[0] >= '0' && cell[0] <= '9' {
		return prose.Join(".", s.Number, cell)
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
