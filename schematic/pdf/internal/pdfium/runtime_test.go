package pdfium

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// progress starts an engine with a cache, and returns the calls that it made to report compiling.
func progress(t *testing.T, folder string) string {
	var calls []bool
	pool, err := startWithCache(folder, func(started bool) { calls = append(calls, started) })
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = pool.Close() })
	return fmt.Sprint(calls)
}

func TestTheEngineIsCompiledOnlyOnce(t *testing.T) {
	if cacheFolder() == "" {
		t.Skip("the user has no cache")
	}
	progress(t, cacheFolder())
	if calls := progress(t, cacheFolder()); calls != "[]" {
		t.Errorf("it was compiled again: %s", calls)
	}
}

func TestTheEngineWorksWithoutACache(t *testing.T) {
	if os.Getenv("OFFPAGE_COMPILE") == "" {
		t.Skip("set OFFPAGE_COMPILE to compile the engine afresh, which takes seconds")
	}
	notAFolder := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(notAFolder, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if calls := progress(t, notAFolder); calls != "[true false]" {
		t.Errorf("compiling was reported as %s", calls)
	}
}
