package spreadsheet

import (
	"archive/zip"
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"offpage/internal/lazy"
	"offpage/internal/prose"
)

// This file writes .xlsx files. web/static/util/workbook.js does the same in the browser, and a test compares the two.

// Table is one sheet of a workbook.
type Table struct {
	Name    string     // on the sheet's tab: at most 31 characters, and none of \ / ? * [ ] : '
	Heading []string   // lines above the table, if any; the first is bold
	Rows    [][]string // the columns' titles first
}

const (
	maxCellLength  = 32767 / 2 // characters: Excel takes 32,767 UTF-16 units, and a character may need two
	minColumnWidth = 10        // characters
	maxColumnWidth = 60        // longer texts wrap
	maxFrozenRows  = 4
	lineHeight     = 14 // points

	schemas       = "http://schemas.openxmlformats.org/"
	mainNamespace = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	relationTypes = schemas + "officeDocument/2006/relationships"
)

// The cell formats, by their places in styles. The bold form of each is the next.
const tableStyle, headingStyle = 1, 3

// styles has the cell formats. Their number format 49 keeps a cell text when it is edited.
func styles() string {
	formats := "<xf/>"
	for i := range 4 {
		formats += fmt.Sprintf(`<xf numFmtId="49" fontId="%d" borderId="%d" applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1">`+
			`<alignment vertical="top" wrapText="1"/></xf>`, i%2, 1-i/2)
	}
	const font = `<sz val="10"/><name val="Arial"/></font>`
	return `<styleSheet ` + mainNamespace + `><fonts><font>` + font + `<font><b/>` + font + `</fonts>` +
		`<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders><border/><border><left style="thin"/><right style="thin"/><top style="thin"/><bottom style="thin"/></border></borders>` +
		`<cellStyleXfs><xf/></cellStyleXfs><cellXfs>` + formats + `</cellXfs></styleSheet>`
}

// WriteWorkbook writes an .xlsx file in which every cell is text, so that -K1 and 007 stay as they are.
func WriteWorkbook(w io.Writer, tables ...Table) error {
	contentType := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	relation := func(kind, target string, id int) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, relationTypes, kind, target)
	}
	relations := func(all string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + all + `</Relationships>`
	}
	types := contentType("workbook.xml", "sheet.main") + contentType("styles.xml", "styles")
	var related, names, printTitles string
	var sheets [][2]string
	for i, table := range tables {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		types, related = types+contentType(part, "worksheet"), related+relation("worksheet", part, i+1)
		names += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escape(table.Name), i+1)
		printTitles += fmt.Sprintf(`<definedName name="_xlnm.Print_Titles" localSheetId="%d">'%s'!$%d:$%[3]d</definedName>`, i, escape(table.Name), len(table.Heading)+1)
		sheets = append(sheets, [2]string{"xl/" + part, worksheet(table)})
	}
	return writeParts(w, append([][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` + types + `</Types>`},
		{"_rels/.rels", relations(relation("officeDocument", "xl/workbook.xml", 1))},
		{"xl/workbook.xml", `<workbook ` + mainNamespace + ` xmlns:r="` + relationTypes + `"><sheets>` + names + `</sheets>` +
			`<definedNames>` + printTitles + `</definedNames></workbook>`},
		{"xl/_rels/workbook.xml.rels", relations(related + relation("styles", "styles.xml", len(tables)+1))},
		{"xl/styles.xml", styles()},
	}, sheets...))
}

// writeParts writes an archive of XML files, each a name and a text. Their date is fixed, so that each run writes the same.
func writeParts(w io.Writer, parts [][2]string) error {
	archive := zip.NewWriter(w)
	for _, part := range parts {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+part[1]); err != nil {
			return err
		}
	}
	return archive.Close()
}

// worksheet returns a sheet that prints at the width of a page. The columns' titles stay in view, unless a long heading
// would then fill the window.
func worksheet(table Table) string {
	widths := columnWidths(table.Rows)
	var columns, rows, merged strings.Builder
	total, y := 0, 0
	for x, width := range widths {
		total += width
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, x+1, width)
	}
	addRow := func(values []string, style int, isBold bool, attributes string) {
		if y++; isBold {
			style++
		}
		fmt.Fprintf(&rows, `<row r="%d"%s>`, y, attributes)
		for x, value := range values {
			fmt.Fprintf(&rows, `<c r="%s%d" s="%d"`, columnName(x), y, style)
			rows.WriteString(cmp.Or(prose.If(value == "", "/>"), ` t="inlineStr"><is><t xml:space="preserve">`+escape(value)+`</t></is></c>`))
		}
		rows.WriteString("</row>")
	}
	for i, line := range table.Heading { // a row of merged cells does not grow with its text
		addRow([]string{line}, headingStyle, i == 0, fmt.Sprintf(` ht="%d" customHeight="1"`, lineHeight*(1+utf8.RuneCountInString(line)/total)))
		merged.WriteString(prose.If(len(widths) > 1, fmt.Sprintf(`<mergeCell ref="A%d:%s%[1]d"/>`, y, columnName(len(widths)-1))))
	}
	for i, row := range table.Rows {
		lines := 2 // under a heading the table is a form, whose rows need room to write in
		for x, value := range row {
			lines = max(lines, 1+utf8.RuneCountInString(value)/(widths[x]-3))
		}
		addRow(row, tableStyle, i == 0, prose.If(len(table.Heading) > 0 && i > 0, fmt.Sprintf(` ht="%d" customHeight="1"`, lineHeight*lines)))
	}
	top := len(table.Heading) + 1
	pane := prose.If(top <= maxFrozenRows, fmt.Sprintf(`<pane ySplit="%d" topLeftCell="A%d" activePane="bottomLeft" state="frozen"/>`, top, top+1))
	return `<worksheet ` + mainNamespace + `><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>` +
		`<sheetViews><sheetView workbookViewId="0">` + pane + `</sheetView></sheetViews>` +
		`<cols>` + columns.String() + `</cols><sheetData>` + rows.String() + `</sheetData>` +
		prose.If(merged.Len() > 0, `<mergeCells>`+merged.String()+`</mergeCells>`) + `<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`
}

// columnWidths returns the width of each column, in characters. There is at least one.
func columnWidths(rows [][]string) []int {
	widths := []int{minColumnWidth}
	for _, row := range rows {
		for x, value := range row {
			if x == len(widths) {
				widths = append(widths, minColumnWidth)
			}
			widths[x] = max(widths[x], min(utf8.RuneCountInString(value)+4, maxColumnWidth))
		}
	}
	return widths
}

// columnName returns A for 0, Z for 25 and AA for 26.
func columnName(index int) (name string) {
	for ; index >= 0; index = index/26 - 1 {
		name = string(rune('A'+index%26)) + name
	}
	return name
}

// special matches the characters that XML needs escaped or cannot hold, and the start of what looks like an escape already.
var special = lazy.Regexp(`[&<>"\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}]|_x[0-9A-Fa-f]{4}`)

// escape returns a text for XML. A workbook writes a control character as _x0001_. A text that is too long ends in "…".
func escape(text string) string {
	if text = strings.ToValidUTF8(text, "\ufffd"); utf8.RuneCountInString(text) > maxCellLength {
		text = string([]rune(text)[:maxCellLength-1]) + "…"
	}
	return special().ReplaceAllStringFunc(text, func(match string) string {
		first, size := utf8.DecodeRuneInString(match)
		if strings.ContainsRune(`&<>"`, first) {
			return fmt.Sprintf("&#%d;", first)
		}
		return fmt.Sprintf("_x%04X_%s", first, match[size:])
	})
}
