// Package object writes the numbered objects of a PDF file, and the cross-reference table that says where each is.
//
// A schematic needs paths of lines and curves with holes, the even-odd rule, general text matrices, and OpenType and
// collection fonts. gopdf, the nearest library, has none of these.
package object

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"unicode/utf16"

	"github.com/klauspost/compress/zlib"
)

// Ref is an object's number. It prints as a reference to the object.
type Ref int

func (r Ref) String() string { return strconv.Itoa(int(r)) + " 0 R" }

// Text is a user's text. It prints as a string in hexadecimal, in which no character has a meaning.
type Text string

func (t Text) String() string { return "<FEFF" + t.Hex() + ">" }

// Hex returns the text in UTF-16, as hexadecimal digits.
func (t Text) Hex() string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(t)) {
		b = AppendCode(b, unit)
	}
	return string(b)
}

// AppendCode adds four hexadecimal digits.
func AppendCode(b []byte, code uint16) []byte {
	const digits = "0123456789ABCDEF"
	return append(b, digits[code>>12], digits[code>>8&15], digits[code>>4&15], digits[code&15])
}

// File is a PDF that is being written. It keeps the first write error for Err and Close.
type File struct {
	out     *bufio.Writer
	err     error
	size    int
	offsets []int // offsets[n-1] is where object n starts

	compressor *zlib.Writer
	compressed bytes.Buffer
}

// NewFile starts a file.
func NewFile(w io.Writer) *File {
	f := &File{out: bufio.NewWriterSize(w, 64<<10), compressor: zlib.NewWriter(nil)}
	// The comment's high bytes tell file transfer programs that this is binary.
	f.printf("%%PDF-1.7\n%%\xe2\xe3\xcf\xd3\n")
	return f
}

func (f *File) printf(format string, args ...any) {
	n, err := fmt.Fprintf(f.out, format, args...)
	f.size, f.err = f.size+n, err // the buffer repeats its first error
}

// Err returns the first write error so far.
func (f *File) Err() error { return f.err }

// Reserve returns the number of an object that Put must write later.
func (f *File) Reserve() Ref {
	f.offsets = append(f.offsets, 0)
	return Ref(len(f.offsets))
}

// Put writes a reserved object as a dictionary of the formatted entries.
func (f *File) Put(ref Ref, format string, args ...any) {
	f.offsets[ref-1] = f.size
	f.printf("%d 0 obj\n<<%s>>\nendobj\n", ref, fmt.Sprintf(format, args...))
}

// Add writes a new dictionary.
func (f *File) Add(format string, args ...any) Ref {
	ref := f.Reserve()
	f.Put(ref, format, args...)
	return ref
}

// AddStream writes a new compressed stream. entries is added to its dictionary, and is empty or starts with a space.
func (f *File) AddStream(data []byte, entries string) Ref {
	f.compressed.Reset()
	f.compressor.Reset(&f.compressed)
	_, _ = f.compressor.Write(data) // to memory, which cannot fail
	_ = f.compressor.Close()
	return f.AddEncodedStream(f.compressed.Bytes(), "FlateDecode", entries)
}

// AddEncodedStream is AddStream for data that is compressed already. filter names the way to decode it.
func (f *File) AddEncodedStream(data []byte, filter, entries string) Ref {
	ref := f.Reserve()
	f.offsets[ref-1] = f.size
	f.printf("%d 0 obj\n<</Length %d /Filter /%s%s>>\nstream\n%s\nendstream\nendobj\n", ref, len(data), filter, entries, data)
	return ref
}

// Close ends the file and returns the first write error.
func (f *File) Close(catalogue, info Ref) error {
	table := f.size
	f.printf("xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		f.printf("%010d 00000 n \n", offset)
	}
	f.printf("trailer\n<</Size %d /Root %v /Info %v>>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, catalogue, info, table)
	return f.out.Flush()
}
