package paint

import (
	"fmt"
	"slices"

	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// The measures of a table's pages, in millimetres. They are A4 on its side.
const (
	tablePageWidth, tablePageHeight = 297, 210
	tableMargin                     = 12
	tableTextSize                   = 3
	tableLeading                    = 4
	cellPadding                     = 1.5
	minRowHeight                    = 9  // room to sign
	blankColumnWidth                = 25 // room to write
)

// TableSheets lays a table out on as many sheets as it needs. Each repeats the columns' titles, and has the table's title
// and its own number at its foot. Nothing is cut off: a row that is higher than a page goes on on the next.
func TableSheets(table markup.Table) []*schematic.Sheet {
	if len(table.Heading) == 0 || len(table.Rows) == 0 {
		return nil
	}
	const width, bottom = tablePageWidth - 2*tableMargin, tablePageHeight - tableMargin - tableLeading
	l := tableLayout{widths: columnWidths(table.Rows, width)}
	l.newPage()
	for i, paragraph := range table.Heading {
		size := float64(tableTextSize)
		if i == 0 {
			size *= 1.6
		}
		for _, line := range breakLines(paragraph, i == 0, width/size) {
			if l.y += size * 1.45; l.y > bottom {
				l.newPage()
			}
			l.text(line, geom.Pt(tableMargin, l.y-size/2), size, i == 0)
		}
	}
	l.y += tableLeading / 2
	titles, needsTitles := l.breakCells(table.Rows[0], true), true
	for _, row := range table.Rows[1:] {
		for cells := l.breakCells(row, false); lineCount(cells) > 0; {
			const maxLines = 30 // of one row on one page
			height := max(minRowHeight, rowHeight(min(lineCount(cells), maxLines)))
			if l.y+height > bottom || needsTitles && l.y+rowHeight(lineCount(titles))+height > bottom {
				l.newPage()
				needsTitles = true
			}
			if needsTitles {
				l.row(slices.Clone(titles), rowHeight(lineCount(titles)), lineCount(titles), true)
			}
			l.row(cells, height, maxLines, false)
			needsTitles = false
		}
	}
	return l.sheets(table.Heading[0])
}

type tableLayout struct {
	widths []float64
	pages  [][]schematic.Item
	y      float64 // where the last page is filled to
}

func (l *tableLayout) newPage() { l.pages, l.y = append(l.pages, nil), tableMargin }

func (l *tableLayout) add(item schematic.Item) {
	l.pages[len(l.pages)-1] = append(l.pages[len(l.pages)-1], item)
}

func (l *tableLayout) text(value string, baseline geom.Point, size float64, bold bool) {
	l.add(&schematic.Text{Value: value, Matrix: geom.Translate(baseline), Size: size, Bold: bold, Colour: schematic.Ink})
}

// breakCells returns the lines of each cell of a row.
func (l *tableLayout) breakCells(row []string, bold bool) [][]string {
	cells := make([][]string, len(l.widths))
	for i, value := range row {
		cells[i] = breakLines(value, bold, (l.widths[i]-2*cellPadding)/tableTextSize+0.01)
	}
	return cells
}

// row draws the first lines of each cell, and takes them out of it.
func (l *tableLayout) row(cells [][]string, height float64, maxLines int, bold bool) {
	x := float64(tableMargin)
	for i, width := range l.widths {
		l.add(&schematic.Shape{Path: geom.Rect(x, l.y, width, height).Outline(), Pen: &schematic.Pen{Width: 0.2, Colour: schematic.Ink}})
		count := min(len(cells[i]), maxLines)
		for n, line := range cells[i][:count] {
			l.text(line, geom.Pt(x+cellPadding, l.y+cellPadding+tableTextSize+float64(n)*tableLeading), tableTextSize, bold)
		}
		x, cells[i] = x+width, cells[i][count:]
	}
	l.y += height
}

func (l *tableLayout) sheets(title string) (sheets []*schematic.Sheet) {
	lines := breakLines(title, false, 70)
	if title = lines[0]; len(lines) > 1 {
		title += " …"
	}
	for i, items := range l.pages {
		foot := &schematic.Text{
			Value: fmt.Sprintf("%s · page %d of %d", title, i+1, len(l.pages)), Size: tableTextSize, Colour: schematic.Ink,
			Matrix: geom.Translate(geom.Pt(tableMargin, tablePageHeight-tableMargin+tableLeading/2)),
		}
		use := schematic.Use{Symbol: schematic.NewSymbol("", append(items, foot)), Matrix: geom.Identity()}
		sheets = append(sheets, &schematic.Sheet{
			ID: fmt.Sprintf("table~%d", i+1), Drawing: title, Number: fmt.Sprint(i + 1), Current: true,
			Width: tablePageWidth, Height: tablePageHeight, Placements: []schematic.Placement{{Use: use}},
		})
	}
	return sheets
}

func rowHeight(lines int) float64 { return float64(lines)*tableLeading + 2*cellPadding }

func lineCount(cells [][]string) (count int) {
	for _, lines := range cells {
		count = max(count, len(lines))
	}
	return count
}

// columnWidths gives each column what its longest text needs. If that is too much, the widest columns share what the
// others leave. If there is room over, all share that.
func columnWidths(rows [][]string, total float64) (widths []float64) {
	var isFilled []bool
	for y, row := range rows {
		for x, value := range row {
			if x == len(widths) {
				widths, isFilled = append(widths, 0), append(isFilled, false)
			}
			widths[x] = max(widths[x], TextWidth(CleanText(value), y == 0)*tableTextSize+2*cellPadding)
			isFilled[x] = isFilled[x] || y > 0 && value != ""
		}
	}
	// The empty columns at the end are to be filled in by hand.
	for x := len(widths) - 1; x >= 0 && !isFilled[x]; x-- {
		widths[x] = max(widths[x], blankColumnWidth)
	}
	limit, left := total, total
	for i, width := range slices.Sorted(slices.Values(widths)) {
		limit = min(width, left/float64(len(widths)-i))
		left -= limit
	}
	for x := range widths {
		widths[x] = min(widths[x], limit) + left/float64(len(widths))
	}
	return widths
}
