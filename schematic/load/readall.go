package load

import (
	"errors"
	"io"
	"os"
	"sync/atomic"

	"offpage/internal/parallel"
)

var errTooLarge = errors.New("too large")

// readAll reads a file whose size is known. With an error, it returns the bytes that came before it.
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
	if onDisk && size > chunkSize {
		if data, ok := readInParallel(file, int(size)); ok {
			return data, nil
		}
	}
	// Ask for one byte more than there is: an archive verifies its checksum only when a read reaches the end.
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

const chunkSize = 2 << 20 // bytes

// readInParallel reads a file in chunks on all processors. When the file is in the system's cache,
// most of the time goes into touching new memory, and that work can be shared.
func readInParallel(f *os.File, size int) (data []byte, ok bool) {
	data = make([]byte, size)
	var failed atomic.Bool
	parallel.For((size+chunkSize-1)/chunkSize, func(i int) {
		start := i * chunkSize
		if _, err := f.ReadAt(data[start:min(start+chunkSize, size)], int64(start)); err != nil {
			failed.Store(true)
		}
	})
	return data, !failed.Load()
}

// readHead reads up to n bytes from the start. With an error, it returns those that came before it.
func readHead(open opener, n int) ([]byte, error) {
	f, err := open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, int64(n)))
}
