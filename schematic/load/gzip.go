package load

import (
	"errors"
	"io"
	"io/fs"

	"github.com/klauspost/compress/gzip"
)

// gzipFile is an open gzip file. It does not know its size.
type gzipFile struct {
	inner *gzip.Reader
	outer fs.File
}

func (f gzipFile) Close() error               { return f.outer.Close() }
func (f gzipFile) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }

func (f gzipFile) Read(p []byte) (int, error) {
	n, err := f.inner.Read(p)
	if errors.Is(err, gzip.ErrHeader) { // padding after the data
		err = io.EOF
	}
	return n, err
}

func (l *lister) lookInGzip(c content) {
	outer := c.open
	c.layers++
	c.size = unmeasured
	c.open = func() (fs.File, error) {
		f, err := outer()
		if err != nil {
			return nil, err
		}
		r, err := gzip.NewReader(f)
		if err != nil {
			f.Close()
			return nil, err
		}
		return gzipFile{r, f}, nil
	}
	l.look(c)
}

// unmeasured is the size of a gzip file's content until it is needed.
const unmeasured = -1

// measure finds the size of a gzip file's content by unpacking it into nothing, but no further than the limit.
// The size that the file states has only 32 bits and may be false, and a bomb must be given no memory.
func (l *lister) measure(c *content) {
	if c.size != unmeasured {
		return
	}
	c.size = 0
	if f, err := c.open(); err == nil { // an error is met again when it is read
		defer f.Close()
		c.size, _ = io.Copy(io.Discard, io.LimitReader(f, l.room+1))
	}
	// What did not fit has taken its time all the same.
	if c.size > l.room {
		l.room = 0
	}
}
