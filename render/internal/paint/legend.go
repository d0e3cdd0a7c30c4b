package paint

import (
	"cmp"
	"math"
	"strings"

	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// The measures of a legend, in font sizes. web/static/features/paper/legend.js lays out the same legend for printing.
const (
	legendMargin   = 3
	legendLeading  = 1.7
	sampleWidth    = 11
	minColumnWidth = 44
)

// legend explains a sheet's highlights, in columns on a strip below the sheet. It thus covers none of the drawing.
type legend struct {
	size, height float64 // mm
	rows         []legendRow
}

// legendRow is a highlight's name or one of its notes.
type legendRow struct {
	markup.Note
	highlight *markup.Highlight
	isName    bool
	lines     []string
	at        geom.Point // the left end of the middle of its first line
}

func (s *Sheet) layOutLegend() legend {
	if len(s.highlights) == 0 {
		return legend{}
	}
	l := legend{size: min(max(s.Width, s.Height)/140, s.Width/50)}
	width := s.Width/l.size - 2*legendMargin
	columns := max(1, math.Floor(width/minColumnWidth))
	total := 0
	add := func(row legendRow) {
		row.lines = breakLines(row.Text, row.Bold, width/columns-sampleWidth-2)
		l.rows, total = append(l.rows, row), total+len(row.lines)
	}
	for i := range s.highlights {
		h := &s.highlights[i]
		add(legendRow{Note: markup.Note{Text: h.Name, Bold: true, Badge: h.Key}, highlight: h, isName: true})
		for _, note := range h.Notes {
			add(legendRow{Note: note, highlight: h})
		}
	}
	// A column ends once it has its share of the lines. A name stays with its first note, and a few notes with their name.
	share, column, line := max(3, int(math.Ceil(float64(total)/columns))), 0.0, 0
	for i := range l.rows {
		row := &l.rows[i]
		if line >= share && column+1 < columns && (row.isName || len(row.highlight.Notes) > 3 && !l.rows[i-1].isName) {
			column, line = column+1, 0
		}
		row.at = geom.Pt(legendMargin+column*width/columns, 2+float64(line)*legendLeading).Mul(l.size).Add(geom.Pt(0, s.Height))
		line += len(row.lines)
		l.height = max(l.height, (float64(line)*legendLeading+legendMargin)*l.size)
	}
	return l
}

// breakLines breaks a text into lines of a width in font sizes: at spaces, and within a word that is longer than a line.
func breakLines(text string, bold bool, width float64) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(CleanText(text)) {
		if line != "" && TextWidth(line+" "+word, bold) > width {
			lines, line = append(lines, line), ""
		} else if line != "" {
			line += " "
		}
		for _, r := range word {
			if line != "" && TextWidth(line+string(r), bold) > width {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

func (l legend) draw(k marker) {
	s := k.sheet
	k.unit = l.size / 3
	// The strip is painted, since a drawing may reach beyond its sheet.
	k.shape(geom.Rect(0, s.Height, s.Width, l.height).Outline(), Annotation, paperPaint, Paint{}, Pen{})
	k.shape(geom.Polyline(geom.Pt(0, s.Height), geom.Pt(s.Width, s.Height)), Annotation, Paint{}, inkPaint, Pen{Width: 0.25 * k.unit})
	for _, row := range l.rows {
		right := func(sizes float64) geom.Point { return row.at.Add(geom.Pt(sizes*l.size, 0)) }
		colour := cmp.Or(row.Colour, row.highlight.Colour)
		if row.Dashed || row.isName && len(row.highlight.Marks) > 0 {
			k.stroke(geom.Polyline(row.at, right(6)), colour, highlightWidth, row.highlight.Pattern, row.Dashed)
		}
		if row.Arrow {
			k.arrow(right(9.3), 0, colour)
		}
		if row.Badge != "" {
			k.badge(row.Badge, right(10-badgeHalfWidth(row.Badge)/3), colour)
		}
		for i, line := range row.lines {
			baseline := right(sampleWidth).Add(geom.Pt(0, (float64(i)*legendLeading+schematic.CapHeight/2)*l.size))
			k.text(&schematic.Text{Value: line, Matrix: geom.Translate(baseline), Size: l.size, Bold: row.Bold}, inkPaint)
		}
	}
}
