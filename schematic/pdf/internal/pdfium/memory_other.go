//go:build !unix

package pdfium

// reserve returns nil, so that an instance's memory is in Go's heap.
func reserve() []byte { return nil }

func release([]byte) {}
