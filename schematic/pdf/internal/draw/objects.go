package draw

import (
	"cmp"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

// group is what the page, or a form, passes on to the objects in it.
type group struct {
	matrix       geom.Matrix // to the sheet
	region       *region
	layer        string
	fill, stroke schematic.Colour
	opacity      float64
	blend        pdfium.Blend
	painted      bool // it has become a picture, so only its texts are still needed
}

// placed is an object with all that it inherits.
type placed struct {
	*pdfium.Object
	pdfium.Look
	index   int
	parent  geom.Matrix // from its parent's coordinates to the sheet
	box     geom.Box    // around what it paints, on the sheet
	region  *region
	layer   string
	painted bool
}

// addObjects adds the objects of a group, which has the indexes from one up to another.
func (p *pageReader) addObjects(from, to int, g *group) {
	for i := from; i < to; i = p.objects[i].End {
		layer := p.source.Layer(i)
		if layer.Off {
			p.report(layerOff(layer.Name))
			continue
		}
		object := &p.objects[i]
		o := placed{
			Object: object, Look: object.Look(), index: i, parent: g.matrix, box: object.Bounds().Transform(g.matrix),
			region: p.regionOf(object, g), layer: cmp.Or(layer.Name, g.layer), painted: g.painted,
		}
		o.Blend = cmp.Or(o.Blend, g.blend)
		o.Fill.Colour, o.Fill.Opacity = cmp.Or(o.Fill.Colour, g.fill), o.Fill.Opacity*g.opacity
		o.Stroke.Colour, o.Stroke.Opacity = cmp.Or(o.Stroke.Colour, g.stroke), o.Stroke.Opacity*g.opacity
		if o.HasSoftMask || o.region.hasText || o.Kind == pdfium.Shading {
			p.paint(&o)
		}
		switch o.Kind {
		case pdfium.Form:
			p.addForm(&o, g)
		case pdfium.Text:
			p.addText(&o)
		case pdfium.Path:
			p.addPath(&o)
		case pdfium.Image:
			p.addImage(&o)
		case pdfium.Shading:
		}
	}
}

func (p *pageReader) addForm(o *placed, outer *group) {
	inner := group{
		matrix: o.parent.Mul(o.Matrix()), region: o.region, layer: o.layer, fill: o.Fill.Colour, stroke: o.Stroke.Colour,
		opacity: outer.opacity, blend: outer.blend, painted: o.painted,
	}
	if o.IsGroup() {
		inner.opacity, inner.blend = o.Fill.Opacity, o.Blend
	}
	p.addObjects(o.index+1, o.End, &inner)
}

var black, white = schematic.RGB(0, 0, 0), schematic.RGB(255, 255, 255)

// darkens reports whether the object is ink on what lies beneath it, as a marker pen's is. AutoCAD's "lines merge"
// makes every object so.
func (o *placed) darkens() bool { return o.Blend == pdfium.Multiply || o.Blend == pdfium.Darken }

// colour returns the colour in which the object fills or strokes, or None if that does not show.
func (o *placed) colour(paint pdfium.Paint) schematic.Colour {
	c := cmp.Or(paint.Colour, black)
	if !(paint.Opacity > 0) || c == white && o.darkens() {
		return schematic.None
	}
	return c.WithOpacity(paint.Opacity)
}

// isVisible reports whether the object is still to be drawn.
func (o *placed) isVisible() bool { return !o.painted && !o.isClippedAway() }

func (o *placed) isClippedAway() bool {
	return o.box.Grow(clipTolerance).Intersect(o.region.bounds).Empty()
}

// needsEngine reports whether a path or text is filled or stroked in a way that the model cannot hold.
func (o *placed) needsEngine(filled, stroked bool) bool {
	return filled && o.Fill.IsPattern || stroked && o.Stroke.IsPattern || o.Blend != pdfium.Normal && !o.darkens()
}

func (p *pageReader) addShape(o *placed, shape *schematic.Shape) {
	shape.Layer = o.layer
	p.items = append(p.items, item{shape: shape, box: o.box, clip: o.region.clipFor(o.box)})
}
