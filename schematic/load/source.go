package load

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// opener opens a file, an archive's entry or bytes in memory, any number of times.
type opener func() (fs.File, error)

// source is a file that was given or found, not yet opened.
type source struct {
	path     string // as the user would write it
	realPath string // absolute and without symbolic links; "" if it is not on disk
	explicit bool   // the user gave this very file, and not a folder that holds it
	open     opener
	size     int64 // of a stream or of a file from [Loader.Add]

	info    fs.FileInfo                   // of a file on disk
	addedAt time.Time                     // of a file from [Loader.Add]
	stream  func() (io.ReadCloser, error) // opens standard input or a pipe, which can be read only once
}

// same reports whether a later scan found the same file, with the same size, time and permissions.
func (s *source) same(now *source) bool {
	if s.path != now.path || s.realPath != now.realPath || s.explicit != now.explicit {
		return false
	}
	a, b := s.info, now.info
	if a == nil || b == nil {
		return s == now || s.stream != nil && now.stream != nil
	}
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode() && (s.realPath == "" || os.SameFile(a, b))
}

func (s *source) isAdded() bool { return !s.addedAt.IsZero() }

// isPlainFile reports whether a mode is that of a file with bytes to read. On Windows, Go calls a file irregular
// if a program such as OneDrive manages it, but it can be read like any other.
func isPlainFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

// readNonBlocking opens a file for reading. If it is a pipe, that does not wait for a writer.
// Nor does it wait for a file server to give up its lease: it asks for that and fails, so see [isLocked].
const readNonBlocking = os.O_RDONLY | syscall.O_NONBLOCK

var errNotRegular = errors.New("it is not a regular file")

// openWithin returns an opener of a file in a folder. It fails if a symbolic link that leads out of the folder
// has replaced the file, or a folder on the way to it, since the scan.
func openWithin(folder, name string) opener {
	return func() (fs.File, error) {
		root, err := os.OpenRoot(folder)
		if err != nil {
			return nil, err
		}
		defer root.Close()
		return requireRegular(root.OpenFile(name, readNonBlocking, 0))
	}
}

func openPath(path string) opener {
	return func() (fs.File, error) { return requireRegular(os.OpenFile(path, readNonBlocking, 0)) }
}

func requireRegular(f *os.File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err != nil || !isPlainFile(info.Mode()) {
		f.Close()
		return nil, errNotRegular
	}
	return f, nil
}

// bufferedStream is what standard input or a pipe gave, kept in memory.
type bufferedStream struct {
	open opener
	size int64
}

func bufferStream(open func() (io.ReadCloser, error), limit int64) *bufferedStream {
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
		return &bufferedStream{open: func() (fs.File, error) { return nil, err }}
	}
	return &bufferedStream{openBytes("", data), int64(len(data))}
}

// memoryFile is an open file in memory. It is its own [fs.FileInfo].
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
