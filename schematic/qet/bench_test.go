package qet_test

import (
	"fmt"
	"io"
	"testing"

	"offpage/render"
	"offpage/schematic/qet"
)

func benchmarkExport(b *testing.B, data []byte) {
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		set := link(qet.Read("p.qet", data, qet.Options{}))
		for _, s := range set.Sheets {
			if err := render.SVG(io.Discard, s, render.Options{Sheets: set.Sheet}); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkExport shows how time and memory grow with ten times the folios, and with ten times the wires on each.
func BenchmarkExport(b *testing.B) {
	for _, size := range [][2]int{{20, 20}, {200, 20}, {20, 200}} {
		b.Run(fmt.Sprintf("folios=%d/wires=%d", size[0], 2*size[1]), func(b *testing.B) { benchmarkExport(b, []byte(synthetic(size[0], size[1]))) })
	}
}

func BenchmarkExportIndustrial(b *testing.B) {
	benchmarkExport(b, readFile(b, corpus(b, "qet", "industrial.qet")))
}

func BenchmarkReadIndustrial(b *testing.B) {
	data := readFile(b, corpus(b, "qet", "industrial.qet"))
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		qet.Read("industrial.qet", data, qet.Options{})
	}
}
