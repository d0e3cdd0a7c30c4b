package render

import (
	"crypto/sha256"
	"encoding/base64"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// maxKeptGlyphs limits how many definitions are kept from one picture for the next.
const maxKeptGlyphs = 5000

// glyphs holds the letter shapes that a picture uses. Each is written once, and every letter is a <use> of it.
type glyphs struct {
	known       map[*schematic.Glyph]definition // the sheets of a file share theirs, so this outlives the picture
	ids         map[*schematic.Glyph]string     // of those that it uses
	defined     map[string]bool                 // by id
	definitions []byte
}

// definition is a glyph as SVG. It is empty for one that draws nothing.
type definition struct{ id, markup string }

// define returns a glyph's definition. The id is a hash of the outline, so that the glyphs of two sheets in one HTML page
// cannot be taken for each other.
func define(glyph *schematic.Glyph) definition {
	outline := pathData{places: fontPlaces}
	if glyph.Path.Within(geom.Box{}.Grow(schematic.MaxCoordinate), geom.Identity()) {
		outline.addPath(glyph.Path, geom.Scale(fontSize, fontSize))
	}
	if len(outline.buf) == 0 {
		return definition{}
	}
	sum := sha256.Sum256(outline.buf)
	id := "_" + base64.RawURLEncoding.EncodeToString(sum[:6])
	return definition{id, `<path id="` + id + `" d="` + string(outline.buf) + "\" fill-rule=\"nonzero\"/>\n"}
}

// id returns a glyph's id, and adds its definition if it is new.
func (g *glyphs) id(glyph *schematic.Glyph) string {
	if id, used := g.ids[glyph]; used {
		return id
	}
	if g.ids == nil {
		g.ids, g.defined = map[*schematic.Glyph]string{}, map[string]bool{}
	}
	if g.known == nil || len(g.known) > maxKeptGlyphs {
		g.known = map[*schematic.Glyph]definition{}
	}
	d, known := g.known[glyph]
	if !known {
		d = define(glyph)
		g.known[glyph] = d
	}
	if g.ids[glyph] = d.id; !g.defined[d.id] {
		g.defined[d.id], g.definitions = true, append(g.definitions, d.markup...)
	}
	return d.id
}

// linkStyle returns what letters add to the style sheet.
func (g *glyphs) linkStyle() string {
	if len(g.definitions) == 0 {
		return ""
	}
	return "\ng:target:not(.connector) use{fill:#e8590c}"
}

func (w *writer) writeGlyphs() {
	if len(w.glyphs.definitions) > 0 {
		w.svg.Def()
		_, _ = w.out.Write(w.glyphs.definitions) // the buffer remembers an error
		w.svg.DefEnd()
	}
}

// addLetters adds a <g> with the letter shapes of a text.
func (p *picture) addLetters(m *paint.Mark, s *style) {
	from := len(p.data.buf)
	p.data.buf = p.appendFontTransform(p.data.buf, m.LetterMatrix())
	p.addNode(m, s, from, m.Box)

	b, from, href := p.data.buf, len(p.data.buf), p.hrefAttribute()
	for _, letter := range m.Text.Lettering.Letters {
		id := p.glyphs.id(letter.Glyph)
		if id == "" {
			continue
		}
		b = append(append(append(append(b, "<use "...), href...), `="#`...), id...)
		if letter.X != 0 {
			b = fontPlaces.Append(append(b, `" x="`...), letter.X*fontSize)
		}
		b = append(b, `"/>`...)
	}
	p.data.buf = b
	p.appendToNode(&p.nodes[len(p.nodes)-1], from)
}

// addUnseenText adds a text that is not painted, so that what is drawn in its place can be found, selected and copied.
func (p *picture) addUnseenText(m *paint.Mark) {
	if m.TextLine.Value != "" {
		p.addText(m, p.styles.intern(appearance{kind: textNode, fill: m.Fill, unseen: true}))
	}
}
