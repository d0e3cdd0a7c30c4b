// Package paper gives a sheet its size, and moves what a reader has drawn to the sheet's coordinates.
package paper

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Around returns the paper for a drawing that states no size: its contents with a margin in millimetres.
// A drawing without contents gets A4 in landscape.
func Around(contents geom.Box, margin float64) geom.Box {
	if contents.Empty() {
		return geom.Rect(0, 0, 297, 210)
	}
	return contents.Grow(margin)
}

// Apply sets the sheet's size and moves all its placements and ports by toSheet,
// which maps the reader's coordinates to millimetres from the top left corner.
func Apply(s *schematic.Sheet, size geom.Point, toSheet geom.Matrix) {
	s.Width, s.Height = size.X, size.Y
	for _, e := range s.Elements {
		for i, port := range e.Ports {
			e.Ports[i] = toSheet.Apply(port)
		}
	}
	for i := range s.Placements {
		use := &s.Placements[i].Use
		use.Matrix = toSheet.Mul(use.Matrix)
		if use.Clip.Len() > 0 {
			use.Clip = use.Clip.Transform(toSheet)
		}
	}
}
