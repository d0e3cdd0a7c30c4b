// Package ap221 writes schematics and their product data as STEP AP221 files.
// Lengths are millimetres with Y up, angles are degrees, and the same calls give the same bytes.
//
// writer.go holds the file syntax, marks.go lines and texts, sheet.go symbols and sheets, and productdata.go
// individuals, parts, classes and properties. A file is pure AP221 unless it uses layers, or the documents and states
// of extensions.go.
package ap221

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf16"
)

// Ref is the number of an instance.
type Ref int

// verbatim is a parameter that is written as it stands.
type verbatim string

// Writer writes one file from start to end.
type Writer struct {
	out    *bufio.Writer
	last   Ref
	record []byte

	shared  map[string]Ref
	styles  map[style]Ref
	symbols map[*Symbol]mappedRepresentation
	names   map[string]bool  // of the schematic elements so far
	layers  map[string][]Ref // the marks that have no layer assignment yet

	millimetre, radian Ref
}

// NewWriter starts a file. The date is of the form 2026-01-31.
func NewWriter(out io.Writer, name, description, date string) *Writer {
	w := &Writer{
		out: bufio.NewWriterSize(out, 1<<16), shared: map[string]Ref{}, styles: map[style]Ref{},
		symbols: map[*Symbol]mappedRepresentation{}, names: map[string]bool{}, layers: map[string][]Ref{},
	}
	fmt.Fprintf(w.out, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((%s),'2;1');
FILE_NAME(%s,'%sT00:00:00',(''),(''),'Offpage samples','Offpage samples','');
FILE_SCHEMA(('FUNCTIONAL_DATA_AND_SCHEMATIC_REPRESENTATION_MIM_LF'));
ENDSEC;
DATA;
`, appendString(nil, description), appendString(nil, name), date)
	w.millimetre = w.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
	w.radian = w.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
	return w
}

// Close ends the file and returns the first error in writing it.
func (w *Writer) Close() error {
	_, _ = w.out.WriteString("ENDSEC;\nEND-ISO-10303-21;\n")
	return w.out.Flush()
}

// add writes an instance. Each ? in the record stands for one of the values.
func (w *Writer) add(record string, values ...any) Ref {
	w.formatRecord(record, values)
	return w.writeRecord()
}

// addShared is like add, but returns the earlier instance if addShared has already written the same record.
func (w *Writer) addShared(record string, values ...any) Ref {
	w.formatRecord(record, values)
	ref, ok := w.shared[string(w.record)]
	if !ok {
		ref = w.writeRecord()
		w.shared[string(w.record)] = ref
	}
	return ref
}

func (w *Writer) formatRecord(record string, values []any) {
	w.record = w.record[:0]
	for i := range len(record) {
		if record[i] == '?' {
			w.record, values = appendValue(w.record, values[0]), values[1:]
		} else {
			w.record = append(w.record, record[i])
		}
	}
}

// writeRecord writes w.record as the next instance. A bufio.Writer keeps its first error, so Close reports it.
func (w *Writer) writeRecord() Ref {
	w.last++
	line := append(appendRef(w.out.AvailableBuffer(), w.last), '=')
	_, _ = w.out.Write(append(append(line, w.record...), ";\n"...))
	return w.last
}

func appendValue(b []byte, value any) []byte {
	switch v := value.(type) {
	case verbatim:
		return append(b, v...)
	case string:
		return appendString(b, v)
	case int:
		return strconv.AppendInt(b, int64(v), 10)
	case float64:
		v = math.Round(v*1e6)/1e6 + 0 // adding zero turns -0 into 0
		if b = strconv.AppendFloat(b, v, 'f', -1, 64); v == math.Trunc(v) {
			b = append(b, '.')
		}
		return b
	case Ref:
		return appendRef(b, v)
	case []Ref:
		b = append(b, '(')
		for i, ref := range v {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendRef(b, ref)
		}
		return append(b, ')')
	}
	panic(fmt.Sprintf("ap221: a %T is not a parameter", value))
}

func appendRef(b []byte, ref Ref) []byte { return strconv.AppendInt(append(b, '#'), int64(ref), 10) }

func appendString(b []byte, s string) []byte {
	b = append(b, '\'')
	wide := false
	for _, unit := range utf16.Encode([]rune(s + "'")) {
		switch plain := unit >= ' ' && unit <= '~'; {
		case plain && wide:
			b, wide = append(b, `\X0\`...), false
		case !plain && !wide:
			b, wide = append(b, `\X2\`...), true
		}
		switch {
		case wide:
			b = fmt.Appendf(b, "%04X", unit)
		case unit == '\'' || unit == '\\':
			b = append(b, byte(unit), byte(unit))
		default:
			b = append(b, byte(unit))
		}
	}
	return b[:len(b)-1] // the closing quote was doubled
}

// optional writes an empty text as an omitted one.
func optional(s string) any {
	if s == "" {
		return verbatim("$")
	}
	return s
}
