package draw

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

// maxSinkTests limits how many items are looked at for all the areas of a page that darken.
const maxSinkTests = 20_000_000

// darken deals with the last item, an area that darkens what is beneath it.
//
// A yellow marker over black text looks the same as the text over a yellow area. So the area is moved beneath what it
// covers, down to white paper. Only if that would show, as with a blue area under the marker, does it become a picture.
func (p *pageReader) darken(o *placed, tint schematic.Colour) {
	last := len(p.items) - 1
	for i := last - 1; i >= -1 && p.sinkTests < maxSinkTests; i-- {
		p.sinkTests++
		if i < 0 || p.items[i].isPaperUnder(o.box) {
			p.items[last].sinksBy = last - i
			return
		}
		if below := &p.items[i]; below.text == nil && !below.box.Intersect(o.box).Empty() && !looksAlikeOnTop(below.shape, tint, o.Blend) {
			break
		}
	}
	p.addPainting(o, true)
}

// isPaperUnder reports whether the item is a white rectangle beneath the whole of a box.
func (it *item) isPaperUnder(box geom.Box) bool {
	return it.shape != nil && it.shape.Fill == white && it.clip.path == nil && it.box.Contains(box.Min) && it.box.Contains(box.Max) &&
		isRectangle(it.shape.Path, it.shape.Path.Bounds(geom.Identity()))
}

// looksAlikeOnTop reports whether a tint hardly changes a shape. A nil shape is yet to be painted.
func looksAlikeOnTop(shape *schematic.Shape, tint schematic.Colour, blend pdfium.Blend) bool {
	if shape == nil || shape.Picture != nil {
		return false
	}
	const tolerance = 12 // of 255
	r, g, b, _ := areaColour(shape).RGB()
	tr, tg, tb, _ := tint.RGB()
	return !slices.ContainsFunc([][2]int{{int(r), int(tr)}, {int(g), int(tg)}, {int(b), int(tb)}}, func(c [2]int) bool {
		if blend == pdfium.Multiply {
			return c[0]*(255-c[1])/255 > tolerance
		}
		return c[0]-c[1] > tolerance
	})
}

// areaColour returns the colour of a shape's fill, or of its pen if that is wide. It is None for a line, whose crossings
// with others are too small for a blend mode to matter.
func areaColour(shape *schematic.Shape) schematic.Colour {
	if shape.Fill == schematic.None && shape.Pen != nil && shape.Pen.Width > widestLine {
		return shape.Pen.Colour
	}
	return shape.Fill
}

// sinkAreas moves the items that darken has chosen. Of two that land in one place, the later goes beneath.
func (p *pageReader) sinkAreas() {
	if p.sinkTests == 0 {
		return
	}
	order := make([]int, len(p.items))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		x, y := p.items[a].sinksBy, p.items[b].sinksBy
		return cmp.Or(cmp.Compare(a-x, b-y), cmp.Compare(min(x, 1), min(y, 1)), cmp.Compare(b, a))
	})
	items := slices.Clone(p.items)
	for to, from := range order {
		p.items[to] = items[from]
	}
}

// approximateBlends makes the areas that darken what is beneath them translucent, so that it still shows.
func (p *pageReader) approximateBlends() {
	const opacity = 0.5
	p.toPaint = slices.DeleteFunc(p.toPaint, func(job painting) bool {
		if shape := p.items[job.item].shape; job.optional {
			p.report(blendsApproximated)
			if shape.Fill = shape.Fill.WithOpacity(opacity * shape.Fill.Opacity()); shape.Pen != nil && shape.Pen.Width > widestLine {
				shape.Pen = new(*shape.Pen)
				shape.Pen.Colour = shape.Pen.Colour.WithOpacity(opacity * shape.Pen.Colour.Opacity())
			}
		}
		return job.optional
	})
}
