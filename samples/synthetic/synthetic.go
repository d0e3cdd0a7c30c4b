// Package synthetic writes AP221 sets of any size, for benchmarks and tests.
//
// A set is one drawing, SYN-1000, whose sheets have ids syn-1000-1, syn-1000-2 and so on. Each sheet has
// a frame and rows of tagged, connected symbols with classes; pumps also have a part, a document and a state.
// Each row is a numbered line with a direction, and runs from sheet to sheet through off-page connectors.
// The same options give the same bytes,
// and what is written has no diagnostics.
//
// synthetic.go holds the options and writes the file, and page.go draws one sheet.
package synthetic

import (
	"bytes"
	"fmt"
	"io"

	"offpage/samples/internal/ap221"
)

// Options says how large a set is. Start from [Typical].
type Options struct {
	Sheets     int
	Symbols    int // on each sheet, with a pipe between each two in a row
	Connectors int // pairs between each sheet and the next
	Segments   int // loose lines on each sheet, each an item of its own

	// Revision is 0 for the first issue. In any other, sheets 1, 6, 11 and so on each have,
	// in their first row, a symbol removed, one moved, one retagged and one of another kind, and an instrument added.
	// The other sheets stay as they were.
	Revision int
}

// Typical returns the options for sheets of about two thirds of a megabyte each.
func Typical(sheets int) Options { return Options{Sheets: sheets, Symbols: 240, Connectors: 8} }

// Write writes the set as one file.
func Write(out io.Writer, o Options) error { return write(out, o, 1, o.Sheets) }

// WriteSheet writes the sheet with the number, counted from 1, as a file of its own.
// Its connectors pair with those in the other sheets' files by name.
func WriteSheet(out io.Writer, o Options, number int) error { return write(out, o, number, number) }

// Bytes returns what [Write] writes.
func Bytes(o Options) []byte {
	var b bytes.Buffer
	_ = Write(&b, o) // a buffer cannot fail
	return b.Bytes()
}

func write(out io.Writer, o Options, first, last int) error {
	w := ap221.NewWriter(out, "synthetic.stp", fmt.Sprintf("Synthetic P&ID, sheets %d to %d", first, last), firstIssue.Date)
	sheetGrid := newGrid(o)
	var leaving []*ap221.Symbol
	for number := first; number <= last; number++ {
		p := sheetGrid.drawPage(number)
		p.Write(w, w.Drawing(drawingNumber, "P&ID", firstIssue.Revision)) // only the edited sheets get a new revision
		for i, from := range leaving {
			w.PairConnectors(from, p.arriving[i])
		}
		leaving = p.leaving
		p.describePumps(w)
	}
	return w.Close()
}

// revisionName counts A to Z, then AA.
func revisionName(n int) string {
	if n < 26 {
		return string(rune('A' + max(n, 0)))
	}
	return revisionName(n/26-1) + revisionName(n%26)
}
