package web

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"
)

const (
	typeHTML = "text/html; charset=utf-8"
	typeJSON = "application/json"
	typeSVG  = "image/svg+xml"
	typePDF  = "application/pdf"
	typeText = "text/plain; charset=utf-8"
)

// resource is a finished response body.
type resource struct {
	body    []byte
	tag     string // a hash of the body
	gzipped func() []byte
}

func newResource(body []byte) *resource {
	sum := sha256.Sum256(body)
	return &resource{body, hex.EncodeToString(sum[:12]), sync.OnceValue(func() []byte { return compress(body) })}
}

func makeResource(write func(io.Writer) error) (*resource, error) {
	var body bytes.Buffer
	if err := write(&body); err != nil {
		return nil, err
	}
	return newResource(body.Bytes()), nil
}

// compressors spares each response the megabyte that a gzip writer allocates.
var compressors = sync.Pool{New: func() any { return gzip.NewWriter(nil) }}

func compress(data []byte) []byte {
	var packed bytes.Buffer
	w := compressors.Get().(*gzip.Writer)
	defer compressors.Put(w)
	w.Reset(&packed)
	_, _ = w.Write(data) // a buffer does not fail
	_ = w.Close()
	return packed.Bytes()
}

// send answers with the resource, or with 304 if the client has it. Clients ask each time, since any save may change it.
func (r *resource) send(c echo.Context, contentType string) error {
	header, body, tag := c.Response().Header(), r.body, r.tag
	header.Set("Content-Type", contentType)
	header.Set("Cache-Control", "no-cache")
	header.Add("Vary", "Accept-Encoding")
	if contentType != typePDF && acceptsGzip(c.Request()) && c.Request().Header.Get("Range") == "" {
		body, tag = r.gzipped(), tag+"-gzip"
		c.Response().Before(func() {
			if c.Response().Status == http.StatusOK {
				header.Set("Content-Encoding", "gzip")
			}
		})
	}
	header.Set("ETag", `"`+tag+`"`)
	http.ServeContent(c.Response(), c.Request(), "", time.Time{}, bytes.NewReader(body))
	return nil
}

func acceptsGzip(r *http.Request) bool {
	for coding := range strings.SplitSeq(strings.ToLower(strings.Join(r.Header.Values("Accept-Encoding"), ",")), ",") {
		name, weight, weighted := strings.Cut(strings.ReplaceAll(coding, " ", ""), ";q=")
		if name == "gzip" {
			q, _ := strconv.ParseFloat(weight, 64)
			return !weighted || q > 0
		}
	}
	return false
}

// cache makes each named resource once, however many ask for it at the same time.
type cache struct{ entries sync.Map }

func (c *cache) get(name string, write func(io.Writer) error) (*resource, error) {
	entry, _ := c.entries.LoadOrStore(name, sync.OnceValues(func() (*resource, error) { return makeResource(write) }))
	return entry.(func() (*resource, error))()
}
