package spreadsheet

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode/utf8"

	"offpage/internal/lazy"
)

// This file writes .xlsx files. web/static/util/workbook.js does the same in the browser, and a test compares the two.

// Table is one sheet of a workbook.
type Table struct {
	Name string     // at most 31 characters, and none of \ / ? * [ ] :
	Rows [][]string // the columns' titles first
}

const (
	maxCellLength  = 32767 / 2 // characters: Excel takes 32,767 UTF-16 units, and a character may need two
	maxColumnWidth = 60        // characters; longer texts wrap

	schemas       = "http://schemas.openxmlformats.org/"
	mainNamespace = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	relationTypes = schemas + "officeDocument/2006/relationships"
)

// styles has the cell formats 1, for values, and 2, for titles. Their number format 49 keeps a cell text when it is edited.
const styles = `<styleSheet ` + mainNamespace + `><fonts count="2"><font><sz val="10"/><name val="Arial"/></font><font><b/><sz val="10"/><name val="Arial"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf/>` +
	`<xf numFmtId="49" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>` +
	`<xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs></styleSheet>`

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
	types, related := contentType("workbook.xml", "sheet.main")+contentType("styles.xml", "styles"), relation("styles", "styles.xml", len(tables)+1)
	var names string
	var sheets [][2]string
	for i, table := range tables {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		types, related = types+contentType(part, "worksheet"), related+relation("worksheet", part, i+1)
		names += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escape(table.Name), i+1)
		sheets = append(sheets, [2]string{"xl/" + part, worksheet(table.Rows)})
	}
	return writeParts(w, append([][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` + types + `</Types>`},
		{"_rels/.rels", relations(relation("officeDocument", "xl/workbook.xml", 1))},
		{"xl/workbook.xml", `<workbook ` + mainNamespace + ` xmlns:r="` + relationTypes + `"><sheets>` + names + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relations(related)},
		{"xl/styles.xml", styles},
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

// worksheet returns a sheet whose first row stays in view.
func worksheet(rows [][]string) string {
	var cells, columns strings.Builder
	var widths []int
	for y, row := range rows {
		fmt.Fprintf(&cells, `<row r="%d">`, y+1)
		for x, value := range row {
			if x == len(widths) {
				widths = append(widths, 0)
			}
			widths[x] = max(widths[x], min(utf8.RuneCountInString(value), maxColumnWidth))
			fmt.Fprintf(&cells, `<c r="%s%d" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, columnName(x), y+1, 2-min(y, 1), escape(value))
		}
		cells.WriteString("</row>")
	}
	for x, width := range widths {
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, x+1, width+3)
	}
	text := `<worksheet ` + mainNamespace + `><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
	if len(widths) > 0 {
		text += "<cols>" + columns.String() + "</cols>"
	}
	return text + "<sheetData>" + cells.String() + "</sheetData></worksheet>"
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
