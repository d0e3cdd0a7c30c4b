// Package fill lays hatch lines and tiles over areas whose boundaries combine even-odd.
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

// Tiles returns the moves i·a + j·b, for whole i and j, that bring a tile's box over an area's.
// It returns false if they are more than [MaxTiles], as when a and b are parallel.
func Tiles(area, tile geom.Box, a, b geom.Point) ([]geom.Point, bool) {
	if area.Empty() || tile.Empty() {
		return nil, true
	}
	lattice := geom.Frame(geom.Point{}, a, b)
	inverse, ok := lattice.Invert()
	reach := geom.Box{Min: area.Min.Sub(tile.Max), Max: area.Max.Sub(tile.Min)}
	cells := reach.Transform(inverse)
	first := geom.Pt(math.Ceil(cells.Min.X), math.Ceil(cells.Min.Y))
	columns, rows := math.Floor(cells.Max.X)-first.X+1, math.Floor(cells.Max.Y)-first.Y+1
	if !ok || !(max(columns, 1)*max(rows, 1) <= MaxTiles) {
		return nil, false
	}
	var moves []geom.Point
	for j := range int(rows) {
		for i := range int(columns) {
			if move := lattice.Apply(first.Add(geom.Pt(float64(i), float64(j)))); reach.Contains(move) {
				moves = append(moves, move)
			}
		}
	}
	return moves, true
}
