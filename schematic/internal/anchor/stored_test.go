package anchor_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/schematic"
	"offpage/schematic/load"
)

var record = flag.String("record-anchors", "", "write today's anchors to testdata/stored/`name`.jsonl")

// storedDrawings loads testdata/stored/drawings, which has a file of each format and must never change. The edits are
// pairs of an old and a new text.
func storedDrawings(t *testing.T, edits ...string) *schematic.Set {
	files := fstest.MapFS{}
	paths, _ := filepath.Glob("testdata/stored/drawings/*")
	for _, path := range paths {
		files[filepath.Base(path)] = &fstest.MapFile{Data: []byte(strings.NewReplacer(edits...).Replace(readFile(t, path)))}
	}
	return load.NewFS(files, load.Options{}).Load()
}

func readFile(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func recordAnchors(t *testing.T, set *schematic.Set, path string) {
	var lines bytes.Buffer
	add := func(a schematic.PlaceAnchor, _ bool) {
		if err := json.NewEncoder(&lines).Encode(a); err != nil {
			t.Fatal(err)
		}
	}
	for _, s := range set.Sheets {
		add(set.Anchor(s.ID, ""))
		add(set.AnchorArea(s.ID, [4]float64{20, 20, 100, 120}))
		for _, e := range s.Elements {
			add(set.Anchor(s.ID, e.ID))
		}
		for _, c := range s.Connectors {
			if c.Element == nil || c.ID != c.Element.ID {
				add(set.Anchor(s.ID, c.ID))
			}
		}
	}
	if err := os.WriteFile(path, lines.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Review files hold anchors like these. If this fails, a change to the signs or to a reader would put users' notes in
// doubt. Mend that change: a released record is never written again.
func TestStoredAnchorsOfEachFormatAreStillFound(t *testing.T) {
	same := storedDrawings(t)
	if *record != "" {
		recordAnchors(t, same, filepath.Join("testdata", "stored", *record+".jsonl"))
	}
	revised := storedDrawings(t, "PID-100", "PID-200", `"PID-1"`, `"PID-2"`, "(4 kW)", "(5 kW)",
		`<diagram title="Lamps"`, `<diagram title="Cover"/><diagram title="Lamps"`)
	renamed := strings.NewReplacer("pid-100", "pid-200", "pid-1/", "pid-2/", "starter-1", "starter-2", "starter-2", "starter-3", "starter-3", "starter-4",
		"/1-a", "/2-a", "/1-e", "/2-e", "/2-c", "/3-c", "/2-e", "/3-e") // arrows are named after where they lead
	records, _ := filepath.Glob("testdata/stored/*.jsonl")
	formats := map[string]bool{}
	for _, path := range records {
		for line := range strings.Lines(readFile(t, path)) {
			var a schematic.PlaceAnchor
			if err := json.Unmarshal([]byte(line), &a); err != nil {
				t.Fatal(err)
			}
			if again, _ := json.Marshal(a); string(again)+"\n" != line {
				t.Errorf("%s is written again as %s", line, again)
			}
			want := schematic.FoundAnchor{Certainty: schematic.Sure, Sheet: a.Sheet, ID: a.ID}
			if a.Area != nil {
				want.ID, want.Box = "", a.Area.Box
			}
			if got := same.FindAnchor(a); got != want {
				t.Errorf("%s/%s is %+v, want %+v", a.Sheet, a.ID, got, want)
				continue
			}
			formats[filepath.Ext(same.Sheet(a.Sheet).Source)] = true
			got := revised.FindAnchor(a)
			isRow := a.Sheet == "starter-3" && a.ID != "" // of the table of contents, which shifts
			if got.Certainty != schematic.Sure && !isRow || got.Sheet+"/"+got.ID != renamed.Replace(a.Sheet+"/"+want.ID) {
				t.Errorf("after a revision, %s/%s is %+v", a.Sheet, a.ID, got)
			}
		}
	}
	if len(formats) != len(load.Formats()) {
		t.Errorf("anchors are stored only for %v", formats)
	}
}
