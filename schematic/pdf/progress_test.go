package pdf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"runtime"
	"testing"

	"offpage/internal/pdftest"
	"offpage/render"
	"offpage/schematic"
)

// readGrowing reads a PDF on one processor, and asks for more before the first page and after each.
func readGrowing(data []byte, wanted int) (whole *schematic.File, parts []*schematic.File) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	r := &reader{data: data, pageTime: maxPageTime}
	whole = read("in.pdf", r, Options{Opened: func(more func(int) (*schematic.File, float64)) {
		r.progress.afterPage = func() {
			if part, _ := more(wanted); part != nil {
				parts = append(parts, part)
			}
		}
		r.progress.afterPage()
	}})
	return whole, parts
}

// everything returns a file's report and pictures.
func everything(t *testing.T, file *schematic.File) string {
	var out bytes.Buffer
	set := schematic.Link([]*schematic.File{file}, schematic.LinkOptions{})
	err := json.NewEncoder(&out).Encode(set.Report(true))
	for i := 0; i < len(set.Sheets) && err == nil; i++ {
		err = render.SVG(&out, set.Sheets[i], render.Options{Sheets: set.Sheet})
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestPagesComeFromTheWantedOneOnAndTheFileIsTheSame(t *testing.T) {
	data := pdftest.Set(10)
	whole, parts := readGrowing(data, 8)
	var pages [][]int
	for _, part := range parts {
		var numbers []int
		for _, s := range part.Sheets {
			numbers = append(numbers, s.Page)
			if final := whole.Sheets[s.Page-1]; s.Label() != final.Label() || len(s.Placements) == 0 || len(s.Elements) > 0 {
				t.Errorf("page %d is %q with %d placements and %d elements, and finally %q", s.Page, s.Label(), len(s.Placements), len(s.Elements), final.Label())
			}
		}
		pages = append(pages, numbers)
	}
	same(t, "parts", fmt.Sprint(pages), "[[1 8 9 10] [2 3 4 5]]")
	if everything(t, whole) != everything(t, Read("in.pdf", data, Options{})) {
		t.Error("the file is another than if it is read in one go")
	}
}

func TestALimitThatIsMetOutOfOrderHasThePagesReadAgain(t *testing.T) {
	data := pdftest.Of(goodPage, goodPage, goodPage)
	r := &reader{data: data, pageTime: maxPageTime}
	file := read("in.pdf", r, Options{Opened: func(more func(int) (*schematic.File, float64)) {
		more(3)
		r.progress.afterPage = func() { r.stopped.Store(maxStoppedPages) } // as if the last pages had all run into a limit
	}})
	same(t, "problems", problemsOf(file), "")
	same(t, "the first page", drawn(file.Sheets[0]), "Good")
}
