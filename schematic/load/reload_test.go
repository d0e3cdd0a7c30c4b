package load

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"offpage/schematic"
)

// save writes a file and tells the loader, as a watcher would.
func save(t *testing.T, l *Loader, name, text string) *schematic.Set {
	t.Helper()
	writeFiles(t, name, text)
	l.Touch(name)
	return l.Load()
}

func TestOnlyWhatChangedIsReadAgain(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"), "b.stp", drawing("B"), "pump.stp", solidModel)
	l := New([]string{"."}, Options{})
	equal(t, l.Changed(), true)
	first := l.Load()
	equal(t, l.Changed(), false)
	equal(t, l.Load() == first, true)
	equal(t, save(t, l, "a.stp", drawing("A")) == first, true)
	equal(t, save(t, l, "notes.txt", "hello") == first, true)

	writeFiles(t, "b.stp", drawing("B2"))
	equal(t, l.Changed(), true)
	second := l.Load()
	expect(t, second, "a.stp=A b.stp=B2 pump.stp:warning:no-sheets")
	equal(t, second.Files[0] == first.Files[0] && second.Files[2] == first.Files[2], true)

	info, err := os.Stat("b.stp")
	must(t, err)
	writeFiles(t, "b.stp", drawing("B3"))
	must(t, os.Chtimes("b.stp", time.Time{}, info.ModTime()))
	equal(t, l.Load() == second, true)
	absolute, _ := filepath.Abs("b.stp")
	l.Touch(absolute)
	equal(t, summaryHas(l.Load(), "b.stp=B3"), true)

	writeFiles(t, "new.tmp", drawing("B4"))
	must(t, os.Chtimes("new.tmp", time.Time{}, info.ModTime()))
	must(t, os.Rename("new.tmp", "b.stp"))
	must(t, os.Remove("a.stp"))
	if runtime.GOOS == "windows" { // not every volume lists the identity of its files, and then only a later recheck sees this save
		l.Touch(absolute)
	}
	expect(t, l.Load(), "b.stp=B4 pump.stp:warning:no-sheets")
}

func TestABrokenSaveKeepsTheLastGoodSheets(t *testing.T) {
	next := drawing("New")
	for _, c := range []struct{ name, good, broken, code string }{
		{"a.stp", drawing("A"), next[:len(next)-5], "truncated"},
		{"a.stp", drawing("A"), next[:len(next)/2], "truncated"},
		{"a.stp", drawing("A"), strings.Replace(next, "#4=", "#9=X(;#4=", 1), "syntax"},
		{"a.stp", drawing("A"), strings.Replace(next, "#4=", "#9=X(#8);#4=", 1), "dangling-reference"},
		{"a.stp", drawing("A"), "", "truncated"},
		{"a.txt", drawing("A"), "oops", "unknown-format"},
		{"a.xml", proteus, proteus[:len(proteus)/2], "truncated"},
		{"a.xml", dexpiDiagram, dexpiDiagram[:120], "truncated"},
		{"a.zip", zipped("a.stp", drawing("A")), zipped("a.stp", next)[:100], "truncated"},
	} {
		inNewFolder(t, c.name, c.good)
		l := New([]string{"."}, Options{})
		first := l.Load()
		for _, text := range []string{c.broken, c.broken + " "} {
			set := save(t, l, c.name, text)
			if len(set.Sheets) != 1 || set.Files[0].Sheets[0] != first.Files[0].Sheets[0] || !summaryHas(set, ":error:"+c.code) || !summaryHas(set, ":note:last-good") {
				t.Errorf("%s, %s: %s", c.name, c.code, summary(set))
			}
			if sheet := set.Sheets[0]; sheet.Doubt != "This is not the latest save: "+c.name+" has errors." || sheet.CutOff || first.Sheets[0].Doubt != "" {
				t.Errorf("%s, %s: doubt %q, cut off %v", c.name, c.code, sheet.Doubt, sheet.CutOff)
			}
		}
		expect(t, save(t, l, c.name, c.good), summary(first))
		mended := save(t, l, c.name, next)
		expect(t, mended, c.name+"=New")
		equal(t, mended.Sheets[0].Doubt, "")
	}
}

func TestOnlyTheLatestSavesErrorsAreListed(t *testing.T) {
	flawed := strings.Replace(drawing("B"), "#4=", "#9=X(;#4=", 1)
	for _, first := range []string{drawing("A"), flawed} {
		inNewFolder(t, "a.stp", first, "b.stp", drawing("C"))
		l := New([]string{"."}, Options{})
		l.Load()
		broken := summary(save(t, l, "a.stp", flawed))
		empty := save(t, l, "a.stp", "")
		equal(t, len(empty.Diagnostics), 2)
		equal(t, summaryHas(empty, "a.stp:error:truncated a.stp:note:last-good"), true)
		for _, sheet := range empty.Sheets {
			equal(t, sheet.Doubt != "", sheet.Source == "a.stp")
		}
		expect(t, save(t, l, "a.stp", flawed), broken)
	}
}

func TestAFileThatAlwaysHadErrorsFollowsItsSaves(t *testing.T) {
	flawed := func(title string) string { return strings.Replace(drawing(title), "#4=", "#9=X(;#4=", 1) }
	inNewFolder(t, "a.stp", flawed("A"))
	l := New([]string{"a.stp"}, Options{})
	l.Load()
	expect(t, save(t, l, "a.stp", flawed("B")), "a.stp=B a.stp:error:syntax")
}

func TestAFolderThatIsPutBack(t *testing.T) {
	inNewFolder(t, "set/sub/a.stp", drawing("A"), "set/.git/config", "")
	here, _ := filepath.Abs(".")
	here, _ = filepath.EvalSymlinks(here)
	l := New([]string{"set"}, Options{})
	l.Load()
	equal(t, l.Folders(), []string{filepath.Join(here, "set"), filepath.Join(here, "set", "sub")})

	must(t, os.RemoveAll("set"))
	equal(t, l.Changed(), true)
	expect(t, l.Load(), "set:error:unreadable")
	equal(t, l.Folders(), []string{here})

	writeFiles(t, "set/b.stp", drawing("B"))
	equal(t, l.Changed(), true)
	expect(t, l.Load(), "set/b.stp=B")
}

func TestAdd(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"))
	must(t, os.Chtimes("a.stp", time.Time{}, time.Now().Add(-time.Hour)))
	l := New([]string{"."}, Options{})
	l.Load()
	l.Add("b.stp", []byte(drawing("B")))
	equal(t, l.Changed(), true)
	expect(t, l.Load(), "a.stp=A b.stp=B")
	equal(t, l.Changed(), false)

	l.Add("b.stp", []byte(drawing("C")))
	l.Add("a.stp", []byte(drawing("D")))
	l.Add("c.dwg", []byte("AC1032"))
	expect(t, l.Load(), "a.stp=D b.stp=C c.dwg:error:unknown-format")

	must(t, os.Chtimes("a.stp", time.Time{}, time.Now().Add(time.Hour)))
	equal(t, summaryHas(l.Load(), "a.stp=A"), true)
}

func TestRemove(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"), "empty.stp", "")
	l := New([]string{"."}, Options{})
	before := summary(l.Load())
	names := []string{"a.stp", "b.stp", "empty.stp"}
	for _, name := range names {
		l.Add(name, []byte(drawing("Added")))
	}
	expect(t, l.Load(), "a.stp=Added empty.stp=Added b.stp=Added")
	for _, name := range names {
		l.Remove(name)
	}
	equal(t, l.Changed(), true)
	expect(t, l.Load(), before)
}

func TestADrawingFollowsItsProfile(t *testing.T) {
	inNewFolder(t, "d.xml", dexpiDiagram)
	l := New([]string{"."}, Options{})
	equal(t, summaryHas(l.Load(), "missing-symbol"), true)
	equal(t, summaryHas(save(t, l, "z.zip", zipped("xml/lib.xml", dexpiProfile)), "missing-symbol"), false)
	broken := save(t, l, "z.zip", "PK")
	equal(t, []bool{summaryHas(broken, "missing-symbol"), summaryHas(broken, "z.zip:note:last-good")}, []bool{false, true})
	equal(t, broken.Sheets[0].Doubt, "Its symbols may be from an earlier save: z.zip has errors.")
	equal(t, summaryHas(save(t, l, "z.zip", zipped("xml/lib.xml", strings.Replace(dexpiProfile, "PUMP", "FAN", 1))), "missing-symbol"), true)
}

func TestAFileFollowsThoseThatItRefersTo(t *testing.T) {
	referring := strings.NewReplacer("DATA;", "REFERENCE;#3=<lib/boxes.stp#box>;ENDSEC;DATA;", "#3=PLANAR", "#6=PLANAR").Replace(drawing("A"))
	boxes := stepHead + "ANCHOR;<box>=#3;ENDSEC;DATA;#1=CARTESIAN_POINT('',(0.,0.));#2=AXIS2_PLACEMENT_2D('',#1,$);#3=PLANAR_BOX('',594.,420.,#2);" + stepTail
	inNewFolder(t, "a.stp", referring, "b.stp", drawing("B"), "lib/boxes.stp", boxes)
	equal(t, summaryHas(loadPaths("a.stp"), "a.stp:warning:unresolved-reference"), true)

	l := New([]string{"."}, Options{})
	first := l.Load()
	expect(t, first, "a.stp=A b.stp=B")
	equal(t, first.Files[0].Sheets[0].Width, 594.0)

	second := save(t, l, "lib/boxes.stp", strings.Replace(boxes, "594.", "841.", 1))
	equal(t, second.Files[0].Sheets[0].Width, 841.0)
	equal(t, second.Files[1] == first.Files[1], true)

	must(t, os.Rename("lib", "moved"))
	equal(t, l.Load().Files[0].Sheets[0].Width, 841.0)
	must(t, os.RemoveAll("moved"))
	equal(t, summaryHas(l.Load(), "unresolved-reference"), true)
}

func TestConcurrentUse(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"))
	l := New([]string{".", "-"}, Options{Stdin: strings.NewReader(drawing("S"))})
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			for range 10 {
				l.Touch("a.stp")
				l.Add("b.stp", []byte(drawing("B")))
				l.Changed()
				l.Folders()
				expect(t, l.Load(), "a.stp=A stdin=S b.stp=B")
				_, _ = l.OpenDocument("a.stp", "none.pdf")
			}
		})
	}
	users.Wait()
}

func BenchmarkOneSaveIn500(b *testing.B) {
	folder := b.TempDir()
	name := func(i int) string { return filepath.Join(folder, strconv.Itoa(i)+".stp") }
	put := func(i, revision int) {
		if err := os.WriteFile(name(i), []byte(drawing(strconv.Itoa(revision))), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	for i := range 500 {
		put(i, 0)
	}
	l := New([]string{folder}, Options{})
	l.Load()
	for revision := 1; b.Loop(); revision++ {
		put(250, revision)
		l.Touch(name(250))
		l.Load()
	}
}
