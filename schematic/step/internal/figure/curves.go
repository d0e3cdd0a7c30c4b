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

	offsetCurve         = entity.TypeOf("offset_curve_2d")
	offsetBasis         = offsetCurve.Attr("basis_curve")
	offsetDistance      = offsetCurve.Attr("distance")
	curveReplica        = entity.TypeOf("curve_replica")
	parentCurve         = curveReplica.Attr("parent_curve")
	curveTransformation = curveReplica.Attr("transformation")
)

func (r *reader) drawCurve(e entity.Entity, c *context) {
	if !r.applyOutsideStyle(e, c) {
		return
	}
	if e.Is(compositeCurve) && r.hasOverriddenSegment(e) {
		r.drawSegments(e, c)
		return
	}
	path, ok := r.readPath(e)
	if !ok {
		return
	}
	r.addShape(e, schematic.Shape{Path: path, Pen: r.penFor(c)})
	if style := c.effectiveStyle().curve; style.Is(terminatorSymbol) {
		r.drawVectorHead(style, path, c)
	}
}

// hasOverriddenSegment reports whether an override names one of a composite curve's segments.
func (r *reader) hasOverriddenSegment(e entity.Entity) bool {
	if len(r.overrides.rules) == 0 {
		return false
	}
	for segment := range e.Refs(compositeSegments) {
		if r.overrides.rules[segment] != nil || r.overrides.rules[segment.Ref(segmentCurve)] != nil {
			return true
		}
	}
	return false
}

func (r *reader) drawSegments(e entity.Entity, c *context) {
	if !r.push(e) {
		return
	}
	defer r.pop()
	for segment := range e.Refs(compositeSegments) {
		if within := *c; r.spend(1) && r.enter(segment, &within) {
			r.draw(segment.Ref(segmentCurve), within)
		}
	}
}

// readPath reads a curve that has ends, and returns it as a path.
func (r *reader) readPath(e entity.Entity) (geom.Path, bool) {
	if e.Is(polyline) {
		// Most curves are polylines, so this case reuses a buffer and allocates only the path.
		points, ok := r.readPoints(e, polylinePoints, r.points[:0])
		r.points = points
		if n := len(points); n > 3 && points[0] == points[n-1] {
			return geom.Polygon(points[:n-1]...), ok
		}
		return geom.Polyline(points...), ok
	}
	c := r.readBoundedCurve(e)
	if c == nil || !r.spendOnCurve(c) {
		return geom.Path{}, false
	}
	return curve.Path(c), true
}

// spendOnCurve counts the work of tracing or searching a curve, and reports whether it may be done. Cost
// overestimates, so only a quarter of it is counted.
func (r *reader) spendOnCurve(c curve.Curve) bool {
	if c.Cost() > 4*maxItemWork {
		return r.spend(2 * maxItemWork)
	}
	return r.spend(c.Cost() / 4)
}

// readPoints appends a list of points to a buffer. It fails if one is bad or if there are fewer than two.
func (r *reader) readPoints(e entity.Entity, a entity.Attr, points []geom.Point) ([]geom.Point, bool) {
	for item := range e.Get(a).Items() {
		p, ok := r.readPoint(item.Ref(anyPoint))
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

// readBoundedCurve reads a curve that must have ends.
func (r *reader) readBoundedCurve(e entity.Entity) curve.Curve {
	c := r.readCurve(e)
	if c != nil && !curve.Bounded(c) {
		badGeometry(e, "it has no ends; put it in a trimmed_curve")
		return nil
	}
	return c
}

// readCurve reads any kind of curve. If it cannot, it records the problem and returns nil.
func (r *reader) readCurve(e entity.Entity) curve.Curve {
	if !e.Valid() || !r.push(e) {
		return nil
	}
	defer r.pop()
	switch {
	case e.Is(line):
		origin, ok := r.readPoint(e.Ref(linePoint))
		if step, found := r.readVector(e.Ref(lineVector)); ok && found {
			return curve.Line{Origin: origin, Step: step}
		}
	case e.Is(trimmedCurve):
		return r.readTrimmedCurve(e)
	case e.Is(conic):
		return r.readConic(e)
	case e.Is(polyline):
		if points, ok := r.readPoints(e, polylinePoints, nil); ok {
			return curve.Polyline(points)
		}
	case e.Is(splineCurve):
		return r.readSpline(e)
	case e.Is(compositeCurve):
		return r.readCompositeCurve(e)
	case e.Is(offsetCurve):
		basis := r.readCurve(e.Ref(offsetBasis))
		if distance, ok := e.Real(offsetDistance); ok && basis != nil {
			return curve.Offset{Curve: basis, Distance: distance * r.units.length}
		}
	case e.Is(curveReplica):
		parent := r.readCurve(e.Ref(parentCurve))
		if m, ok := r.readFrame(e.Ref(curveTransformation)); ok && parent != nil {
			return curve.Replica{Curve: parent, Matrix: m}
		}
	case e.Is(clothoid):
		return r.readClothoid(e)
	default:
		e.Unsupported()
	}
	return nil
}

func (r *reader) readConic(e entity.Entity) curve.Curve {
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
	frame, placed := r.readPlacement(e, conicPosition)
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

func (r *reader) readTrimmedCurve(e entity.Entity) curve.Curve {
	basis := r.readCurve(e.Ref(trimBasis))
	if basis == nil || !r.spendOnCurve(basis) {
		return nil
	}
	byParameter := e.Has(trimPreference) && e.Enum(trimPreference) == "PARAMETER"
	from, hasStart := r.readTrimParameter(e, trimStart, basis, byParameter)
	to, hasEnd := r.readTrimParameter(e, trimEnd, basis, byParameter)
	if !hasStart || !hasEnd {
		return nil
	}
	return curve.Trim(basis, from, to, e.Bool(trimSense, true))
}

// readTrimParameter returns the parameter of one end, which is given as a point, a parameter or both.
func (r *reader) readTrimParameter(e entity.Entity, a entity.Attr, basis curve.Curve, byParameter bool) (float64, bool) {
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
		p, ok := r.readPoint(point.Ref(anyPoint))
		return basis.Nearest(p), ok
	}
	e.Problemf(schematic.Error, codes.BadValue, "%s is empty; give it a point or a parameter", a)
	return 0, false
}

func (r *reader) readCompositeCurve(e entity.Entity) curve.Curve {
	var segments []curve.Segment
	for item := range e.Get(compositeSegments).Items() {
		segment := item.Ref()
		parent := r.readBoundedCurve(segment.Ref(segmentCurve))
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
