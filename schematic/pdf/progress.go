package pdf

import (
	"slices"
	"sync"

	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/draw"
	"offpage/schematic/pdf/internal/pdfium"
)

// minPartialPages is how many pages are named together at least. It takes several to tell a sheet's number from their total.
const minPartialPages = 4

// progress hands out a file's pages to the workers, and copies of those that are read to [Options.Opened].
type progress struct {
	path      string
	outline   []pdfium.Bookmark
	afterPage func() // lets tests ask for more at known points; may be nil

	mu        sync.Mutex // guards the fields below it
	started   []bool
	next      int  // the index from which a page to start is looked for
	reordered bool // the pages are not read from first to last
	readCount int
	fresh     []*draw.Page // read, and not yet copied

	copying sync.Mutex // is held while pages are copied
}

// start returns the index of a page that nobody has started, or false if there is none.
func (p *progress) start() (int, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for range p.started {
		index := p.next
		if p.next = (index + 1) % len(p.started); !p.started[index] {
			p.started[index] = true
			return index, true
		}
	}
	return 0, false
}

func (p *progress) finish(page *draw.Page) {
	p.mu.Lock()
	p.readCount, p.fresh = p.readCount+1, append(p.fresh, page)
	p.mu.Unlock()
	if p.afterPage != nil {
		p.afterPage()
	}
}

// close ends the copying, so that the pages may be changed.
func (p *progress) close() {
	p.copying.Lock()
	defer p.copying.Unlock()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.fresh = nil
}

// more is the function that [Options.Opened] is given.
func (p *progress) more(wanted int) (*schematic.File, float64) {
	p.copying.Lock()
	defer p.copying.Unlock()
	p.mu.Lock()
	if wanted > 0 && wanted <= len(p.started) && !p.started[wanted-1] {
		p.next, p.reordered = wanted-1, true
	}
	var pages []*draw.Page
	if len(p.fresh) >= minPartialPages {
		pages, p.fresh = p.fresh, nil
	}
	share := float64(p.readCount) / float64(max(len(p.started), 1))
	p.mu.Unlock()
	if pages == nil {
		return nil, share
	}
	return p.fileOf(pages), share
}

// fileOf makes a file of copies of the pages, with their names and graphics but no tags or links.
func (p *progress) fileOf(pages []*draw.Page) *schematic.File {
	slices.SortFunc(pages, func(a, b *draw.Page) int { return a.Number - b.Number })
	file, doc, positions := &schematic.File{Path: p.path, Format: "pdf"}, &content.Document{}, map[int]int{}
	for i, original := range pages {
		page := *original
		page.Sheet, page.Links = new(*page.Sheet), nil
		pages[i], positions[page.Number] = &page, i+1
		doc.Pages, file.Sheets = append(doc.Pages, &page.Page), append(file.Sheets, page.Sheet)
	}
	for _, b := range p.outline {
		to := content.Destination{Page: positions[b.To.Page], Box: geom.NoBox()}
		doc.Outline = append(doc.Outline, content.Bookmark{Title: b.Title, Depth: b.Depth, To: to})
	}
	readFrames(doc)
	parallel.For(len(pages), func(i int) { pages[i].Place() })
	file.Settle(nil)
	return file
}
