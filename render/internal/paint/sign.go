package paint

import (
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// signs has the dimension and tolerance symbols that common fonts lack, in a cell of 1 by 1 with Y up.
var signs = map[string]geom.Path{
	"⌲": joined(polyline(0.1, 0.85, 0.85, 0.5, 0.1, 0.15, 0.1, 0.85), polyline(0, 0.5, 1, 0.5)),               // conical taper
	"⌴": polyline(0, 0.7, 0, 0, 1, 0, 1, 0.7),                                                                 // counterbore
	"⌳": polyline(0, 0.55, 0, 0, 1, 0, 0, 0.55),                                                               // slope
	"⌭": joined(ring, polyline(0.058, 0.084, 0.382, 1.08), polyline(0.618, -0.08, 0.942, 0.916)),              // cylindricity
	"⏥": polyline(0, 0.15, 0.7, 0.15, 1, 0.85, 0.3, 0.85, 0, 0.15),                                            // flatness
	"⌖": joined(ring, polyline(0, 0.5, 1, 0.5), polyline(0.5, 0, 0.5, 1)),                                     // position
	"⏤": polyline(0, 0.5, 1, 0.5),                                                                             // straightness
	"⌯": joined(polyline(0.25, 0.75, 0.75, 0.75), polyline(0, 0.5, 1, 0.5), polyline(0.25, 0.25, 0.75, 0.25)), // symmetry
	"⌰": joined(polyline(0, 0, 0.5, 0), runout(0), runout(0.5)),                                               // total runout
}

var ring = geom.Circle(geom.Pt(0.5, 0.5), 0.3)

func polyline(xy ...float64) geom.Path {
	var points []geom.Point
	for p := range slices.Chunk(xy, 2) {
		points = append(points, geom.Pt(p[0], p[1]))
	}
	return geom.Polyline(points...)
}

func joined(paths ...geom.Path) (all geom.Path) {
	for _, path := range paths {
		all.Append(path)
	}
	return all
}

// runout returns a leaning arrow that starts on the baseline.
func runout(x float64) geom.Path {
	return joined(polyline(x, 0, x+0.5, 1), polyline(x+0.24, 0.73, x+0.5, 1, x+0.44, 0.63))
}

// prepareSign turns the mark from a text into the strokes of its one character, as high as a capital.
func (w *walker) prepareSign(path geom.Path) bool {
	m := &w.mark
	const weight = 0.1 // of the height, as in ISO 3098 lettering
	side := min(schematic.CapHeight, m.Line.Length)
	cell := m.Line.Matrix.Mul(geom.Matrix{A: side, D: -side, E: (m.Line.Length - side) / 2})
	sign := *m.Primitive
	sign.Text, sign.Matrix = nil, cell
	sign.Shape = &schematic.Shape{Path: path, Pen: &schematic.Pen{Colour: m.Fill.Colour, Width: weight * math.Sqrt(math.Abs(cell.Det()))}}
	drawn := w.prepare(&sign)
	m.Sign = true
	return drawn
}
