package render

import (
	"bufio"
	"sync"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// picture is a sheet on its way to SVG. Marks are first gathered into nodes, since a later stroke
// may join an earlier path and a connector's graphics may move into its link, and then written.
type picture struct {
	model   *schematic.Sheet
	sheet   *paint.Sheet
	options Options
	palette paint.Palette

	thumbnail bool

	data   pathData // of all nodes, in the order in which it was made
	pieces []piece
	nodes  []node
	styles styles
	merger merger
	links  links

	out     *bufio.Writer
	scratch []byte
}

// node is one <path> or <text>.
type node struct {
	element     *schematic.Element
	layer       string
	clips       []*schematic.Clip
	style       *style
	first, last int32 // its pieces: a path's data, or a text's attributes and then its content
}

// piece is a stretch of the picture's data.
type piece struct {
	from, to int
	next     int32 // in the same node; 0 for none
}

// pictures keeps buffers from one sheet for the next.
var pictures = sync.Pool{New: func() any { return &picture{out: bufio.NewWriterSize(nil, 32<<10)} }}

func newPicture(sheet *schematic.Sheet, options Options) (*picture, error) {
	theme, err := ParseTheme(string(options.Theme))
	if err != nil {
		return nil, err
	}
	sheet = paint.WithoutLayers([]*schematic.Sheet{sheet}, options.HideLayers, options.Sheets)[0]
	p := pictures.Get().(*picture)
	p.model, p.options, p.sheet = sheet, options, paint.NewSheet(sheet)
	p.palette = p.sheet.Palette(string(theme))
	p.data.places = p.sheet.Places()
	p.merger.start(p.sheet, sheetSize(sheet))
	return p, nil
}

// sheetSize counts the path steps and characters on a sheet.
func sheetSize(sheet *schematic.Sheet) (size int) {
	for i := range sheet.Placements {
		size += sheet.Placements[i].Symbol.Size()
	}
	return size
}

// release keeps the buffers and lets go of the model.
func (p *picture) release() {
	clear(p.nodes)
	p.out.Reset(nil)
	*p = picture{
		data: pathData{buf: p.data.buf[:0]}, pieces: p.pieces[:0], nodes: p.nodes[:0],
		out: p.out, scratch: p.scratch,
	}
	pictures.Put(p)
}

func (p *picture) add(m *paint.Mark) {
	s := p.styles.of(m)
	switch {
	case m.Text != nil:
		p.addText(m, s)
	case s.covers():
		from := len(p.data.buf)
		p.data.addPath(m.Shape.Path, m.Matrix)
		if len(p.data.buf) > from {
			p.addNode(m, s, from, m.Box.Grow(s.width/2))
		}
	default:
		p.addStroke(m, s)
	}
	if m.Sign { // without paint, so that the character can still be found and copied
		p.addText(m, p.styles.intern(look{text: true}))
	}
}

// addNode makes a node on top of all others from the data since an offset.
func (p *picture) addNode(m *paint.Mark, s *style, from int, box geom.Box) {
	i := p.cut(from)
	p.nodes = append(p.nodes, node{m.Element, m.Layer, m.Clips, s, i, i})
	s.nodes++
	p.merger.follow(m.Element, len(p.nodes)-1)
	p.painted(m, s, len(p.nodes)-1, box)
}

// extend adds the data since an offset to a node.
func (p *picture) extend(n *node, from int) {
	if last := &p.pieces[n.last]; last.to == from && !n.style.text {
		last.to = len(p.data.buf)
		return
	}
	i := p.cut(from)
	p.pieces[n.last].next, n.last = i, i
}

func (p *picture) cut(from int) int32 {
	p.pieces = append(p.pieces, piece{from: from, to: len(p.data.buf)})
	return int32(len(p.pieces) - 1)
}

// painted notes that a node has gained ink within a box.
func (p *picture) painted(m *paint.Mark, s *style, node int, box geom.Box) {
	p.merger.record(s, node, box)
	p.links.record(m.Element, s.covers(), box)
}
