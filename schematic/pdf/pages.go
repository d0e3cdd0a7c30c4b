package pdf

import (
	"errors"
	"runtime"
	"strconv"
	"time"

	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/draw"
	"offpage/schematic/pdf/internal/pdfium"
)

const (
	maxPages        = 10_000
	maxPageTime     = 30 * time.Second
	maxStoppedPages = 5 // after so many have run into a limit, the others are not tried

	maxInstances = 4 // at one time, for all files
	minPages     = 3 // for each instance, since each parses the fonts again
)

// instances holds a token for each instance of the engine that is running.
var instances = make(chan struct{}, maxInstances)

// readPages reads all pages, with further instances if some are free. It closes the document, which may be nil.
func (r *reader) readPages(first *pdfium.Document) {
	parallel.For(max(1, min(runtime.GOMAXPROCS(0), len(r.pages)/minPages)), func(i int) {
		w := worker{reader: r}
		if i == 0 {
			w.use(first)
		} else {
			select {
			case instances <- struct{}{}:
				defer func() { <-instances }()
			default:
				return
			}
		}
		defer w.use(nil)
		for {
			index, ok := r.progress.start()
			if !ok {
				return
			}
			page := w.readPage(index)
			page.Number, page.Sheet.Line, page.Sheet.Number = index+1, index+1, strconv.Itoa(index+1)
			page.Sheet.Background, r.pages[index] = schematic.Paper, page
			r.size.Add(int64(page.Size))
			r.progress.finish(page)
		}
	})
}

// worker reads pages with one instance of the engine at a time.
type worker struct {
	*reader
	document *pdfium.Document // nil until it is needed
	drawer   *draw.Reader
	isUsed   bool // the instance has read a page
}

// use closes the worker's document, and takes another or nil.
func (w *worker) use(d *pdfium.Document) {
	if w.document != nil {
		w.document.Close()
	}
	w.document, w.drawer, w.isUsed = d, draw.NewReader(&w.store), false
}

// readPage returns the page with an index, or else one that says that it could not be read.
func (w *worker) readPage(index int) *draw.Page {
	switch {
	case w.stopped.Load() >= maxStoppedPages:
		return unreadPage(geom.Point{}, notTried)
	case w.size.Load() > schematic.MaxFileSize:
		return unreadPage(geom.Point{}, fileTooLarge)
	}
	wasUsed := w.isUsed
	page, size, err := w.tryPage(index)
	if wasUsed && err != nil && !errors.Is(err, pdfium.ErrTime) { // what earlier pages left behind may be the cause
		page, size, err = w.tryPage(index)
	}
	switch {
	case err != nil:
		w.stopped.Add(1)
		return unreadPage(size, pageFailure(err, w.pageTime))
	case page == nil:
		return unreadPage(size, pageMissing)
	}
	return page
}

func (w *worker) tryPage(index int) (page *draw.Page, size geom.Point, err error) {
	if w.document == nil {
		opened, err := pdfium.Open(w.data, maxPageTime)
		if err != nil {
			return nil, size, err
		}
		w.use(opened)
	}
	d := w.document
	err = d.Do(w.pageTime, func() {
		size = d.PageSize(index)
		if source := d.Page(index); source != nil {
			page = w.drawer.Read(source)
			page.Label = d.Label(index)
			source.Close()
		}
	})
	// An instance keeps the fonts and pictures of all its pages.
	if w.isUsed = true; err != nil || d.Memory()-len(w.data) > pdfium.MaxMemory/4 {
		w.use(nil)
	}
	return page, size, err
}

// unreadPage returns a page that says that it could not be read, so that nobody takes it for an empty one.
func unreadPage(size geom.Point, why draw.Finding) *draw.Page {
	if !(min(size.X, size.Y) > 0) {
		size = geom.Pt(297, 210)
	}
	notice := &schematic.Text{
		Value: "This page could not be read", Matrix: geom.Translate(size.Mul(0.5)), Size: min(size.X, size.Y) / 20,
		Colour: schematic.Ink, Anchor: schematic.AtMiddle,
	}
	use := schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{notice}), Matrix: geom.Identity()}
	page := &draw.Page{Findings: []draw.Finding{why}}
	page.Sheet = &schematic.Sheet{Width: size.X, Height: size.Y, Placements: []schematic.Placement{{Use: use}}}
	return page
}
