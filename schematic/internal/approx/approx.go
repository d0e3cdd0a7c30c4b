// Package approx compares lengths and points on a sheet, ignoring differences that are too small to see.
package approx

import (
	"math"

	"offpage/schematic/geom"
)

// Tolerance is the distance in millimetres below which two things are in the same place. It is more than the rounding
// error of a change of units, and less than can be seen.
const Tolerance = 0.01

// Equal reports whether two lengths differ by less than [Tolerance].
func Equal(a, b float64) bool { return math.Abs(a-b) < Tolerance }

// SamePoint reports whether two points differ by less than [Tolerance] in both X and Y.
func SamePoint(a, b geom.Point) bool { return Equal(a.X, b.X) && Equal(a.Y, b.Y) }
