package match

import (
	"slices"
	"testing"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
)

// The points step across the borders of the grid's cells, so a match often lies in a neighbouring cell.
func TestByPositionFindsMatchesInNeighbouringCells(t *testing.T) {
	var olds, news []geom.Point
	for i := range 40 {
		p := geom.Pt(1.001*float64(i-20), 1.003*float64(i-20))
		olds, news = append(olds, p), append(news, p.Add(geom.Pt(0.009, -0.009)))
	}
	olds, news = append(olds, geom.Pt(50, 50)), append(news, geom.Pt(50.011, 50))
	slices.Reverse(news)
	itself, pairs := func(p geom.Point) geom.Point { return p }, 0
	oldRest, newRest := ByPosition(olds, news, itself, itself, approx.SamePoint, func(_, _ geom.Point) { pairs++ })
	if pairs != 40 || !slices.Equal(oldRest, olds[40:]) || !slices.Equal(newRest, news[:1]) {
		t.Errorf("%d pairs, leaving %v and %v; want 40, leaving the two points that are 0.011 apart", pairs, oldRest, newRest)
	}
}
