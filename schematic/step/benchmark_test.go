package step_test

import (
	"fmt"
	"testing"

	"offpage/samples/synthetic"
	"offpage/schematic/step"
)

func BenchmarkRead(b *testing.B) {
	for _, sheets := range []int{6, 60} {
		b.Run(fmt.Sprint(sheets, "-sheets"), func(b *testing.B) {
			data := synthetic.Bytes(synthetic.Typical(sheets))
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if file := step.Read("set.stp", data, step.Options{}); len(file.Sheets) != sheets {
					b.Fatal(file.Diagnostics)
				}
			}
		})
	}
}
