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

// inspectGzip inspects what a gzip file holds, under the gzip file's own path.
func (ins *inspector) inspectGzip(c content) {
	outer := c.open
	c.depth++
	c.size = unknownSize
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
	ins.inspect(c)
}

// unknownSize is the size of a gzip file's content until it is needed.
const unknownSize = -1

// measureGzip finds the size of a gzip file's content by unpacking and discarding it, up to the limit.
// The size that the file states has only 32 bits and may be false, so no memory can be set aside by it.
func (ins *inspector) measureGzip(c *content) {
	c.size = 0
	f, err := c.open()
	if err == nil {
		defer f.Close()
		c.size, err = io.Copy(io.Discard, io.LimitReader(f, ins.bytesLeft+1))
	}
	c.state.noteError(err) // it is reported when the file is read again
	// Content that is too large uses up the limit, or an archive of many such entries would take as long for each.
	if c.size > ins.bytesLeft {
		ins.bytesLeft = 0
	}
}
