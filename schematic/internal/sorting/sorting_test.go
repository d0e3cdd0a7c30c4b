package sorting

import (
	"cmp"
	"testing"
)

func TestOrders(t *testing.T) {
	for name, c := range map[string]struct {
		compare   func(a, b string) int
		ascending []string
	}{
		"natural": {Natural, []string{"", "2", "10", "AA", "V-02", "V-2", "v-2", "V-10", "Z"}},
	} {
		for i, a := range c.ascending {
			for j, b := range c.ascending {
				if got, want := c.compare(a, b), cmp.Compare(i, j); got != want {
					t.Errorf("%s: comparing %q with %q gives %d, want %d", name, a, b, got, want)
				}
			}
		}
	}
}
