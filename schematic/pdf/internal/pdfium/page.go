package pdfium

import (
	"math"

	"offpage/schematic/geom"
)

const (
	millimetresPerPoint = 25.4 / 72
	maxUserUnit         = 75_000 // points
)

// Page is a page whose content has been parsed.
type Page struct {
	*Document
	page address
	unit float64 // in millimetres

	objects       []Object
	shown         *[2]int // the range of objects that are switched on; nil for all
	layersByMarks map[address]Layer

	Width, Height float64     // as it is shown, in millimetres
	ToSheet       geom.Matrix // from its own coordinates to millimetres from the top left as it is shown
}

// Page loads the page with an index from 0. It returns nil if the file does not hold that page.
func (d *Document) Page(index int) *Page {
	p := &Page{Document: d, page: d.call("FPDF_LoadPage", d.handle, uint32(index)), unit: millimetresPerPoint, layersByMarks: map[address]Layer{}}
	if p.page == 0 {
		return nil
	}
	if value := d.resolve(d.entry(d.word(p.page+pageDictionary), "UserUnit")); value != 0 && d.number(value) > 1 && d.number(value) <= maxUserUnit {
		p.unit *= d.number(value)
	}
	d.call("FPDF_GetPageBoundingBox", p.page, d.out)
	crop := d.box(d.out)
	turn := geom.Rotate(float64(d.count("FPDFPage_GetRotation", p.page)) * math.Pi / 2)
	turn = geom.Matrix{A: math.Round(turn.A), B: math.Round(turn.B), C: math.Round(turn.C), D: math.Round(turn.D)}
	m := turn.Mul(geom.Scale(p.unit, -p.unit))
	shown := crop.Transform(m)
	p.Width, p.Height, p.ToSheet = shown.Width(), shown.Height(), geom.Translate(shown.Min.Mul(-1)).Mul(m)
	return p
}

// PageSize returns the size in millimetres of the page with an index, without parsing it. It is zero if there is none.
func (d *Document) PageSize(index int) geom.Point {
	if d.call("FPDF_GetPageSizeByIndexF", d.handle, uint32(index), d.out) == 0 {
		return geom.Point{}
	}
	return d.point(d.out).Mul(millimetresPerPoint)
}

// Close frees the page and its objects.
func (p *Page) Close() { p.call("FPDF_ClosePage", p.page) }
