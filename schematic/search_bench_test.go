package schematic_test

import (
	"testing"
	"testing/fstest"

	"offpage/samples/synthetic"
	"offpage/schematic/load"
)

// BenchmarkSearchIndex200 builds the index of 200 typical sheets. A server does that in the background, and only a
// search that comes meanwhile waits for it.
func BenchmarkSearchIndex200(b *testing.B) {
	files := fstest.MapFS{"set.stp": {Data: synthetic.Bytes(synthetic.Typical(200))}}
	for b.Loop() {
		b.StopTimer()
		set := load.NewFS(files, load.Options{}).Load()
		b.StartTimer()
		set.Search("", 0)
	}
}
