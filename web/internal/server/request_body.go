package server

import (
	"errors"
	"io"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

// maxStall is how long the body of a request may bring nothing.
var maxStall = 30 * time.Second

// requestBody returns the body of a request. Reading it fails beyond a number of bytes, or if the client stalls.
func requestBody(c echo.Context, maxBytes int64) io.Reader {
	body, connection := http.MaxBytesReader(nil, c.Request().Body, maxBytes), http.NewResponseController(c.Response())
	return readerFunc(func(p []byte) (int, error) {
		_ = connection.SetReadDeadline(time.Now().Add(maxStall)) // only a connection that is closed has no deadlines
		n, err := body.Read(p)
		if errors.Is(err, io.EOF) {
			_ = connection.SetReadDeadline(time.Time{}) // or it would cancel a request that takes long to answer
		}
		return n, err
	})
}

type readerFunc func([]byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }
