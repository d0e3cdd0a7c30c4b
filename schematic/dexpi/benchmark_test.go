package dexpi_test

import (
	"fmt"
	"testing"

	"offpage/schematic/dexpi"
)

// largePlant returns a Proteus file with so many pipes, each with a valve and a label.
func largePlant(lines int) []byte {
	body := []string{catalogue("V", line(-0.1, 0, 0.1, 0.1))}
	for i := range lines {
		x, y := float64(i%100), float64(i/100%100)
		valve := tag(fmt.Sprintf(`PipingComponent ID="v%d" TagName="V-%d" ComponentClass="GateValve" ComponentName="V"`, i, i), at(x, y), nodes(x, y, x+0.5, y),
			attributes("FluidCodeAssignmentClass", "CW", "PipingClassCodeAssignmentClass", "A1"), tag("Label", tag(`Text DependantAttribute="[TagName]" Height="0.2"`, at(x, y))))
		body = append(body, tag(fmt.Sprintf(`PipingNetworkSegment TagName="L-%d"`, i), valve, pipe(x+0.5, y, x+1, y), fmt.Sprintf(`<Connection ToID="v%d"/>`, (i+1)%lines)))
	}
	return []byte(drawing("", body...))
}

func benchmarkRead(b *testing.B, data []byte) {
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		dexpi.Read("plant.xml", data, dexpi.Options{})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, lines := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(lines, " lines"), func(b *testing.B) { benchmarkRead(b, largePlant(lines)) })
	}
}
