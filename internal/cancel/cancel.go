// Package cancel stops work that writes as it goes, once nobody waits for it.
package cancel

import (
	"context"
	"io"
)

// Writer returns a writer that writes to w, and fails once the context has ended.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }

type writer struct {
	ctx context.Context
	to  io.Writer
}

func (w writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}
