package load

import (
	"offpage/schematic"
	"offpage/schematic/pdf"
)

var pdfFormat = adapter{
	Format: Format{Name: "pdf", Title: "PDF", Extensions: []string{".pdf"}},
	detect: pdf.Detect,
	read: func(r *readRequest) *schematic.File {
		return pdf.Read(r.path, r.data, pdf.Options{Compiling: r.preparing, Opened: r.opened})
	},
	whyNoDrawing: func(r *readRequest) string {
		switch {
		case pdf.IsExport(r.data):
			return "exported by Offpage"
		case pdf.IsRunningText(r.data, pdf.Options{Compiling: r.preparing}):
			return "running text"
		}
		return ""
	},
	workPerByte: 15,

	isPrinted: true,
	signature: "%pdf-",
}
