package review

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/schematic"
	"offpage/schematic/load"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// drawing loads the drawing that version1.json was made on, after replacing pairs of old and new text.
func drawing(replacements ...string) *schematic.Set {
	text := strings.NewReplacer(replacements...).Replace(string(must(os.ReadFile("testdata/version1.stp"))))
	return load.NewFS(fstest.MapFS{"a.stp": {Data: []byte(text)}}, load.Options{}).Load()
}

func fileOf(entries ...string) string {
	return "{\"format\": \"offpage-review\", \"version\": 1, \"entries\": [\n" + strings.Join(entries, ",\n") + "\n]}"
}

// at returns an entry that was made at a minute.
func at(minute int, id, kind, rest string) string {
	return fmt.Sprintf(`{"id":%q,"type":%q,"date":"2026-03-01T09:%02d:00Z",%s}`, id, kind, minute, rest)
}

const onValve = `"on":{"sheet":"pid-100-1","id":"v-101"}`

func rows(r Review, set *schematic.Set) (lines []string) {
	for _, row := range r.List(set).Rows {
		lines = append(lines, row.Places[0].Sheet+"#"+row.Places[0].ID+"|"+strings.Join(row.Cells, "|"))
	}
	return lines
}

// Users have files like version1.json. Neither it nor its drawing may ever be edited.
func TestVersion1OpensWhole(t *testing.T) {
	r, set := must(ReadFile("testdata/version1.json")), drawing()
	if stored := must(os.ReadFile("testdata/version1.json")); !bytes.Equal(r.Bytes(), stored) {
		t.Errorf("the file is written back as\n%s", r.Bytes())
	}
	want := []string{
		"pid-100-1#v-101|1|V-101|PID-100 sheet 1: Подача||sure||closed|Operations|2026-03-01|Lock this <before> \"work\" & test.\nЗакрыть.|Process, 2026-03-01: Agreed.",
		"pid-100-2#|3|an area|PID-100 sheet 2: Storage||sure||open|Process|2026-03-01|Add a drain here.|",
		"pid-100-1#to-2|4|TO 2|PID-100 sheet 1: Подача||sure||open|Operations|2026-03-01|Which sheet?|",
	}
	if got := rows(r, set); !slices.Equal(got, want) {
		t.Errorf("the notes are\n%q, want\n%q", got, want)
	}
	if box := r.Notes(set)[1].Found.Box; box != [4]float64{250.5, 130, 80, 35.25} {
		t.Errorf("the cloud is at %v", box)
	}
	var got []string
	for _, h := range r.Highlights(set) {
		got = append(got, fmt.Sprint(h.Key, " ", h.Name, " ", slices.Sorted(maps.Keys(h.Marks))))
	}
	want = []string{"1 Node 1 [pid-100-2]", "2 Way from V-101 to V-201 [pid-100-1 pid-100-2]", "3 Permit [pid-100-1 pid-100-2]"}
	if !slices.Equal(got, want) {
		t.Errorf("the highlights are %q, want %q", got, want)
	}
	if legend := fmt.Sprint(r.Highlights(set)[2].Notes); !strings.Contains(legend, "L-1 and L-2") || !strings.Contains(legend, "V-201: it was rejected") {
		t.Errorf("the isolation of two things with a rejected valve has the legend %s", legend)
	}
}

func TestNotesFollowARevision(t *testing.T) {
	r := must(ReadFile("testdata/version1.json"))
	renamed := r.Comments(drawing("V-101", "V-109"))[0]
	if renamed.Mark.ID != "v-109" || !strings.HasPrefix(renamed.Posts[0].Text, "[") {
		t.Errorf("after a renaming the note is %+v; want it on v-109, with a warning", renamed)
	}
	gone := &schematic.Set{}
	if got := rows(r, gone); len(got) != 3 || !strings.HasPrefix(got[0], "#|1|V-101|||lost|") {
		t.Errorf("without the drawing the notes are %q", got)
	}
	if c := r.Comments(gone)[0]; c.Mark.Badge != "#1?" || !strings.Contains(c.Posts[0].Text, "no longer in the drawings") {
		t.Errorf("a lost note's comment is %+v", c)
	}
	if h := r.Highlights(gone)[0]; len(h.Marks) > 0 || !strings.Contains(h.Notes[0].Text, "no longer have V-201") {
		t.Errorf("a lost highlight is %+v", h)
	}
}

func TestNothingWrittenVanishes(t *testing.T) {
	for name, c := range map[string]struct {
		entries []string
		want    string
	}{
		"removed, but answered meanwhile": {[]string{at(1, "a", "note", `"text":"one",`+onValve), at(2, "b", "remove", `"of":"a"`), at(3, "c", "reply", `"of":"a","text":"two"`)}, "1 sure one two"},
		"two texts under one id":          {[]string{at(1, "a", "note", `"text":"one",`+onValve), at(1, "a", "note", `"text":"two",`+onValve)}, "1 sure one two"},
		"replies to a missing note":       {[]string{at(1, "b", "reply", `"of":"a","text":"one"`), at(2, "c", "reply", `"of":"a","text":"two"`)}, "1 lost one two"},
		"a reply from a slow clock":       {[]string{at(2, "a", "note", `"text":"one",`+onValve), at(1, "c", "reply", `"of":"a","text":"two"`)}, "1 sure one two"},
		"the same entry twice":            {[]string{at(1, "a", "note", `"text":"one",`+onValve), at(1, "a", "note", onValve+`, "text": "one"`)}, "1 sure one"},
	} {
		var got []string
		for _, n := range must(Parse("r.json", []byte(fileOf(c.entries...)))).Notes(drawing()) {
			got = append(got, fmt.Sprint(n.Number, " ", n.Found.Certainty))
			for _, p := range n.Posts {
				got = append(got, p.Text)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAnExportLeavesOutWhatIsOnOtherSheets(t *testing.T) {
	set := drawing()
	kept, leftOut := must(ReadFile("testdata/version1.json")).OnSheets(set, set.Sheets[1:])
	text := string(kept.Bytes())
	if leftOut != 2 || strings.Contains(text, "Lock this") || strings.Contains(text, "Agreed") || !strings.Contains(text, "Add a drain") {
		t.Errorf("%d notes were left out of\n%s", leftOut, text)
	}
	all := must(ReadFile("testdata/version1.json")).Notes(set)
	for _, n := range kept.Notes(set) {
		if whole := all[slices.IndexFunc(all, func(other Note) bool { return other.id == n.id })]; n.Number != whole.Number {
			t.Errorf("note %d has the number %d in the export", whole.Number, n.Number)
		}
	}
	again := Review{entries: kept.entries, numbers: kept.numbers}
	for _, in := range []*schematic.Set{set, set.Subset(set.Sheets[:1], nil)} {
		if got, want := kept.Notes(in), again.Notes(in); !reflect.DeepEqual(got, want) {
			t.Errorf("the part has the notes %v, and finding them again gives %v", got, want)
		}
	}
}

func TestTheListReadsTheGridThatIsDrawnInAFrame(t *testing.T) {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	set := load.New([]string{corpus + "/dexpi/reference/C01V04-VER.EX01.xml"}, load.Options{}).Load()
	for id, want := range map[string]string{"66kl21": "2a-D6", "h1008": "2a-D10", "p4711": "2a-E3"} {
		note := must(NewNote(schematic.PlaceAnchor{Sheet: set.Sheets[0].ID, ID: id}, "", "text"))
		if got := note.List(set).Rows[0].Cells[3]; got != want {
			t.Errorf("the note on %s is in %q, and not in %s", id, got, want)
		}
	}
}

func TestBrokenFilesAreRefusedByLine(t *testing.T) {
	good := at(1, "a", "note", `"text":"one",`+onValve)
	with := func(from, to string) string { return fileOf(good, strings.Replace(good, from, to, 1)) }
	for text, want := range map[string]string{
		fileOf(good)[:90]:                           "r.json:2: this is not JSON",
		fileOf(good) + "\n{}":                       "r.json:4: this is not JSON",
		fileOf(good, "<<<<<<< HEAD\n"+good):         "r.json:3: Git left a conflict",
		with("one", "\xe9"):                         "r.json:3: the text is not UTF-8",
		with(`"note"`, `"stamp"`):                   `r.json:3: "stamp" is not a type`,
		with(`"text"`, `"due":1,"text"`):            `r.json:3: unknown field "due"`,
		with(`"one"`, `1`):                          `r.json:3: "entry.text" cannot be a JSON number`,
		with(`"one"`, `" "`):                        `r.json:3: a note needs "text"`,
		with(`"a"`, `"a b"`):                        `r.json:3: "id" must be`,
		with("03-01", "02-30"):                      `r.json:3: "date" must be`,
		with("one", strings.Repeat("é", maxText+1)): "r.json:3: the text has more than 10000",
		fileOf(good, "null"):                        `r.json:3: "" is not a type`,
		"[]":                                        "r.json:1: this is not a review file",
		`{"format":"offpage-review"}`:               `r.json:1: "version" must be 1`,
		"{\"format\":\"offpage-review\",\n\"version\":2,\"threads\":{}}": "r.json:2: it was written by a newer Offpage",
		`{"format":"offpage-review","version":1,"title":"A"}`:            `r.json:1: "title" is not a key`,
		`{"format":"offpage-review","version":1,"entries":{}}`:           `r.json:1: "entries" is not a key of a review file, or has the wrong value`,
		fileOf(good) + strings.Repeat(" ", MaxBytes):                     "r.json: it is larger than 16 MiB",
	} {
		if _, err := Parse("r.json", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.200q: got %v, want %q", text, err, want)
		}
	}
}

func TestOtherLayoutsAreRead(t *testing.T) {
	stored := must(os.ReadFile("testdata/version1.json"))
	var value any
	if err := json.Unmarshal(stored, &value); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string][]byte{
		"from Notepad":         append([]byte("\uFEFF"), bytes.ReplaceAll(stored, []byte("\n"), []byte("\r\n"))...),
		"indented, and sorted": must(json.MarshalIndent(value, "", "  ")),
	} {
		if r, err := Parse(name, text); err != nil || !bytes.Equal(r.Bytes(), stored) {
			t.Errorf("%s: not the same review: %v", name, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/version1.json")))
	set := drawing()
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := Parse("r.json", data)
		if err != nil {
			return
		}
		r.List(set)
		r.Comments(set)
		r.Highlights(set)
		if again, err := Parse("r.json", r.Bytes()); err != nil || !bytes.Equal(again.Bytes(), r.Bytes()) {
			t.Errorf("what was written reads back differently: %v", err)
		}
	})
}
