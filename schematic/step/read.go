// Package step reads drawings and schematics from STEP files (ISO 10303-21) into the model: AP221 with its page
// connectors, AP201, AP202, the 2D annotation of AP214 and AP242, and SXF.
//
// [Read] never fails and never panics. An item that it cannot read or draw is left out and reported with its line in
// the file's diagnostics, and the rest is still read. The result does not depend on how instances are numbered,
// ordered or spelt, and holds no reference to the input.
//
// Nothing in three dimensions is drawn. A file that would expand to more than the limits of package schematic, or to
// more than a million placements on a sheet, is cut short in bounded time and memory.
//
// # Terms
//
// The code uses the terms of AP221. A definition is a symbol, such as "pump". An occurrence is one tagged use of it,
// such as "P-101". An assembly is a definition that places occurrences of its own, so placing an assembly twice makes
// two copies of each of them. Every copy becomes one [schematic.Element].
//
// # Files
//
//	read.go        runs the steps below
//	sheets.go      finds the sheets, with their numbers
//	revisions.go   finds which sheets are replaced or withdrawn; released.go finds their dates
//	nosheet.go     deals with a file that has no sheet
//	layout.go      places the graphics on each sheet
//	elements.go    makes an element of each copy of an occurrence
//	aliases.go     handles occurrences that give a name to one such copy
//	relations.go   finds the connections and compositions between elements
//	network.go     gives elements their roles, lines and directions, with the network_ files
//	connectors.go  finds page connectors and the references between them
//	sheetlinks.go  makes a link of each symbol that stands for a sheet
//	titleblock.go  reads titles, approvals and the like, with dates.go
//	sheetsize.go   gives each sheet its size and coordinates
//	ordering.go    sorts what the file leaves unordered
//
// Below internal/, entity gives typed access to instances, figure reads graphics, predefined has the standard colours
// and symbols, product reads what symbols stand for, mappingrules checks mapped items, and slab allocates in blocks.
package step

import (
	"runtime"
	"runtime/metrics"

	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/product"
)

// Options adjusts [Read]. The zero value is the default.
type Options struct {
	// Encoding names the code page of text that is not UTF-8. If it is empty, the code page is guessed.
	Encoding string

	// Open returns another loaded file, given its address in a REFERENCE section (edition 3 of ISO 10303-21). The address
	// is unescaped and has no fragment. The returned path must be the one that is passed to Read for that file. Open may
	// be nil.
	Open func(address string) (path string, data []byte, ok bool)
}

// Read returns the model of a STEP file, ready for [schematic.Link]. The path only names the file; nothing is opened.
func Read(path string, data []byte, options Options) *schematic.File {
	var problems schematic.Problems
	size := len(data)
	source := entity.Open(path, data, entity.Options(options), &problems)
	if source == nil {
		file := &schematic.File{Path: path}
		file.Settle(&problems)
		return file
	}
	r := fileReader{source: source, file: source.NewModel(), problems: &problems, titles: newTitleBlocks()}
	pages, network := r.read()
	file, found := r.file, source.Report()

	// The input, its index and the figures are garbage from here on, and the rest of the model can take their place.
	collectGarbage(size)
	network.settle(pages)
	for _, p := range pages {
		p.applyPaper()
	}
	file.Sheets = sortedSheets(pages)
	for _, d := range found {
		problems.Add(d)
	}
	file.Settle(&problems)
	return file
}

// collectGarbage runs the garbage collector after an input of so many bytes was read, if that is a large part of the heap.
// So its cost is in proportion to the input, whatever else the program holds.
func collectGarbage(inputSize int) {
	const minInputSize, maxHeapPerByte = 8 << 20, 8
	if inputSize < minInputSize {
		return
	}
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	if metrics.Read(heap); heap[0].Value.Uint64() < maxHeapPerByte*uint64(inputSize) {
		runtime.GC()
	}
}

// fileReader holds the state of one call of Read.
type fileReader struct {
	source   *entity.File
	file     *schematic.File
	problems *schematic.Problems
	library  *figure.Library
	titles   *titleBlocks

	relations *relations // set by drawSheets
}

// read does all that needs the source. Its results do not refer to the source.
func (r *fileReader) read() ([]*page, *network) {
	if r.hasSchema("ELECTROTECHNICAL_DESIGN", "AP212") {
		r.problems.Addf(schematic.Warning, codes.Unsupported, 0,
			"it is an AP212 file, whose page connectors are not read, so lines that continue on other sheets have no links; export it as AP221 to get them")
	}
	pages := r.findPages()
	if len(pages) == 0 {
		pages = r.fallbackPage()
	}
	if len(pages) == 0 {
		r.pairConnectors(nil)
		return nil, &network{}
	}
	// One task draws the sheets while the other reads the product data.
	laidOut := make(chan *page, len(pages)) // with room for all pages, in case the tasks run one after the other
	var products *product.Index
	tasks := []func(){
		func() { r.drawSheets(pages, laidOut) },
		func() {
			products = product.Read(r.source, r.titles.assignedTo)
			for p := range laidOut {
				p.sheet.Data = products.Sheet(p.source, p.usageSources())
				for _, c := range p.copies {
					c.attachProductData(products)
				}
			}
		},
	}
	parallel.For(len(tasks), func(i int) { tasks[i]() })
	network := r.relations.newNetwork(products)
	products.ReportUnread()
	linkToSheets(pages, products.SheetLinks())

	for _, p := range pages {
		r.titles.applyTo(p)
		*p = page{sheet: p.sheet, paper: r.paperOf(p), size: p.figures[0].Expansion.Size}
	}
	return pages, network
}

// drawSheets fills the sheets with their graphics, elements and connectors. It sends each page to laidOut as soon as
// its elements exist, so that product data can be attached meanwhile.
func (r *fileReader) drawSheets(pages []*page, laidOut chan<- *page) {
	defer close(laidOut)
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
		layout.layOutPage(p)
		laidOut <- p
	}
	layout.addRelations()
	r.pairConnectors(layout.connectorKeys)
}
