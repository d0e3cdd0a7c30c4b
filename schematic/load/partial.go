package load

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"offpage/schematic"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slug"
)

// Partial is for showing sheets while the first [Loader.Load] runs in another goroutine. Without waiting for it, it returns
// the sheets that are read so far, and roughly what share of the input that is, from 0 to 1. Once a Load has ended,
// it returns all the sheets of the latest.
//
// The sheets are only good for drawing. They have no elements or links, and none is current or superseded.
// Their ids and names may change in the whole set.
//
// wanted is the id of a sheet that someone waits for, or "". The file or page that probably holds it is read next.
func (l *Loader) Partial(wanted string) (set *schematic.Set, share float64) {
	files, share := l.progress.collect(wanted)
	for i, f := range files {
		files[i] = model.OnlyGraphics(f)
	}
	set = schematic.Link(files, schematic.LinkOptions{NoInfer: true})
	set.Diagnostics = nil
	for _, s := range set.Sheets {
		model.ForgetStatus(s)
	}
	return set, share
}

// progress chooses the order in which the first Load reads the files, and keeps what it has read.
// Nothing is done with that until someone asks.
type progress struct {
	mu     sync.Mutex
	files  map[*drawingFile]*fileProgress // nil except during the first Load
	queue  []*drawingFile                 // the files that wait to be read
	wanted []string                       // the words of the id that was last asked for
	loaded []*schematic.File              // the files of the latest Load that has ended

	collecting sync.Mutex // guards the parts of the files
}

// fileProgress says how far one file has been read.
type fileProgress struct {
	whole *schematic.File // once it is read

	// more is set by a reader that gives its pages as it reads them. It returns those that are new, if any,
	// and the share that is read. If the page with the given number is still to come, it is read next.
	more  func(page int) (*schematic.File, float64)
	parts []*schematic.File
}

func (p *progress) begin(files []*drawingFile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.files = make(map[*drawingFile]*fileProgress, len(files))
	for _, d := range files {
		p.files[d] = &fileProgress{}
	}
}

func (p *progress) end(files []*schematic.File) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.files, p.wanted, p.loaded = nil, nil, files
}

// enqueue sets the files that take returns.
func (p *progress) enqueue(files []*drawingFile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queue = files
	p.sortQueue()
}

func (p *progress) take() (d *drawingFile) {
	p.mu.Lock()
	defer p.mu.Unlock()
	d, p.queue = p.queue[0], p.queue[1:]
	return d
}

// sortQueue puts first the files whose names have the most words in common with the wanted id. An earlier word
// counts for more, since the drawing is named before the sheet.
func (p *progress) sortQueue() {
	if len(p.wanted) == 0 {
		return
	}
	common := make(map[*drawingFile]int, len(p.queue))
	for _, d := range p.queue {
		inName := wordsOf(filepath.Base(d.path))
		for i, word := range p.wanted {
			if slices.Contains(inName, word) {
				common[d] += 2*len(p.wanted) - i
			}
		}
	}
	slices.SortStableFunc(p.queue, func(a, b *drawingFile) int { return cmp.Compare(common[b], common[a]) })
}

// wordsOf returns the words of a name as an id has them, and its numbers without leading zeros.
func wordsOf(name string) []string {
	words := strings.FieldsFunc(slug.Make(name), func(r rune) bool { return r == '-' })
	for i, word := range words {
		words[i] = strings.TrimLeft(word, "0")
	}
	return words
}

// update replaces what is known of a file, during the first Load.
func (p *progress) update(d *drawingFile, now fileProgress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.files != nil {
		p.files[d] = &now
	}
}

// collect returns the files and parts of files that have been read, and their share of the work, judged by size and format.
func (p *progress) collect(wanted string) (read []*schematic.File, share float64) {
	p.collecting.Lock()
	defer p.collecting.Unlock()
	words := wordsOf(wanted)
	p.mu.Lock()
	if len(words) > 0 && !slices.Equal(words, p.wanted) {
		p.wanted = words
		p.sortQueue()
	}
	files, loaded := maps.Clone(p.files), p.loaded
	p.mu.Unlock()
	if loaded != nil {
		return slices.Clone(loaded), 1
	}
	// A sheet's id mostly ends in its number, which is that of its page or a little less.
	page, _ := strconv.Atoi(wanted[strings.LastIndex(wanted, "-")+1:])
	var done, total float64
	for _, d := range slices.SortedFunc(maps.Keys(files), func(a, b *drawingFile) int { return cmp.Compare(a.path, b.path) }) {
		f, work := files[d], float64(max(d.size, 1))*float64(max(d.format.workPerByte, 1))
		switch total += work; {
		case f.whole != nil:
			read, done = append(read, f.whole), done+work
		case f.more != nil:
			part, share := f.more(page)
			if part != nil {
				f.parts = append(f.parts, part)
			}
			read, done = append(read, f.parts...), done+share*work
		}
	}
	return read, done / max(total, 1)
}
