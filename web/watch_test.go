package web_test

import (
	"context"
	"path/filepath"
	"testing"

	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

// Package watch has the tests of what is and is not a change.
func TestTheDeprecatedWatchStillSeesASave(t *testing.T) {
	file := filepath.Join(webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A")), "a.stp")
	loader := load.New([]string{file}, load.Options{})
	first := loader.Load()
	webtest.SaveByRename(t, file, webtest.TwoSheets("B"))
	ctx, cancel := context.WithTimeout(t.Context(), webtest.Timeout)
	defer cancel()
	seen := ""
	webtest.Check(t, web.Watch(ctx, loader, first, func(set *schematic.Set) {
		seen = set.Sheets[0].Drawing
		cancel()
	}))
	if seen != "B" {
		t.Errorf("saw drawing %q, want B", seen)
	}
}
