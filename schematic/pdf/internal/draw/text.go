package draw

import (
	"strings"
	"unicode"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/pdfium"
)

// runStyle says how one of the page's runs is drawn.
type runStyle struct {
	textLook
	run     int                // its index
	glyphs  []*schematic.Glyph // for each character; nil if it is hidden, or left to the viewer's font
	spacing float64            // what the file adds between all its letters, in font sizes

	standsAlone bool // it is known to be a whole text
}

// textLook is what the letters of one text have in common.
type textLook struct {
	em     geom.Matrix // from font sizes, with Y down, to the sheet; it does not move
	colour schematic.Colour
	layer  string
	hidden bool
	bold   bool
}

func (p *pageReader) addText(o *placed) {
	var state pdfium.TextState
	state, p.codes = o.Text(p.codes[:0])
	m := o.parent.Mul(o.Matrix())
	f := p.font(fontKey{state.Font, state.Font.IsType3 && m.Det() > 0})
	size, along := state.Size*f.em, m.XAxis()
	style := &runStyle{run: len(p.Runs), spacing: state.Spacing / size}
	style.textLook = textLook{em: geom.Frame(geom.Point{}, along.Mul(size), m.YAxis().Mul(-size)), colour: o.colour(o.Fill), layer: o.layer}
	origin := m.Origin()
	if f.flipped {
		style.em = style.em.Mul(geom.Scale(1, -1))
	} else if f.Vertical {
		along, style.em = m.YAxis(), style.em.Mul(geom.Matrix{B: 1, C: -1})
		origin = origin.Add(style.em.YAxis().Mul(columnShift))
	}
	run := newRun(style.em, len(p.codes), func(i int) (string, geom.Point, float64) {
		g := f.glyph(p.codes[i].Code)
		return g.text, origin.Add(along.Mul(p.codes[i].At)), g.advance
	})
	if !(run.Size > 0) || run.Box.Intersect(p.paper).Empty() {
		return
	}
	if f.IsType3 && state.Strokes { // its glyphs paint themselves
		state.Fills, state.Strokes = true, false
	}
	state.Fills, state.Strokes = state.Fills && style.colour != schematic.None, state.Strokes && o.colour(o.Stroke) != schematic.None
	run.Colour, run.Hidden = style.colour, !state.Fills && !state.Strokes
	p.addRun(run)
	if !o.isClippedAway() {
		p.drawRun(o, f, state, style)
	}
}

// drawRun adds the items that draw the last run.
func (p *pageReader) drawRun(o *placed, f *font, state pdfium.TextState, style *runStyle) {
	run := &p.Runs[style.run]
	if !run.Hidden {
		p.findGlyphs(o, f, style)
		if o.needsEngine(state.Fills, state.Strokes) {
			p.paint(o)
		}
	}
	style.hidden = run.Hidden || o.painted || !state.Fills && style.glyphs != nil
	if !state.Fills {
		style.colour = o.colour(o.Stroke)
	}
	p.items = append(p.items, item{text: style, clip: o.region.clipFor(o.box.Union(run.Box))})
	if state.Strokes && !o.painted && style.glyphs != nil {
		p.addStrokedLetters(o, style, state.PenMatrix)
	}
}

// newRun makes a run of characters. char gives the text, origin and advance in font sizes of each.
func newRun(em geom.Matrix, count int, char func(i int) (string, geom.Point, float64)) content.Run {
	if count == 0 {
		return content.Run{}
	}
	run := content.Run{Chars: make([]content.Char, count), Box: geom.NoBox(), Direction: em.XAxis().Unit()}
	run.Size = max(run.Direction.Cross(em.YAxis()), -run.Direction.Cross(em.YAxis()))
	upright, width := geom.Rect(0, -schematic.Ascent, 0, 1).Transform(em), em.XAxis().Len()
	var text strings.Builder
	text.Grow(count)
	for i := range run.Chars {
		value, origin, advance := char(i)
		end := origin.Add(em.XAxis().Mul(advance))
		box := geom.Box{Min: origin, Max: origin}.Extend(end)
		box.Min, box.Max = box.Min.Add(upright.Min), box.Max.Add(upright.Max)
		run.Chars[i], run.Box = content.Char{Text: value, Origin: origin, Advance: advance * width, Box: box}, run.Box.Union(box)
		text.WriteString(value)
	}
	run.Text = text.String()
	return run
}

func (p *pageReader) addRun(run content.Run) {
	p.Runs = append(p.Runs, run)
	p.tally.characters += len(run.Chars)
	p.tally.unknown += strings.Count(run.Text, unknownText)
}

// findGlyphs sets the style's glyphs, if the file gives them all.
func (p *pageReader) findGlyphs(o *placed, f *font, style *runStyle) {
	if !f.isInFile() && !f.isStandard {
		p.report(fontMissing(f.Name, !f.IsCID && (f.Symbolic || f.isSubset())))
	}
	style.glyphs = make([]*schematic.Glyph, len(p.codes))
	complete := true
	for i, code := range p.codes {
		g := f.shapeOf(code.Code, f.glyph(code.Code))
		if g.isColoured {
			p.paint(o)
		} else if g.shape == nil && g.text == unknownText {
			p.report(fontMissing(f.Name, true))
		}
		if g.lastPage != p.Page {
			g.lastPage = p.Page
			p.checkLetter(f, g)
		}
		style.glyphs[i], complete = g.shape, complete && g.shape != nil
	}
	if !complete {
		style.glyphs, style.bold = nil, strings.Contains(f.Name, "Bold")
	}
}

// letterKey names a letter or digit of a font.
type letterKey struct {
	font *font
	text string
}

// checkLetter reports a glyph that stands for the same Latin letter or digit as another on the page, and looks different.
func (p *pageReader) checkLetter(f *font, g *glyph) {
	if len(g.text) != 1 || g.shape == nil || !unicode.In(rune(g.text[0]), unicode.Letter, unicode.Digit) {
		return
	}
	key := letterKey{f, g.text}
	if other := p.letters[key]; other != nil && other != g.shape {
		p.report(sharedCharacters)
	}
	p.letters[key] = g.shape
}

// addStrokedLetters draws the outlines of a run's letters. Programs do that to make a font bold.
func (p *pageReader) addStrokedLetters(o *placed, style *runStyle, penMatrix geom.Matrix) {
	var outlines geom.Path
	for i, c := range p.Runs[style.run].Chars {
		outlines.Append(style.glyphs[i].Path.Transform(geom.Translate(c.Origin).Mul(style.em)))
	}
	m := o.parent.Mul(penMatrix)
	scale := m.XAxis().Len()
	if pen, _ := p.pen(o, geom.Scale(scale, scale), outlines); pen != nil {
		p.addShape(o, &schematic.Shape{Path: outlines, Pen: pen})
	}
}
