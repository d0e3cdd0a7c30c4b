package web_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"offpage/samples/synthetic"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
)

// succeed stops the test if any of the errors is not nil.
func succeed(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// drawing returns a STEP file of two sheets with the drawing number.
func drawing(number string) string { return stepCase("two-sheets", "PID-100", number) }

func TestTabsAreToldWhichSheetsChanged(t *testing.T) {
	folder := folderOf(t, "a.stp", drawing("PID-100"), "b.stp", stepCase("two-sheets", "PID-100", "B", "50", "see PID-300 50"))
	r := runFolder(t, folder)
	conn := r.dial(r.report().Version)
	expect := func(step, want string) {
		t.Helper()
		if m := nextMessage(t, conn); fmt.Sprint(m.Changed, m.Removed) != want || m.Version != r.report().Version {
			t.Errorf("%s: %+v, want %s", step, m, want)
		}
	}
	saveByRename(t, folder+"/a.stp", stepCase("two-sheets", "(200.,66.)", "(200.,67.)"))
	expect("a valve moves", "[pid-100-2] []")
	saveByRename(t, folder+"/a.stp", stepCase("two-sheets", "Storage", "Tanks"))
	expect("a sheet that another links to gets a new title", "[pid-100-1 pid-100-2] []")
	saveByRename(t, folder+"/c.stp", drawing("PID-300"))
	expect("a drawing that a text names appears", "[b-1 pid-300-1 pid-300-2] []")
	succeed(t, os.Remove(folder+"/c.stp"))
	expect("it goes again", "[b-1] [pid-300-1 pid-300-2]")

	before := r.report().Sheets[2]
	saveByRename(t, folder+"/a.stp", stepCase("two-sheets", "Storage", "Tanks", "DATA;", "DATA;\n"))
	expect("lines shift", "[pid-100-1 pid-100-2] []")
	if after := r.report().Sheets[2]; after.Picture != before.Picture {
		t.Errorf("the picture of %s has a new version", after.ID)
	}
}

func TestABrokenSaveKeepsThePicture(t *testing.T) {
	good := drawing("PID-100")
	folder := folderOf(t, "a.stp", good)
	r := runFolder(t, folder)
	version, picture := r.report().Version, r.get("/sheets/pid-100-2.svg").body
	conn := r.dial(version)
	saveByRename(t, folder+"/a.stp", good[:len(good)/2])
	m := nextMessage(t, conn)
	if problems := r.report().Diagnostics; len(m.Changed)+len(m.Removed) > 0 || len(problems) == 0 || r.get("/sheets/pid-100-2.svg").body != picture {
		t.Errorf("message %+v, diagnostics %v", m, problems)
	}
	saveByRename(t, folder+"/a.stp", good)
	if m := nextMessage(t, conn); m.Version != version {
		t.Errorf("once mended, the set has version %s, want %s", m.Version, version)
	}
}

func TestEveryKindOfSaveIsSeen(t *testing.T) {
	folder := folderOf(t, "a.stp", drawing("A"))
	r := runFolder(t, folder)
	expect := func(want string) {
		t.Helper()
		eventually(t, "the drawings are "+want, func() bool {
			var got []string
			for _, s := range r.Set().Sheets {
				got = append(got, s.Drawing)
			}
			return strings.Join(slices.Compact(got), " ") == want
		})
	}
	putFile(t, folder+"/a.stp", drawing("B"))
	expect("B")
	putFile(t, folder+"/new/deep/c.stp", drawing("C"))
	expect("B C")
	succeed(t, os.Rename(folder+"/new", folder+"/moved"))
	putFile(t, folder+"/moved/deep/c.stp", drawing("D"))
	expect("B D")
	succeed(t, os.RemoveAll(folder))
	expect("")
	putFile(t, folder+"/a.stp", drawing("E"))
	expect("E")

	// Polling cannot see a save that keeps size and time, so this needs the folder to be watched again.
	stamp := must(os.Stat(folder + "/a.stp")).ModTime()
	eventually(t, "a save with the old size and time is seen", func() bool {
		file := must(os.OpenFile(folder+"/a.stp", os.O_WRONLY, 0))
		must(file.WriteString(drawing("F")))
		succeed(t, file.Close(), os.Chtimes(folder+"/a.stp", stamp, stamp))
		return r.Set().Sheet("f-1") != nil
	})
}

func TestAStreamOfEventsDoesNotHoldOffAReload(t *testing.T) {
	folder := folderOf(t, "a.stp", drawing("A"))
	r := runFolder(t, folder)
	saveByRename(t, folder+"/a.stp", drawing("B"))
	eventually(t, "the save is seen", func() bool {
		putFile(t, folder+"/busy.log", "more")
		return r.Set().Sheet("b-1") != nil
	})
}

func TestTabsCatchUpAfterARestart(t *testing.T) {
	folder := folderOf(t, "a.stp", drawing("A"))
	first := runFolder(t, folder)
	version := first.report().Version
	conn := first.dial(version)
	first.stop()
	if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
		t.Errorf("the connection ended with %v", err)
	}
	if again := runFolder(t, folder).report().Version; again != version {
		t.Errorf("the same files have version %s after %s", again, version)
	}
	putFile(t, folder+"/a.stp", drawing("B"))
	last := runFolder(t, folder)
	if m := nextMessage(t, last.dial(version)); m.Version != last.report().Version {
		t.Errorf("message = %+v", m)
	}
}

// Package watch has the tests of what is and is not a change.
func TestTheDeprecatedWatchStillSeesASave(t *testing.T) {
	file := filepath.Join(folderOf(t, "a.stp", drawing("A")), "a.stp")
	loader := load.New([]string{file}, load.Options{})
	first := loader.Load()
	saveByRename(t, file, drawing("B"))
	ctx, cancel := context.WithTimeout(t.Context(), longEnough)
	defer cancel()
	seen := ""
	succeed(t, web.Watch(ctx, loader, first, func(set *schematic.Set) {
		seen = set.Sheets[0].Drawing
		cancel()
	}))
	if seen != "B" {
		t.Errorf("saw drawing %q, want B", seen)
	}
}

func syntheticSheet(b *testing.B, options synthetic.Options, number int) string {
	var text strings.Builder
	succeed(b, synthetic.WriteSheet(&text, options, number))
	return text.String()
}

// writeSheets writes a set as 1.stp, 2.stp and so on.
func writeSheets(b *testing.B, folder string, options synthetic.Options) {
	for number := 1; number <= options.Sheets; number++ {
		putFile(b, fmt.Sprintf("%s/%d.stp", folder, number), syntheticSheet(b, options, number))
	}
}

// runLargeFolder serves 500 small files of a sheet each, and returns two contents for one of them.
func runLargeFolder(b *testing.B) (r *running, file string, contents [2]string) {
	options := synthetic.Options{Sheets: 500, Symbols: 40, Connectors: 2, Segments: 100}
	folder := b.TempDir()
	writeSheets(b, folder, options)
	contents[1] = syntheticSheet(b, options, 251)
	options.Revision = 1
	contents[0] = syntheticSheet(b, options, 251)
	return runFolder(b, folder), folder + "/251.stp", contents
}

// BenchmarkSaveAmong500 times a save until a tab has the message, the set and the sheet's data and picture.
func BenchmarkSaveAmong500(b *testing.B) {
	r, file, contents := runLargeFolder(b)
	conn := r.dial("")
	for i := 0; b.Loop(); i++ {
		putFile(b, file, contents[i%2])
		if m := nextMessage(b, conn); fmt.Sprint(m.Changed) != "[syn-1000-251]" {
			b.Fatalf("message = %+v", m)
		}
		for _, name := range []string{"set", "sheets/syn-1000-251", "pictures/syn-1000-251.svg"} {
			r.get("/api/"+name, "Accept-Encoding", "gzip")
		}
	}
}

// BenchmarkSearchAmong500 searches typical sheets, of 240 symbols each.
func BenchmarkSearchAmong500(b *testing.B) {
	folder := b.TempDir()
	writeSheets(b, folder, synthetic.Typical(500))
	r := runFolder(b, folder)
	r.get("/api/search?q=warm")
	for name, query := range map[string]string{"tag": "v-25", "letter": "v", "words": "gate+valve", "nothing": "zzz"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r.get("/api/search?q="+query, "Accept-Encoding", "gzip")
			}
		})
	}
}
