package qet

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/route"
)

const dotRadius = 1.5

func (f *folio) drawWires() {
	atTerminal := make(map[terminal][]*wire, 2*len(f.wires))
	for _, w := range f.wires {
		for _, end := range w.ends {
			atTerminal[end] = append(atTerminal[end], w)
		}
	}
	var labelled map[*wire]bool // nil if each wire decides for itself
	if f.node.Child("defaultconductor").Attr("onetextperfolio") == "1" {
		labelled = f.longestOfEachNet()
	}
	for _, w := range f.wires {
		w.describe()
		c := f.Canvas()
		pen := w.drawLine(c)
		w.drawDots(c, pen, atTerminal)
		switch kind := w.node.Attr("type"); {
		case kind == "single":
			w.drawMarks(c, pen.Colour)
		case kind != "simple" && w.node.Attr("displaytext") != "0" && (labelled == nil || labelled[w]):
			w.drawNumber(c)
		}
		at, _ := w.path.LabelPoint()
		w.Cell = f.sheet.Grid.Cell(toSheet.Apply(at))
		f.place(c.Symbol(""), geom.Identity(), f.Number(w.node, "z", wireZ), w.Element)
	}
}

// longestOfEachNet returns the longest wire among those that are joined on this folio. Of equally long ones it takes the
// first from the top left, since their order in the file changes from one save to the next.
func (f *folio) longestOfEachNet() map[*wire]bool {
	longest, seen, unvisited := map[*wire]bool{}, map[*wire]bool{}, map[potential][]*wire{}
	for _, w := range f.wires {
		for _, end := range w.ends {
			unvisited[end.potential()] = append(unvisited[end.potential()], w)
		}
	}
	for _, first := range f.wires {
		if seen[first] {
			continue
		}
		seen[first] = true
		net := []*wire{first}
		for i := 0; i < len(net); i++ {
			for _, end := range net[i].ends {
				for _, joined := range unvisited[end.potential()] {
					if !seen[joined] {
						net, seen[joined] = append(net, joined), true
					}
				}
				delete(unvisited, end.potential())
			}
		}
		longest[slices.MinFunc(net, func(a, b *wire) int {
			return slices.Compare([]float64{-a.path.Length(), a.path[0].Y, a.path[0].X}, []float64{-b.path.Length(), b.path[0].Y, b.path[0].X})
		})] = true
	}
	return longest
}

// drawLine draws the wire itself, and returns a solid pen of its colour and width.
func (w *wire) drawLine(c *draw.Canvas) *schematic.Pen {
	n, path := w.node, geom.Polyline(w.path...)
	colour, width := draw.Colour(n.Attr("color"), schematic.Ink), c.Number(n, "condsize", 1)
	if colour == schematic.None {
		colour = schematic.Ink
	}
	solid := draw.NewPen(colour, width, draw.Solid)
	pen := solid
	for name, value := range draw.Declarations(n.Attr("style")) {
		if name == "line-style" {
			pen = draw.NewPen(colour, width, draw.NamedDash(value))
		}
	}
	c.Shape(path, pen, schematic.None)
	if n.Attr("bicolor") == "true" {
		gap := max(1, c.Number(n, "dash-size", 1))
		c.Shape(path, draw.NewPen(draw.Colour(n.Attr("color2"), schematic.Ink), width, draw.Dash{max(gap-2, 0), gap}), schematic.None)
	}
	return solid
}

// drawDots puts a dot on each corner at which the wire leaves another that shares a terminal with it.
// Wires that only cross or touch are not joined.
func (w *wire) drawDots(c *draw.Canvas, pen *schematic.Pen, atTerminal map[terminal][]*wire) {
	for _, corner := range w.corners {
		// Many wires at one terminal are all compared with one another, so the budget pays for the time.
		joins := func(other *wire) bool {
			return other != w && c.Spend(len(other.path)) && corner.BranchesFrom(other.path, other.corners)
		}
		if c.Exhausted() {
			return
		}
		if slices.ContainsFunc(atTerminal[w.ends[0]], joins) || slices.ContainsFunc(atTerminal[w.ends[1]], joins) {
			c.Shape(geom.Circle(corner.At, dotRadius), pen, pen.Colour)
		}
	}
}

// drawNumber draws the wire's number where the author put it, or else beside the wire.
func (w *wire) drawNumber(c *draw.Canvas) {
	n, text := w.node, w.number
	if text == "" {
		return
	}
	font, colour := c.FontOfSize(c.Number(n, "numsize", draw.DefaultPoints)), draw.Colour(n.Attr("text_color"), schematic.Ink)
	block := c.Lines(draw.Run{Text: text, Font: font, Colour: colour}, draw.Start, 0)
	at, upright := w.path.LabelPoint()
	if n.Attr("userx") != "" {
		// A number that was moved keeps the turn that it gets on opening, before the wire's own settings are read.
		turn := 0.0
		if upright {
			turn = 270
		}
		c.PaddedText(block, draw.Place(c.Point(n, "x", "y").Add(c.Point(n, "userx", "usery")), c.Number(n, "rotation", turn)))
		return
	}
	above, left := n.Attr("horizontal-alignment") == "AlignTop", n.Attr("vertical-alignment") == "AlignLeft"
	turn, side := c.Number(n, "horizrotatetext", 0), route.South
	switch {
	case upright && left:
		turn, side = c.Number(n, "vertirotatetext", 0), route.West
	case upright:
		turn, side = c.Number(n, "vertirotatetext", 0), route.East
	case above:
		side = route.North
	}
	// Only a number that reads rightwards or upwards is centred. Any other starts at the point.
	box := block.Box()
	switch turn = c.Number(n, "rotation", turn); turn {
	case 0:
		if at.X -= box.Width() / 2; above {
			at.Y -= box.Height()
		}
	case 270:
		if at.Y += box.Width() / 2; left {
			at.X -= box.Height()
		}
	}
	at = at.Add(w.path.Clearance(box.Transform(draw.Place(at, turn)), side))
	c.PaddedText(block, draw.Place(at, turn))
}

// drawMarks draws the strokes by which a single line shows its conductors: first the earth, with a bar, then the neutral,
// with a dot, and then the phases. One stroke with both signs is a combined earth and neutral.
func (w *wire) drawMarks(c *draw.Canvas, colour schematic.Colour) {
	type mark struct{ bar, dot bool }
	var marks []mark
	earth, neutral := w.node.Attr("ground") == "true", w.node.Attr("neutral") == "true"
	combined := earth && neutral && w.node.Attr("pen") == "true"
	if earth {
		marks = append(marks, mark{bar: true, dot: combined})
	}
	if neutral && !combined {
		marks = append(marks, mark{dot: true})
	}
	marks = append(marks, make([]mark, min(c.Count(w.node, "phase", 0), 3))...)

	// The marks share a box of 24 by 15 units, which does not turn with the wire.
	centre, upright := w.path.MiddleSegment()
	along, outwards := geom.Pt(24, 0), geom.Pt(0, -15)
	if upright {
		along, outwards = geom.Pt(0, 15), geom.Pt(24, 0)
	}
	pen, step := draw.NewPen(colour, 1, draw.Solid), along.Mul(1.0/12)
	for i, m := range marks {
		middle := centre.Add(along.Mul(float64(i+1)/float64(len(marks)+1) - 0.5))
		half := outwards.Mul(0.25).Sub(step)
		tip, radius := middle.Add(half), step.Len()*0.75
		c.Line(pen, middle.Sub(half), tip)
		if m.dot {
			c.Shape(geom.Circle(tip, radius), nil, colour)
			tip = tip.Add(outwards.Unit().Mul(radius + 0.5))
		}
		if m.bar {
			c.Line(pen, tip.Sub(step), tip.Add(step))
		}
	}
}
