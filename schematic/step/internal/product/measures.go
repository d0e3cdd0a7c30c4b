package product

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	itemName        = entity.AttrOf("representation_item.name")
	itemDescription = entity.AttrOf("descriptive_representation_item.description")
	itemValue       = entity.AttrOf("value_representation_item.value_component")
	measureValue    = entity.AttrOf("measure_with_unit.value_component")
	measureUnit     = entity.AttrOf("measure_with_unit.unit_component")
	contextUnits    = entity.AttrOf("global_unit_assigned_context.units")

	geometricContext = entity.TypeOf("geometric_representation_context")
	plainNumber      = lazy.Regexp(`^[-+]?[.,]?\d[\d.,]*([eE][-+]?\d+)?$`)

	siPrefix      = entity.AttrOf("si_unit.prefix")
	siName        = entity.AttrOf("si_unit.name")
	unitElements  = entity.AttrOf("derived_unit.elements")
	elementUnit   = entity.AttrOf("derived_unit_element.unit")
	unitExponent  = entity.AttrOf("derived_unit_element.exponent")
	superscripted = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")
)

var prefixSymbols = map[string]string{
	"EXA": "E", "PETA": "P", "TERA": "T", "GIGA": "G", "MEGA": "M", "KILO": "k", "HECTO": "h", "DECA": "da",
	"DECI": "d", "CENTI": "c", "MILLI": "m", "MICRO": "µ", "NANO": "n", "PICO": "p", "FEMTO": "f", "ATTO": "a",
}

var unitSymbols = map[string]string{
	"METRE": "m", "GRAM": "g", "SECOND": "s", "AMPERE": "A", "KELVIN": "K", "MOLE": "mol", "CANDELA": "cd", "RADIAN": "rad",
	"STERADIAN": "sr", "HERTZ": "Hz", "NEWTON": "N", "PASCAL": "Pa", "JOULE": "J", "WATT": "W", "COULOMB": "C", "VOLT": "V",
	"FARAD": "F", "OHM": "Ω", "SIEMENS": "S", "WEBER": "Wb", "TESLA": "T", "HENRY": "H", "DEGREE_CELSIUS": "°C", "LUMEN": "lm",
	"LUX": "lx", "BECQUEREL": "Bq", "GRAY": "Gy", "SIEVERT": "Sv", "SQUARE_METRE": "m²", "CUBIC_METRE": "m³",
}

// readValue returns the number or the words that an item of a representation holds. It reports any other item.
func (x *Index) readValue(item, context entity.Entity) (_ schematic.Attribute, ok bool) {
	a := schematic.Attribute{Name: trimmedText(item, itemName)}
	switch {
	case item.Is(measureValue.Owner()):
		a.Value, a.Unit = formatMeasure(item.Get(measureValue)), x.unitName(item.Ref(measureUnit))
	case item.Is(itemValue.Owner()):
		a.Value, a.Unit = formatMeasure(item.Get(itemValue)), x.unitName(unitInContext(item.Get(itemValue), context))
	case item.Is(itemDescription.Owner()):
		// AP221 has no item for a number, so a file that keeps to it writes one as words and puts the unit in the context.
		a.Value = trimmedText(item, itemDescription)
		if plainNumber().MatchString(a.Value) && !context.Is(geometricContext) {
			a.Unit = x.unitName(unitInContext(entity.Value{}, context))
		}
	default:
		item.Problemf(schematic.Warning, codes.Unsupported,
			"%s is not read as the value of a property; write a measure with a unit or a descriptive_representation_item", item.TypeName())
		return a, false
	}
	x.shown.Add(item)
	return a, true
}

// unitInContext returns the unit of a context that fits a typed value, as a length_unit does a LENGTH_MEASURE. For a
// value of no particular kind, it returns the context's unit if there is only one.
func unitInContext(v entity.Value, context entity.Entity) entity.Entity {
	units := slices.Collect(context.Refs(contextUnits))
	kind := strings.TrimPrefix(strings.TrimSuffix(strings.ToLower(v.Type()), "_measure"), "positive_")
	if len(units) == 1 && (kind == "numeric" || kind == "context_dependent" || kind == "") {
		return units[0]
	}
	for _, unit := range units {
		if kind != "" && strings.Contains(unit.TypeName(), strings.TrimPrefix(kind, "celsius_")+"_unit") {
			return unit
		}
	}
	return entity.Entity{}
}

func formatMeasure(v entity.Value) string {
	if v.IsText() {
		return strings.TrimSpace(v.Text())
	}
	n, ok := v.Real()
	switch size := math.Abs(n); {
	case !ok:
		return ""
	case size != 0 && (size < 1e-6 || size >= 1e15):
		return strconv.FormatFloat(n, 'g', -1, 64)
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}

// unitName returns a unit as people write it: "kPa", "bar" or "m³/h".
func (x *Index) unitName(unit entity.Entity) string {
	if !unit.Is(unitElements.Owner()) {
		return x.namedUnit(unit)
	}
	if names := x.basicAttributes(unit).sorted(); len(names) > 0 {
		return names[len(names)-1].Value
	}
	var above, below []string
	for element := range unit.Refs(unitElements) {
		name, exponent := x.namedUnit(element.Ref(elementUnit)), element.RealOr(unitExponent, 1)
		if size := math.Abs(exponent); size != math.Trunc(size) {
			name += "^" + strconv.FormatFloat(size, 'g', -1, 64)
		} else if size != 1 {
			name += superscripted.Replace(strconv.FormatFloat(size, 'g', -1, 64))
		}
		if !x.spend(unit, 1) {
			break
		}
		if exponent < 0 {
			below = append(below, name)
		} else {
			above = append(above, name)
		}
	}
	slices.Sort(above)
	slices.Sort(below)
	divisor := strings.Join(below, "·")
	if len(below) > 1 {
		divisor = "(" + divisor + ")"
	}
	return joinSet("/", cmp.Or(strings.Join(above, "·"), "1"), divisor)
}

func (x *Index) namedUnit(unit entity.Entity) string {
	if !unit.Is(siName.Owner()) {
		x.isUnderstood(unit)
		return nameOf(unit)
	}
	name := unit.Enum(siName)
	symbol := cmp.Or(unitSymbols[name], strings.ToLower(name))
	if !unit.Has(siPrefix) {
		return symbol
	}
	prefix := unit.Enum(siPrefix)
	if prefixSymbols[prefix] == "" {
		unit.Problemf(schematic.Error, codes.BadValue, "its prefix .%.20s. is not an SI prefix and is shown as it is written; write one such as .KILO., or $", prefix)
		return strings.ToLower(prefix) + " " + symbol
	}
	return prefixSymbols[prefix] + symbol
}
