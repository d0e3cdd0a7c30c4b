package figure

import (
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	contextUnits     = entity.AttrOf("global_unit_assigned_context.units")
	lengthUnit       = entity.TypeOf("length_unit")
	angleUnit        = entity.TypeOf("plane_angle_unit")
	siUnit           = entity.TypeOf("si_unit")
	siPrefix         = siUnit.Attr("prefix")
	siName           = siUnit.Attr("name")
	convertedUnit    = entity.TypeOf("conversion_based_unit")
	convertedName    = convertedUnit.Attr("name")
	conversionFactor = convertedUnit.Attr("conversion_factor")
	measureWithUnit  = entity.TypeOf("measure_with_unit")
	measureValue     = measureWithUnit.Attr("value_component")
	measureUnit      = measureWithUnit.Attr("unit_component")
)

// units holds the size of a unit of length in millimetres, and of a unit of angle in radians.
type units struct{ length, angle float64 }

var millimetres = units{1, 1}

var prefixes = map[string]int{
	"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// listedUnits is a context's list of units, with what it comes to.
type listedUnits struct {
	file  *entity.File
	list  entity.Value
	units units
}

func (r *reader) unitsOf(context entity.Entity) units {
	// Most files repeat the same list for each representation.
	list := context.Get(contextUnits)
	if last := &r.lastUnits; context.Valid() && context.File() == last.file && list.SameAs(last.list) {
		return last.units
	}
	all, count := millimetres, 0
	for e := range context.Refs(contextUnits) {
		count++
		if u := r.cachedUnit(e); u.length > 0 {
			all.length = u.length
		} else if u.angle > 0 {
			all.angle = u.angle
		}
	}
	if count > 0 && count == list.Len() { // otherwise there is a problem to report for each context
		r.lastUnits = listedUnits{context.File(), list, all}
	}
	return all
}

// cachedUnit returns the size of a unit. For a unit of length the angle is zero, and the other way round.
func (r *reader) cachedUnit(e entity.Entity) units {
	u, ok := r.unitCache.get(e, units{})
	if !ok {
		// Start with an empty stack and no work counted, so that the cached result does not depend on the caller.
		work, open := r.work, r.stack
		r.work, r.stack = 0, nil
		u = r.unitCache.put(e, units{}, r.readUnit(e))
		r.work, r.stack = work, open
	}
	return u
}

func (r *reader) readUnit(e entity.Entity) units {
	switch {
	case e.Is(siUnit):
		power := 0
		if e.Has(siPrefix) {
			prefix := e.Enum(siPrefix)
			if power = prefixes[prefix]; power == 0 {
				e.Problemf(schematic.Error, codes.BadValue, "its prefix .%.20s. is not an SI prefix, so millimetres or radians are taken; write one such as .MILLI., or $", prefix)
				break
			}
		}
		switch e.Enum(siName) {
		case "METRE":
			return units{length: math.Pow10(power + 3)}
		case "RADIAN":
			return units{angle: math.Pow10(power)}
		}
	case e.Is(convertedUnit):
		if !r.push(e) {
			break
		}
		defer r.pop()
		factor := e.Ref(conversionFactor)
		base, value := r.readUnit(factor.Ref(measureUnit)), factor.RealOr(measureValue, 0)
		u := units{base.length * value, base.angle * value}
		// Files round a degree to as few as four digits, which would leave a gap in a full turn.
		if math.Abs(u.angle*180/math.Pi-1) < 1e-3 && strings.HasPrefix(strings.ToLower(e.Text(convertedName)), "deg") {
			u.angle = math.Pi / 180
		}
		if size := u.length + u.angle; size > 1e-30 && size < 1e30 {
			return u
		}
		if base != (units{}) {
			e.Problemf(schematic.Error, codes.BadValue, "its factor is of no use, so millimetres or radians are taken; give it a factor above zero")
		}
	case e.IsAny(lengthUnit, angleUnit):
		e.Problemf(schematic.Warning, codes.Unsupported, "its size is not stated, so millimetres or radians are taken; make it an si_unit or a conversion_based_unit")
	}
	return units{}
}

// readLength reads a number in the figure's unit, or a measure with a unit of its own.
// A description such as "thin" is no length.
func (r *reader) readLength(v entity.Value) (millimetres float64, ok bool) {
	if !v.IsSet() || v.Type() == "DESCRIPTIVE_MEASURE" {
		return 0, false
	}
	unit := r.units.length
	if v.IsRef() {
		measure := v.Ref(measureWithUnit)
		if own := r.cachedUnit(measure.Ref(measureUnit)).length; own > 0 {
			unit = own
		}
		v = measure.Get(measureValue)
	}
	x, ok := v.Real()
	return x * unit, ok && math.Abs(x*unit) <= schematic.MaxCoordinate
}
