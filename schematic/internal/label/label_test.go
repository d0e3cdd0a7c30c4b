package label

import (
	"slices"
	"testing"

	"offpage/schematic/geom"
)

func TestJoin(t *testing.T) {
	run := func(text string, x, y float64) Run {
		return Run{Word: Word{Text: text, Box: geom.Rect(x, y, float64(len([]rune(text))), 2)}}
	}
	apart := run("TX_N", 2.2, 0)
	apart.Apart = true
	for name, c := range map[string]struct {
		runs []Run
		want []string
	}{
		"letters":            {[]Run{run("−", 0, 0), run("K", 1, 0), run("１", 2, 0)}, []string{"-K1"}},
		"words":              {[]Run{run("L1", 0, 0), run("/", 2.6, 0), run(" 9.1", 3.6, 0)}, []string{"L1 / 9.1"}},
		"far apart":          {[]Run{run("-X3", 0, 0), run("1", 6, 0)}, []string{"-X3", "1"}},
		"overlapping":        {[]Run{run("6-C14", 0, 0), run("6-D14", 3, 0)}, []string{"6-C14", "6-D14"}},
		"touching by chance": {[]Run{run("a", 0, 0), run("b", 0, 9), run("c", 1, 0)}, []string{"a", "b", "c"}},
		"two operations":     {[]Run{run("11", 0, 0), apart}, []string{"11 TX_N"}},
		"drawn three times":  {[]Run{run("Rev", 0, 0), run("Rev", 0.1, 0), run("Rev", 0, 0.1)}, []string{"Rev"}},
	} {
		var got []string
		for _, l := range Join(c.runs) {
			got = append(got, l.Text)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
