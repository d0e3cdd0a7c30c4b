package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
)

// BenchmarkLists makes all lists of 200 sheets with 6,000 lines, 6,000 valves and 6,000 pieces of equipment.
func BenchmarkLists(b *testing.B) {
	sheets := make([]sketch, 200)
	for i := range sheets {
		var chains []string
		for n := i * 30; n < (i+1)*30; n++ {
			chains = append(chains, fmt.Sprintf("E%[1]d - N%[1]d > p%[1]d > V%[1]d > p1000%[1]d > E%[2]d", n, i*30))
		}
		sheets[i] = newSketch(fmt.Sprint(i+1), chains...)
		for n := i * 30; n < (i+1)*30; n++ {
			sheets[i].onLine(fmt.Sprint("L-", n), fmt.Sprintf("p%[1]d V%[1]d p1000%[1]d", n))
		}
	}
	set := linkSketches(sheets...)
	set.Lines() // builds the graph, which traces share
	for b.Loop() {
		for _, kind := range schematic.ListKinds() {
			set.List(kind)
		}
	}
}
