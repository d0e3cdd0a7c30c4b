package webtest

import (
	"io/fs"
	"os"
	"sync"
	"sync/atomic"
	"testing"

	"offpage/schematic/load"
	"offpage/web"
)

// ServeHeld serves a folder whose first load is held, until release is called, where it would read the file held.
// Give that file a name that comes last, so that the others are read even on one processor.
func ServeHeld(t testing.TB, folder, held string) (s *Server, release func()) {
	t.Helper()
	files := &heldFS{FS: os.DirFS(folder), held: held, gate: make(chan struct{})}
	release = sync.OnceFunc(func() { close(files.gate) })
	t.Cleanup(release)
	return ServeOn(t, Listen(), load.NewFS(files, load.Options{}), web.Options{LoadInBackground: true}), release
}

type heldFS struct {
	fs.FS
	held  string
	opens atomic.Int64
	gate  chan struct{}
}

func (f *heldFS) Stat(name string) (fs.FileInfo, error) { return fs.Stat(f.FS, name) }

func (f *heldFS) Open(name string) (fs.File, error) {
	if name == f.held && f.opens.Add(1) > 1 { // the first time is to tell its format
		<-f.gate
	}
	return f.FS.Open(name)
}
