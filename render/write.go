package render

import (
	"crypto/sha256"
	"encoding/hex"
	"io"

	svg "github.com/ajstarks/svgo/float"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// writer turns a picture's nodes into markup.
type writer struct {
	*picture
	svg *svg.SVG

	ids     map[string]bool // the ids that were written, or are reserved for connectors
	clipIDs map[*schematic.Clip]string

	// The groups that are open, from the outside in.
	element *schematic.Element
	clips   []*schematic.Clip
}

func (p *picture) write(to io.Writer) error {
	p.out.Reset(to)
	w := writer{picture: p, svg: svg.New(p.out), ids: make(map[string]bool, len(p.model.Elements))}
	w.svg.Decimals = int(p.data.places)
	for _, link := range p.links.list {
		w.ids[link.ID] = true
	}
	w.writeHead()
	for i := range p.nodes {
		if n := &p.nodes[i]; !p.links.moveIntoLink(n) {
			w.writeNode(n)
		}
	}
	w.switchGroups(nil, nil)
	for _, link := range p.links.list {
		w.writeLink(link)
	}
	if !p.isThumbnail {
		w.writeUndrawnElements()
		w.writeLandings()
	}
	w.svg.Gend()
	w.svg.End()
	// svgo drops write errors, but the buffer remembers the first.
	return p.out.Flush()
}

// writeScratch writes markup that was built on w.scratch, and keeps the buffer for the next use.
func (w *writer) writeScratch(b []byte) {
	w.scratch = b
	_, _ = w.out.Write(b)
}

func (w *writer) writeHead() {
	places := max(w.data.places, 3)
	width, height := places.Format(w.sheet.Width), places.Format(w.sheet.PageHeight)
	size := `width="` + width + `mm" height="` + height + `mm" viewBox="0 0 ` + width + " " + height + `"`
	if w.options.Inline {
		// svgo always starts with an XML declaration.
		b := append(append(w.scratch[:0], `<svg xmlns="http://www.w3.org/2000/svg" `...), size...)
		w.writeScratch(append(appendAttribute(b, "data-palettes", w.styles.palettesJSON(w.sheet)), ">\n"...))
	} else {
		w.svg.Startraw(size)
	}
	if !w.options.Inline && !w.isThumbnail {
		w.svg.Title(paint.Caption(w.model))
		w.svg.Style("text/css", linkStyle+w.glyphs.linkStyle())
	}
	w.writeScratch(append(w.scratch[:0], `<rect class="paper" width="`+width+`" height="`+height+`" fill="`+w.palette.Background.Hex()+"\"/>\n"...))
	w.writeGlyphs()
	penWidth := w.styles.setAttributes(w.palette, w.options.Inline)
	w.svg.Group(`fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round"`,
		attribute("stroke-width", penPlaces.Format(penWidth)), fontAttributes)
}

func (w *writer) writeNode(n *node) {
	w.switchGroups(n.element, n.clips)
	attributes := n.style.attributes
	if w.options.Inline && n.layer != "" {
		w.scratch = appendAttribute(append(w.scratch[:0], attributes...), "data-layer", n.layer)
		attributes = string(w.scratch)
	}
	b := w.scratch[:0]
	if n.style.kind != pathNode {
		// svgo's Text is not used: it adds a position, which the transform already gives, and it cannot hold <tspan>s.
		tag := "text"
		if n.style.kind != textNode {
			tag = "g"
		}
		b = append(append(append(append(append(b, '<'), tag...), ' '), attributes...), w.chunkData(n.first)...)
		b = append(append(b, '>'), w.chunkData(n.last)...)
		w.writeScratch(append(append(append(b, "</"...), tag...), ">\n"...))
		return
	}
	// Nor is svgo's Path, which would copy the data and the attributes of each of the many paths several times.
	b = append(b, `<path d="`...)
	for i := n.first; ; i = w.chunks[i].next {
		if b = append(b, w.chunkData(i)...); i == n.last {
			break
		}
	}
	if b = append(append(b, `" `...), attributes...); attributes != "" {
		b = append(b, ' ')
	}
	w.writeScratch(append(b, "/>\n"...))
}

func (w *writer) chunkData(chunk int32) []byte {
	return w.data.buf[w.chunks[chunk].from:w.chunks[chunk].to]
}

// switchGroups closes and opens <g>s until exactly those of the given element and clips are open.
func (w *writer) switchGroups(e *schematic.Element, clips []*schematic.Clip) {
	shared := 0
	if e == w.element {
		shared = paint.SharedClips(clips, w.clips)
	}
	for range w.clips[shared:] {
		w.svg.Gend()
	}
	if e != w.element {
		if w.element != nil {
			w.svg.Gend()
		}
		if e != nil {
			w.openElement(e)
		}
	}
	for _, clip := range clips[shared:] {
		w.svg.Group(`clip-path="url(#` + w.defineClip(clip) + `)"`)
	}
	w.element, w.clips = e, clips
}

// claimID marks an id as used, and reports whether it was still free.
func (w *writer) claimID(id string) bool {
	before := len(w.ids)
	w.ids[id] = true
	return id != "" && len(w.ids) > before
}

func (w *writer) openElement(e *schematic.Element) {
	b := w.scratch[:0]
	b = append(b, "<g"...)
	if w.claimID(e.ID) {
		b = appendAttribute(b, "id", e.ID)
	}
	if w.options.Inline {
		b = appendAttribute(b, "data-element", e.ID)
	}
	w.writeScratch(append(b, '>'))
}

// defineClip writes a <clipPath> on a clip's first use, and returns its id. The id is a hash of the outline, so that
// the clips of two sheets in one HTML page cannot clash.
func (w *writer) defineClip(clip *schematic.Clip) string {
	if id, ok := w.clipIDs[clip]; ok {
		return id
	}
	outline := pathData{places: w.data.places}
	outline.addPath(clip.Path, geom.Identity())
	rule, sum := "evenodd", sha256.Sum256(outline.buf)
	if clip.NonZero {
		rule, sum = "nonzero", sha256.Sum256(sum[:])
	}
	id := "clip_" + hex.EncodeToString(sum[:8])
	if w.claimID(id) {
		w.svg.ClipPath(attribute("id", id))
		if len(outline.buf) > 0 {
			w.svg.Path(string(outline.buf), attribute("clip-rule", rule))
		}
		w.svg.ClipEnd()
	}
	if w.clipIDs == nil {
		w.clipIDs = map[*schematic.Clip]string{}
	}
	w.clipIDs[clip] = id
	return id
}

// writeUndrawnElements writes an invisible box for each element that has no graphics of its own, such as an assembly,
// so that a link can still lead to its id.
func (w *writer) writeUndrawnElements() {
	for _, e := range w.model.Elements {
		switch {
		case !w.claimID(e.ID):
		case e.Box.Empty():
			w.svg.Gid(paint.CleanText(e.ID))
			w.svg.Gend()
		default:
			w.writeBox(paint.HitBox(e.Box), attribute("id", e.ID))
		}
	}
}

func (w *writer) writeBox(box geom.Box, attributes string) {
	// The numbers are rounded here, because svgo would print a negative zero and let noise decide ties.
	snap := w.data.places.Snap
	w.svg.Rect(snap(box.Min.X), snap(box.Min.Y), snap(box.Width()), snap(box.Height()), attributes)
}
