package proteus

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/draw"
)

// units converts a file's lengths and angles.
type units struct {
	mmPerUnit      float64   // for lengths
	radiansPerUnit float64   // for angles
	replaced       bool      // mmPerUnit comes from betterUnit, not from the file
	symbolScales   []float64 // the scale of each catalogue symbol placed so far
}

// unitLengths gives each unit in millimetres. Names are in lower case and without a final "s", so "Inches" is found as
// "inche".
var unitLengths = map[string]float64{
	"mm": 1, "millimetre": 1, "cm": 10, "centimetre": 10, "dm": 100, "decimetre": 100, "m": 1e3, "metre": 1e3, "km": 1e6, "kilometre": 1e6,
	"micrometre": 1e-3, "nanometre": 1e-6, "angstrom": 1e-7,
	"in": 25.4, "inch": 25.4, "inche": 25.4, "ussurveyinch": 25.4, "ft": 304.8, "foot": 304.8, "feet": 304.8, "ussurveyfoot": 304.8, "imperialfoot": 304.8,
	"yd": 914.4, "yard": 914.4, "imperialyard": 914.4,
	"mil": 0.0254, "tenthofaninch": 2.54, "16thofaninch": 25.4 / 16, "32ndofaninch": 25.4 / 32, "64thofaninch": 25.4 / 64,
}

// readUnits reads the units from PlantInformation. A replacement above 0 is the millimetres per unit to use instead of
// the stated ones.
func (r *reader) readUnits(info *xmltree.Node, replacement float64) {
	measures := info.Child("UnitsOfMeasure")
	name := cmp.Or(info.Attr("Units"), measures.Attr("Distance"), "mm")
	r.mmPerUnit = unitLengths[strings.Replace(strings.TrimSuffix(strings.ToLower(name), "s"), "meter", "metre", 1)]
	if r.mmPerUnit == 0 {
		r.mmPerUnit = 1
		r.Addf(schematic.Warning, codes.BadValue, info.Line, "the unit %q is unknown and is taken as millimetres; write mm, Metre or Inch", name)
	}
	if replacement > 0 {
		r.mmPerUnit, r.replaced = replacement, true
		line := 0
		if info != nil {
			line = info.Line
		}
		r.Addf(schematic.Note, codes.SheetFitted, line, "in its unit %q the drawing is too small or too large for any paper, so a unit is taken as %.4g mm; correct Units to set the size", name, replacement)
	}
	r.radiansPerUnit = draw.Degree
	if angle := strings.ToLower(measures.Attr("Angle")); angle == "rad" || angle == "radian" {
		r.radiansPerUnit = 1
	}
}

// betterUnit returns the millimetres per unit with which the drawing fits on paper, or 0 if the stated unit is
// plausible. It is needed because AutoCAD writes the project's unit, whatever unit the drawing is in.
//
// It tries the unit that the symbols' scale suggests, then millimetres, metres and inches, and takes the first that
// makes the longer side 20 to 2000 mm. If none does, it takes a power of ten.
//
// For example, a file says "mm", but its extent and its shapes are 0.4 units wide. If its symbols are placed at a scale
// of 0.001, a unit is 1000 mm and the drawing is 400 mm wide.
func (r *reader) betterUnit() float64 {
	contents, extent := canvas.LongerSide(r.shapeBounds), canvas.LongerSide(r.Extent)
	tiny := contents < canvas.SmallestSheet && extent > 0 && extent < canvas.SmallestSheet
	huge := contents > canvas.LargestSheet && (extent == 0 || extent > canvas.LargestSheet)
	if !tiny && !huge || contents == 0 || math.IsInf(contents, 0) {
		return 0
	}
	side := contents / r.mmPerUnit
	var candidates []float64
	if slices.Sort(r.symbolScales); len(r.symbolScales) > 0 {
		// Catalogues are in millimetres, so the median scale of the symbols is the number of units in a millimetre.
		candidates = append(candidates, 1/r.symbolScales[len(r.symbolScales)/2])
	}
	for _, unit := range append(candidates, 1, 1000, 25.4) {
		if side*unit >= 2*canvas.SmallestSheet && side*unit <= 2000 {
			return unit
		}
	}
	return math.Pow(10, math.Floor(math.Log10(1000/side)))
}

// sizeInMM converts a line weight or a text height to millimetres. In a file whose unit was replaced, such sizes are
// often in millimetres already, so one between least and most is left alone. For example, a weight of 0.5 in a drawing
// that turned out to be in metres stays 0.5 mm.
func (u *units) sizeInMM(size, least, most float64) float64 {
	if u.replaced && size >= least && size <= most {
		return size
	}
	return size * u.mmPerUnit
}
