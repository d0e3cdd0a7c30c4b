package draft

import (
	"math"
	"strconv"

	"offpage/samples/internal/ap221"
)

// Frame is the pen of borders and title blocks.
var Frame = Pen{Layer: "Frame", Width: 0.5}

// Title is what the title block of a P&ID says.
type Title struct {
	Owner, Plant, Drawing, Title string
	Number, Of                   int
	Issues                       []Issue // the earliest first; at least one and at most five
}

// Issue is a row of the revision table.
type Issue struct{ Revision, Date, Purpose string }

// titleWidth and titleHeight are the size of the title block, in the lower right corner.
const titleWidth, titleHeight = 160, 36

// ISOLayout returns a border with zones after ISO 5457 and an empty title block after ISO 7200.
// It leaves the sheet free from 20 mm of its left edge, 46 mm of its bottom and 10 mm of the others.
func ISOLayout(width, height float64) *ap221.Symbol {
	right, top, thin := width-10, height-10, Frame.Thin()
	marks := []ap221.Mark{Frame.Rect(20, 10, right, top), thin.Rect(15, 5, right+5, top+5)}
	columns, rows := math.Round((right-20)/50), math.Round((top-10)/50)
	for i := range int(columns) {
		pitch := (right - 20) / columns
		x := 20 + pitch*float64(i)
		for _, y := range []float64{5, top} {
			marks = append(marks, thin.Line(x+pitch, y, x+pitch, y+5), Frame.Centred(x+pitch/2, y+1.25, 2.5, strconv.Itoa(i+1)))
		}
	}
	const letters = "ABCDEFGHJKLMNPQRSTUVWXYZ"
	for i := range int(rows) {
		pitch := (top - 10) / rows
		y := top - pitch*float64(i)
		for _, x := range []float64{15, right} {
			marks = append(marks, thin.Line(x, y-pitch, x+5, y-pitch), Frame.Centred(x+2.5, y-pitch/2-1.25, 2.5, string(letters[i%len(letters)])))
		}
	}
	x := right - titleWidth
	marks = append(marks, Frame.Line(20, 46, right, 46), Frame.Line(x, 10, x, 46), Frame.Line(x-100, 10, x-100, 46),
		thin.Line(x, 19, right, 19), thin.Line(x, 37, right, 37), thin.Line(x, 28, x+50, 28), thin.Line(x+50, 10, x+50, 46))
	for _, dx := range []float64{105, 120, 142} {
		marks = append(marks, thin.Line(x+dx, 10, x+dx, 19))
	}
	for _, field := range []struct {
		dx, top float64
		caption string
	}{
		{0, 46, "Owner"}, {0, 37, "Responsible department"}, {0, 28, "Approved by"}, {0, 19, "Date of issue"}, {50, 46, "Plant"},
		{50, 37, "Title"}, {50, 19, "Drawing number"}, {105, 19, "Revision"}, {120, 19, "Sheet"}, {142, 19, "Scale"},
	} {
		marks = append(marks, Frame.Left(x+field.dx+1.2, field.top-2.5, 1.4, field.caption))
	}
	return &ap221.Symbol{Name: "ISO 5457 frame", Marks: marks}
}

// NewISOSheet returns a sheet with its title block and revision table filled in.
func NewISOSheet(layout *ap221.Symbol, width, height float64, t Title) *Sheet {
	latest := t.Issues[len(t.Issues)-1]
	s := &Sheet{TagHeight: 1.8, Sheet: ap221.Sheet{
		Number: strconv.Itoa(t.Number), Revision: latest.Revision, Title: t.Title, Language: "en", Width: width, Height: height, Layout: layout,
	}}
	x := width - 10 - titleWidth
	s.Draw(Frame.Left(x+3, 39, 2.8, t.Owner), Frame.Left(x+3, 30, 2.5, "Process engineering"), Frame.Left(x+3, 21, 2.5, "Engineering office"),
		Frame.Left(x+3, 12, 2.5, latest.Date), Frame.Centred(x+105, 39.5, 3, t.Plant),
		Frame.Centred(x+105, 28, 4, t.Title), Frame.Centred(x+105, 22, 2.5, "Piping and instrumentation diagram"),
		Frame.Centred(x+77.5, 11.8, 3.5, t.Drawing), Frame.Centred(x+112.5, 11.8, 3.5, latest.Revision),
		Frame.Centred(x+131, 12, 2.8, s.Number+" of "+strconv.Itoa(t.Of)), Frame.Centred(x+151, 12, 2.8, "None"))
	rows := [6][]string{5: {"Rev", "Date", "Description", "Drawn", "Checked"}}
	for i, issue := range t.Issues {
		rows[4-i] = []string{issue.Revision, issue.Date, issue.Purpose, "CAD", "PRO"}
	}
	s.Draw(Table{Left: x - 100, Top: 10 + titleHeight, Widths: []float64{8, 18, 50, 11, 13}, RowHeight: 6, TextHeight: 1.8}.Marks(Frame, rows[:]...)...)
	return s
}
