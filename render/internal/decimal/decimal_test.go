package decimal

import (
	"math"
	"testing"
)

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		places Places
		value  float64
		want   string
	}{
		{3, 0, "0"}, {3, -0.0004, "0"}, {3, 420, "420"}, {3, -0.05, "-0.05"}, {3, 12.3456, "12.346"}, {3, 0.9996, "1"},
		{0, 100.4, "100"}, {6, 1e-6, "0.000001"}, {9, -999999999.5, "-999999999.5"},
	} {
		if got := c.places.Format(c.value); got != c.want {
			t.Errorf("%v to %d places = %s, want %s", c.value, c.places, got, c.want)
		}
	}
}

func TestNoiseDoesNotBreakTies(t *testing.T) {
	for _, half := range []float64{0.0005, 12.3455, -0.0625, 840.1875} {
		below, above := Places(3).Round(half-1e-10), Places(3).Round(half+1e-10)
		if below != above || math.Abs(float64(below)-half*1000) > 0.501 {
			t.Errorf("%v rounds to %d or %d", half, below, above)
		}
	}
}
