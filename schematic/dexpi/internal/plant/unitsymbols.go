package plant

import "cmp"

// unitSymbols abbreviates the usual units of the reference data library.
var unitSymbols = map[string]string{
	"Micrometre": "µm", "Millimetre": "mm", "Centimetre": "cm", "Metre": "m", "Kilometre": "km", "Inch": "in", "Foot": "ft",
	"MillimetreSquared": "mm²", "CentimetreSquared": "cm²", "MetreSquared": "m²", "FootSquared": "ft²",
	"CentimetreCubed": "cm³", "Litre": "l", "MetreCubed": "m³", "FootCubed": "ft³",
	"LitrePerSecond": "l/s", "MetreCubedPerSecond": "m³/s", "MetreCubedPerMinute": "m³/min", "MetreCubedPerHour": "m³/h", "MetreCubedPerDay": "m³/d",
	"Gram": "g", "Kilogram": "kg", "Tonne": "t", "PoundMass": "lb", "KilogramPerMetreCubed": "kg/m³",
	"KilogramPerSecond": "kg/s", "KilogramPerMinute": "kg/min", "KilogramPerHour": "kg/h",
	"Pascal": "Pa", "Kilopascal": "kPa", "Megapascal": "MPa", "Millibar": "mbar", "Bar": "bar", "Barg": "barg", "BarGauge": "barg",
	"BarAbsolute": "bara", "PoundForcePerInchSquared": "psi",
	"DegreeCelsius": "°C", "DegreeFahrenheit": "°F", "Kelvin": "K",
	"Watt": "W", "Kilowatt": "kW", "Megawatt": "MW", "WattPerMetreSquaredKelvin": "W/(m²·K)", "Volt": "V", "Ampere": "A", "Hertz": "Hz",
	"ReciprocalMinute": "1/min", "ReciprocalSecond": "1/s", "RevolutionPerMinute": "rpm", "RevolutionPerSecond": "rev/s",
	"MetrePerSecond": "m/s", "Second": "s", "Minute": "min", "Hour": "h", "Percent": "%",
}

func unitSymbol(unit string) string {
	if unit == "" {
		return ""
	}
	return cmp.Or(unitSymbols[unit], unit)
}
