package export

import (
	"io"
	"path/filepath"

	"offpage/render/pdf"
)

var pdfFormat = format{name: "pdf", summary: "a PDF", extensions: []string{".pdf"}, singleFile: true, currentOnly: true, write: writePDF}

// writePDF writes one file with a page for each sheet. In a folder it is named set.pdf.
func writePDF(e *exporter) error {
	if e.toFolder {
		e.result.Path = filepath.Join(e.out, "set.pdf")
	}
	return e.files.write(e.result.Path, func(w io.Writer) (err error) {
		e.result.Diagnostics, err = pdf.Write(w, e.set, e.sheets, pdf.Options{Theme: e.theme, Fonts: e.fonts, Markup: e.markup, Table: e.schedule, Comments: e.comments, Progress: e.sheetDone})
		return err
	})
}
