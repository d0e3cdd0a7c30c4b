// Package fill lays hatch lines (hatch.go) and tiles (tiles.go) over an area. Boundaries follow the even-odd rule, so
// one inside another makes a hole.
package fill

import (
	"math"

	"offpage/schematic/geom"
)

// Limits on one pattern in one area.
const (
	MaxLines   = 100_000   // hatch lines
	MaxStrokes = 1_000_000 // crossings of the boundary, and dashes
	MaxTiles   = 100_000
)

// Tiles returns the offsets at which a tile's box overlaps an area's. Each offset is i·a + j·b for whole numbers i
// and j. It returns false if there would be more than [MaxTiles], or if a and b are parallel.
func Tiles(area, tile geom.Box, a, b geom.Point) ([]geom.Point, bool) {
	if area.Empty() || tile.Empty() {
		return nil, true
	}
	lattice := geom.Frame(geom.Point{}, a, b)
	inverse, ok := lattice.Invert()
	overlapping := geom.Box{Min: area.Min.Sub(tile.Max), Max: area.Max.Sub(tile.Min)}
	cells := overlapping.Transform(inverse)
	first := geom.Pt(math.Ceil(cells.Min.X), math.Ceil(cells.Min.Y))
	columns, rows := math.Floor(cells.Max.X)-first.X+1, math.Floor(cells.Max.Y)-first.Y+1
	if !ok || !(max(columns, 1)*max(rows, 1) <= MaxTiles) {
		return nil, false
	}
	var offsets []geom.Point
	for j := range int(rows) {
		for i := range int(columns) {
			if offset := lattice.Apply(first.Add(geom.Pt(float64(i), float64(j)))); overlapping.Contains(offset) {
				offsets = append(offsets, offset)
			}
		}
	}
	return offsets, true
}
