package pdf

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/render/internal/paint"
	rt "offpage/render/internal/rendertest"
	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
)

// checkSet reads back the PDF of a whole set: its pages, links, text and pictures.
func checkSet(t *testing.T, set *schematic.Set) {
	var out bytes.Buffer
	if diagnostics, err := Write(&out, set, set.Sheets, Options{}); err != nil || len(diagnostics) > 0 {
		t.Fatal(diagnostics, err)
	}
	file, linked := out.Bytes(), 0
	equal(t, "pages", matches(`Pages: +(\d+)`, poppler(t, file, "pdfinfo", "FILE")), strconv.Itoa(len(set.Sheets)))
	pages := strings.Split(poppler(t, file, "pdftotext", "-raw", "FILE", "-"), "\f")
	unspaced := func(s string) string { return strings.Join(strings.Fields(s), "") }
	for i, sheet := range set.Sheets {
		t.Run(sheet.ID, func(t *testing.T) {
			t.Parallel()
			checkPicture(t, file, i+1, sheet, 0.01)
		})
		read := unspaced(pages[i])
		equal(t, sheet.ID+" has text", read != "", true)
		paint.NewSheet(sheet).Walk(func(m *paint.Mark) {
			if m.Text != nil && !strings.Contains(read, unspaced(m.TextLine.Value)) {
				t.Errorf("%s: %q cannot be found", sheet.ID, m.TextLine.Value)
			}
		})
		for _, c := range sheet.Connectors {
			linked += min(len(c.Targets), 1)
		}
	}
	// A link has an annotation for each of its areas, such as its symbol and its text, and those follow each other.
	annotations := regexp.MustCompile(`/Border \[0 0 0\] /Dest .*`).FindAllString(string(file), -1)
	equal(t, "links", len(slices.Compact(annotations)), linked)
}

func TestSamples(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	checkSet(t, load.NewFS(samples.Files, load.Options{}).Load())
}

func TestCorpus(t *testing.T) {
	t.Parallel()
	for _, path := range []string{"sxf/D0LS004Z.P21", "dexpi/reference/C01V04-VER.EX01.xml", "dexpi/reference/reference_pid.xml"} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			set := load.Paths([]string{rt.Corpus(t, path)}, load.Options{})
			installedFont(t, "NotoSansCJK-Regular.ttc")
			checkSet(t, set)
		})
	}
}
