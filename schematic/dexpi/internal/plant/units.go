package plant

import (
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/prose"
)

// DEXPI spells its units out, as in "KilojoulePerKilogramKelvin". Their symbols are put together from those of the words.
var (
	unitPrefixes = map[string]string{"": "", "nano": "n", "micro": "µ", "milli": "m", "centi": "c", "deci": "d", "hecto": "h", "kilo": "k", "mega": "M", "giga": "G"}
	unitPowers   = map[string]string{"squared": "²", "cubed": "³", "square": "²", "cubic": "³"}
	baseUnits    = map[string]string{
		"metre": "m", "inch": "in", "foot": "ft", "yard": "yd", "mile": "mi", "nauticalmile": "nmi",
		"litre": "l", "usgallon": "US gal", "usfluidounce": "US fl oz",
		"gram": "g", "tonne": "t", "pound": "lb", "poundmass": "lb", "mole": "mol", "poundmole": "lbmol",
		"second": "s", "minute": "min", "hour": "h", "day": "d", "month": "mo", "year": "yr",
		"hertz": "Hz", "revolution": "rev", "revolutionperminute": "rpm", "reciprocal": "1",
		"newton": "N", "dyne": "dyn", "poundforce": "lbf",
		"pascal": "Pa", "bar": "bar", "barg": "barg", "bargauge": "barg", "bara": "bara", "barabsolute": "bara", "poundforceperinchsquared": "psi",
		"degreecelsius": "°C", "degreefahrenheit": "°F", "kelvin": "K",
		"joule": "J", "calorie": "cal", "btuit": "Btu(IT)", "btuth": "Btu(th)", "watt": "W", "watthour": "Wh",
		"volt": "V", "ampere": "A", "oersted": "Oe", "gauss": "G", "tesla": "T",
		"poise": "P", "stoke": "St", "percent": "%",
	}
)

// unitSymbol returns the symbol of a unit that is spelt out, and any other as it is.
var unitSymbol = lazy.Memo(func(unit string) string {
	const maxLength = 100
	var factors [2][]string // above and below the line
	side := 0
	for rest := strings.ToLower(unit); rest != ""; {
		symbol, after := cutUnit(rest)
		if symbol == "%" && after != "" {
			symbol = "" // "PerCentimetre"
		}
		switch {
		case len(unit) > maxLength || symbol == "" && (side > 0 || !strings.HasPrefix(rest, "per")):
			return unit
		case symbol == "":
			side, rest = 1, rest[len("per"):]
		case symbol == "1":
			factors[0], side, rest = append(factors[0], symbol), 1, after
		default:
			factors[side], rest = append(factors[side], symbol), after
		}
	}
	if side > 0 && factors[1] == nil {
		return unit
	}
	below := strings.Join(factors[1], "·")
	if len(factors[1]) > 1 {
		below = "(" + below + ")"
	}
	return strings.Join(factors[0], "·") + prose.If(side > 0, "/"+below)
})

// cutUnit returns the symbol of the longest unit at the start of a name in lower case, with its prefix and its power.
func cutUnit(name string) (symbol, rest string) {
	power := ""
	for _, word := range [...]string{"square", "cubic"} {
		if after, ok := strings.CutPrefix(name, word); ok {
			name, power = after, unitPowers[word]
		}
	}
	rest = name
	for prefix, short := range unitPrefixes {
		for base, letters := range baseUnits {
			if after, ok := strings.CutPrefix(name, prefix+base); ok && len(after) < len(rest) {
				symbol, rest = short+letters, after
			}
		}
	}
	for _, word := range [...]string{"squared", "cubed"} {
		if after, ok := strings.CutPrefix(rest, word); ok {
			rest, power = after, unitPowers[word]
		}
	}
	return prose.If(symbol != "", symbol+power), rest
}

// gaugePressures are the attributes that DEXPI defines as gauge pressures.
var gaugePressures = []string{"UpperLimitDesignPressure", "LowerLimitDesignPressure", "SetPressureHigh", "SetPressureLow", "DesignOutletPressure"}

// symbolOf returns the symbol of an attribute's unit. DEXPI has one "Bar" for all pressures. Version 2.0 says before it
// what it is measured from, as in "PressureGaugeUnit.Bar", and in Proteus XML that follows from the attribute. A difference
// between two pressures is measured from neither the atmosphere nor a vacuum, although DEXPI calls it absolute.
func symbolOf(attribute, unit string) string {
	quantity, name, _ := strings.Cut(unit, "Unit.")
	if name == "" {
		quantity, name = "", unit
	}
	symbol, from := unitSymbol(name), ""
	switch {
	case strings.Contains(attribute, "Differen") || strings.Contains(attribute, "Drop"):
	case strings.HasSuffix(quantity, "PressureAbsolute"):
		from = "a"
	case strings.HasSuffix(quantity, "PressureGauge"), symbol != name && slices.Contains(gaugePressures, attribute):
		from = "g"
	}
	switch {
	case strings.HasSuffix(symbol, "bar") || symbol == "psi":
		return symbol + from
	case strings.HasSuffix(symbol, "Pa") && from != "":
		return symbol + "(" + from + ")"
	}
	return symbol
}
