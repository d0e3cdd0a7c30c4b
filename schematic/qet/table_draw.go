package qet

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

type cellStyle struct {
	font    draw.Font
	align   float64
	margins margins
}

type margins struct{ left, top, right, bottom float64 }

var (
	tablePen   = draw.NewPen(schematic.Ink, 0.7, draw.Solid)
	headerFill = schematic.RGB(192, 192, 192)
)

// readMargins reads "left;top;right;bottom".
func readMargins(text string) (m margins) {
	for _, side := range [...]*float64{&m.left, &m.top, &m.right, &m.bottom} {
		var field string
		field, text, _ = strings.Cut(text, ";")
		*side, _ = xmltree.Number(field)
	}
	return m
}

func (s cellStyle) height() float64 { return s.margins.top + s.font.Height() + s.margins.bottom }

// columnEdges gives each column the width of its widest text, and an equal share of what is left of the table's width.
func (l *list) columnEdges(left, width float64) []float64 {
	edges := make([]float64, len(l.headings)+1)
	for i, text := range l.headings {
		edges[i+1] = max(l.header.margins.left+l.header.font.Width(text)+l.header.margins.right, l.body.margins.left+l.textWidths[i]+l.body.margins.right)
		width -= edges[i+1]
	}
	edges[0] = left
	for i := range l.headings {
		edges[i+1] += edges[i] + max(width, 0)/float64(len(l.headings))
	}
	return edges
}

// drawTable draws a table. Its x and y are the corner of its first row, and the header lies above that.
func (f *folio) drawTable(t *table) {
	c, l := f.Canvas(), t.list
	corner, size := f.Point(t.node, "x", "y"), f.Point(t.node, "width", "height")
	if l == nil || !f.Spend(draw.ItemCost*len(l.headings)*(1+len(t.rows))) {
		c.Shape(draw.Between(corner, corner.Add(size)).Outline(), tablePen, schematic.None)
		f.place(c.Symbol(""), geom.Identity(), shapeZ, nil)
		return
	}
	xs := l.columnEdges(corner.X, size.X)
	width, rowHeight := xs[len(xs)-1]-corner.X, max(size.Y/float64(max(len(t.rows), 1)), l.body.height())
	drawRow := func(cells []string, style cellStyle, row geom.Box) {
		for i, text := range cells {
			m := style.margins
			inner := geom.Box{Min: geom.Pt(xs[i]+m.left, row.Min.Y+m.top), Max: geom.Pt(xs[i+1]-m.right, row.Max.Y-m.bottom)}
			if text != "" {
				c.TextIn(c.Runs(draw.Run{Text: text, Font: style.font, Colour: schematic.Ink}), inner, style.align, draw.Middle)
			}
		}
	}
	row := geom.Rect(corner.X, corner.Y-l.header.height(), width, l.header.height())
	top := row.Min.Y
	c.Shape(row.Outline(), tablePen, headerFill)
	drawRow(l.headings, l.header, row)
	var lines geom.Path
	for _, r := range t.rows {
		row = geom.Rect(corner.X, row.Max.Y, width, rowHeight)
		drawRow(r.Cells, l.body, row)
		lines.MoveTo(geom.Pt(row.Min.X, row.Max.Y))
		lines.LineTo(row.Max)
		if to, ok := r.Record.(*folio); ok && to != f {
			f.sheet.Connectors = append(f.sheet.Connectors, &schematic.Connector{
				Name: cmp.Or(to.sheet.Title, "Folio "+to.sheet.Number), Kind: schematic.TextLink, LeadsTo: to.sheet, Box: row.Transform(toSheet), Line: t.node.Line,
			})
		}
	}
	for _, x := range xs {
		lines.MoveTo(geom.Pt(x, top))
		lines.LineTo(geom.Pt(x, row.Max.Y))
	}
	c.Shape(lines, tablePen, schematic.None)
	f.placeAs(schematic.Placement{GeneratedFrom: l.query}, c.Symbol(""), geom.Identity(), shapeZ)
}
