// Package draw turns the objects of a PDF's pages into the model's graphics and into runs of text.
//
// Paths and letters stay vectors. What the model cannot hold, such as a gradient, is painted by the engine and becomes a
// picture of that object. Whatever may not look as it does in a PDF reader is a [Finding].
//
//   - page.go reads a page, and objects.go chooses how each object is drawn.
//   - shape.go, text.go, image.go and annotation.go convert them, within the clips of clip.go. painted.go has the engine
//     paint the others, blend.go spares it most blend modes, and png.go encodes pixels.
//   - font.go makes glyphs, and trace.go finds the outlines of those that have none.
//   - findings.go words what a page lacks. place.go puts the result on the sheet.
package draw

import (
	"sync"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/pdfium"
)

// Store holds the glyphs and pictures that the pages of a file share. The zero value is ready, and is safe for
// concurrent use.
type Store struct {
	glyphs   sync.Map // *schematic.Glyph by its text, width and outline
	pictures sync.Map // *schematic.Picture by imageKey
}

// Reader reads the pages of one open document.
type Reader struct {
	store *Store
	fonts map[fontKey]*font
	codes []pdfium.Code // reused for each text
}

// NewReader returns a reader for one open document.
func NewReader(store *Store) *Reader { return &Reader{store: store, fonts: map[fontKey]*font{}} }

// Page is a page that has been read, and whose graphics are not yet on its sheet.
type Page struct {
	content.Page
	ToSheet  geom.Matrix // from the page's own coordinates, in which the destinations of links are still given
	Findings []Finding
	Size     int // roughly, as counted for [schematic.MaxFileSize]

	items []item
}

// item is a shape or a run of text, in painting order.
type item struct {
	shape *schematic.Shape
	text  *runStyle
	clip  clip

	box     geom.Box // of a shape
	sinksBy int      // if not 0, it belongs just after the item that is so many before it
}

// pageReader holds what is needed while one page is read.
type pageReader struct {
	*Reader
	*Page
	source  *pdfium.Page
	objects []pdfium.Object
	paper   geom.Box

	regions   map[regionKey]*region
	clipPaths map[clipPathKey]*clipPath
	letters   map[letterKey]*schematic.Glyph
	lastPen   *schematic.Pen
	toPaint   []painting
	sinkTests int
	tally     tally
}

// Read reads a page. It must be called within [pdfium.Document.Do].
func (r *Reader) Read(source *pdfium.Page) *Page {
	sheet := &schematic.Sheet{Width: source.Width, Height: source.Height}
	p := &pageReader{
		Reader: r, Page: &Page{Page: content.Page{Sheet: sheet}, ToSheet: source.ToSheet},
		source: source, objects: source.Objects(), paper: geom.Rect(0, 0, source.Width, source.Height),
		regions: map[regionKey]*region{}, clipPaths: map[clipPathKey]*clipPath{}, letters: map[letterKey]*schematic.Glyph{},
	}
	p.items = make([]item, 0, len(p.objects))
	annotations := source.Annotations()
	p.addObjects(0, len(p.objects), &group{matrix: source.ToSheet, region: &region{box: p.paper, bounds: p.paper}, opacity: 1})
	p.paintObjects()
	p.addAnnotations(annotations)
	p.checkText()
	for _, it := range p.items {
		if it.shape != nil {
			p.Shapes = append(p.Shapes, it.shape)
			if p.Size += 1 + it.shape.Path.Len(); it.shape.Picture != nil {
				p.Size += len(it.shape.Picture.Data) / 16
			}
		} else {
			p.Size += len(p.Runs[it.text.run].Text)
		}
	}
	return p.Page
}
