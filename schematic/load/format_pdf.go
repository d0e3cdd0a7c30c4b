package load

import (
	"offpage/schematic"
	"offpage/schematic/pdf"
)

var pdfFormat = adapter{
	Format: Format{Name: "pdf", Title: "PDF", Extensions: []string{".pdf"}},
	detect: pdf.Detect,
	read: func(r *readRequest) *schematic.File {
		return pdf.Read(r.path, r.data, pdf.Options{Compiling: r.resolver.loader.options.Preparing})
	},

	exportAs:  "PDF",
	signature: "%pdf-",
}
