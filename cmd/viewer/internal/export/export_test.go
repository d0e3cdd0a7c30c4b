package export

import (
	"bytes"
	"compress/zlib"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/schematic"
	"offpage/schematic/load"
)

// layeredSet returns two sheets. The connector to-2 on the first lies on the layer "links", and is paired with from-1 on the second.
func layeredSet(t *testing.T) *schematic.Set {
	t.Helper()
	data, err := os.ReadFile("../../../../schematic/step/testdata/cases/two-sheets.stp")
	if err != nil {
		t.Fatal(err)
	}
	data = bytes.Replace(data, []byte("#120="), []byte("#999=PRESENTATION_LAYER_ASSIGNMENT('links','',(#120));#120="), 1)
	return load.NewFS(fstest.MapFS{"a.stp": {Data: data}}, load.Options{}).Load()
}

// exportedText exports into a folder and returns the content of all its files, followed by their PDF streams unpacked.
func exportedText(t *testing.T, set *schematic.Set, job Job) string {
	t.Helper()
	job.Out = t.TempDir()
	if result, err := Run(t.Context(), set, job); err != nil || len(result.UnknownLayers) > 0 {
		t.Fatalf("result %+v, error %v", result, err)
	}
	var text strings.Builder
	err := filepath.WalkDir(job.Out, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		text.Write(data)
		for _, stream := range bytes.Split(data, []byte("stream\n"))[1:] {
			if unpacked, err := zlib.NewReader(bytes.NewReader(stream)); err == nil {
				_, _ = io.Copy(&text, unpacked)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestAHiddenLayerLeavesNoLinkOrID(t *testing.T) {
	pdfName := func(name string) string { return fmt.Sprintf("<%X>", name) }
	marks := map[string]struct{ gone, kept []string }{
		"svg": {
			gone: []string{`id="to-2`, `#to-2"`, `href="pid-100-2.svg#from-1"`},
			kept: []string{`id="v-101"`, `id="from-1"`},
		},
		"html": {
			gone: []string{`"to-2"`, `"to-2-here"`, `#to-2"`},
			kept: []string{`"v-101"`, `"from-1"`},
		},
		"pdf": {
			gone: []string{pdfName("pid-100-1.to-2")},
			kept: []string{pdfName("pid-100-1"), pdfName("pid-100-2.from-1")},
		},
	}
	set := layeredSet(t)
	for _, name := range FormatNames() {
		whole := exportedText(t, set, Job{Format: name})
		hidden := exportedText(t, set, Job{Format: name, HideLayers: []string{"links"}})
		if len(marks[name].gone) == 0 {
			t.Errorf("%s: this test does not know what a link looks like in it", name)
		}
		for _, mark := range slices.Concat(marks[name].gone, marks[name].kept) {
			if !strings.Contains(whole, mark) {
				t.Errorf("%s: the whole export lacks %s", name, mark)
			}
			if want := slices.Contains(marks[name].kept, mark); strings.Contains(hidden, mark) != want {
				t.Errorf("%s: with the layer hidden, has %s: %t, want %t", name, mark, !want, want)
			}
		}
		// The link from the hidden connector goes. The one to it stays, and leads to its sheet.
		if before, after := strings.Count(whole, "/Link"), strings.Count(hidden, "/Link"); name == "pdf" && (before != 2 || after != 1) {
			t.Errorf("the PDF has %d links, and %d with the layer hidden; want 2 and 1", before, after)
		}
	}
}

func TestAnInterruptionStopsAnHTMLFileInTheMiddleOfItsWork(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	folder := t.TempDir()
	_, err := Run(ctx, layeredSet(t), Job{Out: filepath.Join(folder, "set.html"), Progress: func(int) {
		interrupt()
		<-t.Context().Done() // the sheets take for ever
	}})
	if left, _ := os.ReadDir(folder); err == nil || !strings.Contains(err.Error(), "interrupted") || len(left) > 0 {
		t.Errorf("error %v, files %v", err, left)
	}
}
