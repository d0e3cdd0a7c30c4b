// Package resource holds finished response bodies, each with its ETag and its gzipped form, and caches them.
package resource

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// Resource is a finished response body. It never changes.
type Resource struct {
	Body    []byte
	Hash    string        // of the body; it serves as the ETag
	Gzipped func() []byte // compresses the body on the first call
}

// New returns a resource with the body.
func New(body []byte) *Resource {
	sum := sha256.Sum256(body)
	return &Resource{body, hex.EncodeToString(sum[:12]), sync.OnceValue(func() []byte { return Gzip(body) })}
}

// Build returns a resource whose body is what write writes.
func Build(write func(io.Writer) error) (*Resource, error) {
	var body bytes.Buffer
	if err := write(&body); err != nil {
		return nil, err
	}
	return New(body.Bytes()), nil
}

// gzipWriters are reused because each one allocates a megabyte.
var gzipWriters = sync.Pool{New: func() any { return gzip.NewWriter(nil) }}

// Gzip returns data compressed.
func Gzip(data []byte) []byte {
	var compressed bytes.Buffer
	w := gzipWriters.Get().(*gzip.Writer)
	defer gzipWriters.Put(w)
	w.Reset(&compressed)
	_, _ = w.Write(data) // writing to a buffer cannot fail
	_ = w.Close()
	return compressed.Bytes()
}

// Cache holds resources by name. The zero value is an empty cache, and it is safe for concurrent use.
type Cache struct{ entries sync.Map }

// Get returns the resource with the name. The first call builds it with write; calls made meanwhile wait for that.
// If that write is cancelled, they get its error too, and the next call starts anew.
func (c *Cache) Get(name string, write func(io.Writer) error) (*Resource, error) {
	entry, _ := c.entries.LoadOrStore(name, sync.OnceValues(func() (*Resource, error) {
		built, err := Build(write)
		if errors.Is(err, context.Canceled) {
			c.entries.Delete(name)
		}
		return built, err
	}))
	return entry.(func() (*Resource, error))()
}
