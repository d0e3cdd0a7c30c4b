package pdfium

import (
	"slices"

	"offpage/schematic/geom"
)

// The kinds of annotation, as PDFium numbers them.
const (
	linkAnnotation, freeText, lineAnnotation, polygon, polyline = 2, 3, 4, 7, 8
	stamp, popup                                                = 13, 16
)

// The flags of an annotation that keep it off the screen.
const hiddenFlag, noViewFlag = 2, 32

// Annotation is something that lies over a page's content.
type Annotation struct {
	Box geom.Box    // on the sheet
	To  Destination // if it is a link within the file

	Text    string // what it shows, or the letters that it stands for
	IsSHX   bool   // it stands for letters that AutoCAD has drawn with strokes
	Painted bool   // it is a comment, a stamp or a form field that is shown
	Lost    bool   // it should be, but the file leaves its looks to the viewer, and PDFium cannot make them
}

// Annotations returns the page's annotations.
func (p *Page) Annotations() (list []Annotation) {
	for i := range p.count("FPDFPage_GetAnnotCount", p.page) {
		if handle := p.call("FPDFPage_GetAnnot", p.page, i); handle != 0 {
			list = append(list, p.annotation(handle))
			p.call("FPDFPage_CloseAnnot", handle)
		}
	}
	return list
}

func (p *Page) annotation(handle address) (a Annotation) {
	if p.call("FPDFAnnot_GetRect", handle, p.out) == 0 {
		return a
	}
	a.Box = p.box(p.out).Transform(p.ToSheet)
	text := func(key string) string { return p.text("FPDFAnnot_GetStringValue", handle, p.name(key)) }
	switch kind := p.call("FPDFAnnot_GetSubtype", handle); {
	case kind == linkAnnotation:
		a.To = p.destination("FPDFLink", p.call("FPDFAnnot_GetLink", handle))
	case text("T") == "AutoCAD SHX Text":
		a.Text, a.IsSHX = text("Contents"), true
		p.call("FPDFAnnot_SetFlags", handle, hiddenFlag)
	case kind == popup, p.call("FPDFAnnot_GetFlags", handle)&(hiddenFlag|noViewFlag) != 0:
	default:
		a.Lost = slices.Contains([]uint32{freeText, lineAnnotation, polygon, polyline, stamp}, kind) && p.call("FPDFAnnot_HasKey", handle, p.name("AP")) == 0
		if a.Painted = !a.Lost; kind == freeText {
			a.Text = text("Contents")
		}
	}
	return a
}
