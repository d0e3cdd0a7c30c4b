package draw

import (
	"image"
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

const (
	// The engine rounds a pattern's tiles up to whole pixels. With a shade under four to the point, most keep their size.
	pixelsPerMillimetre = 287.99 / 25.4
	maxObjectPixels     = 8_000_000

	// A page that needs more pictures or pixels than these becomes one picture.
	maxPaintings     = 2000
	maxPaintedPixels = 40_000_000

	// maxBlends limits the pictures that need all beneath them painted too.
	maxBlends = 32
)

// painting is an object that the engine is to paint.
type painting struct {
	from, to int // the indexes of its objects
	item     int
	box      geom.Box
	layer    string
	blends   bool // its colours depend on what lies beneath it
	optional bool // its item is a shape that would nearly do
}

// paint leaves an object to the engine, and keeps a place for its picture.
func (p *pageReader) paint(o *placed) {
	if o.isVisible() {
		p.items = append(p.items, item{box: o.box})
		p.addPainting(o, false)
	}
	o.painted = true
}

// addPainting has the last item replaced by a picture of its object.
func (p *pageReader) addPainting(o *placed, optional bool) {
	const margin = 0.2 // mm, for thin lines
	box := o.box.Intersect(o.region.bounds).Grow(margin).Intersect(p.paper)
	box.Max = box.Min.Add(geom.Pt(math.Floor(box.Width()*pixelsPerMillimetre), math.Floor(box.Height()*pixelsPerMillimetre)).Mul(1 / pixelsPerMillimetre))
	p.toPaint = append(p.toPaint, painting{o.index, o.End, len(p.items) - 1, box, o.layer, o.Blend != pdfium.Normal, optional})
}

// paintObjects makes the pictures that were asked for.
func (p *pageReader) paintObjects() {
	if count(p.toPaint, func(job painting) bool { return job.blends }) > maxBlends {
		p.approximateBlends()
	}
	pixels := 0
	for _, job := range p.toPaint {
		size := pixelSize(job.box, maxObjectPixels)
		pixels += size.X * size.Y
	}
	if len(p.toPaint) > maxPaintings || pixels > maxPaintedPixels || count(p.toPaint, func(job painting) bool { return job.blends }) > maxBlends {
		p.paintPage()
		return
	}
	for _, job := range p.toPaint {
		if p.items[job.item] = (item{}); !hasArea(job.box) {
			continue
		}
		size := pixelSize(job.box, maxObjectPixels)
		picture := p.source.RenderObjects(job.from, job.to, job.box, size)
		if job.blends {
			takeColours(picture, p.source.RenderOnPaper(job.to, false, job.box, size))
		}
		p.items[job.item].shape = p.pictureShape(picture, job.box, job.layer)
	}
	p.sinkAreas()
	p.items = slices.DeleteFunc(p.items, func(it item) bool { return it.shape == nil && it.text == nil })
}

func count(jobs []painting, matches func(painting) bool) (n int) {
	for _, job := range jobs {
		if matches(job) {
			n++
		}
	}
	return n
}

// paintPage replaces all graphics by one picture, under hidden texts.
func (p *pageReader) paintPage() {
	p.items = slices.DeleteFunc(p.items, func(it item) bool { return it.text == nil })
	for _, it := range p.items {
		it.text.hidden = true
	}
	pixels := p.source.RenderOnPaper(len(p.objects), false, p.paper, pixelSize(p.paper, maxImagePixels))
	p.items = slices.Insert(p.items, 0, item{shape: shapeOver(encode(pixels, 1), p.paper)})
	p.report(pagePainted)
}

// paintAnnotations adds a picture of the annotations in each box. A highlight mixes with what is beneath it.
func (p *pageReader) paintAnnotations(boxes []geom.Box) {
	if len(boxes) > maxBlends {
		for _, box := range boxes {
			boxes[0] = boxes[0].Union(box)
		}
		boxes = boxes[:1]
	}
	for _, box := range boxes {
		box = box.Grow(widestLine).Intersect(p.paper)
		size := pixelSize(box, maxObjectPixels)
		if picture := p.source.RenderAnnotations(box, size); !pdfium.IsBlank(picture) {
			takeColours(picture, p.source.RenderOnPaper(len(p.objects), true, box, size))
			p.items = append(p.items, item{shape: p.pictureShape(picture, box, "")})
		}
	}
}

// takeColours replaces each pixel of a picture that is not clear by that of another.
func takeColours(picture, from *image.NRGBA) {
	for i := 0; i < len(picture.Pix); i += 4 {
		if picture.Pix[i+3] > 0 {
			copy(picture.Pix[i:i+4], from.Pix[i:])
		}
	}
}

// pictureShape returns a shape that shows what the engine has painted, or nil if that is nothing.
func (p *pageReader) pictureShape(pixels *image.NRGBA, box geom.Box, layer string) *schematic.Shape {
	if pdfium.IsBlank(pixels) {
		return nil
	}
	p.report(objectsPainted)
	shape := shapeOver(encode(pixels, 1), box)
	shape.Layer = layer
	return shape
}

func shapeOver(picture *schematic.Picture, box geom.Box) *schematic.Shape {
	return picture.Shape(geom.Translate(box.Min).Mul(geom.Scale(box.Width()/float64(picture.Width), box.Height()/float64(picture.Height))))
}

func hasArea(box geom.Box) bool { return box.Width() > 0 && box.Height() > 0 }

// pixelSize returns how many pixels a picture of a box gets.
func pixelSize(box geom.Box, maxPixels int) image.Point {
	return fit(box.Width()*pixelsPerMillimetre, box.Height()*pixelsPerMillimetre, maxPixels)
}

// fit returns a size in whole pixels, reduced if it has too many.
func fit(width, height float64, maxPixels int) image.Point {
	if !(width > 0 && height > 0) || math.IsInf(width*height, 0) {
		return image.Pt(1, 1)
	}
	scale := min(1, math.Sqrt(float64(maxPixels)/(width*height)))
	side := func(length float64) int { return int(max(1, min(math.Round(length*scale), maxImageSide))) }
	return image.Pt(side(width), side(height))
}
