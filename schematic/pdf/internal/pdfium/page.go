package pdfium

import (
	"math"

	"offpage/schematic/geom"
)

const millimetresPerPoint = 25.4 / 72

// Page is a page whose content has been parsed.
type Page struct {
	*Document
	page address

	Width, Height float64     // as it is shown, in millimetres
	ToSheet       geom.Matrix // from its own coordinates to millimetres from the top left as it is shown
}

// Page loads the page with an index from 0. It returns nil if the file does not hold that page.
func (d *Document) Page(index int) *Page {
	p := &Page{Document: d, page: d.call("FPDF_LoadPage", d.handle, uint32(index))}
	if p.page == 0 {
		return nil
	}
	d.call("FPDF_GetPageBoundingBox", p.page, d.out)
	crop := d.box(d.out)
	turn := geom.Rotate(float64(d.count("FPDFPage_GetRotation", p.page)) * math.Pi / 2)
	turn = geom.Matrix{A: math.Round(turn.A), B: math.Round(turn.B), C: math.Round(turn.C), D: math.Round(turn.D)}
	m := turn.Mul(geom.Scale(millimetresPerPoint, -millimetresPerPoint))
	shown := crop.Transform(m)
	p.Width, p.Height, p.ToSheet = shown.Width(), shown.Height(), geom.Translate(shown.Min.Mul(-1)).Mul(m)
	return p
}

// Close frees the page and its objects.
func (p *Page) Close() { p.call("FPDF_ClosePage", p.page) }

// Annotation is a link, or the text of letters that AutoCAD has drawn with strokes.
type Annotation struct {
	Box  geom.Box // on the sheet
	To   Destination
	Text string
}

// Annotations returns the page's links within the file and AutoCAD's texts.
func (p *Page) Annotations() (list []Annotation) {
	const link = 2
	for i := range p.count("FPDFPage_GetAnnotCount", p.page) {
		handle := p.call("FPDFPage_GetAnnot", p.page, i)
		if handle == 0 {
			continue
		}
		var a Annotation
		if p.call("FPDFAnnot_GetSubtype", handle) == link {
			a.To = p.destination("FPDFLink", p.call("FPDFAnnot_GetLink", handle))
		} else if p.text("FPDFAnnot_GetStringValue", handle, p.name("T")) == "AutoCAD SHX Text" {
			a.Text = p.text("FPDFAnnot_GetStringValue", handle, p.name("Contents"))
		}
		if (a.To.Page > 0 || a.Text != "") && p.call("FPDFAnnot_GetRect", handle, p.out) != 0 {
			a.Box = p.box(p.out).Transform(p.ToSheet)
			list = append(list, a)
		}
		p.call("FPDFPage_CloseAnnot", handle)
	}
	return list
}
