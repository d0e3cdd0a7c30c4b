package samples_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"testing"

	"offpage/samples"
	"offpage/samples/internal/demo"
	"offpage/schematic"
	"offpage/schematic/load"
)

var loadOnce = sync.OnceValue(func() *schematic.Set { return load.NewFS(samples.Files, load.Options{}).Load() })

// loadDemo returns the demo. It fails if sheets are missing or empty, since a test that loops over them would then pass.
func loadDemo(t *testing.T) *schematic.Set {
	t.Helper()
	set := loadOnce()
	if len(set.Sheets) != 10 || slices.ContainsFunc(set.Sheets, func(s *schematic.Sheet) bool { return len(s.Elements) == 0 }) {
		t.Fatalf("got %d sheets, want 10 that all have elements", len(set.Sheets))
	}
	return set
}

func Example() {
	for _, sheet := range load.NewFS(samples.Files, load.Options{}).Load().Sheets {
		fmt.Println(sheet.ID, sheet.Title)
	}
	// Output:
	// pid-4100-1 Feed storage and preheat
	// pid-4100-2-a Column and reboiler
	// pid-4100-2 Column and reboiler
	// pid-4100-3 Overheads and product
	// pid-4100-4 Utilities and relief
	// transfer-pump-1 Supply
	// transfer-pump-2 Pump motor and heater
	// transfer-pump-3 Control
	// em-4101-1 Силовые цепи
	// em-4101-2 Цепи управления и сигнализации
}

func TestFilesAreWhatTheProgramWrites(t *testing.T) {
	writers := demo.Files()
	err := fs.WalkDir(samples.Files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		var written bytes.Buffer
		if write := writers[path]; write != nil {
			err = write(&written)
		}
		if kept, _ := samples.Files.ReadFile(path); !bytes.Equal(kept, written.Bytes()) {
			t.Errorf("%s is stale; run go generate ./samples", path)
		}
		delete(writers, path)
		return err
	})
	if err != nil || len(writers) > 0 {
		t.Errorf("error %v; files that are not embedded: %v", err, writers)
	}
}

func TestDemoHasNoDiagnostics(t *testing.T) {
	for _, d := range loadDemo(t).Diagnostics {
		t.Error(d)
	}
}

func TestDemoShowsEveryFeature(t *testing.T) {
	shown := map[string]bool{}
	note := func(d *schematic.Data) {
		if d == nil {
			return
		}
		for _, doc := range d.Documents {
			shown[string(doc.Kind)], shown[doc.Medium], shown["via "+string(doc.Via)] = true, true, true
			shown["portion"] = shown["portion"] || doc.Portion != ""
		}
		for _, o := range d.ObservedStates {
			shown[fmt.Sprint("predicted ", o.Predicted)], shown[fmt.Sprint("causes ", len(o.Causes))], shown[fmt.Sprint("diagnosis ", len(o.Diagnosis))] = true, true, true
		}
		for _, c := range d.Classes {
			shown["library "+c.Library] = true
		}
		for _, f := range d.Facts() {
			shown[f.Kind] = true
		}
	}
	for _, s := range loadDemo(t).Sheets {
		note(s.Data)
		for _, e := range s.Elements {
			note(e.Data)
		}
		for _, c := range s.Connectors {
			shown[fmt.Sprint(c.Kind, " to ", len(c.Targets))] = true
		}
	}
	for _, feature := range strings.Split("off-page to 1,off-page to 2,on-page to 1,intra-page to 1,text to 1,attribute,part,class,state,library ISO 2858,"+
		"file,document,version,definition,digital,physical,portion,via own,via symbol,via part,via drawing,predicted true,causes 2,diagnosis 1", ",") {
		if !shown[feature] {
			t.Errorf("the demo lacks: %s", feature)
		}
	}
}

func TestEverythingIsConnected(t *testing.T) {
	set := loadDemo(t)
	reached := map[schematic.Place]bool{}
	for sheet, id := range map[string]string{"pid-4100-1": "t-101", "em-4101-1": "m1", "transfer-pump-2": "2m1"} {
		network, _ := set.Trace(sheet, id, true)
		for _, s := range network.Sheets {
			for _, e := range s.Elements {
				reached[schematic.Place{Sheet: s.ID, ID: e.ID}] = true
			}
		}
	}
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			if s.Current && len(e.Parts) == 0 && !reached[schematic.Place{Sheet: s.ID, ID: e.ID}] {
				t.Errorf("%s#%s is on no network", s.ID, e.ID)
			}
		}
	}
}

func TestRunCrossesSheets(t *testing.T) {
	run, _ := loadDemo(t).Trace("pid-4100-1", "psv-101", false)
	var sheets []string
	for _, s := range run.Sheets {
		sheets = append(sheets, s.ID)
	}
	if want := []string{"pid-4100-1", "pid-4100-4"}; !slices.Equal(sheets, want) {
		t.Errorf("the relief line runs over %v, want %v", sheets, want)
	}
}

func TestRevisionHasEveryKindOfChange(t *testing.T) {
	s := schematic.CompareSheets(loadDemo(t), "pid-4100-2-a", loadDemo(t), "pid-4100-2").Sheets[0]
	for name, list := range map[string][]string{
		"TT-204": s.Added, "PI-203": s.Removed, "PI-201": s.Moved, "TG-201": s.Changed, "PSV-201": s.Changed, "P-201": s.Changed,
	} {
		if !slices.Contains(list, name) {
			t.Errorf("%s is not among %v", name, list)
		}
	}
}

// The manual's examples colour by fluid, filter by size and list design conditions.
func TestDemoHasDesignData(t *testing.T) {
	for kind, titles := range map[schematic.ListKind][]string{
		"lines": {"Fluid", "Nominal diameter", "Piping class"}, "equipment": {"Design pressure", "Design temperature", "Material"},
	} {
		list := loadDemo(t).List(kind)
		for _, title := range titles {
			column := slices.IndexFunc(list.Columns, func(c schematic.ListColumn) bool { return c.Title == title })
			if column < 0 {
				t.Fatalf("the list of %s has no column %q", kind, title)
			}
			for _, row := range list.Rows {
				if isMotor := strings.HasPrefix(row.Cells[0], "M-"); row.Cells[column] == "" && !isMotor {
					t.Errorf("%s has no %s", row.Cells[0], title)
				}
			}
		}
	}
}
