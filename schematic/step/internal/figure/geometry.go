package figure

import (
	"math"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
)

var (
	anyPoint            = entity.TypeOf("point")
	cartesianPoint      = entity.TypeOf("cartesian_point")
	coordinates         = cartesianPoint.Attr("coordinates")
	pointOnCurve        = entity.TypeOf("point_on_curve")
	pointBasis          = pointOnCurve.Attr("basis_curve")
	pointParameter      = pointOnCurve.Attr("point_parameter")
	pointReplica        = entity.TypeOf("point_replica")
	parentPoint         = pointReplica.Attr("parent_pt")
	pointTransformation = pointReplica.Attr("transformation")

	direction         = entity.TypeOf("direction")
	directionRatios   = direction.Attr("direction_ratios")
	vector            = entity.TypeOf("vector")
	vectorOrientation = vector.Attr("orientation")
	vectorMagnitude   = vector.Attr("magnitude")

	placement         = entity.TypeOf("placement")
	placementLocation = placement.Attr("location")
	refDirection2D    = entity.AttrOf("axis2_placement_2d.ref_direction")
	placement3D       = entity.TypeOf("axis2_placement_3d")
	axis3D            = placement3D.Attr("axis")
	refDirection3D    = placement3D.Attr("ref_direction")

	symbolTarget    = entity.TypeOf("symbol_target")
	targetPlacement = symbolTarget.Attr("placement")
	targetXScale    = symbolTarget.Attr("x_scale")
	targetYScale    = symbolTarget.Attr("y_scale")

	operator       = entity.TypeOf("cartesian_transformation_operator")
	operatorXAxis  = operator.Attr("axis1")
	operatorYAxis  = operator.Attr("axis2")
	operatorOrigin = operator.Attr("local_origin")
	operatorScale  = operator.Attr("scale")

	planarExtent = entity.TypeOf("planar_extent")
	extentX      = planarExtent.Attr("size_in_x")
	extentY      = planarExtent.Attr("size_in_y")
	planarBox    = entity.TypeOf("planar_box")
	boxPlacement = planarBox.Attr("placement")
)

// readXYZ reads two or three numbers. The third is 0 if it is left out.
func readXYZ(e entity.Entity, a entity.Attr) (xy geom.Point, z float64, ok bool) {
	var store [3]float64
	n := 0
	for item := range e.Get(a).Items() {
		if store[n], ok = item.Real(); !ok {
			return xy, 0, false
		}
		if n++; n == len(store) {
			break
		}
	}
	if n < 2 {
		e.Problemf(schematic.Error, codes.BadValue, "%s has fewer than two numbers; give it X and Y", a)
	}
	return geom.Pt(store[0], store[1]), store[2], n >= 2
}

// readPoint reads any kind of point. The Z of a 3D point is dropped.
func (r *reader) readPoint(e entity.Entity) (geom.Point, bool) {
	if e.Is(cartesianPoint) {
		p, _, ok := readXYZ(e, coordinates)
		return p.Mul(r.units.length), ok
	}
	if !e.Valid() || !r.push(e) {
		return geom.Point{}, false
	}
	defer r.pop()
	switch {
	case e.Is(pointOnCurve):
		basis := r.readCurve(e.Ref(pointBasis))
		if t, ok := e.Real(pointParameter); ok && basis != nil {
			p, _ := basis.At(t)
			return p, true
		}
	case e.Is(pointReplica):
		p, ok := r.readPoint(e.Ref(parentPoint))
		m, found := r.readFrame(e.Ref(pointTransformation))
		return m.Apply(p), ok && found
	default:
		e.Unsupported()
	}
	return geom.Point{}, false
}

// readDirection reads a direction as a vector of length 1 in space.
func readDirection(e entity.Entity) (xy geom.Point, z float64, ok bool) {
	if !e.Is(direction) {
		e.Unsupported()
		return xy, 0, false
	}
	if xy, z, ok = readXYZ(e, directionRatios); !ok {
		return xy, 0, false
	}
	length := math.Hypot(math.Hypot(xy.X, xy.Y), z)
	if length == 0 {
		e.Problemf(schematic.Warning, codes.BadGeometry, "it has no length, so what it turns is left unturned and what runs along it is not drawn; give it a number other than zero")
		return xy, 0, false
	}
	return geom.Pt(xy.X/length, xy.Y/length), z / length, true
}

// readAxis reads an optional direction in the plane.
func readAxis(e entity.Entity, a entity.Attr) (geom.Point, bool) {
	if v := e.Get(a); v.IsSet() {
		if xy, _, ok := readDirection(v.Ref()); ok {
			return xy.Unit(), true
		}
	}
	return geom.Pt(1, 0), false
}

func (r *reader) readVector(e entity.Entity) (geom.Point, bool) {
	along, _, ok := readDirection(e.Ref(vectorOrientation))
	length, found := e.Real(vectorMagnitude)
	return along.Mul(length * r.units.length), ok && found
}

// readFrame reads a coordinate system from anything that can be the origin or the target of a mapped item.
func (r *reader) readFrame(e entity.Entity) (geom.Matrix, bool) {
	switch {
	case e.Is(placement):
		origin, ok := r.readPoint(e.Ref(placementLocation))
		if e.Is(placement3D) {
			x, y := projectedAxes(e)
			return geom.Frame(origin, x, y), ok
		}
		x, _ := readAxis(e, refDirection2D)
		return geom.Frame(origin, x, x.Perp()), ok
	case e.Is(symbolTarget):
		m, ok := r.readPlacement(e, targetPlacement)
		return m.Mul(geom.Scale(e.RealOr(targetXScale, 1), e.RealOr(targetYScale, 1))), ok
	case e.Is(operator):
		return r.readTransformation(e)
	case e.Is(planarBox):
		return r.readPlacement(e, boxPlacement)
	case e.Is(anyPoint):
		origin, ok := r.readPoint(e)
		return geom.Translate(origin), ok
	case e.Unknown():
		e.Unsupported()
	default:
		e.Problemf(schematic.Error, codes.WrongType, "it is used as an origin or a target; use an axis2_placement_2d, a symbol_target or a cartesian_transformation_operator_2d")
	}
	return geom.Identity(), false
}

// readPlacement reads an attribute that refers to a placement.
func (r *reader) readPlacement(e entity.Entity, a entity.Attr) (geom.Matrix, bool) {
	if p := e.Ref(a, placement); p.Valid() {
		return r.readFrame(p)
	}
	return geom.Identity(), false
}

// projectedAxes returns the X and Y axes of a 3D placement as seen from above. A placement whose Z axis points down
// mirrors what it places.
func projectedAxes(e entity.Entity) (x, y geom.Point) {
	normal, normalZ := geom.Point{}, 1.0
	if e.Has(axis3D) {
		if xy, z, ok := readDirection(e.Ref(axis3D)); ok {
			normal, normalZ = xy, z
		}
	}
	x, xZ := geom.Pt(1, 0), 0.0
	if e.Has(refDirection3D) {
		if xy, z, ok := readDirection(e.Ref(refDirection3D)); ok {
			x, xZ = xy, z
		}
	}
	alongNormal := x.Dot(normal) + xZ*normalZ
	x, xZ = x.Sub(normal.Mul(alongNormal)), xZ-normalZ*alongNormal
	if length := math.Hypot(x.Len(), xZ); length > 0 {
		x, xZ = x.Mul(1/length), xZ/length
	}
	return x, x.Perp().Mul(normalZ).Sub(normal.Perp().Mul(xZ))
}

// readTransformation reads a cartesian_transformation_operator. Its axes are always at right angles: the second
// direction only says on which side of the first the Y axis lies.
func (r *reader) readTransformation(e entity.Entity) (geom.Matrix, bool) {
	origin, ok := r.readPoint(e.Ref(operatorOrigin))
	x, hasX := readAxis(e, operatorXAxis)
	side, hasY := readAxis(e, operatorYAxis)
	y := x.Perp()
	if hasY && !hasX {
		x, y = side.Perp().Mul(-1), side
	} else if hasY && side.Dot(y) < 0 {
		y = y.Mul(-1)
	}
	scale := e.RealOr(operatorScale, 1)
	return geom.Frame(origin, x.Mul(scale), y.Mul(scale)), ok
}

func (r *reader) readExtent(e entity.Entity) geom.Point {
	return geom.Pt(e.RealOr(extentX, 0), e.RealOr(extentY, 0)).Mul(r.units.length)
}

// readBox reads a planar_box. A negative size reaches back from the placement.
func (r *reader) readBox(e entity.Entity) Box {
	if !e.Valid() {
		return Box{}
	}
	frame, _ := r.readPlacement(e, boxPlacement)
	size := r.readExtent(e)
	box := Box{frame.Mul(geom.Translate(geom.Pt(min(size.X, 0), min(size.Y, 0)))), geom.Pt(math.Abs(size.X), math.Abs(size.Y))}
	if _, ok := box.Frame.Invert(); !ok || !box.Valid() || box.Size.Len() > schematic.MaxCoordinate {
		e.Problemf(schematic.Warning, codes.BadGeometry, "it is flat or absurdly large and is not used; give it a width and a height")
		return Box{}
	}
	return box
}
