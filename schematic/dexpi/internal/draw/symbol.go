package draw

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Symbol is an entry of a catalogue or a profile.
type Symbol struct {
	Shapes *schematic.Symbol
	Texts  []Text // kept apart from the shapes, so that mirroring the symbol does not mirror its letters
}

// Empty reports whether the symbol draws nothing.
func (s *Symbol) Empty() bool { return len(s.Shapes.Items) == 0 && len(s.Texts) == 0 }

// Arc returns the part of the ellipse centre + u·cos t + v·sin t that runs from the start angle up to the end angle.
// Equal angles give the whole ellipse.
func Arc(centre, u, v geom.Point, start, end float64) geom.Path {
	sweep := math.Mod(end-start, 2*math.Pi)
	if sweep < 1e-9 {
		sweep += 2 * math.Pi
	}
	var path geom.Path
	path.ArcTo(centre, u, v, start, sweep)
	return path
}

// Group wraps items in a nameless symbol and places it without moving them.
func Group(items ...schematic.Item) *schematic.Use {
	return &schematic.Use{Symbol: schematic.NewSymbol("", items), Matrix: geom.Identity()}
}
