package load

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
	"offpage/schematic/dexpi"
)

// headSize is how much of a file its format is told by; XML may start with a long comment.
const headSize = 64 << 10

type kind uint8

const (
	stepFile kind = iota
	dexpiDrawing
	dexpiLibrary
)

// input is a source with what it was found to hold.
type input struct {
	source    *source
	documents []*document
	members   map[string]opener // all entries of an archive that holds a document, by path

	// Why it cannot be shown, or some of its entries; and why one file was passed over without a word.
	problems []schematic.Diagnostic
	passed   *schematic.Diagnostic
}

// content is bytes that can be read again, with what is needed to report on them.
type content struct {
	path   string
	named  bool
	layers int // of archives and compression around it
	open   opener
	size   int64
}

// read returns the bytes, or after an error those before it.
func (c content) read(limit int64) ([]byte, error) { return readAll(c.open, c.size, limit) }

// lister finds the documents in one input, and keeps count against its limits.
type lister struct {
	*input
	options Options
	room    int64 // bytes that may still be unpacked
	entries int
}

// list looks at no more of a source than it takes to tell what it holds.
func list(s *source, options Options) (in *input) {
	in = &input{source: s}
	defer func() {
		if r := recover(); r != nil {
			in.documents, in.problems = nil, []schematic.Diagnostic{internalError(s.path, r)}
		}
	}()
	l := lister{input: in, options: options, room: options.MaxBytes}
	c := content{path: s.path, named: s.named, open: s.open, size: s.size}
	if s.info != nil {
		c.size = s.info.Size()
	}
	l.look(c)
	if len(in.documents) == 0 {
		in.members = nil
	}
	return in
}

func (l *lister) look(c content) {
	head, err := readHead(c.open, headSize)
	switch {
	case bytes.HasPrefix(head, []byte("\x1F\x8B")):
		l.unpack(c, l.lookInGzip)
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		l.unpack(c, l.lookInZip)
	case isSFC(head):
		l.refuse(c, true, sfcFile)
	case p21.Detect(head):
		l.accept(c, stepFile)
	case dexpi.Detect(head) != dexpi.NotDEXPI:
		l.lookAtDEXPI(c)
	case err != nil:
		if c.named || !errors.Is(err, fs.ErrNotExist) { // if it has just gone, the next Load will not look for it
			l.refuse(c, perhapsMeant(c.path), l.explain(c, err))
		}
	case c.layers > 0 && (c.named || meant(c.path)) && l.overflows(&c):
		l.refuse(c, true, tooLarge(l.options.MaxBytes))
	default:
		r := identify(head)
		l.refuse(c, r == lfsFile && perhapsMeant(c.path), r)
	}
}

// unpack looks inside an archive. One that lies within another counts against the limit itself,
// since it may be huge and still give nothing.
func (l *lister) unpack(c content, lookInside func(content)) {
	switch {
	case c.layers == maxLayers:
		l.refuse(c, true, refusal{codes.Limit, fmt.Sprintf("archives are packed more than %d deep; unpack the outer ones", maxLayers)})
	case c.layers == 0:
		lookInside(c)
	case l.overflows(&c):
		l.refuse(c, true, tooLarge(l.options.MaxBytes))
	default:
		l.room -= c.size
		lookInside(c)
	}
}

// isSFC tells the comment form of SXF from the STEP form, whose header it shares.
func isSFC(head []byte) bool {
	if !bytes.Contains(head, []byte("feature_mode")) {
		return false
	}
	f, err := p21.Parse(head, p21.Options{})
	return err == nil && f.Len() == 0 &&
		slices.ContainsFunc(f.Header.Description, func(text string) bool { return strings.Contains(text, "feature_mode") })
}

// lookAtDEXPI tells a drawing from a library, which the start alone may not show.
func (l *lister) lookAtDEXPI(c content) {
	if !l.charge(&c) {
		return
	}
	k := dexpiDrawing
	if data, _ := c.read(l.options.MaxBytes); dexpi.Detect(data) == dexpi.Library { // an error is met again when it is read
		k = dexpiLibrary
	}
	l.documents = append(l.documents, &document{content: c, kind: k})
}

func (l *lister) accept(c content, k kind) {
	if l.charge(&c) {
		l.documents = append(l.documents, &document{content: c, kind: k})
	}
}

// charge counts what is to be read against the input's limit, and reports it if it does not fit.
func (l *lister) charge(c *content) bool {
	if l.overflows(c) {
		c.named = true // it is known to be wanted
		l.refuse(*c, true, tooLarge(l.options.MaxBytes))
		return false
	}
	l.room -= c.size
	return true
}

func (l *lister) overflows(c *content) bool {
	l.measure(c)
	return c.size > l.room
}

func tooLarge(limit int64) refusal {
	return refusal{codes.Limit, fmt.Sprintf(
		"it comes to more than %s once decompressed and was not read; if that is as it should be, raise --max-bytes", byteSize(limit))}
}

func byteSize(n int64) string {
	unit := 0
	for ; n%1024 == 0 && unit < 3; unit++ {
		n /= 1024
	}
	return fmt.Sprint(n, " ", [...]string{"bytes", "KiB", "MiB", "GiB"}[unit])
}

func (l *lister) explain(c content, err error) refusal { return explain(c, err, l.options.MaxBytes) }

// refuse records that something cannot be shown. It is passed over quietly unless it was named,
// its name says that it is a drawing, or it is notable in itself.
func (l *lister) refuse(c content, notable bool, r refusal) {
	d := schematic.Diagnostic{Severity: severityIf(c.named), Code: r.code, File: c.path, Message: r.message}
	if c.named || notable || meant(c.path) {
		l.problems = append(l.problems, d)
	} else if l.passed == nil {
		l.passed = &d
	}
}

func internalError(path string, cause any) schematic.Diagnostic {
	return schematic.Diagnostic{
		Severity: schematic.Error, Code: codes.Internal, File: path,
		Message: fmt.Sprintf("a fault in this program stopped it from reading the file (%v); please report that, with the file if you can", cause),
	}
}
