package export

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"offpage/schematic"
)

func TestAFailedWriteLeavesTheEarlierFileWhole(t *testing.T) {
	for want, fail := range map[string]func(interrupt func()) error{
		syscall.ENOSPC.Error(): func(func()) error { return &os.PathError{Op: "write", Path: "temporary", Err: syscall.ENOSPC} },
		"interrupted":          func(interrupt func()) error { interrupt(); return nil },
	} {
		path := filepath.Join(t.TempDir(), "sheet.svg")
		if err := os.WriteFile(path, []byte("earlier"), 0o666); err != nil {
			t.Fatal(err)
		}
		ctx, interrupt := context.WithCancel(t.Context())
		err := newFileWriter(ctx, nil).write(path, func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			_, _ = w.Write([]byte("the rest"))
			return fail(interrupt)
		})
		interrupt()
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "temporary") {
			t.Errorf("got %v, want %q", err, want)
		}
		content, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(filepath.Dir(path)); string(content) != "earlier" || len(entries) != 1 {
			t.Errorf("%s: the folder has %v, the file %d bytes", want, entries, len(content))
		}
	}
}

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func expectContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s has %q, want %q; error %v", path, got, want, err)
	}
}

func TestAWriteGoesThroughLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.MkdirAll("site/deep", 0o777), os.WriteFile("site/a", []byte("earlier"), 0o666), os.WriteFile("input", []byte("input"), 0o666))
	for name, target := range map[string]string{
		"chain": "folder/up", "folder": "site/deep", "site/deep/up": "../a", "dangling": "site/b", "circle": "circle", "to-input": "input",
	} {
		err := os.Symlink(filepath.FromSlash(target), name)
		if err == nil {
			_, err = os.Readlink(name) // Wine reports success and makes nothing
		}
		if err != nil {
			t.Skip("this system makes no links:", err)
		}
	}
	files := newFileWriter(t.Context(), []string{"input"})
	for link, target := range map[string]string{"chain": "site/a", "dangling": "site/b"} {
		check(t, files.write(link, writeNew))
		expectContent(t, target, "new")
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("%s is no link any more", link)
		}
	}
	for link, want := range map[string]string{"circle": "in a circle", "to-input": "one of the inputs"} {
		if err := files.write(link, writeNew); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", link, err, want)
		}
	}
	expectContent(t, "input", "input")
}

func TestAFileThatCannotBeReplacedIsWrittenInPlace(t *testing.T) {
	for name, arrange := range map[string]func(){
		"a mounted file": func() { renameFile = func(string, string) error { return syscall.EBUSY } },
		"a folder that cannot be written": func() {
			createFile = func(string, int, fs.FileMode) (*os.File, error) { return nil, fs.ErrPermission }
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			t.Cleanup(func() { createFile, renameFile = os.OpenFile, os.Rename })
			arrange()
			check(t, os.WriteFile("out", []byte("earlier"), 0o666), os.WriteFile("input", []byte("input"), 0o666))
			files := newFileWriter(t.Context(), []string{"input"})
			if files.write("out", func(w io.Writer) error { return errors.Join(writeNew(w), io.ErrClosedPipe) }) == nil || files.write("input", writeNew) == nil {
				t.Error("a write that must fail did not")
			}
			expectContent(t, "out", "earlier")
			expectContent(t, "input", "input")
			check(t, files.write("out", writeNew))
			expectContent(t, "out", "new")
			if entries, _ := os.ReadDir("."); len(entries) != 2 {
				t.Errorf("the folder has %v", entries)
			}
		})
	}
}

func TestADocumentIsProtectedHoweverItIsSpelled(t *testing.T) {
	t.Chdir(t.TempDir())
	const path = "docs/ku\u0308hler 1.pdf"
	check(t, os.Mkdir("docs", 0o777), os.WriteFile(path, []byte("data sheet"), 0o666))
	for _, location := range []string{`Docs\Kühler 1.PDF`, "docs/k%C3%BChler%201.pdf"} {
		sheet := &schematic.Sheet{Source: "a.stp", Data: &schematic.Data{Documents: []schematic.Document{{Location: location}}}}
		err := newFileWriter(t.Context(), nil, &schematic.Set{Sheets: []*schematic.Sheet{sheet}}).write(path, writeNew)
		if !errors.As(err, new(UsageError)) {
			t.Errorf("%s: got %v", location, err)
		}
	}
}
