// Package pdfium runs PDFium, Chromium's PDF engine, as WebAssembly. The engine sees no file, network or clock, runs no
// script, and is held to limits of memory and time.
//
//   - runtime.go compiles and caches the engine, instance.go calls it, and layout.go reads its memory.
//   - document.go, page.go and navigation.go open a file and its pages, and read its outline.
//   - object.go, font.go, image.go, layer.go and annotation.go read what is on a page. render.go has the engine paint it.
package pdfium

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"offpage/schematic/geom"
)

// The reasons for which a file does not open.
var (
	ErrPassword = errors.New("the file needs a password")
	ErrLocked   = errors.New("the file is encrypted in a way that is not known")
	ErrDamaged  = errors.New("the file is damaged")
)

// Document is a file that is open in an instance of its own. It is not safe for concurrent use. Apart from Close, its
// methods and those of all that they return may be called only within [Document.Do].
type Document struct {
	*instance
	handle address

	kinds     map[address]Kind // by the address of a class's methods
	fonts     map[address]*Font
	layers    map[layerKey]Layer
	emptyPage address // in a document of its own

	PageCount int
}

// Open opens a file, within a time limit. [Start] must have succeeded.
func Open(data []byte, limit time.Duration) (*Document, error) {
	if len(data) > MaxMemory {
		return nil, ErrMemory
	}
	in, err := newInstance()
	if err != nil {
		return nil, err
	}
	d := &Document{instance: in, kinds: map[address]Kind{}, fonts: map[address]*Font{}, layers: map[layerKey]Layer{}}
	if err := d.Do(limit, func() { d.load(data) }); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func (d *Document) load(data []byte) {
	if d.call("emscripten_stack_get_current") != stackTop {
		panic(stopped{fmt.Errorf("%w: the program was built with another version of go-pdfium than it was written for", ErrCrash)})
	}
	d.out = d.allocate(outSize)
	at := d.allocate(uint32(len(data)))
	copy(d.bytes[at:], data)
	if d.handle = d.call("FPDF_LoadMemDocument", at, uint32(len(data)), 0); d.handle != 0 {
		d.PageCount = int(d.count("FPDF_GetPageCount", d.handle))
		return
	}
	const passwordError, securityError = 4, 5
	switch d.call("FPDF_GetLastError") {
	case passwordError:
		panic(stopped{ErrPassword})
	case securityError:
		panic(stopped{ErrLocked})
	}
	panic(stopped{ErrDamaged})
}

// Do runs work that uses the document, and stops it after a time. After an error the document can only be closed.
func (d *Document) Do(limit time.Duration, work func()) (err error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stopped:
			err = cause.error
		case runtime.Error: // an address from the engine lies outside its memory
			err = fmt.Errorf("%w: %w", ErrCrash, cause)
		default:
			panic(cause)
		}
	}()
	d.ctx = ctx
	work()
	return nil
}

// Memory returns how many bytes the instance has taken. It never gives any back.
func (d *Document) Memory() int { return len(d.bytes) }

// Repaired reports whether the file's table of objects was wrong, so that they had to be searched for.
func (d *Document) Repaired() bool {
	return d.call("FPDF_DocumentHasValidCrossReferenceTable", d.handle) == 0
}

// Info returns an entry of the file's description, such as "Producer".
func (d *Document) Info(key string) string { return d.text("FPDF_GetMetaText", d.handle, d.name(key)) }

// Version returns the version of the format, such as "1.7", or "" if the file has none.
func (d *Document) Version() string {
	if d.call("FPDF_GetFileVersion", d.handle, d.out) == 0 {
		return ""
	}
	return fmt.Sprintf("%d.%d", d.word(d.out)/10, d.word(d.out)%10)
}

// Label returns the label of the page with an index from 0.
func (d *Document) Label(index int) string {
	return d.text("FPDF_GetPageLabel", d.handle, uint32(index))
}

// box reads four floats that are two opposite corners.
func (in *instance) box(at address) geom.Box {
	return geom.NoBox().Extend(in.point(at)).Extend(in.point(at + 8))
}

func (in *instance) point(at address) geom.Point { return geom.Pt(in.float(at), in.float(at+4)) }

func (in *instance) matrix(at address) geom.Matrix {
	return geom.Frame(in.point(at+16), in.point(at), in.point(at+8))
}
