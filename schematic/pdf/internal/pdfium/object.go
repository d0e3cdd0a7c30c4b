package pdfium

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Kind says what an object is.
type Kind uint32

// The kinds, as PDFium numbers them.
const (
	Text Kind = iota + 1
	Path
	Image
	Shading
	Form
)

// Object is one thing that a page paints, or a form that groups some.
type Object struct {
	Kind   Kind
	Parent int // the index of the form that holds it, or -1
	End    int // the index after it and all that it holds

	page *Page
	at   address
}

// Objects returns all of the page's objects in painting order. A form comes before what it holds.
func (p *Page) Objects() []Object {
	if p.objects == nil {
		p.objects = make([]Object, 0, p.count("FPDFPage_CountObjects", p.page))
		p.addObjects("FPDFPage_CountObjects", "FPDFPage_GetObject", p.page, -1)
	}
	return p.objects
}

func (p *Page) addObjects(count, get string, holder address, parent int) {
	for i := range p.count(count, holder) {
		at, index := p.call(get, holder, i), len(p.objects)
		class := p.word(at)
		if p.kinds[class] == 0 {
			p.kinds[class] = Kind(p.call("FPDFPageObj_GetType", at))
		}
		if p.objects = append(p.objects, Object{Kind: p.kinds[class], Parent: parent, page: p, at: at}); p.kinds[class] == Form {
			p.addObjects("FPDFFormObj_CountObjects", "FPDFFormObj_GetObject", at, index)
		}
		p.objects[index].End = len(p.objects)
	}
}

// field returns a pointer that the object holds.
func (o *Object) field(offset address) address { return o.page.word(o.at + offset) }

// Matrix maps the object's coordinates to its parent's.
func (o *Object) Matrix() geom.Matrix {
	p := o.page
	if o.Kind == Path {
		return p.matrix(o.at + pathData + 4)
	}
	if p.call("FPDFPageObj_GetMatrix", o.at, p.out) == 0 {
		return geom.Identity()
	}
	return p.matrix(p.out)
}

// Bounds returns the box around all that it paints, in its parent's coordinates.
func (o *Object) Bounds() geom.Box { return o.page.box(o.at + objectBounds) }

// Blend says how an object's colours mix with those beneath it.
type Blend uint32

// The blend modes that matter here, as PDFium numbers them.
const (
	Normal   Blend = 0
	Multiply Blend = 1
	Darken   Blend = 4
)

// Paint is what an object is filled or stroked with.
type Paint struct {
	Colour    schematic.Colour // None if it is left to the enclosing form
	Opacity   float64
	IsPattern bool
}

// Look is how an object is painted.
type Look struct {
	Fill, Stroke Paint
	Blend        Blend
	HasSoftMask  bool
}

// Look returns how the object is painted.
func (o *Object) Look() Look {
	p, look := o.page, Look{Fill: Paint{Opacity: 1}, Stroke: Paint{Opacity: 1}}
	if at := o.field(objectEffects); at != 0 {
		look.Blend, look.HasSoftMask = Blend(p.word(at+effectBlend)), p.word(at+effectSoftMask) != 0
		look.Fill.Opacity, look.Stroke.Opacity = p.float(at+fillOpacity), p.float(at+strokeOpacity)
	}
	if at := o.field(objectColours); at != 0 {
		p.readColour(&look.Fill, at+fillColour, at+fillColourKind)
		p.readColour(&look.Stroke, at+strokeColour, at+strokeColourKind)
	}
	return look
}

func (in *instance) readColour(paint *Paint, colour, kind address) {
	const unset, pattern = 0, 2
	switch rgb := in.bytes[colour:][:4]; {
	case in.bytes[kind] == pattern:
		paint.IsPattern = true
	case in.bytes[kind] == unset:
	case rgb[3] != 0: // the colour could not be worked out, so nothing is painted
		paint.Opacity = 0
	default:
		paint.Colour = schematic.RGB(rgb[0], rgb[1], rgb[2])
	}
}

// IsGroup reports whether a form's opacity and blend mode apply to it as a whole. Otherwise its objects have them too.
func (o *Object) IsGroup() bool { return o.page.entry(o.dictionary(), "Group") != 0 }

// dictionary returns that of a form or an image, or 0.
func (o *Object) dictionary() address {
	p := o.page
	if o.Kind == Form {
		return p.word(o.field(formContent) + formDictionary)
	}
	if stream := o.stream(); stream != 0 {
		return p.word(stream + streamDictionary)
	}
	return 0
}

// Pen returns the object's pen, without a colour and in its own units. It appends the dashes to a buffer.
func (o *Object) Pen(dashes []float64) schematic.Pen {
	const roundJoin, bevelJoin = 1, 2
	p, at := o.page, o.field(objectPen)
	if at == 0 {
		return schematic.Pen{Width: 1, Style: schematic.PenStyle{Cap: schematic.ButtCap, MitreLimit: 10}}
	}
	style := schematic.PenStyle{Cap: schematic.ButtCap + schematic.Cap(p.bytes[at+penCap]), DashPhase: p.float(at + penDashPhase)}
	switch p.bytes[at+penJoin] {
	case roundJoin:
	case bevelJoin:
		style.MitreLimit = 1
	default:
		style.MitreLimit = max(1, p.float(at+penMitreLimit))
	}
	for from, to := p.vector(at + penDash); from < to; from += 4 {
		dashes = append(dashes, p.float(from))
	}
	return schematic.Pen{Width: p.float(at + penWidth), Dash: dashes, Style: style}
}

// The fill rules, as PDFium numbers them.
const noFill, nonZero = 0, 2

// Painted says how a path is painted.
func (o *Object) Painted() (filled, isNonZero, stroked bool) {
	rule := o.page.bytes[o.at+pathFillRule]
	return rule != noFill, rule == nonZero, o.page.bytes[o.at+pathIsStroked] != 0
}

// Path returns a path's outline, mapped by m.
func (o *Object) Path(m geom.Matrix) geom.Path { return o.page.path(o.field(pathData), m) }

func (in *instance) path(data address, m geom.Matrix) geom.Path {
	from, to := in.vector(data + pathPoints)
	return in.pathOfPoints(from, to, m)
}

func (in *instance) pathOfPoints(from, to address, m geom.Matrix) (path geom.Path) {
	const curve, move = 1, 2
	path.Grow(int(to-from)/pointSize + 1)
	point := func(at address) geom.Point { return m.Apply(in.point(at)) }
	for at := from; at < to; at += pointSize {
		switch kind := in.bytes[at+pointKind]; {
		case kind == move:
			path.MoveTo(point(at))
		case kind == curve && at+2*pointSize < to:
			path.CubicTo(point(at), point(at+pointSize), point(at+2*pointSize))
			at += 2 * pointSize
		default:
			path.LineTo(point(at))
		}
		if in.bytes[at+pointCloses] != 0 {
			path.Close()
		}
	}
	return path
}

// ClipID is the same for objects of a page that share their clips. It is 0 for none.
type ClipID address

// ClipPath is one of the paths that clip an object.
type ClipPath struct {
	ID      ClipID // the same for all objects that it clips
	NonZero bool
}

// ClipID identifies the object's clips.
func (o *Object) ClipID() ClipID { return ClipID(o.field(objectClip)) }

// Clips returns the paths of a set of clips from the outside in, and whether it has the outlines of a text too.
func (p *Page) Clips(id ClipID) (paths []ClipPath, hasText bool) {
	for from, to := p.vector(address(id) + clipPaths); from < to; from += clipPathSize {
		paths = append(paths, ClipPath{ClipID(p.word(from)), p.bytes[from+4] == nonZero})
	}
	from, to := p.vector(address(id) + clipTexts)
	return paths, from < to
}

// ClipOutline returns a clip's path. m maps the coordinates of the clipped object's parent.
func (p *Page) ClipOutline(clip ClipPath, m geom.Matrix) geom.Path {
	if clip.ID == 0 {
		return geom.Path{}
	}
	return p.path(address(clip.ID), m)
}
