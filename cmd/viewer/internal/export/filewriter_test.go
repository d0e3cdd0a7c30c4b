package export

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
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
