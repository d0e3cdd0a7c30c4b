package render

import (
	"bufio"
	"sync"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// picture is an SVG that is being built. Marks are collected as nodes before anything is written, because a later
// stroke may join an earlier path, and a connector's graphics may move into its link.
type picture struct {
	model   *schematic.Sheet
	sheet   *paint.Sheet
	options Options
	palette paint.Palette

	isThumbnail bool

	data   pathData // the path data and text of all nodes, in the order in which they were made
	chunks []chunk
	nodes  []node
	styles styles
	merger merger
	order  paintOrder
	links  links
	glyphs glyphs

	out     *bufio.Writer
	scratch []byte
}

// node is one <path>, <text>, group of letters or picture.
type node struct {
	element     *schematic.Element
	layer       string
	clips       []*schematic.Clip
	style       *style
	first, last int32 // the ends of its list of chunks; all but a path have two, its attributes and its content
}

// chunk is a range of bytes in picture.data. A node's chunks form a linked list, so a stroke can join an earlier path
// without moving any bytes.
type chunk struct {
	from, to int
	next     int32 // the next chunk of the same node, or 0
}

// picturePool keeps buffers from one sheet for the next.
var picturePool = sync.Pool{New: func() any { return &picture{out: bufio.NewWriterSize(nil, 32<<10)} }}

func newPicture(sheet *schematic.Sheet, options Options) (*picture, error) {
	theme, err := ParseTheme(string(options.Theme))
	if err != nil {
		return nil, err
	}
	sheet = paint.WithoutLayers([]*schematic.Sheet{sheet}, options.HideLayers, options.Sheets)[0]
	p := picturePool.Get().(*picture)
	p.model, p.options, p.sheet = sheet, options, paint.NewSheet(sheet)
	p.palette = p.sheet.Palette(string(theme))
	p.data.places = p.sheet.Places()
	steps := countSteps(sheet)
	p.merger.start(p.sheet, steps)
	p.order.start(p.sheet, steps)
	return p, nil
}

// countSteps counts the path steps and characters on a sheet.
func countSteps(sheet *schematic.Sheet) (size int) {
	for i := range sheet.Placements {
		size += sheet.Placements[i].Symbol.Size()
	}
	return size
}

// release returns the picture to the pool. It keeps the buffers, and drops every pointer into the model but those to glyphs.
func (p *picture) release() {
	clear(p.nodes)
	p.out.Reset(nil)
	*p = picture{
		data: pathData{buf: p.data.buf[:0]}, chunks: p.chunks[:0], nodes: p.nodes[:0],
		out: p.out, scratch: p.scratch, glyphs: glyphs{known: p.glyphs.known, definitions: p.glyphs.definitions[:0]},
	}
	picturePool.Put(p)
}

func (p *picture) addMark(m *paint.Mark) {
	if m.Image != nil {
		p.addImage(m)
		return
	}
	if m.Text != nil && m.Text.Hidden {
		p.addUnseenText(m)
		return
	}
	s := p.styles.forMark(m)
	switch {
	case s.kind == lettersNode:
		p.addLetters(m, s)
		p.addUnseenText(m)
	case m.Text != nil:
		p.addText(m, s)
	case s.covers() || m.Stamp != paint.NoStamp:
		from := len(p.data.buf)
		p.data.addPath(m.Shape.Path, m.Matrix)
		if len(p.data.buf) > from {
			p.addNode(m, s, from, m.Box.Grow(s.width/2))
		}
	default:
		p.addStroke(m, s)
	}
	if m.IsSign { // the character is added as invisible text, so that it can still be found and copied
		p.addText(m, p.styles.intern(appearance{kind: textNode}))
	}
}

// addNode makes a new topmost node from p.data.buf[from:].
func (p *picture) addNode(m *paint.Mark, s *style, from int, box geom.Box) {
	i := p.newChunk(from)
	p.nodes = append(p.nodes, node{m.Element, m.Layer, m.Clips, s, i, i})
	s.nodeCount++
	p.merger.noteElement(m.Element, len(p.nodes)-1)
	p.recordPainted(m, s, len(p.nodes)-1, box)
}

// appendToNode adds p.data.buf[from:] to an existing node.
func (p *picture) appendToNode(n *node, from int) {
	if last := &p.chunks[n.last]; last.to == from && n.style.kind == pathNode {
		last.to = len(p.data.buf)
		return
	}
	i := p.newChunk(from)
	p.chunks[n.last].next, n.last = i, i
}

// newChunk makes a chunk of p.data.buf[from:] and returns its index.
func (p *picture) newChunk(from int) int32 {
	p.chunks = append(p.chunks, chunk{from: from, to: len(p.data.buf)})
	return int32(len(p.chunks) - 1)
}

// recordPainted notes that a node now paints within a box, which limits what may later change places with it.
func (p *picture) recordPainted(m *paint.Mark, s *style, node int, box geom.Box) {
	p.order.record(s, node, box)
	p.links.record(m.Element, s.covers(), box)
}
