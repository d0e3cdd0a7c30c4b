// Package pdftest writes PDFs for tests and benchmarks, from the format's own syntax.
package pdftest

import (
	"cmp"
	"fmt"
	"strings"
)

// File is a PDF that is being made. The zero value has no pages.
type File struct {
	Catalogue string // further entries of the catalogue
	Trailer   string // and of the trailer

	objects []string // from number 3; the catalogue is 1, and the tree of pages is 2
	pages   []string
}

// Page is one page. Its content can use Helvetica as the font /F.
type Page struct {
	Width, Height float64 // in points; 200 by default
	Content       string
	Fonts         string // further entries of the dictionary of fonts
	Resources     string // further entries of the resources
	Entries       string // further entries of the page, such as "/Rotate 90"
}

// Of returns a PDF of pages.
func Of(pages ...Page) []byte {
	var f File
	for _, p := range pages {
		f.AddPage(p)
	}
	return f.Bytes()
}

// Add adds an object, and returns a reference to it.
func (f *File) Add(object string) string {
	f.objects = append(f.objects, object)
	return fmt.Sprintf("%d 0 R", len(f.objects)+2)
}

// AddStream adds a stream with the entries in its dictionary, and returns a reference to it.
func (f *File) AddStream(entries, data string) string {
	return f.Add(fmt.Sprintf("<<%s /Length %d>>\nstream\n%s\nendstream", entries, len(data), data))
}

// AddPage adds a page, and returns a reference to it.
func (f *File) AddPage(p Page) string {
	ref := f.Add(fmt.Sprintf("<</Type/Page /Parent 2 0 R /MediaBox [0 0 %v %v] /Contents %s %s /Resources <<%s /Font <<%s %s>>>>>>",
		cmp.Or(p.Width, 200), cmp.Or(p.Height, 200), f.AddStream("", p.Content), p.Entries, p.Resources, p.Fonts,
		"/F <</Type/Font /Subtype/Type1 /BaseFont/Helvetica /Encoding/WinAnsiEncoding>>"))
	f.pages = append(f.pages, ref)
	return ref
}

// Bytes returns the file.
func (f *File) Bytes() []byte {
	objects := append([]string{
		"<</Type/Catalog /Pages 2 0 R " + f.Catalogue + ">>",
		fmt.Sprintf("<</Type/Pages /Count %d /Kids [%s]>>", len(f.pages), strings.Join(f.pages, " ")),
	}, f.objects...)
	data, table := []byte("%PDF-1.7\n"), []byte("0000000000 65535 f \n")
	for i, object := range objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(data))
		data = fmt.Appendf(data, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(data, "xref\n0 %d\n%strailer\n<</Size %[1]d /Root 1 0 R %[3]s>>\nstartxref\n%d\n%%%%EOF\n", len(objects)+1, table, f.Trailer, len(data))
}

// Text returns the content that draws a Latin text in the font /F. x and y are in points from the lower left.
func Text(x, y, size float64, text string) string {
	return fmt.Sprintf("BT /F %v Tf %v %v Td (%s) Tj ET\n", size, x, y, strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`).Replace(text))
}
