package pdf

import (
	"fmt"
	"regexp"
	"testing"

	rt "offpage/render/internal/rendertest"
	"offpage/schematic/geom"
)

// Readers differ in which of two overlapping links they follow, so a point must lie in one at most.
func TestAClickReachesWhatIsUnderIt(t *testing.T) {
	t.Parallel()
	sheet := rt.Crowded().Sheets[0]
	file, _ := export(t, Options{}, sheet)
	for at, want := range rt.CrowdedClicks {
		var hits []geom.Box
		for _, match := range regexp.MustCompile(`/Link /Rect \[(.*?)\]`).FindAllSubmatch(file, -1) {
			var box geom.Box
			if _, err := fmt.Sscan(string(match[1]), &box.Min.X, &box.Min.Y, &box.Max.X, &box.Max.Y); err != nil {
				t.Fatal(err)
			}
			if box = box.Transform(geom.Matrix{A: 1 / pointsPerMillimetre, D: -1 / pointsPerMillimetre, F: sheet.Height}); box.Contains(at) {
				hits = append(hits, box)
			}
		}
		if len(hits) != min(len(want), 1) {
			t.Errorf("%v is in the links %v, want %q", at, hits, want)
			continue
		}
		for _, c := range sheet.Connectors {
			if whole := c.Box.Grow(0.01); c.Name == want && whole.Union(hits[0]) != whole {
				t.Errorf("%v is in the link %v, which is no part of %q", at, hits[0], want)
			}
		}
	}
}
