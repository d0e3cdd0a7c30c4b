package watch_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"offpage/internal/watch"
	"offpage/schematic"
	"offpage/schematic/load"
)

// drawing returns a drawing of one sheet that has the title.
func drawing(title string) []byte {
	return []byte(`<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/><Drawing Title="` + title + `">
		<Line><Coordinate X="10" Y="10"/><Coordinate X="400" Y="280"/></Line></Drawing></PlantModel>`)
}

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// saveDrawing replaces a file in one step, with a drawing of one sheet that has the title.
func saveDrawing(t *testing.T, path, title string) {
	t.Helper()
	check(t, os.WriteFile(path+".tmp", drawing(title), 0o666), os.Rename(path+".tmp", path))
}

func writeExport(t *testing.T, path string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte("<svg/>"), 0o666))
}

// loadedFolder returns a loader of a folder with one drawing, its first set, and the path of the drawing.
func loadedFolder(t *testing.T) (*load.Loader, *schematic.Set, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.xml")
	saveDrawing(t, path, "first")
	loader := load.New([]string{filepath.Dir(path)}, load.Options{})
	return loader, loader.Load(), path
}

func TestEachSaveGivesOneSet(t *testing.T) {
	t.Parallel()
	loader, first, path := loadedFolder(t)
	saveDrawing(t, path, "early")
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var seen []string
	watch.Sets(ctx, loader, first, func(set *schematic.Set) {
		if seen = append(seen, set.Sheets[0].Title); len(seen) == 3 {
			cancel()
			return
		}
		writeExport(t, path+".svg")
		saveDrawing(t, path, fmt.Sprint("save-", len(seen)))
	})
	if got := fmt.Sprint(seen); got != "[early save-1 save-2]" {
		t.Errorf("saw %s", got)
	}
}

func TestAnExportBesideTheInputGivesNoSet(t *testing.T) {
	t.Parallel()
	loader, first, path := loadedFolder(t)
	writeExport(t, path+".svg")
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	firstSeen := make(chan string, 1)
	go func() {
		defer close(firstSeen)
		watch.Sets(ctx, loader, first, func(set *schematic.Set) {
			if ctx.Err() == nil {
				firstSeen <- set.Sheets[0].Title
				cancel()
			}
		})
	}()
	for loader.Changed() && ctx.Err() == nil { // until the watcher has loaded the folder with the export in it
		time.Sleep(time.Millisecond)
	}
	saveDrawing(t, path, "second")
	if got := <-firstSeen; got != "second" {
		t.Errorf("the first call was for %q", got)
	}
}

// watchFolder watches a folder with the drawing "first", and returns the drawing's path. waitFor waits until
// the set has sheets with just these titles, and calls each of meanwhile again and again.
func watchFolder(t *testing.T) (path string, waitFor func(titles string, meanwhile ...func())) {
	loader, first, path := loadedFolder(t)
	var latest atomic.Pointer[schematic.Set]
	latest.Store(first)
	var watcher sync.WaitGroup
	watcher.Go(func() { watch.Sets(t.Context(), loader, first, latest.Store) })
	t.Cleanup(watcher.Wait)
	return path, func(titles string, meanwhile ...func()) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
			for _, do := range meanwhile {
				do()
			}
			var got []string
			for _, file := range latest.Load().Files {
				for _, s := range file.Sheets {
					got = append(got, s.Title)
				}
			}
			if strings.Join(got, " ") == titles {
				return
			} else if time.Now().After(deadline) {
				t.Fatalf("the sheets are %q, want %q", got, titles)
			}
		}
	}
}

func TestEveryKindOfSaveIsSeen(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	path, waitFor := watchFolder(t)
	folder := filepath.Dir(path)
	put := func(path, title string) {
		check(t, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, drawing(title), 0o666))
	}
	put(path, "B")
	waitFor("B")
	put(folder+"/new/deep/c.xml", "C")
	waitFor("B C")
	check(t, os.Rename(folder+"/new", folder+"/moved"))
	put(folder+"/moved/deep/c.xml", "D")
	waitFor("B D")
	check(t, os.RemoveAll(folder))
	waitFor("")
	put(path, "E")
	waitFor("E")

	// A save under a name in another folder gives no event, like one from another machine. This one keeps size and time too.
	otherName := filepath.Join(t.TempDir(), "a.xml")
	before, err := os.Stat(path)
	check(t, err, os.Link(path, otherName))
	put(otherName, "F")
	check(t, os.Chtimes(otherName, time.Time{}, before.ModTime()))
	waitFor("F")
}

func TestAStreamOfEventsDoesNotHoldOffAReload(t *testing.T) {
	t.Parallel()
	path, waitFor := watchFolder(t)
	saveDrawing(t, path, "second")
	waitFor("second", func() { writeExport(t, path+".svg") })
}

func TestAFolderAboveTheDrawingsCanBeRenamed(t *testing.T) {
	t.Parallel()
	path, waitFor := watchFolder(t)
	unit := filepath.Join(filepath.Dir(path), "unit")
	check(t, os.MkdirAll(filepath.Join(unit, "deep"), 0o777))
	saveDrawing(t, filepath.Join(unit, "deep", "b.xml"), "B")
	waitFor("first B")
	// Windows refuses while a file is being read, so the first try may fail.
	waitFor("first", func() { _ = os.Rename(unit, filepath.Join(t.TempDir(), "unit")) })
}
