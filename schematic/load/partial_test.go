package load

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"offpage/schematic"
)

func TestTheWantedFileIsReadNextAndTheSetIsTheSame(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	inNewFolder(t, "p-01.toy", toyCircuit, "p-02.toy", toyCircuit, "p-03.toy", toyCircuit, "p-04.toy", toyCircuit)
	l := New([]string{"."}, Options{})
	var steps []string
	useToyFormat(t, func(r *readRequest) *schematic.File {
		set, share := l.Partial("p-4-2")
		steps = append(steps, fmt.Sprint(r.path, " ", len(set.Sheets), " ", share))
		for _, s := range set.Sheets {
			if s.Current || s.Superseded() || len(s.Connectors)+len(s.Elements)+len(set.Diagnostics)+len(set.Signals) > 0 || len(s.Placements) == 0 {
				t.Errorf("a partial sheet is %+v", s)
			}
		}
		return readToy(r)
	})
	grown := l.Load()
	equal(t, strings.Join(steps, ", "), "p-01.toy 0 0, p-04.toy 3 0.25, p-02.toy 6 0.5, p-03.toy 9 0.75")
	after, share := l.Partial("")
	equal(t, fmt.Sprint(len(after.Sheets), share), "12 1")

	useToyFormat(t, readToy)
	equal(t, askEverything(t, grown), askEverything(t, loadPaths(".")))
}

func TestAFormatThatIsSlowToReadCountsForMoreOfTheProgress(t *testing.T) {
	text, paged := &drawingFile{format: &qetFormat}, &drawingFile{format: &pdfFormat}
	text.size, paged.size = 5000, 1000
	var p progress
	p.begin([]*drawingFile{text, paged})
	p.update(text, fileProgress{whole: &schematic.File{}})
	_, share := p.collect("")
	equal(t, fmt.Sprint(share), "0.25")
}
