package qet

import (
	"math"
	"strconv"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

const (
	margin      = 5  // around the frame and its title block
	stripWidth  = 20 // of the strips that hold the rows' letters and the columns' numbers
	maxCells    = 1000
	minCellSize = 5
	maxCellSize = 100_000
)

// frame is a folio's border.
type frame struct {
	columns, rows         int
	cell                  geom.Point // its width and height
	showColumns, showRows bool
}

func (f *folio) readFrame() frame {
	n := f.node
	size := func(name string, fallback float64) float64 {
		return max(minCellSize, min(f.Number(n, name, fallback), maxCellSize))
	}
	fr := frame{
		cell:        geom.Pt(size("colsize", 60), size("rowsize", 80)),
		showColumns: n.Attr("displaycols") != "false", showRows: n.Attr("displayrows") != "false",
	}
	// The oldest files give a height and no rows.
	rowsInHeight := int(math.Ceil(float64(f.Count(n, "height", 640)) / fr.cell.Y))
	columns, rows := f.Count(n, "cols", 17), f.Count(n, "rows", rowsInHeight)
	if columns > maxCells || rows > maxCells {
		f.Addf(schematic.Error, codes.Limit, n.Line, "the frame has more than %d rows or columns, and the rest are left out; use fewer and larger ones", maxCells)
	}
	fr.columns, fr.rows = max(1, min(columns, maxCells)), max(1, min(rows, maxCells))
	return fr
}

// box returns the outline of the frame, without its title block.
func (fr frame) box() geom.Box {
	return geom.Rect(margin, margin, stripWidth+float64(fr.columns)*fr.cell.X, stripWidth+float64(fr.rows)*fr.cell.Y)
}

// grid returns the grid that references count by. Where a strip is hidden, it starts at the frame's edge.
func (fr frame) grid() *schematic.Grid {
	area := fr.box()
	if fr.showRows {
		area.Min.X += stripWidth
	}
	if fr.showColumns {
		area.Min.Y += stripWidth
	}
	cell := toSheet.Vector(fr.cell)
	return &schematic.Grid{Area: area.Transform(toSheet), CellWidth: cell.X, CellHeight: cell.Y, FirstColumn: 1}
}

func (fr frame) draw(c *draw.Canvas, grid *schematic.Grid) {
	const inner = margin + stripWidth
	box, font := fr.box(), c.FontOfSize(draw.DefaultPoints)
	lines := box.Outline()
	line := func(x1, y1, x2, y2 float64) {
		lines.MoveTo(geom.Pt(x1, y1))
		lines.LineTo(geom.Pt(x2, y2))
	}
	name := func(text string, cell geom.Box) {
		c.TextIn(c.Runs(draw.Run{Text: text, Font: font, Colour: schematic.Ink}), cell, draw.Middle, draw.Middle)
	}
	if fr.showColumns {
		line(margin, inner, box.Max.X, inner)
		for i := 0; i < fr.columns && !c.Exhausted(); i++ {
			x := inner + float64(i)*fr.cell.X
			line(x, margin, x, inner)
			name(strconv.Itoa(grid.FirstColumn+i), geom.Rect(x, margin, fr.cell.X, stripWidth))
		}
	}
	if fr.showRows {
		line(inner, margin, inner, box.Max.Y)
		for i := 0; i < fr.rows && !c.Exhausted(); i++ {
			y := inner + float64(i)*fr.cell.Y
			line(margin, y, inner, y)
			name(grid.RowName(i), geom.Rect(margin, y, stripWidth, fr.cell.Y))
		}
	}
	c.Shape(lines, draw.Plain, schematic.None)
}
