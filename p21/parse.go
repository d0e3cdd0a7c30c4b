package p21

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"offpage/internal/charset"
)

// Options adjusts [Parse]. The zero value is the default.
type Options struct {
	// Encoding names the code page of strings that are not UTF-8, by its WHATWG label, its IANA name or its
	// Windows number, such as "windows-1251" or "cp932". If it is empty, the code page is guessed.
	// A byte-order mark overrules it.
	Encoding string
}

// The errors of [Parse], beside that of an unknown encoding.
var (
	ErrFormat   = errors.New(`not an ISO 10303-21 file: it does not start with "ISO-10303-21;"`)
	ErrTooLarge = errors.New("the file has 2 GiB or more, or over 50 million records")
)

// Parse checks and indexes a file. It fails only if there is nothing to read:
// faults within the file are in [File.Errors]. The result refers to data, and never changes it.
func Parse(data []byte, options Options) (*File, error) {
	return parse(data, options, min(runtime.GOMAXPROCS(0), len(data)/minChunkSize))
}

func parse(data []byte, options Options, chunks int) (*File, error) {
	f := &File{}
	if options.Encoding != "" {
		if _, err := charset.Name(options.Encoding); err != nil {
			return nil, err
		}
	}
	data, detected := charset.FromUnicode(data)
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	start, ok := findStart(data)
	if !ok {
		return nil, ErrFormat
	}
	f.data = data

	p := parser{file: f}
	var index []entry
	if p.chunks, index, ok = startChunks(data, start, chunks); !ok {
		return nil, ErrTooLarge
	}
	p.scanner = newScanner(data, index)
	p.read(start)
	for _, c := range p.chunks {
		<-c.done
	}
	f.normalizedRecords, f.entries, f.parts, f.forms, f.referenced = p.normalizedRecords, p.entries, p.parts, p.forms, p.referenced

	var background sync.WaitGroup
	if chunks > 1 { // build the line index meanwhile, since the other processors are idle
		background.Go(func() { f.Line(0) })
	}
	var duplicates []entry
	if p.unordered {
		duplicates = f.indexNumbers()
	} else {
		f.numbers = newAscendingIndex(&p.defined)
	}
	p.reportDuplicates(duplicates)
	f.chooseDecoder(detected, options.Encoding)
	background.Wait()
	p.decodeSections()
	slices.SortStableFunc(f.Errors, func(a, b Error) int { return cmp.Compare(a.offset, b.offset) })
	for i := range f.Errors {
		f.Errors[i].Line = f.Line(f.Errors[i].offset)
	}
	return f, nil
}

// parser reads the sections, and recovers from faults.
type parser struct {
	*scanner
	file   *File
	chunks []*chunk // those that still lie ahead

	section        section
	metadataSize   int // bytes of header, anchors, references and signatures so far
	ended          bool
	dataParameters []Value // the parameters of each DATA section
	anchorLines    map[string]int
}

// read reads from the statement at i to the end.
func (p *parser) read(i int) {
	d := p.data
	for !p.ended {
		if p.section == inData {
			i = p.readInstances(i)
		}
		if i = skipBlanksAndComments(d, i); i == len(d) {
			p.report(Truncated, len(d)-1, 0, truncatedMessage)
			return
		}
		end, failure := p.readStatement(i)
		if failure != noFault {
			end = p.skipBrokenStatement(i, end, failure)
		}
		i = end
		// A broken record can make the scanner look far ahead, and many could make that quadratic.
		if len(p.file.Errors) >= MaxErrors || p.rescanned > 16*len(d)+1<<24 {
			p.report(Limit, i, 0, "too many records are broken, and the rest of the file was not read; export it again")
			return
		}
	}
	p.readTrailer(i)
}

const truncatedMessage = `the file is cut off before "END-ISO-10303-21;"; copy or export it again, or wait until it is written`

// readInstances is scanInstances, but takes the results of the chunks where it reaches them.
func (p *parser) readInstances(i int) int {
	for len(p.chunks) > 0 {
		c := p.chunks[0]
		if i = p.scanInstances(i, c.start); i < c.start {
			return i
		}
		<-c.done
		if p.chunks = p.chunks[1:]; i == c.start && p.forms.size()+c.scanner.forms.size() < maxForms {
			p.appendChunk(c.scanner)
			i = c.end
		}
	}
	return p.scanInstances(i, len(p.data))
}

// skipBrokenStatement reports the broken statement at i, whose fault is at p.scratch[at], and returns where to go on.
func (p *parser) skipBrokenStatement(i, at int, failure fault) int {
	d := p.data
	var number uint64
	if d[i] == '#' {
		number, _ = readWrappedDigits(d, i+1)
	}
	cause, message := failure.describe(p.scratch, at)
	next := p.nextStatement(i)
	if failure == tooManyForms || failure == tooMuchMetadata {
		next = len(d)
	} else if next == len(d) {
		cause, message = Truncated, truncatedMessage
	}
	p.report(cause, i, number, message)
	p.ended = next == len(d)
	return next
}

// nextStatement returns the first place after i that looks like the start of a statement, or the end.
// It takes no notice of strings and comments, since an unclosed one may be the fault.
func (p *parser) nextStatement(i int) int {
	d := p.data
	for ; i < len(d); i++ {
		c := d[i]
		if c != ';' && !isLineBreak(c) {
			continue
		}
		next := skipBlanks(d, i+1)
		if startsInstance(d, next) || p.startsStatement(next) || c == ';' && matches(d, next, "/*") {
			return next
		}
		i = next - 1
	}
	return len(d)
}

func (p *parser) report(cause Cause, offset int, number uint64, message string) {
	p.file.Errors = append(p.file.Errors, Error{Cause: cause, Instance: number, Message: message, offset: offset})
}

func (p *parser) reportDuplicates(duplicates []entry) {
	f := p.file
	for _, e := range duplicates {
		if len(f.Errors) >= MaxErrors {
			p.report(Limit, int(e.start), 0, "too many numbers are defined twice to list them all; export the file again")
			return
		}
		number, _ := readWrappedDigits(f.data, int(e.start)+1)
		first, _ := f.Lookup(number)
		p.report(Duplicate, int(e.start), number, duplicateMessage("number", first.Line()))
	}
	for _, r := range f.References {
		if in, ok := f.Lookup(r.Number); ok && !r.IsValue {
			p.report(Duplicate, in.Offset(), r.Number,
				fmt.Sprintf("the number also names a reference on line %d, which is ignored; give one of them another", r.Line))
		}
	}
}

func duplicateMessage(what string, line int) string {
	return fmt.Sprintf("the %s is already defined on line %d, and this definition is ignored; give it another %[1]s", what, line)
}
