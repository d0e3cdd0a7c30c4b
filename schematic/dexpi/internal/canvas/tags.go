package canvas

import (
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/layer"
)

// The font size of an added tag, and the room between it and its item, in millimetres.
const (
	tagSize = 2.5
	tagGap  = 1.2
)

// AddTags writes each item's tag beside it, if the file draws no text at all. X-Visual exports such files, and without
// tags nobody can tell one valve from the next. A line is named once, on its longest pipe.
func (m *Canvas) AddTags() {
	if len(m.textIndex) > 0 {
		return
	}
	items := m.itemsToTag()
	if len(items) == 0 {
		return
	}
	m.Addf(schematic.Note, codes.TagsAdded, m.Sheet.Line,
		"the file draws no text, so the tags of its items are shown on the layer %q; hide that layer to see the drawing as it was exported", layer.AddedTags)
	paper := m.Extent
	if m.ExtentIsTight {
		paper = geom.NoBox() // the sheet will grow to hold the tags
	}
	page, longest := draw.NewOccupancy(paper), map[*plant.Item]geom.Segment{}
	for _, g := range m.Graphics {
		page.AddLines(g.Use, func(s geom.Segment) {
			if best := longest[g.Item]; !g.IsLabel && s.Op == geom.Line && s.To.Sub(s.From).Len() > best.To.Sub(best.From).Len() {
				longest[g.Item] = s
			}
		})
	}
	for _, it := range items {
		places := tagPlacesAround(it.Name(), it.Body)
		if s, ok := longest[it]; ok && it.Role == plant.Pipe {
			places = tagPlacesAlong(it.Name(), s.From, s.To)
		}
		if lines := m.appendText(nil, page.Clearest(places), it.Line); len(lines) > 0 {
			page.AddTexts(lines)
			m.Graphics = append(m.Graphics, plant.Graphic{Use: draw.Group(lines...), Item: it, IsLabel: true})
		}
	}
}

// itemsToTag returns the drawn components that have a name, and then the longest pipe of each line. It leaves out
// placeholders, which show the tag themselves.
func (m *Canvas) itemsToTag() []*plant.Item {
	hasPlaceholder := map[*plant.Item]bool{}
	for _, missing := range m.missingSymbols {
		hasPlaceholder[missing.item] = true
	}
	var components, pipes []*plant.Item
	indexOfLine := map[string]int{}
	for _, it := range m.Items {
		if !it.Drawn || it.Role > plant.Pipe || hasPlaceholder[it] || LongerSide(it.Body) > LargestSheet {
			continue
		}
		name := it.Name()
		switch i, seen := indexOfLine[name]; {
		case name == "" || plant.IsBlankForm(name):
		case it.Role != plant.Pipe:
			components = append(components, it)
		case !seen:
			indexOfLine[name], pipes = len(pipes), append(pipes, it)
		case LongerSide(it.Body) > LongerSide(pipes[i].Body):
			pipes[i] = it
		}
	}
	return append(components, pipes...)
}

func tagText(value string, at geom.Point, anchor schematic.Anchor, vertical draw.VerticalAlign) draw.Text {
	return draw.Text{
		Value: value, At: at, Size: tagSize, Colour: schematic.Ink, Layer: layer.AddedTags,
		Alignment:  draw.Alignment{Anchor: anchor, Vertical: vertical},
		LineLayout: draw.LineLayout{BaselineDrop: draw.CapitalsLayout.BaselineDrop, LineSpacing: 1.5},
	}
}

// tagPlacesAround returns the places for the tag of a symbol, the best first: inside it, at its sides, at its corners.
// Inside, a tag such as "TIC 101" may take two lines, as it does in an instrument's bubble.
func tagPlacesAround(name string, body geom.Box) []draw.Text {
	var places []draw.Text
	centre, around := body.Centre(), body.Grow(tagGap)
	for _, value := range []string{name, strings.Replace(name, " ", "\n", 1)} {
		inside := tagText(value, centre, schematic.AtMiddle, draw.Middle)
		if body.Union(inside.Bounds()) == body {
			places = append(places, inside)
		}
	}
	return append(places,
		tagText(name, geom.Pt(centre.X, around.Max.Y), schematic.AtMiddle, draw.Top),
		tagText(name, geom.Pt(centre.X, around.Min.Y), schematic.AtMiddle, draw.Bottom),
		tagText(name, geom.Pt(around.Max.X, centre.Y), schematic.AtStart, draw.Middle),
		tagText(name, geom.Pt(around.Min.X, centre.Y), schematic.AtEnd, draw.Middle),
		tagText(name, around.Max, schematic.AtStart, draw.Top),
		tagText(name, geom.Pt(around.Max.X, around.Min.Y), schematic.AtStart, draw.Bottom),
		tagText(name, geom.Pt(around.Min.X, around.Max.Y), schematic.AtEnd, draw.Top),
		tagText(name, around.Min, schematic.AtEnd, draw.Bottom))
}

// tagPlacesAlong returns the places for a line's number on either side of a straight piece of pipe, the best first.
func tagPlacesAlong(name string, from, to geom.Point) (places []draw.Text) {
	along := to.Sub(from).Unit()
	if upright := math.Abs(along.X) < 1e-6; upright && along.Y > 0 || !upright && along.X < 0 {
		along = along.Mul(-1)
	}
	below := along.Perp().Mul(tagGap)
	for _, part := range []float64{0.5, 0.25, 0.75} {
		at := from.Lerp(to, part)
		over, under := tagText(name, at.Sub(below), schematic.AtMiddle, draw.Bottom), tagText(name, at.Add(below), schematic.AtMiddle, draw.Top)
		over.Angle, under.Angle = along.Angle(), along.Angle()
		places = append(places, over, under)
	}
	return places
}
