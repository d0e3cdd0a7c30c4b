// Package pdf reads a PDF set of schematics. Each page is a sheet, and is drawn as a PDF reader draws it.
//
// The pages are parsed by PDFium, which is part of the program and runs in a sandbox. It is started when the first PDF is
// read. Its compiled form is kept in the folder offpage of the user's cache, or in the folder that OFFPAGE_CACHE names.
//
// pdf.go opens a file, pages.go reads its pages within limits, and problems.go words what went wrong. interpret.go finds
// what the texts mean, and progress.go gives out pages before all are read.
// Package internal/pdfium is the engine, internal/draw makes graphics and runs of text from its
// objects, and internal/content holds the result.
package pdf

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/draw"
	"offpage/schematic/pdf/internal/pdfium"
)

// Options adjusts reading. The zero value is the default.
type Options struct {
	// Compiling, if set, is called with true before the engine is compiled and with false afterwards. That takes some
	// seconds, and happens only if the user's cache does not have it.
	Compiling func(started bool)

	// Opened is for showing pages while the rest are read. If set, it is called once, before any page is read.
	//
	// From then on, any goroutine may call more. That returns the pages that have been read since it last returned some,
	// or nil if they are too few, and the share of all pages that is read, from 0 to 1. These sheets have no tags or
	// references, and their names may change in the whole file. wanted is a page to read next, counted from 1, or 0.
	Opened func(more func(wanted int) (*schematic.File, float64))
}

// Detect tells by the start of a file whether it is a PDF.
func Detect(data []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(data[:min(len(data), 1024)], "\ufeff\x00 \t\r\n"), []byte("%PDF-"))
}

// Read reads a PDF into a file that is ready for [schematic.Link]. The path only names the file and is not opened.
func Read(path string, data []byte, options Options) *schematic.File {
	return read(path, &reader{data: data, pageTime: maxPageTime}, options)
}

func read(path string, r *reader, options Options) *schematic.File {
	file, problems := &schematic.File{Path: path, Format: "pdf"}, &schematic.Problems{}
	cutOff := isCutOff(r.data)
	if cutOff {
		problems.Addf(schematic.Error, codes.Truncated, 0, "the PDF is cut off, so pages or parts of them may be missing; copy or export it again, or wait until it is written")
		r.data = withTrailer(r.data)
	}
	if r.data != nil {
		if err := r.readFile(file, options); err == nil {
			r.complete(file, problems, cutOff)
		} else if f := openFailure(err); !cutOff || f != damaged {
			problems.Addf(f.Severity, f.Code, 0, "%s", f.Message)
		}
	}
	file.Settle(problems)
	return file
}

// isCutOff reports whether a file lacks its end: the position of the table of objects follows the last object.
func isCutOff(data []byte) bool {
	end := max(bytes.LastIndex(data, []byte("startxref")), bytes.LastIndex(data, []byte("%%EOF")))
	return end < 0 || bytes.Contains(data[end:], []byte(" obj"))
}

var cataloguePattern = lazy.Regexp(`(\d+\s+\d+)\s+obj\s*<<`)

// withTrailer returns a file that is cut off with the entry from which PDFium finds the pages that are left. It returns
// nil if not even one object is whole.
func withTrailer(data []byte) []byte {
	if !bytes.Contains(data, []byte("endobj")) {
		return nil
	}
	const longestCatalogue = 4096
	at := bytes.LastIndex(data, []byte("/Catalog"))
	starts := cataloguePattern().FindAllSubmatch(data[max(at-longestCatalogue, 0):max(at, 0)], -1)
	if len(starts) == 0 {
		return data
	}
	return fmt.Appendf(slices.Clip(data), "\nendstream\nendobj\ntrailer\n<</Root %s R>>\n", starts[len(starts)-1][1])
}

// readFile reads the file's description, its outline and its pages.
func (r *reader) readFile(file *schematic.File, options Options) error {
	if err := pdfium.Start(options.Compiling); err != nil {
		return err
	}
	instances <- struct{}{}
	defer func() { <-instances }()
	d, err := pdfium.Open(r.data, maxPageTime)
	if err != nil {
		return err
	}
	err = d.Do(maxPageTime, func() {
		file.Schema, file.System = d.Version(), cmp.Or(d.Info("Producer"), d.Info("Creator"))
		r.repaired, r.outline, r.pageCount = d.Repaired(), d.Outline(), d.PageCount
	})
	if err != nil {
		d.Close()
		return err
	}
	r.pages = make([]*draw.Page, min(r.pageCount, maxPages))
	r.progress = &progress{path: file.Path, outline: r.outline, started: make([]bool, len(r.pages))}
	if options.Opened != nil {
		options.Opened(r.progress.more)
	}
	r.readPages(d)
	r.progress.close()
	// Which pages a limit costs must not depend on what was wanted first.
	if r.progress.reordered && (r.stopped.Load() >= maxStoppedPages || r.size.Load() > schematic.MaxFileSize) {
		r.progress = &progress{started: make([]bool, len(r.pages))}
		r.stopped.Store(0)
		r.size.Store(0)
		r.readPages(nil)
	}
	return nil
}

// complete makes the file's sheets from the pages that were read.
func (r *reader) complete(file *schematic.File, problems *schematic.Problems, cutOff bool) {
	doc := &content.Document{}
	for _, page := range r.pages {
		doc.Pages, file.Sheets = append(doc.Pages, &page.Page), append(file.Sheets, page.Sheet)
		file.Instances += len(page.Shapes) + len(page.Runs)
		for i, link := range page.Links {
			page.Links[i].To = r.onSheet(link.To)
		}
	}
	for _, b := range r.outline {
		doc.Outline = append(doc.Outline, content.Bookmark{Title: b.Title, Depth: b.Depth, To: r.onSheet(content.Destination(b.To))})
	}
	r.report(problems, cutOff)
	interpret(file, doc, problems)
	parallel.For(len(r.pages), func(i int) { r.pages[i].Place() })
}

// onSheet converts a destination from its page's own coordinates.
func (r *reader) onSheet(to content.Destination) content.Destination {
	if to.Page < 1 || to.Page > len(r.pages) {
		return content.Destination{Box: geom.NoBox()}
	}
	page := r.pages[to.Page-1]
	to.Box = to.Box.Transform(page.ToSheet)
	if page.ToSheet == (geom.Matrix{}) { // it could not be read
		to.Box = geom.NoBox()
	}
	return to
}

// reader reads one file.
type reader struct {
	data     []byte
	pageTime time.Duration

	repaired  bool
	outline   []pdfium.Bookmark
	pageCount int // as the file states it
	pages     []*draw.Page

	progress      *progress
	store         draw.Store
	size, stopped atomic.Int64 // of the pages that were read, and how many ran into a limit
}
