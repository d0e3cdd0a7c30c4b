package watch_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"offpage/internal/watch"
	"offpage/schematic"
	"offpage/schematic/load"
)

// saveDrawing replaces a file in one step, with a drawing of one sheet that has the title.
func saveDrawing(t *testing.T, path, title string) {
	t.Helper()
	text := `<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/><Drawing Title="` + title + `">
		<Line><Coordinate X="10" Y="10"/><Coordinate X="400" Y="280"/></Line></Drawing></PlantModel>`
	if err := errors.Join(os.WriteFile(path+".tmp", []byte(text), 0o666), os.Rename(path+".tmp", path)); err != nil {
		t.Fatal(err)
	}
}

func writeExport(t *testing.T, path string) {
	t.Helper()
	if err := os.WriteFile(path, []byte("<svg/>"), 0o666); err != nil {
		t.Fatal(err)
	}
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
