// Package step reads drawings and schematics from STEP files (ISO 10303-21) into the model:
// AP221 with its page connectors, AP201, AP202, the 2D annotation of AP214 and AP242, and SXF.
//
// [Read] never fails and never panics. What it cannot read or draw is in the file's diagnostics,
// with its line, and costs no more than that item. The result does not depend on how instances are
// numbered, ordered or spelt, and keeps no part of the input alive.
//
// Nothing in three dimensions is drawn. A file that would expand to more than the limits of
// package schematic, or to more than a million placements on a sheet, is cut short in bounded time and memory.
package step

import (
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/product"
)

// Options adjusts [Read]. The zero value is the default.
type Options struct {
	// Encoding names the code page of text that is not UTF-8; "" to guess.
	Encoding string

	// Open gives another loaded file for the address of an edition 3 REFERENCE, which is unescaped and
	// has no fragment. Its path must be the one with which that file is read. Open may be nil.
	Open func(address string) (path string, data []byte, ok bool)
}

// Read returns the settled model of a STEP file. The path only names it.
func Read(path string, data []byte, options Options) *schematic.File {
	var problems schematic.Problems
	source := entity.Open(path, data, entity.Options(options), &problems)
	if source == nil {
		file := &schematic.File{Path: path}
		file.Settle(&problems)
		return file
	}
	r := reading{source: source, file: source.Describe(), problems: &problems}
	r.read()
	source.Report(&problems)
	r.file.Settle(&problems)
	return r.file
}

// reading is the state of one call of Read.
type reading struct {
	source   *entity.File
	file     *schematic.File
	problems *schematic.Problems
	library  *figure.Library
}

func (r *reading) read() {
	pages := r.findPages()
	if len(pages) == 0 {
		pages = r.makeUpPage()
	}
	if len(pages) == 0 {
		r.pairConnectors(nil)
		return
	}
	laid := make(chan *page, len(pages)) // with room for all, so that the tasks can also run in turn
	tasks := []func(){
		func() { r.draw(pages, laid) },
		func() {
			products := product.Read(r.source)
			for p := range laid {
				p.sheet.Data = products.Sheet(p.source)
				for _, c := range p.copies {
					c.describe(products)
				}
			}
		},
	}
	parallel.For(len(tasks), func(i int) { tasks[i]() })

	titles := newTitleData()
	for _, p := range pages {
		titles.describe(p)
		r.frame(p)
	}
	r.listSheets(pages)
}

// draw fills the sheets with their graphics, elements and connectors, and passes each on once it has its elements.
func (r *reading) draw(pages []*page, laid chan<- *page) {
	defer close(laid)
	r.library = figure.NewLibrary(r.source)
	for _, p := range pages {
		for _, root := range p.roots {
			p.figures = append(p.figures, r.library.Add(root, p.revisions()...))
		}
	}
	r.library.Read()
	r.library.Rules.Finish()
	layout := newLayout(r)
	for _, p := range pages {
		layout.lay(p)
		laid <- p
	}
	layout.tie()
	r.pairConnectors(layout.connectors)
}
