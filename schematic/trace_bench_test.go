package schematic_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic"
)

// longPlant is one header that runs through 600 sheets of 122 elements each. It has no isolating valve of its own, so
// every trace but the run reaches every sheet.
func longPlant() *schematic.Set {
	sketches := make([]sketch, 600)
	for i := range sketches {
		header, pieces := fmt.Sprintf("in%d", i), ""
		var chains []string
		for j := range 20 {
			header += fmt.Sprintf(" > p%d > f%d", j, j)
			pieces += fmt.Sprintf(" p%d f%d", j, j)
			chains = append(chains, strings.ReplaceAll("f# > p10# > V# > E# - I#", "#", strconv.Itoa(j)))
		}
		sketches[i] = newSketch(strconv.Itoa(i+1), append(chains, fmt.Sprintf("%s > out%d", header, i+1))...).onLine("H-1", pieces)
	}
	return linkSketches(sketches...)
}

func BenchmarkTraceIn600Sheets(b *testing.B) {
	set := longPlant()
	first, last := schematic.Place{Sheet: "d-1", ID: "p0"}, schematic.Place{Sheet: "d-600", ID: "p19"}
	for _, request := range []schematic.TraceRequest{
		{Kind: schematic.TraceRun, From: first},
		{Kind: schematic.TraceNetwork, From: first},
		{Kind: schematic.TraceLine, From: first},
		{Kind: schematic.TraceDownstream, From: first},
		{Kind: schematic.TraceUpstream, From: last},
		{Kind: schematic.TraceIsolate, From: first},
		{Kind: schematic.TraceTo, From: first, To: last},
	} {
		b.Run(string(request.Kind), func(b *testing.B) {
			if trace, _ := set.Follow(request); request.Kind != schematic.TraceRun && len(trace.Sheets) != len(set.Sheets) {
				b.Fatalf("the trace reaches only %d sheets", len(trace.Sheets))
			}
			for b.Loop() {
				set.Follow(request)
			}
		})
	}
	// The first trace of a set builds its graph, and the first isolation also looks at the drawings.
	for _, kind := range []schematic.TraceKind{schematic.TraceLine, schematic.TraceIsolate} {
		b.Run("first "+string(kind), func(b *testing.B) {
			for b.Loop() {
				set.Subset(nil, nil).Follow(schematic.TraceRequest{Kind: kind, From: first})
			}
		})
	}
}
