package richtext

import (
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// Draw draws a page, or a plain text. base holds the text and the style that it starts in, m places the top left corner
// of its padded box, and line is its line in the file.
func Draw(c *draw.Canvas, base draw.Run, m geom.Matrix, line int) {
	if !isHTML(base.Text) {
		c.PaddedText(c.Lines(base, draw.Start, 0), m)
		return
	}
	page := measure(c.Context, parse(c.Context, base.Text, base, line))
	page.draw(c, m.Mul(geom.Translate(geom.Pt(draw.Padding, draw.Padding))), page.width)
}

// measuredCell is a cell whose lines have been laid out, but not yet aligned with one another.
type measuredCell struct {
	lines         []measuredLine
	width, height float64
}

type measuredLine struct {
	draw.Block            // its Width includes the margins
	at         geom.Point // where it starts in its cell, if it is aligned to the left
	align      float64
	table      *measuredTable
}

type measuredTable struct {
	*table
	cells           [][]measuredCell
	widths, heights []float64 // of the content of each column and row
}

func measure(c *draw.Context, content cell) (m measuredCell) {
	for i, l := range content {
		next := measuredLine{Block: c.Runs(l.runs...), align: l.align, at: geom.Pt(l.left, m.height)}
		if l.table != nil {
			next.table = measureTable(c, l.table)
			next.Width, next.Height = next.table.extent(next.table.widths), next.table.extent(next.table.heights)
		}
		if !l.continues {
			next.at.X += l.indent
		}
		if !l.continues && i > 0 {
			next.at.Y += max(l.top, content[i-1].bottom) // the margins between two paragraphs overlap
		}
		ascent := 0.0
		for _, run := range l.runs {
			ascent = max(ascent, run.Font.Ascent())
		}
		height, drop := l.spaceLine(next.Height, ascent)
		m.height, next.at.Y = next.at.Y+height, next.at.Y+drop
		next.Width += next.at.X + l.right
		m.lines, m.width = append(m.lines, next), max(m.width, next.Width)
	}
	return m
}

func (m measuredCell) draw(c *draw.Canvas, place geom.Matrix, width float64) {
	for _, l := range m.lines {
		at := place.Mul(geom.Translate(l.at.Add(geom.Pt((width-l.Width)*l.align, 0))))
		if c.Text(l.Block, at); l.table != nil {
			l.table.draw(c, at)
		}
	}
}

func measureTable(c *draw.Context, t *table) *measuredTable {
	m := &measuredTable{table: t, cells: make([][]measuredCell, len(t.rows)), heights: make([]float64, len(t.rows))}
	for i, row := range t.rows {
		for j, content := range row {
			next := measure(c, content)
			if j == len(m.widths) {
				m.widths = append(m.widths, 0)
			}
			m.cells[i], m.widths[j], m.heights[i] = append(m.cells[i], next), max(m.widths[j], next.width), max(m.heights[i], next.height)
		}
	}
	return m
}

// step returns the distance from a cell with content of some size to the next cell.
func (t *table) step(size float64) float64 { return size + 2*(t.padding+t.border) + t.spacing }

// extent returns the width or the height of the table, given those of its columns or rows.
func (t *table) extent(sizes []float64) float64 {
	total := 2*t.border + t.spacing
	for _, size := range sizes {
		total += t.step(size)
	}
	return total
}

func (t *measuredTable) draw(c *draw.Canvas, place geom.Matrix) {
	var pen *schematic.Pen
	if t.border > 0 {
		pen = draw.NewPen(schematic.RGB(128, 128, 128), t.border, draw.Solid)
	}
	outline := func(box geom.Box) { c.Shape(box.Outline().Transform(place), pen, schematic.None) }
	outline(geom.Rect(0, 0, t.extent(t.widths), t.extent(t.heights)).Grow(-t.border / 2))
	first := 2*t.border + t.spacing + t.padding
	y := first
	for i, row := range t.cells {
		x := first
		for j, content := range row {
			outline(geom.Rect(x, y, t.widths[j], t.heights[i]).Grow(t.padding + t.border/2))
			content.draw(c, place.Mul(geom.Translate(geom.Pt(x, y))), t.widths[j])
			x += t.step(t.widths[j])
		}
		y += t.step(t.heights[i])
	}
}
