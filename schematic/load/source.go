package load

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"time"

	"offpage/internal/parallel"
)

// opener opens a file, an archive's entry or bytes in memory, any number of times.
type opener func() (fs.File, error)

// source is a file that was given or found, not yet opened.
type source struct {
	path     string // as the user would write it
	resolved string // absolute and without links; "" if it is not on disk
	named    bool   // given by itself, and not found in a folder
	open     opener
	size     int64 // of a stream or a dropped file

	info   fs.FileInfo                   // of a file
	added  time.Time                     // of a dropped file
	stream func() (io.ReadCloser, error) // in place of open, for what can be read only once
}

// same reports whether nothing shows that the file has changed.
func (s *source) same(now *source) bool {
	if s.path != now.path || s.resolved != now.resolved || s.named != now.named {
		return false
	}
	a, b := s.info, now.info
	if a == nil || b == nil {
		return s == now || s.stream != nil && now.stream != nil
	}
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode() && (s.resolved == "" || os.SameFile(a, b))
}

// noWait keeps the opening of a pipe from waiting for a writer.
const noWait = os.O_RDONLY | syscall.O_NONBLOCK

var errIrregular = errors.New("it is not a regular file")

// openWithin returns an opener that stays within the folder even if links are swapped in meanwhile.
func openWithin(folder, name string) opener {
	return func() (fs.File, error) {
		root, err := os.OpenRoot(folder)
		if err != nil {
			return nil, err
		}
		defer root.Close()
		return regular(root.OpenFile(name, noWait, 0))
	}
}

func openNamed(path string) opener {
	return func() (fs.File, error) { return regular(os.OpenFile(path, noWait, 0)) }
}

func regular(f *os.File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() {
		f.Close()
		return nil, errIrregular
	}
	return f, nil
}

// stream is what standard input or a pipe gave.
type stream struct {
	open opener
	size int64
}

func readStream(open func() (io.ReadCloser, error), limit int64) *stream {
	var data []byte
	r, err := open()
	if err == nil {
		defer r.Close()
		data, err = io.ReadAll(io.LimitReader(r, limit+1))
	}
	if int64(len(data)) > limit {
		err = errTooLarge
	}
	if err != nil {
		return &stream{open: func() (fs.File, error) { return nil, err }}
	}
	return &stream{openBytes("", data), int64(len(data))}
}

// memoryFile is an open file, and its own description.
type memoryFile struct {
	*bytes.Reader
	name string
	data []byte
}

func openBytes(name string, data []byte) opener {
	return func() (fs.File, error) { return &memoryFile{bytes.NewReader(data), filepath.Base(name), data}, nil }
}

func (f *memoryFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f *memoryFile) Close() error               { return nil }
func (f *memoryFile) Name() string               { return f.name }
func (f *memoryFile) Mode() fs.FileMode          { return 0o444 }
func (f *memoryFile) ModTime() time.Time         { return time.Time{} }
func (f *memoryFile) IsDir() bool                { return false }
func (f *memoryFile) Sys() any                   { return nil }

// streamFile is an open entry of an archive.
type streamFile struct {
	io.ReadCloser
	info fs.FileInfo
}

func (f streamFile) Stat() (fs.FileInfo, error) { return f.info, nil }

var errTooLarge = errors.New("too large")

// readAll reads a file that was found to have the size. After an error it returns what it had read.
func readAll(open opener, size, limit int64) ([]byte, error) {
	f, err := open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if m, ok := f.(*memoryFile); ok {
		return m.data, nil
	}
	file, onDisk := f.(*os.File)
	if onDisk { // it may have been saved again since
		if info, err := f.Stat(); err == nil {
			size = info.Size()
		}
	}
	if size > limit {
		return nil, errTooLarge
	}
	if onDisk && size > readPiece {
		if data, ok := readInPieces(file, int(size)); ok {
			return data, nil
		}
	}
	// One byte more, so that the reader meets its end, where an archive checks its sum.
	data := make([]byte, size+1)
	n := 0
	for err == nil && n < len(data) {
		var more int
		more, err = f.Read(data[n:])
		n += more
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return data[:n], err
}

const readPiece = 2 << 20 // bytes

// readInPieces reads a file on all processors: from the system's cache, most of the time goes into touching new memory.
func readInPieces(f *os.File, size int) (data []byte, ok bool) {
	data = make([]byte, size)
	var failed atomic.Bool
	parallel.For((size+readPiece-1)/readPiece, func(i int) {
		start := i * readPiece
		if _, err := f.ReadAt(data[start:min(start+readPiece, size)], int64(start)); err != nil {
			failed.Store(true)
		}
	})
	return data, !failed.Load()
}

// readHead reads up to n bytes from the start. After an error it returns what it had read.
func readHead(open opener, n int) ([]byte, error) {
	f, err := open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, int64(n)))
}
