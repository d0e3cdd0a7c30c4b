package pdf

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"offpage/render/internal/decimal"
	"offpage/render/internal/paint"
	"offpage/render/markup"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	pointsPerMillimetre = 72 / 25.4
	maxPageSide         = 14400 // the format's limit, in user units; a larger page needs a larger unit

	pagePlaces   = decimal.Places(3)
	colourPlaces = decimal.Places(4)
	finePlaces   = decimal.Places(6)
)

// page is a sheet as a page of the PDF.
type page struct {
	model *schematic.Sheet
	sheet *paint.Sheet
	ref   object.Ref

	userUnit float64     // the size of the page's unit in points; 1 unless the sheet is huge
	toPage   geom.Matrix // from the sheet's millimetres to user units, with Y up
}

func newPage(model *schematic.Sheet, marks markup.Markup, ref object.Ref) *page {
	sheet := paint.NewSheet(model)
	sheet.SetMarkup(marks)
	userUnit := math.Ceil(max(sheet.Width, sheet.PageHeight) * pointsPerMillimetre / maxPageSide)
	scale := pointsPerMillimetre / userUnit
	return &page{model, sheet, ref, userUnit, geom.Matrix{A: scale, D: -scale, F: sheet.PageHeight * scale}}
}

// rectangle returns a box on the sheet as a PDF array in user units.
func (p *page) rectangle(box geom.Box) string {
	box = box.Transform(p.toPage)
	return "[" + string(pagePlaces.AppendAll(nil, box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)) + "]"
}

// newCanvas returns a canvas in the millimetres of a page's sheet. It takes over the buffer of the one before.
func (d *document) newCanvas(p *page) *canvas {
	c := &canvas{
		buf: d.content[:0], page: p, text: d.text, palette: p.sheet.Palette(string(d.options.Theme)), places: p.sheet.Places(),
		images: &d.images, usedImages: map[object.Ref]bool{},
	}
	c.addMatrix(p.toPage, "cm\n1 j\n", 9)
	return c
}

func (d *document) writePage(p *page) {
	whole, c := geom.Rect(0, 0, p.sheet.Width, p.sheet.PageHeight), d.newCanvas(p)
	c.buf = append(appendColour(c.buf, c.palette.Background), " rg\n"...)
	c.addPath(whole.Outline(), geom.Identity())
	c.buf = append(c.buf, "f\n"...)
	p.sheet.Walk(c.draw)
	c.setClips(nil)
	d.content = c.buf
	d.file.Put(p.ref, "/Type /Page /Parent %v /MediaBox %s /UserUnit %.0f /Resources <<%s>> /Contents %v /Annots %v",
		d.pageTree, p.rectangle(whole), p.userUnit, c.resources(d.font), d.file.AddStream(c.buf, ""), slices.Concat(d.writeLinks(p), d.writeComments(p)))
}

// resources returns the dictionary entries for what the page's content refers to by name.
func (c *canvas) resources(font object.Ref) string {
	b := fmt.Appendf(nil, "/Font <</F %v>> /ExtGState <</Dimmed <</ca %v>> /Watermark <</ca %v>> /Highlight <</CA %v /ca %[3]v>>",
		font, paint.DimmedOpacity, paint.WatermarkOpacity, paint.HighlightOpacity)
	for i, o := range c.usedOpacities {
		b = fmt.Appendf(b, "/O%d <</ca %.3f /CA %.3f>>", i, 1-o.fill, 1-o.stroke)
	}
	b = append(b, ">> /XObject <<"...)
	for _, ref := range slices.Sorted(maps.Keys(c.usedImages)) {
		b = fmt.Appendf(b, "/I%d %v ", int(ref), ref)
	}
	return string(b) + ">>"
}
