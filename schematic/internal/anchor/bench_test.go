package anchor_test

import (
	"encoding/json"
	"io"
	"testing"
	"testing/fstest"

	"offpage/samples/synthetic"
	"offpage/schematic"
	"offpage/schematic/load"
)

// BenchmarkAfterASave measures what the server does before an open tab can find its sheet again.
func BenchmarkAfterASave(b *testing.B) {
	files := load.NewFS(fstest.MapFS{"set.stp": {Data: synthetic.Bytes(synthetic.Typical(60))}}, load.Options{}).Load().Files
	for b.Loop() {
		b.StopTimer()
		set := schematic.Link(files, schematic.LinkOptions{})
		b.StartTimer()
		for _, part := range []string{"sheets/" + set.Sheets[0].ID, "sheets"} {
			if err := json.NewEncoder(io.Discard).Encode(set.AnchorData(part)); err != nil {
				b.Fatal(err)
			}
		}
	}
}
