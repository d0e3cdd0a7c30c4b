// Package draft helps to draw the samples' sheets. Lengths are millimetres with Y up, and angles are degrees.
//
// pen.go draws lines, texts and tables, sheet.go places symbols, and run.go draws the pipes and wires between them.
// frame.go holds the ISO frame and title block, and pidsymbols.go the pens and symbols of a P&ID.
package draft

import (
	"offpage/samples/internal/ap221"
	"offpage/schematic/geom"
)

// Pen draws marks.
type Pen ap221.Pen

// Thin returns the pen with the width for details.
func (p Pen) Thin() Pen {
	p.Width = 0.18
	return p
}

// Dashed returns the pen with short dashes.
func (p Pen) Dashed() Pen {
	p.Dash = [2]float64{1.6, 1}
	return p
}

// Line returns a polyline through pairs of coordinates.
func (p Pen) Line(xy ...float64) ap221.Line {
	points := make([]geom.Point, len(xy)/2)
	for i := range points {
		points[i] = geom.Pt(xy[2*i], xy[2*i+1])
	}
	return p.Polyline(points...)
}

// Polyline returns a polyline.
func (p Pen) Polyline(points ...geom.Point) ap221.Line {
	return ap221.Line{Pen: ap221.Pen(p), Points: points}
}

// Polygon returns a closed polyline.
func (p Pen) Polygon(xy ...float64) ap221.Line {
	l := p.Line(xy...)
	l.Points = append(l.Points, l.Points[0])
	return l
}

// Rect returns the rectangle between two corners.
func (p Pen) Rect(x1, y1, x2, y2 float64) ap221.Line {
	return p.Polygon(x1, y1, x2, y1, x2, y2, x1, y2)
}

// Arc returns a part of an upright ellipse, anticlockwise.
func (p Pen) Arc(x, y, rx, ry, from, to float64) ap221.Arc {
	return ap221.Arc{Pen: ap221.Pen(p), Centre: geom.Pt(x, y), RX: rx, RY: ry, From: from, To: to}
}

// Circle returns a circle.
func (p Pen) Circle(x, y, radius float64) ap221.Arc { return p.Arc(x, y, radius, radius, 0, 0) }

// Dot returns a filled circle.
func (p Pen) Dot(x, y, radius float64) ap221.Fill { return ap221.Fill{Outline: p.Circle(x, y, radius)} }

// Arrow returns a filled arrowhead with its tip at a point.
func (p Pen) Arrow(tip, heading geom.Point) ap221.Fill {
	base, side := tip.Sub(heading.Mul(3)), heading.Perp().Mul(1)
	return ap221.Fill{Outline: p.Polyline(tip, base.Add(side), base.Sub(side), tip)}
}

// Left returns a text that starts at a point on its baseline.
func (p Pen) Left(x, y, height float64, value string) ap221.Text {
	return ap221.Text{Pen: ap221.Pen(p), Value: value, At: geom.Pt(x, y), Height: height, Align: ap221.Left}
}

// Centred returns a text whose baseline has its middle at a point.
func (p Pen) Centred(x, y, height float64, value string) ap221.Text {
	t := p.Left(x, y, height, value)
	t.Align = ap221.Centre
	return t
}

// Right returns a text that ends at a point on its baseline.
func (p Pen) Right(x, y, height float64, value string) ap221.Text {
	t := p.Left(x, y, height, value)
	t.Align = ap221.Right
	return t
}

// Upwards returns the text turned to be read from the right of the sheet.
func Upwards(t ap221.Text) ap221.Text {
	t.Angle = 90
	return t
}

// Paragraph returns lines of text, the first with its baseline at y. An empty line leaves a gap.
func (p Pen) Paragraph(x, y, height float64, lines ...string) []ap221.Mark {
	var marks []ap221.Mark
	for i, line := range lines {
		if line != "" {
			marks = append(marks, p.Left(x, y-1.8*height*float64(i), height, line))
		}
	}
	return marks
}

// Table is a ruled table.
type Table struct {
	Left, Top  float64
	Widths     []float64 // of the columns; those under 25 mm are centred
	RowHeight  float64
	TextHeight float64
}

// Marks returns the table's rules and cells.
func (t Table) Marks(p Pen, rows ...[]string) []ap221.Mark {
	var marks []ap221.Mark
	x, bottom := t.Left, t.Top-t.RowHeight*float64(len(rows))
	for column, width := range t.Widths {
		if column > 0 {
			marks = append(marks, p.Thin().Line(x, t.Top, x, bottom))
		}
		for i, row := range rows {
			switch y := t.Top - t.RowHeight*(float64(i)+0.5) - t.TextHeight/2; {
			case column >= len(row) || row[column] == "":
			case width < 25:
				marks = append(marks, p.Centred(x+width/2, y, t.TextHeight, row[column]))
			default:
				marks = append(marks, p.Left(x+1.5, y, t.TextHeight, row[column]))
			}
		}
		x += width
	}
	for i := 1; i < len(rows); i++ {
		y := t.Top - t.RowHeight*float64(i)
		marks = append(marks, p.Thin().Line(t.Left, y, x, y))
	}
	return append(marks, p.Rect(t.Left, bottom, x, t.Top))
}
