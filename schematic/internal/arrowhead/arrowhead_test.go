package arrowhead

import (
	"testing"

	"offpage/schematic/geom"
)

func TestShapesAreReadAtAnyAngle(t *testing.T) {
	for name, c := range map[string]struct {
		coordinates []float64
		want        int
	}{
		"forwards":     {[]float64{0, 1, 4, 0, 0, -1}, 1},
		"backwards":    {[]float64{0, 1, -4, 0, 0, -1}, -1},
		"notched":      {[]float64{0, 1, 4, 0, 0, -1, 1, 0}, 1},
		"across":       {[]float64{1, 0, 0, 4, -1, 0}, 0},
		"reducer":      {[]float64{0, 2, 4, 1, 4, -1, 0, -2}, 0},
		"half of one":  {[]float64{0, 1, 4, 0, 0, 0}, 0},
		"diamond":      {[]float64{0, 0, 2, 1, 4, 0, 2, -1}, 0},
		"line":         {[]float64{0, 0, 4, 0}, 0},
		"tick":         {[]float64{0, 1, 0, -1}, 0},
		"with no ends": {nil, 0},
	} {
		for _, angle := range []float64{0, 0.7, 4} {
			along := geom.Polar(1, angle)
			m := geom.Frame(geom.Pt(30, 50), along, along.Perp())
			var corners []geom.Point
			for i := 0; i < len(c.coordinates); i += 2 {
				corners = append(corners, m.Apply(geom.Pt(c.coordinates[i], c.coordinates[i+1])))
			}
			head, sense := Along(corners, along.Mul(7))
			if sense != c.want || sense != 0 && head.Base.Sub(m.Origin()).Len() > 1e-9 {
				t.Errorf("%s at %g: got %v and %d, want the sense %d", name, angle, head, sense, c.want)
			}
		}
	}
}
