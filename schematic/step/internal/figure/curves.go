package figure

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/curve"
	"offpage/schematic/step/internal/entity"
)

var (
	anyCurve       = entity.TypeOf("curve")
	polyline       = entity.TypeOf("polyline")
	polylinePoints = polyline.Attr("points")
	line           = entity.TypeOf("line")
	linePoint      = line.Attr("pnt")
	lineVector     = line.Attr("dir")

	conic         = entity.TypeOf("conic")
	conicPosition = conic.Attr("position")
	circle        = entity.TypeOf("circle")
	circleRadius  = circle.Attr("radius")
	ellipse       = entity.TypeOf("ellipse")
	ellipseX      = ellipse.Attr("semi_axis_1")
	ellipseY      = ellipse.Attr("semi_axis_2")
	parabola      = entity.TypeOf("parabola")
	focalDistance = parabola.Attr("focal_dist")
	hyperbola     = entity.TypeOf("hyperbola")
	hyperbolaX    = hyperbola.Attr("semi_axis")
	hyperbolaY    = hyperbola.Attr("semi_imag_axis")

	clothoid         = entity.TypeOf("clothoid")
	clothoidPosition = clothoid.Attr("position")
	clothoidConstant = clothoid.Attr("clothoid_constant")

	trimmedCurve   = entity.TypeOf("trimmed_curve")
	trimBasis      = trimmedCurve.Attr("basis_curve")
	trimStart      = trimmedCurve.Attr("trim_1")
	trimEnd        = trimmedCurve.Attr("trim_2")
	trimSense      = trimmedCurve.Attr("sense_agreement")
	trimPreference = trimmedCurve.Attr("master_representation")

	compositeCurve    = entity.TypeOf("composite_curve")
	compositeSegments = compositeCurve.Attr("segments")
	segmentCurve      = entity.AttrOf("composite_curve_segment.parent_curve")
	segmentSense      = entity.AttrOf("composite_curve_segment.same_sense")
	segmentLength     = entity.AttrOf("reparametrised_composite_curve_segment.param_length")

	offsetCurve      = entity.TypeOf("offset_curve_2d")
	offsetBasis      = offsetCurve.Attr("basis_curve")
	offsetDistance   = offsetCurve.Attr("distance")
	curveReplica     = entity.TypeOf("curve_replica")
	parentCurve      = curveReplica.Attr("parent_curve")
	curveTransformer = curveReplica.Attr("transformation")
)

func (r *reader) drawCurve(e entity.Entity, c *context) {
	if !r.adoptStyle(e, c) {
		return
	}
	if e.Is(compositeCurve) && r.restylesSegments(e) {
		r.drawSegments(e, c)
		return
	}
	path, ok := r.path(e)
	if !ok {
		return
	}
	r.addShape(e, schematic.Shape{Path: path, Pen: r.pen(c)})
	if style := c.effective().curve; style.Is(terminatorSymbol) {
		r.drawVectorHead(style, path, c)
	}
}

// restylesSegments reports whether an override names one of a composite curve's segments.
func (r *reader) restylesSegments(e entity.Entity) bool {
	if len(r.restyling.rules) == 0 {
		return false
	}
	for segment := range e.Refs(compositeSegments) {
		if r.restyling.rules[segment] != nil || r.restyling.rules[segment.Ref(segmentCurve)] != nil {
			return true
		}
	}
	return false
}

func (r *reader) drawSegments(e entity.Entity, c *context) {
	if !r.descend(e) {
		return
	}
	defer r.ascend()
	for segment := range e.Refs(compositeSegments) {
		if within := *c; r.spend(1) && r.visible(segment, &within) {
			r.draw(segment.Ref(segmentCurve), within)
		}
	}
}

// path reads the whole of a curve.
func (r *reader) path(e entity.Entity) (geom.Path, bool) {
	if e.Is(polyline) {
		// Most of a drawing goes this way, which allocates nothing but the path.
		points, ok := r.pointList(e, polylinePoints, r.points[:0])
		r.points = points
		if n := len(points); n > 3 && points[0] == points[n-1] {
			return geom.Polygon(points[:n-1]...), ok
		}
		return geom.Polyline(points...), ok
	}
	c := r.bounded(e)
	if c == nil || !r.afford(c) {
		return geom.Path{}, false
	}
	return curve.Path(c), true
}

// afford reports whether a curve may be traced or searched. Costs are generous, so only a share is spent.
func (r *reader) afford(c curve.Curve) bool {
	if c.Cost() > 4*maxItemWork {
		return r.spend(2 * maxItemWork)
	}
	return r.spend(c.Cost() / 4)
}

// pointList appends two or more points to a buffer. One bad point spoils the list.
func (r *reader) pointList(e entity.Entity, a entity.Attr, points []geom.Point) ([]geom.Point, bool) {
	for item := range e.Get(a).Items() {
		p, ok := r.point(item.Ref(anyPoint))
		if !ok || !r.spend(1) {
			return points, false
		}
		points = append(points, p)
	}
	if len(points) < 2 {
		badGeometry(e, "it has fewer than two points; add some or remove it")
	}
	return points, len(points) >= 2
}

// bounded reads a curve that must have ends.
func (r *reader) bounded(e entity.Entity) curve.Curve {
	c := r.curve(e)
	if c != nil && !curve.Bounded(c) {
		badGeometry(e, "it has no ends; put it in a trimmed_curve")
		return nil
	}
	return c
}

// curve reads any kind of curve. It returns nil, having said why, if it cannot.
func (r *reader) curve(e entity.Entity) curve.Curve {
	if !e.Valid() || !r.descend(e) {
		return nil
	}
	defer r.ascend()
	switch {
	case e.Is(line):
		origin, ok := r.point(e.Ref(linePoint))
		if step, found := r.vector(e.Ref(lineVector)); ok && found {
			return curve.Line{Origin: origin, Step: step}
		}
	case e.Is(trimmedCurve):
		return r.trimmed(e)
	case e.Is(conic):
		return r.conic(e)
	case e.Is(polyline):
		if points, ok := r.pointList(e, polylinePoints, nil); ok {
			return curve.Polyline(points)
		}
	case e.Is(splineCurve):
		return r.spline(e)
	case e.Is(compositeCurve):
		return r.composite(e)
	case e.Is(offsetCurve):
		basis := r.curve(e.Ref(offsetBasis))
		if distance, ok := e.Real(offsetDistance); ok && basis != nil {
			return curve.Offset{Curve: basis, Distance: distance * r.units.length}
		}
	case e.Is(curveReplica):
		parent := r.curve(e.Ref(parentCurve))
		if m, ok := r.frame(e.Ref(curveTransformer)); ok && parent != nil {
			return curve.Replica{Curve: parent, Matrix: m}
		}
	case e.Is(clothoid):
		return r.clothoid(e)
	default:
		e.Unsupported()
	}
	return nil
}

func (r *reader) conic(e entity.Entity) curve.Curve {
	var along, across entity.Attr
	switch {
	case e.Is(circle):
		along, across = circleRadius, circleRadius
	case e.Is(ellipse):
		along, across = ellipseX, ellipseY
	case e.Is(parabola):
		along, across = focalDistance, focalDistance
	case e.Is(hyperbola):
		along, across = hyperbolaX, hyperbolaY
	default:
		e.Unsupported()
		return nil
	}
	frame, placed := r.placement(e, conicPosition)
	x, hasX := e.Real(along)
	y, hasY := e.Real(across)
	if !placed || !hasX || !hasY {
		return nil
	}
	if x == 0 || y == 0 || min(x, y) < 0 && !e.Is(parabola) {
		badGeometry(e, "its size is not above zero; give it a radius, or remove it")
		return nil
	}
	frame = frame.Mul(geom.Scale(x*r.units.length, y*r.units.length))
	switch {
	case e.Is(parabola):
		return curve.Parabola{Frame: frame}
	case e.Is(hyperbola):
		return curve.Hyperbola{Frame: frame}
	}
	return curve.Ellipse{Frame: frame, Unit: r.units.angle}
}

func (r *reader) trimmed(e entity.Entity) curve.Curve {
	basis := r.curve(e.Ref(trimBasis))
	if basis == nil || !r.afford(basis) {
		return nil
	}
	byParameter := e.Has(trimPreference) && e.Enum(trimPreference) == "PARAMETER"
	from, hasStart := r.trim(e, trimStart, basis, byParameter)
	to, hasEnd := r.trim(e, trimEnd, basis, byParameter)
	if !hasStart || !hasEnd {
		return nil
	}
	return curve.Trim(basis, from, to, e.Bool(trimSense, true))
}

// trim returns the parameter of one end, which is given as a point, a parameter or both.
func (r *reader) trim(e entity.Entity, a entity.Attr, basis curve.Curve, byParameter bool) (float64, bool) {
	var point, parameter entity.Value
	for item := range e.Get(a).Items() {
		if item.IsRef() {
			point = item
		} else {
			parameter = item
		}
	}
	switch {
	case parameter.IsSet() && (byParameter || !point.IsSet()):
		return parameter.Real()
	case point.IsSet():
		p, ok := r.point(point.Ref(anyPoint))
		return basis.Nearest(p), ok
	}
	e.Problemf(schematic.Error, codes.BadValue, "%s is empty; give it a point or a parameter", a)
	return 0, false
}

func (r *reader) composite(e entity.Entity) curve.Curve {
	var segments []curve.Segment
	for item := range e.Get(compositeSegments).Items() {
		segment := item.Ref()
		parent := r.bounded(segment.Ref(segmentCurve))
		if parent == nil {
			if segment.Unknown() {
				segment.Unsupported()
			}
			return nil
		}
		segments = append(segments, curve.Segment{
			Curve: parent, Reversed: !segment.Bool(segmentSense, true), Length: segment.RealOr(segmentLength, 0),
		})
	}
	if len(segments) == 0 {
		badGeometry(e, "it has no segments; add some or remove it")
		return nil
	}
	return curve.Compose(segments)
}
