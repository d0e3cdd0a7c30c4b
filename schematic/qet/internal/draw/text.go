package draw

import (
	"math"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Padding is the space between a text and the edges of its box. QElectroTech positions a text by that box.
const Padding = 4

const (
	tabWidth    = 80
	italicSlant = 0.2
)

// Alignments, as the share of the spare room that lies before a text.
const (
	Start  = 0
	Middle = 0.5
	End    = 1
)

// Run is a piece of one line of text, in one style.
type Run struct {
	Text               string
	Font               Font
	Colour, Background schematic.Colour
	Rise               float64 // above the baseline
}

// Block is text that has been laid out from the origin rightwards and downwards. The zero value is empty.
type Block struct {
	Width, Height float64

	runs []placedRun
}

type placedRun struct {
	Run
	at    geom.Point // where its baseline starts
	width float64
}

// Runs lays out runs one after another on a common baseline.
func (c *Context) Runs(runs ...Run) (b Block) {
	var above, below float64
	for _, run := range runs {
		above, below = max(above, run.Font.Ascent()), max(below, run.Font.Height()-run.Font.Ascent())
	}
	b.Height = above + below
	for _, run := range runs {
		for rest, more := run.Text, true; more; {
			if run.Text, rest, more = strings.Cut(rest, "\t"); !c.Spend(ItemCost + len(run.Text)) {
				return b
			}
			width := run.Font.Width(run.Text)
			b.runs = append(b.runs, placedRun{run, geom.Pt(b.Width, above-run.Rise), width})
			if b.Width += width; more {
				b.Width = (math.Floor(b.Width/tabWidth) + 1) * tabWidth
			}
		}
	}
	return b
}

// Insert puts another block into b, with its top left corner at a point, and grows b around it.
func (b *Block) Insert(other Block, at geom.Point) {
	for _, run := range other.runs {
		run.at = run.at.Add(at)
		b.runs = append(b.runs, run)
	}
	b.Width, b.Height = max(b.Width, at.X+other.Width), max(b.Height, at.Y+other.Height)
}

// Lines lays out a text that may hold line breaks. If wrapAt is above 0, longer lines are broken at spaces and hyphens.
func (c *Context) Lines(run Run, align, wrapAt float64) (b Block) {
	if wrapAt <= 0 && !strings.Contains(run.Text, "\n") {
		return c.Runs(run)
	}
	type line struct {
		Block
		top float64
	}
	var lines []line
	top := 0.0
	for rest := range strings.SplitSeq(run.Text, "\n") {
		rest = strings.TrimSuffix(rest, "\r")
		for more := true; more && !c.Exhausted(); {
			run.Text, rest = breakLine(rest, run.Font, wrapAt)
			next := line{c.Runs(run), top}
			lines, b.Width = append(lines, next), max(b.Width, next.Width)
			if more = rest != ""; more {
				top += run.Font.wrappedSpacing()
			}
		}
		top += run.Font.Height()
	}
	for _, l := range lines {
		b.Insert(l.Block, geom.Pt((b.Width-l.Width)*align, l.top))
	}
	return b
}

// breakLine splits a text after as many words as fit in the width, and at least one.
func breakLine(text string, font Font, width float64) (line, rest string) {
	if width <= 0 {
		return text, ""
	}
	end, used := 0, 0.0
	for end < len(text) {
		word := text[end:]
		if i := strings.IndexAny(word, " -/"); i >= 0 {
			word = word[:len(word)-len(strings.TrimLeft(word[i+1:], " "))]
		}
		if end > 0 && used+font.Width(strings.TrimRight(word, " ")) > width {
			return strings.TrimRight(text[:end], " "), text[end:]
		}
		end, used = end+len(word), used+font.Width(word)
	}
	return text, ""
}

// Box returns the block's padded box, with its top left corner at the origin.
func (b Block) Box() geom.Box { return geom.Rect(0, 0, b.Width+2*Padding, b.Height+2*Padding) }

// PaddedText draws a block. m places the top left corner of its padded box.
func (c *Canvas) PaddedText(b Block, m geom.Matrix) {
	c.Text(b, m.Mul(geom.Translate(geom.Pt(Padding, Padding))))
}

// TextIn draws a block within a box, aligned across and down.
func (c *Canvas) TextIn(b Block, box geom.Box, across, down float64) {
	c.Text(b, geom.Translate(box.Min.Add(geom.Pt((box.Width()-b.Width)*across, (box.Height()-b.Height)*down))))
}

// Text draws a block. m places its top left corner.
func (c *Canvas) Text(b Block, m geom.Matrix) {
	for i := range b.runs {
		run := &b.runs[i]
		c.run(run, m.Mul(geom.Translate(run.at)))
	}
}

// run draws a run whose baseline starts at the origin of m.
func (c *Canvas) run(run *placedRun, m geom.Matrix) {
	font := run.Font
	if run.Background != schematic.None {
		c.Shape(geom.Rect(0, -font.Ascent(), run.width, font.Height()).Outline().Transform(m), nil, run.Background)
	}
	rule := func(y float64) {
		c.Line(NewPen(run.Colour, font.Size/14, Solid), m.Apply(geom.Pt(0, y)), m.Apply(geom.Pt(run.width, y)))
	}
	if font.Underline && run.width > 0 {
		rule(font.Size / 8)
	}
	if font.StrikeOut && run.width > 0 {
		rule(-font.Size * ascent / 3)
	}
	value := strings.TrimSpace(run.Text)
	if value == "" || run.Colour == schematic.None {
		return
	}
	length := run.width
	if len(value) < len(run.Text) {
		spaces, _, _ := strings.Cut(run.Text, value)
		indent := font.Width(spaces)
		m, length = m.Mul(geom.Translate(geom.Pt(indent, 0))), font.Width(value)
	}
	if font.Italic {
		m = m.Mul(geom.Matrix{A: 1, C: -italicSlant, D: 1})
	}
	c.Items = append(c.Items, &schematic.Text{
		Value: value, Matrix: m, Size: font.Size, Length: length, Font: font.Family, Colour: run.Colour, Bold: font.Bold,
	})
}
