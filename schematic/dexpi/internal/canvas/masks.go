package canvas

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/touch"
)

// A mask is a solid fill in the background's colour, which is meant to hide the lines behind it. Files state wrong
// backgrounds, though, and what is taken for a mask may be a closed valve. This file makes sure that masks hide no
// item and no text.

var black, white = schematic.RGB(0, 0, 0), schematic.RGB(255, 255, 255)

// maxBlend is the largest difference, of 255 in each of red, green and blue, that nobody sees between two colours.
const maxBlend = 8

// blendsInto reports whether a colour cannot be told from a background. A file that states none is drawn on white.
func blendsInto(colour, background schematic.Colour) bool {
	if background == schematic.None {
		background = white
	}
	r, g, b, ok := colour.RGB()
	br, bg, bb, _ := background.RGB()
	differ := func(x, y uint8) bool { return max(x, y)-min(x, y) > maxBlend }
	return ok && !differ(r, br) && !differ(g, bg) && !differ(b, bb)
}

// mask is a shape that was turned into a mask, with the pen that the file gave it.
type mask struct {
	shape *schematic.Shape
	pen   *schematic.Pen
}

// makeMask paints a shape as Paper, which is the background in every theme.
func (m *Canvas) makeMask(shape *schematic.Shape) {
	m.masks = append(m.masks, mask{shape, shape.Pen})
	shape.Fill, shape.Pen = schematic.Paper, m.Pens.Get(schematic.Paper, shape.Pen.Width, draw.Solid)
}

// inkSummary says what a symbol paints.
type inkSummary struct {
	masked, filled geom.Box // the boxes around its masks, and around its other solid fills
	inked          geom.Box // the box around its shapes that can be seen
	visible, blank float64  // how many of its other shapes and texts differ from the background, and how many match it
	hasText        bool
}

// inkSummaries remembers the summary of each symbol, for one background.
type inkSummaries struct {
	background schematic.Colour
	known      map[*schematic.Symbol]inkSummary
}

func (c inkSummaries) of(use *schematic.Use) inkSummary {
	sum, known := c.known[use.Symbol]
	if !known {
		sum = c.summarise(use.Symbol)
		c.known[use.Symbol] = sum
	}
	sum.masked, sum.filled = sum.masked.Transform(use.Matrix), sum.filled.Transform(use.Matrix)
	sum.inked = sum.inked.Transform(use.Matrix)
	return sum
}

func (c inkSummaries) summarise(symbol *schematic.Symbol) inkSummary {
	sum := inkSummary{masked: geom.NoBox(), filled: geom.NoBox(), inked: geom.NoBox()}
	count := func(colour schematic.Colour) {
		if blendsInto(colour, c.background) {
			sum.blank++
		} else {
			sum.visible++
		}
	}
	for _, item := range symbol.Items {
		switch item := item.(type) {
		case *schematic.Shape:
			if item.Fill == schematic.Paper {
				sum.masked = sum.masked.Union(item.Path.Bounds(geom.Identity()))
				continue
			}
			if item.Fill != schematic.None {
				sum.filled = sum.filled.Union(item.Path.Bounds(geom.Identity()))
			}
			if item.Pen != nil {
				count(item.Pen.Colour)
			}
			if item.Pen != nil && !blendsInto(item.Pen.Colour, c.background) {
				sum.inked = sum.inked.Union(item.Path.Bounds(geom.Identity()))
			}
		case *schematic.Text:
			count(item.Colour)
			sum.hasText = true
		case *schematic.Use:
			inner := c.of(item)
			sum.inked = sum.inked.Union(inner.inked)
			sum.masked, sum.filled = sum.masked.Union(inner.masked), sum.filled.Union(inner.filled)
			sum.visible, sum.blank, sum.hasText = sum.visible+inner.visible, sum.blank+inner.blank, sum.hasText || inner.hasText
		}
	}
	return sum
}

// CheckMasks undoes the masks that would make something vanish.
func (m *Canvas) CheckMasks() {
	inks := m.summariseInk()
	var visible, blank float64
	for _, ink := range inks {
		visible, blank = visible+ink.visible, blank+ink.blank
	}
	if blank > visible || visible == 0 && blendsInto(black, m.Sheet.Background) {
		// Nobody draws mostly in the background's colour, so the file's background is not the one it was drawn on.
		m.Sheet.Background = schematic.None
		for _, undone := range m.masks {
			undone.shape.Fill, undone.shape.Pen = undone.pen.Colour, undone.pen
		}
		inks = m.summariseInk()
	}
	m.revealItems(inks)
	m.revealTexts(inks)
}

// summariseInk returns the summary of each graphic.
func (m *Canvas) summariseInk() []inkSummary {
	summaries := inkSummaries{m.Sheet.Background, map[*schematic.Symbol]inkSummary{}}
	inks := make([]inkSummary, len(m.Graphics))
	for i, g := range m.Graphics {
		inks[i] = summaries.of(g.Use)
	}
	return inks
}

// minCovered is the part of a mask's box that its item's lines must span, for it to be the ground behind those lines.
const minCovered = 0.6

// revealItems draws the masks that are an item's body: it has nothing else to show, or only something like the stem of a
// valve. A black one becomes a solid symbol, as black is what most programs draw in. One of any other colour is only outlined.
func (m *Canvas) revealItems(inks []inkSummary) {
	fill := schematic.Paper
	if blendsInto(black, m.Sheet.Background) {
		fill = schematic.Ink
	}
	inked := map[*plant.Item]geom.Box{}
	for i, g := range m.Graphics {
		if !g.IsLabel && inks[i].visible > 0 {
			if box, ok := inked[g.Item]; ok {
				inks[i].inked = inks[i].inked.Union(box)
			}
			inked[g.Item] = inks[i].inked
		}
	}
	area := func(box geom.Box) float64 { return max(box.Width(), 0) * max(box.Height(), 0) }
	for i, g := range m.Graphics {
		lines, shows := inked[g.Item]
		mask := inks[i].masked
		sticksOut := mask.Grow(touch.Distance).Union(lines) != mask.Grow(touch.Distance)
		if !g.IsLabel && !mask.Empty() && (!shows || sticksOut && area(lines.Intersect(mask)) < minCovered*area(mask)) {
			m.Graphics[i].Use = m.outlineMasks(g.Use, fill)
		}
	}
}

// maxMaskTests limits how many pairs of a text and a mask are tested. Any further texts are taken as hidden, which only
// changes when they are painted.
const maxMaskTests = 10_000_000

// revealTexts moves the texts that a later mask or fill would hide to the end of the painting order. If a mask has no lines
// with it, it was meant as a box around the text, and is outlined.
func (m *Canvas) revealTexts(inks []inkSummary) {
	var laterFills []int
	var kept, raised []plant.Graphic
	outlined, tests := map[int]bool{}, 0
	hidden := make([]bool, len(inks))
	for i, ink := range slices.Backward(inks) {
		if !ink.masked.Empty() || !ink.filled.Empty() {
			laterFills = append(laterFills, i)
			continue
		}
		if !ink.hasText || len(laterFills) == 0 {
			continue
		}
		if tests += len(laterFills); tests > maxMaskTests {
			hidden[i] = true
			continue
		}
		box := m.Bounds.Of(m.Graphics[i].Use)
		for _, over := range laterFills {
			hidden[i] = hidden[i] || draw.Gap(inks[over].masked, box) == 0 || inks[over].filled.Contains(box.Centre())
			if inks[over].visible == 0 && inks[over].masked.Contains(box.Centre()) {
				outlined[over] = true
			}
		}
	}
	for i, g := range m.Graphics {
		if outlined[i] {
			g.Use = m.outlineMasks(g.Use, schematic.Paper)
		}
		if hidden[i] {
			raised = append(raised, g)
		} else {
			kept = append(kept, g)
		}
	}
	m.Graphics = slices.Concat(kept, raised)
}

// outlineMasks returns a copy of the use in which each mask has an outline in the foreground colour, and the given fill.
// The symbol itself may be a profile's, which must not change.
func (m *Canvas) outlineMasks(use *schematic.Use, fill schematic.Colour) *schematic.Use {
	if !m.Spend(len(use.Symbol.Items)*textCost, m.Sheet.Line) {
		return use
	}
	items := slices.Clone(use.Symbol.Items)
	for i, item := range items {
		switch item := item.(type) {
		case *schematic.Shape:
			if item.Fill == schematic.Paper && item.Pen.Colour == schematic.Paper {
				shape := *item
				shape.Fill, shape.Pen = fill, m.Pens.Get(schematic.Ink, item.Pen.Width, draw.Solid)
				items[i] = &shape
			}
		case *schematic.Use:
			items[i] = m.outlineMasks(item, fill)
		}
	}
	copied := *use
	copied.Symbol = schematic.NewSymbol(use.Symbol.Name, items)
	return &copied
}
