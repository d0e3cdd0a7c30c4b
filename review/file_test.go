package review

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"

	"offpage/schematic"
)

func note(author, text string) Review {
	return must(NewNote(schematic.PlaceAnchor{Sheet: "a", ID: "b"}, author, text))
}

func add(t *testing.T, path string, r Review) {
	t.Helper()
	if _, err := AddToFile(path, r); err != nil {
		t.Error(err)
	}
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
}

// expectEntries also checks that no lock or temporary file is left beside the file.
func expectEntries(t *testing.T, path string, want int) {
	t.Helper()
	if r, err := ReadFile(path); len(r.entries) != want {
		t.Errorf("the file has %d entries, want %d: %v", len(r.entries), want, err)
	}
	if left := must(filepath.Glob(filepath.Join(filepath.Dir(path), ".*"))); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestWritersAtOnceLoseNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	var writers sync.WaitGroup
	for i := range 8 {
		writers.Go(func() {
			for j := range 4 {
				add(t, path, note(fmt.Sprint("writer ", i), fmt.Sprint(j)))
			}
		})
	}
	writers.Wait()
	expectEntries(t, path, 32)
}

func duringSave(t *testing.T, hook func(*os.File, []byte) error) {
	original := writeAndSync
	t.Cleanup(func() { writeAndSync = original })
	writeAndSync = func(file *os.File, data []byte) error {
		writeAndSync = original
		return errors.Join(hook(file, data), original(file, data))
	}
}

func TestAFullDiskLeavesTheFileAsItWas(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	add(t, path, note("A", "one"))
	duringSave(t, func(*os.File, []byte) error { return syscall.ENOSPC })
	if _, err := AddToFile(path, note("A", "two")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %v, want the disk's error", err)
	}
	expectEntries(t, path, 1)
}

func TestAnEditDuringASaveIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	duringSave(t, func(*os.File, []byte) error { return os.WriteFile(path, note("B", "from outside").Bytes(), 0o644) })
	add(t, path, note("A", "one"))
	expectEntries(t, path, 2)
}

func TestWhatACrashLeavesIsClearedAway(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, ".r.json.lock"), nil)
	write(t, filepath.Join(folder, ".r.json.tmp"), []byte(`{"format": "off`))
	add(t, filepath.Join(folder, "r.json"), note("A", "one"))
	expectEntries(t, filepath.Join(folder, "r.json"), 1)
}

func TestSomeFilesAreNeverOverwritten(t *testing.T) {
	full := make([]string, maxEntries)
	for i := range full {
		full[i] = at(1, fmt.Sprint(i), "close", `"of":"a"`)
	}
	for want, text := range map[string]string{
		"not JSON": "ISO-10303-21;", "newer Offpage": `{"format":"offpage-review","version":2}`, "at most 20000": fileOf(full...), "read-only": fileOf(),
	} {
		path := filepath.Join(t.TempDir(), "r.json")
		if write(t, path, []byte(text)); want == "read-only" && os.Chmod(path, 0o444) != nil {
			continue
		}
		if _, err := AddToFile(path, note("A", "one")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if string(must(os.ReadFile(path))) != text {
			t.Errorf("%s: the file was changed", want)
		}
	}
}

func TestALinkAndAModeAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs symbolic links and modes")
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "r.json"), filepath.Join(folder, "link.json")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Symlink("r.json", link)); err != nil {
		t.Fatal(err)
	}
	add(t, link, note("A", "one"))
	if expectEntries(t, path, 1); must(os.Stat(path)).Mode().Perm() != 0o600 {
		t.Error("others can now read the file")
	}
}

func TestGitMergesTwoReviewers(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	for _, c := range []struct{ ours, theirs, flag string }{{"Operations", "Process", "--quiet"}, {"Process", "Process", "--union"}} {
		t.Chdir(t.TempDir())
		base, ours, theirs := note("Process", "first"), note(c.ours, "ours"), note(c.theirs, "theirs")
		for name, parts := range map[string][]Review{"base": {base}, "ours": {base, ours}, "theirs": {base, theirs}, "all": {theirs, ours, base}} {
			for _, part := range parts {
				add(t, name, part)
			}
		}
		if output, err := exec.Command("git", "merge-file", c.flag, "ours", "base", "theirs").CombinedOutput(); err != nil {
			t.Fatalf("%+v: %v\n%s", c, err, output)
		}
		if merged := must(ReadFile("ours")); len(merged.entries) != 3 || !bytes.Equal(merged.Bytes(), must(os.ReadFile("all"))) {
			t.Errorf("%+v: the merge is\n%s", c, merged.Bytes())
		}
	}
}
