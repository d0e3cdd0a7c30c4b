package step_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func formFile(t *testing.T, name string) []byte {
	t.Helper()
	return readFile(t, "testdata/ap221/"+name+".stp")
}

// withInstances returns a file with more instances at the end of its data.
func withInstances(data []byte, instances string) []byte {
	return bytes.Replace(data, []byte("ENDSEC;\nEND-ISO"), []byte(instances+"\nENDSEC;\nEND-ISO"), 1)
}

func dataOf(t *testing.T, set *schematic.Set, tag string) *schematic.Data {
	t.Helper()
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			if e.Name == tag && e.Data != nil {
				return e.Data
			}
		}
	}
	t.Fatalf("no element %q has data", tag)
	return nil
}

func wantEqual(t *testing.T, what string, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("%s:\n got %s\nwant %s", what, text, want)
	}
}

func mentions(t *testing.T, value any, text string) bool {
	t.Helper()
	encoded, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.Contains(encoded, []byte(text))
}

func TestMarkedStringsAreReportedFoundAndCompared(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	paths, _ := filepath.Glob("testdata/ap221/*.stp")
	count, marked := 0, regexp.MustCompile(`'(MARK[^']*)'`)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data := readFile(t, path)
			set := readAndLink(data)
			if len(set.Diagnostics) > 0 && filepath.Base(path) != "external-library-symbol.stp" {
				t.Errorf("got %v", set.Diagnostics)
			}
			for _, match := range marked.FindAllSubmatch(data, -1) {
				count++
				mark := string(match[1])
				if !mentions(t, set.Report(true), mark) {
					t.Errorf("the report lacks %q", mark)
					continue
				}
				if _, total := set.Search(mark, 1); total == 0 {
					t.Errorf("a search does not find %q", mark)
				}
				edited := strings.Replace(mark, "MARK", "EDIT", 1)
				if !mentions(t, schematic.Compare(set, readAndLink(bytes.ReplaceAll(data, match[0], []byte("'"+edited+"'")))), edited) {
					t.Errorf("a comparison does not show a change to %q", mark)
				}
			}
		})
	}
	if count < 400 {
		t.Errorf("only %d marks were found", count)
	}
}

func TestSheetsAndLinksOfForms(t *testing.T) {
	for name, want := range map[string]string{
		"strict-minimal":               "D-100/1 One, to 2 > d-100-2#from-1; D-100/2 Two, from 1 > d-100-1#to-2",
		"conn-reference-name":          "D-100/1 One, to 2 > d-100-2#from-1; D-100/2 Two, from 1 > d-100-1#to-2",
		"conn-derived-from-referenced": "D-100/1 One, to 2 large > d-100-2#from-1; D-100/2 Two, from 1 > d-100-1#to-2-large",
		"sheet-shared":                 "D-100/1 Legend; D-200/1 Other; D-200/7 Legend",
		"sheet-dropped-in-revision":    "D-100/1 Kept; D-100/2 Removed in B, withdrawn, not current",
		"symbolizes-sheet":             "D-100/1 Sheet, see detail > d-100-2#; D-100/2 Detail",
		"all-classes":                  "D-100/1 Sheet, S-3 > d-200-1#, S-4 > d-200-1#; D-200/1 Detail",
	} {
		var sheets []string
		for _, s := range readAndLink(formFile(t, name)).Sheets {
			words := []string{s.Drawing + "/" + s.Number + " " + s.Title}
			if s.Withdrawn {
				words = append(words, "withdrawn")
			}
			if !s.Current {
				words = append(words, "not current")
			}
			for _, c := range s.Connectors {
				for _, to := range c.Targets {
					words = append(words, c.Name+" > "+to.Sheet+"#"+to.Connector)
				}
			}
			sheets = append(sheets, strings.Join(words, ", "))
		}
		wantEqual(t, name, strings.Join(sheets, "; "), want)
	}
}

func TestRevisionsWithNoSheetInCommonDropNoneUnlessTheyAreInSequence(t *testing.T) {
	for stated, codes := range map[bool][]string{true: nil, false: {"unclear-revision"}} {
		f := newFixture()
		first, second := f.revision("D", "A"), f.revision("D", "B")
		f.addToDrawing(f.sheet(f.line(10, 10, 20, 20)), second, "1")
		f.addToDrawing(f.sheet(f.line(10, 10, 30, 30)), first, "2")
		if stated {
			f.add("DRAWING_REVISION_SEQUENCE(%s,%s)", first, second)
		}
		set := readAndLink(f.bytes())
		if wantCodes(t, set, codes...); !set.Sheets[0].Current || set.Sheets[1].Current == stated {
			t.Errorf("with a sequence: %v; sheet 2 is current: %v", stated, set.Sheets[1].Current)
		}
	}
}

// outline lists the values, related things, parts and classes of an element, without their details.
func outline(d *schematic.Data) string {
	var list []string
	for _, a := range d.Attributes {
		list = append(list, strings.TrimSpace(a.Name+" = "+a.Value+" "+a.Unit))
	}
	for _, r := range d.Related {
		list = append(list, r.Relation+" "+r.Kind+" "+r.Name)
	}
	for _, p := range d.Parts {
		list = append(list, strings.TrimSpace(p.Role+p.Kind+" "+p.ID))
	}
	for _, c := range d.Classes {
		list = append(list, fmt.Sprint("class ", c.Name, c.Superclasses))
	}
	return regexp.MustCompile(`MARK\d\d\d`).ReplaceAllString(strings.Join(list, "; "), "MARK")
}

func TestWhatSymbolsStandFor(t *testing.T) {
	for _, c := range []struct{ file, tag, want string }{
		{"symbolizes-activity", "R-1", "stands for activity MARK distil crude; class MARK distilling[]"},
		{"symbolizes-class-of-activity", "R-1", "class MARK distilling[]"},
		{"symbolizes-connection", "L-1", "stands for connection MARK discharge line; connects planned individual MARK-P-101; connects planned individual MARK-T-1"},
		{"individual-classified", "P-101", "planned individual MARK-TAG-1; class MARK centrifugal pump[MARK pump class]"},
		{"individual-property", "P-101", "MARK design pressure = MARK 16 bar; part of planned individual MARK-UNIT-100; planned individual TAG-1; built to MARK-CP-50"},
		{"all-individuals", "P-1", "connected to planned individual tank 1; connected to planned individual tank 1; contained in planned individual pump house; " +
			"has part planned individual seal 1; part of planned individual unit 100; planned as planned individual pump 1; " +
			"related from (sequence) part CP-50; related from (supersedes) part CP-40; realised individual pump 1; built to CP-50"},
		{"all-individuals", "X-1", "stands for composition MARK name; part realised individual pump 1; whole planned individual unit 100"},
		{"all-individuals", "X-2", "stands for containment MARK name; container planned individual pump house; content realised individual pump 1"},
		{"all-activities", "R-5", "duty = 2 MW; stands for property duty; property of activity distil"},
		{"all-classes", "P-1", "planned individual pump 1; drawn; class canned pump[pump sealless thing hermetic mover machine asset]; class equipment[]"},
		{"all-properties", "P-1", "design pressure = 16 bar; flow = 12 m³/h; impellers = 3 stages; mass = 120.5 kg; " +
			"temperature, highest = 80 °C; temperature, lowest = -10 °C; planned individual pump 1; class high pressure pump[]"},
		{"all-extensions", "V-1", "bore = DN 80; part of planned individual unit 100; individual valve 1; class gate valve[]"},
	} {
		wantEqual(t, c.file+" "+c.tag, outline(dataOf(t, readAndLink(formFile(t, c.file)), c.tag)), c.want)
	}
}

func TestMeasuresHaveTheirUnits(t *testing.T) {
	for _, c := range []struct{ prefix, want, code string }{{".KILO.", "1600 kPa", ""}, {"$", "1600 Pa", ""}, {".KILLO.", "1600 killo Pa", "bad-value"}} {
		set := readAndLink(withInstances(formFile(t, "individual-property"), `#90=(NAMED_UNIT(*)SI_UNIT(`+c.prefix+`,.PASCAL.));
			#91=MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(1600.),#90); #92=REPRESENTATION('',(#91),#3); #93=PROPERTY_DEFINITION_REPRESENTATION(#37,#92);`))
		wantCodes(t, set, strings.Fields(c.code)...)
		a := dataOf(t, set, "P-101").Attributes[0]
		wantEqual(t, c.prefix, a.Value+" "+a.Unit, c.want)
	}
}

func TestStatesTakeTheirDirectionFromTheName(t *testing.T) {
	const forwards, backwards = "[08:00 09:00 10:00] tripped", "[10:00 09:00 08:00] running"
	data := formFile(t, "state-direction")
	for name, want := range map[string]string{
		"sequence of state": forwards, "Sequence_Of_State": forwards, "state transition": forwards, "state cause effect": forwards,
		"state predicted to observed": forwards, "then": backwards, "": backwards,
	} {
		renamed := strings.NewReplacer("'sequence of state'", "'"+name+"'", "'state cause effect'", "'"+name+"'").Replace(string(data))
		d := dataOf(t, readAndLink([]byte(renamed)), "P-101")
		var order []string
		for _, s := range d.ObservedStates {
			order = append(order, s.Name)
		}
		wantEqual(t, name, fmt.Sprint(order, " ", d.State()), want)
	}
	d := dataOf(t, readAndLink(data), "P-101")
	wantEqual(t, "causes", d.ObservedStates[2].Causes, "[09:00]")
	wantEqual(t, "transition", fmt.Sprint(d.Transitions[0].From, d.Transitions[0].To), "[running] [tripped]")
}

func TestTransitionsMayRunInACircle(t *testing.T) {
	var got []string
	for _, r := range dataOf(t, readAndLink(formFile(t, "state-two-way")), "V-1").Transitions {
		got = append(got, fmt.Sprint(r.From, r.To))
	}
	wantEqual(t, "transitions", got, "[[closed] [open] [open] [closed]]")
}

// The tripped pump has a chain of three observations. One that is not related to them may still be the latest.
func TestUnrelatedObservationsLeaveTheStateUnclear(t *testing.T) {
	set := readAndLink(withInstances(formFile(t, "state-direction"), "#90=STATE_OBSERVED('repaired',$); #91=APPLIED_STATE_OBSERVED_ASSIGNMENT(#90,#31,(#16));"))
	wantEqual(t, "state", dataOf(t, set, "P-101").State(), "unclear: repaired or tripped")
	if len(set.Diagnostics) != 1 || set.Diagnostics[0].Code != "unclear-state" {
		t.Errorf("got %v", set.Diagnostics)
	}
}

func TestShortNamesGiveTheSameStates(t *testing.T) {
	short, long := dataOf(t, readAndLink(formFile(t, "short-names")), "P-101"), dataOf(t, readAndLink(formFile(t, "state-attributes")), "P-101")
	wantEqual(t, "facts", short.Facts(), fmt.Sprint(long.Facts()))
}

func TestDocumentsHaveAddressVersionAndShelf(t *testing.T) {
	documents := dataOf(t, readAndLink(formFile(t, "doc-location-version")), "P-101").Documents
	var got []string
	for _, d := range documents {
		got = append(got, d.ID+"|"+d.Version+"|"+d.Location)
	}
	wantEqual(t, "documents", got, "[MARK-DOC1|MARK-ed1|https://example.org/docs/MARKmanual.pdf binder|| curve.pdf|MARK-file-v3|curve.pdf]")
	wantEqual(t, "shelf", documents[1].Details, "URL: MARK shelf 4 (archive)")
}

func TestSymbolFromALibraryIsALabelledBox(t *testing.T) {
	set := readAndLink(formFile(t, "external-library-symbol"))
	wantCodes(t, set, "unsupported")
	sheet := set.Sheets[0]
	if e := sheet.Elements[0]; e.Box.Centre().Sub(geom.Pt(50, 160)).Len() > 3 || len(texts(sheet)[e.Symbol]) != 1 {
		t.Errorf("%q is drawn in %v, with the texts %v", e.Symbol, e.Box, texts(sheet))
	}
}

func TestWhatIsNotUnderstoodIsCounted(t *testing.T) {
	// #16 is the element and #31 the individual that it stands for. #94 says nothing about what is drawn.
	set := readAndLink(withInstances(formFile(t, "individual-property"),
		"#90=INSPECTION('a',#16); #91=INSPECTION('b',(#31)); #92=INSPECTION('c',#39); #93=RATING(#21); #94=INSPECTION('d',#1);"))
	var got []string
	for _, d := range set.Diagnostics {
		first, _, _ := strings.Cut(d.Message, ":")
		got = append(got, fmt.Sprint(d.Code, " ", first, " ", max(d.Count, 1)))
	}
	slices.Sort(got)
	wantEqual(t, "diagnostics", got, "[unsupported #90 (inspection) 3 unsupported #93 (rating) 1]")
}

func TestAP212IsToldThatItsConnectorsAreNotRead(t *testing.T) {
	for _, schema := range []string{"ELECTROTECHNICAL_DESIGN", "electrotechnical_design { 1 0 10303 212 1 1 1 }"} {
		set := readAndLink(bytes.Replace(formFile(t, "individual-property"), []byte("FUNCTIONAL_DATA_AND_SCHEMATIC_REPRESENTATION_MIM_LF"), []byte(schema), 1))
		wantCodes(t, set, "unsupported")
		if len(set.Sheets) != 1 || !mentions(t, set.Diagnostics, "AP212 file, whose page connectors are not read") {
			t.Errorf("%s: got %d sheets and %v", schema, len(set.Sheets), set.Diagnostics)
		}
	}
}

// Respelling writes simple instances as complex ones and with short names, and changes their numbers and order.
func TestRespellingChangesNoFact(t *testing.T) {
	t.Parallel()
	allData := func(data []byte) string {
		var list []*schematic.Data
		for _, s := range readAndLink(data).Sheets {
			list = append(list, s.Data)
			for _, e := range s.Elements {
				list = append(list, e.Data)
			}
		}
		text, _ := json.MarshalIndent(list, "", "")
		return string(text)
	}
	paths, _ := filepath.Glob("testdata/ap221/all-*.stp")
	if len(paths) == 0 {
		t.Fatal("there are no files to respell")
	}
	table := entityTable(t)
	for _, path := range paths {
		data := readFile(t, path)
		want := allData(data)
		for seed := range uint64(4) {
			s := respeller{Rand: rand.New(rand.NewPCG(seed, 21)), table: table}
			if allData(s.respell(t, data)) != want {
				t.Errorf("%s: seed %d changes the product data", path, seed)
			}
		}
	}
}

func TestASheetThatIsCarriedIntoANewDrawingRevisionIsUnchanged(t *testing.T) {
	second := formFile(t, "sheet-dropped-in-revision")
	first := regexp.MustCompile(`(?m)^#4[12]=.*$`).ReplaceAll(second, nil)
	third := withInstances(second, `#43=DRAWING_REVISION('C',#21,$); #44=DRAWING_SHEET_REVISION_USAGE(#23,#43,'1');`)
	for _, pair := range [][2][]byte{{first, second}, {second, third}} {
		if kept := schematic.Compare(readAndLink(pair[0]), readAndLink(pair[1])).Sheets[0]; kept.Status != schematic.Same {
			t.Errorf("%s is %s: %v", kept.ID, kept.Status, kept.Fields)
		}
	}
}
