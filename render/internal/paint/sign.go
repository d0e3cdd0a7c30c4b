package paint

import (
	"math"
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// signs has the dimension and tolerance symbols that common fonts lack, in a cell of 1 by 1 with Y up.
var signs = map[string]geom.Path{
	"⌲": joinPaths(polyline(0.1, 0.85, 0.85, 0.5, 0.1, 0.15, 0.1, 0.85), polyline(0, 0.5, 1, 0.5)),               // conical taper
	"⌴": polyline(0, 0.7, 0, 0, 1, 0, 1, 0.7),                                                                    // counterbore
	"⌳": polyline(0, 0.55, 0, 0, 1, 0, 0, 0.55),                                                                  // slope
	"⌭": joinPaths(ring, polyline(0.058, 0.084, 0.382, 1.08), polyline(0.618, -0.08, 0.942, 0.916)),              // cylindricity
	"⏥": polyline(0, 0.15, 0.7, 0.15, 1, 0.85, 0.3, 0.85, 0, 0.15),                                               // flatness
	"⌖": joinPaths(ring, polyline(0, 0.5, 1, 0.5), polyline(0.5, 0, 0.5, 1)),                                     // position
	"⏤": polyline(0, 0.5, 1, 0.5),                                                                                // straightness
	"⌯": joinPaths(polyline(0.25, 0.75, 0.75, 0.75), polyline(0, 0.5, 1, 0.5), polyline(0.25, 0.25, 0.75, 0.25)), // symmetry
	"⌰": joinPaths(polyline(0, 0, 0.5, 0), runoutArrow(0), runoutArrow(0.5)),                                     // total runout
}

// ring is the circle in the signs for cylindricity and position.
var ring = geom.Circle(geom.Pt(0.5, 0.5), 0.3)

func polyline(xy ...float64) geom.Path {
	var points []geom.Point
	for p := range slices.Chunk(xy, 2) {
		points = append(points, geom.Pt(p[0], p[1]))
	}
	return geom.Polyline(points...)
}

func joinPaths(paths ...geom.Path) (all geom.Path) {
	for _, path := range paths {
		all.Append(path)
	}
	return all
}

// runoutArrow returns a leaning arrow that starts on the baseline.
func runoutArrow(x float64) geom.Path {
	return joinPaths(polyline(x, 0, x+0.5, 1), polyline(x+0.24, 0.73, x+0.5, 1, x+0.44, 0.63))
}

// prepareSign replaces the mark, a text of one character, by the strokes of that character, as high as a capital
// letter.
func (w *walker) prepareSign(path geom.Path) bool {
	m := &w.mark
	const weight = 0.1 // the pen's width as a share of the height, as in ISO 3098 lettering
	side := min(schematic.CapHeight, m.TextLine.Length)
	cell := m.TextLine.Matrix.Mul(geom.Matrix{A: side, D: -side, E: (m.TextLine.Length - side) / 2})
	sign := *m.Primitive
	sign.Text, sign.Matrix = nil, cell
	sign.Shape = &schematic.Shape{Path: path, Pen: &schematic.Pen{Colour: m.Fill.Colour, Width: weight * math.Sqrt(math.Abs(cell.Det()))}}
	drawn := w.prepare(&sign)
	m.IsSign = true
	return drawn
}
