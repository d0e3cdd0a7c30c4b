package qet

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// referenceFigure is the cross, or the column of contacts, by which a master lists its slaves.
type referenceFigure struct {
	*draw.Canvas

	style   *crossRefStyle
	size    geom.Point // by which it is centred
	entries []referenceEntry
}

// referenceEntry is the part of a figure that stands for one slave.
type referenceEntry struct {
	slave *element
	text  string
	box   geom.Box
}

var thinPen = draw.NewPen(schematic.Ink, 0.5, draw.Solid)

// stroke draws a line through points that are given as x and y in turn, counted from a corner.
func (f *referenceFigure) stroke(corner geom.Point, coordinates ...float64) {
	var path geom.Path
	for i := 0; i < len(coordinates); i += 2 {
		path.LineTo(corner.Add(geom.Pt(coordinates[i], coordinates[i+1])))
	}
	f.Shape(path, thinPen, schematic.None)
}

// drawCross lists normally open contacts at the left of a T, normally closed ones at its right, and changeovers on both sides.
func (f *referenceFigure) drawCross(slaves []*element) {
	const barY, minColumnWidth, minHeight = 5, 20, 38
	type item struct {
		referenceEntry
		block draw.Block
	}
	var columns [2][]item
	widest := float64(minColumnWidth)
	for _, slave := range slaves {
		for side, state := range [...]string{"NO", "NC"} {
			if d := slave.definition; (d.State == state || d.State == "SW") && (d.Kind != "power" || f.style.showsPower) {
				text := f.prefix(slave) + slave.reference(f.Context, f.style.masterPattern)
				next := item{referenceEntry{slave: slave, text: text}, referenceText(f.Context, text)}
				columns[side], widest = append(columns[side], next), max(widest, next.block.Width)
			}
		}
	}
	if len(columns[0])+len(columns[1]) == 0 {
		return
	}
	half := widest + 2
	f.size = geom.Pt(2*half, minHeight)
	for side, column := range columns {
		y := float64(barY)
		for _, next := range column {
			next.box = geom.Rect(float64(side)*half, y, half, next.block.Height)
			f.TextIn(next.block, next.box, float64(side), draw.Start)
			f.entries, y = append(f.entries, next.referenceEntry), next.box.Max.Y
		}
		f.size.Y = max(f.size.Y, y)
	}
	f.stroke(geom.Point{}, half, 0, half, f.size.Y)
	f.stroke(geom.Point{}, 0, barY, f.size.X, barY)
	open, closed := geom.Pt(half/2-7.5, 0), geom.Pt(half*1.5-7.5, 0)
	f.stroke(open, 0, 3, 5, 3)
	f.stroke(open, 5, 0, 10, 3, 15, 3)
	f.stroke(closed, 0, 3, 5, 3, 5, 0)
	f.stroke(closed, 4, 0, 10, 3, 15, 3)
}

func (f *referenceFigure) prefix(slave *element) string {
	switch d := slave.definition; {
	case d.Kind == "power":
		return f.style.powerPrefix
	case strings.HasPrefix(d.Kind, "delay"):
		return f.style.delayPrefix
	case d.State == "SW":
		return f.style.switchPrefix
	}
	return ""
}

// drawContacts sketches each contact of each slave, one under the other, with its place beside it.
func (f *referenceFigure) drawContacts(slaves []*element) {
	const textX, rowHeight = 30, 10
	y := 0.0
	for _, slave := range slaves {
		text := slave.reference(f.Context, f.style.masterPattern)
		block, top, height := referenceText(f.Context, text), y, float64(rowHeight)
		if slave.definition.State == "SW" {
			height *= 2
		}
		for i := 0; i < slave.definition.Contacts && f.Spend(8*draw.ItemCost+len(text)); i++ {
			f.sketch(slave.definition.State, slave.definition.Kind, geom.Pt(0, y))
			f.TextIn(block, geom.Rect(textX, y, 0, height), draw.Start, draw.Middle)
			y += height
		}
		if y > top {
			f.entries = append(f.entries, referenceEntry{slave, text, geom.Rect(0, top, textX+block.Width, y-top)})
			f.size = geom.Pt(max(f.size.X, block.Width+4), y+4) // QElectroTech centres the figure as if it were only its texts
		}
	}
}

// sketch draws one contact, 24 units wide.
func (f *referenceFigure) sketch(state, kind string, at geom.Point) {
	bladeY := 7.5 // where a delay's sign hangs from the blade
	switch state {
	case "SW":
		f.stroke(at, 0, 6, 8, 6)
		f.stroke(at, 0, 16, 8, 16, 8, 12)
		f.stroke(at, 7, 14, 16, 11, 24, 11)
		bladeY = 12.5
	case "NC":
		f.stroke(at, 0, 6, 9, 6, 9, 2.5)
		f.stroke(at, 8, 3, 16, 6, 24, 6)
		bladeY = 4.5
	case "NO":
		f.stroke(at, 0, 6, 8, 6)
		f.stroke(at, 8, 9, 16, 6, 24, 6)
	default:
		f.stroke(at, 0, 6, 8, 6)
		f.stroke(at, 16, 6, 24, 6)
	}
	halfCircle := func(x, y, width, height float64, upper bool) {
		start := 180.0
		if upper {
			start = 0
		}
		f.Shape(draw.Arc(geom.Rect(at.X+x, at.Y+y, width, height), start, 180), thinPen, schematic.None)
	}
	switch kind {
	case "power":
		halfCircle(4, 4, 4, 4, state != "NO")
	case "delayOn", "delayOnOff":
		f.stroke(at, 12, bladeY, 12, bladeY+4)
		if halfCircle(9.5, bladeY+1, 5, 3, false); kind == "delayOnOff" {
			halfCircle(9.5, bladeY+4, 5, 3, true)
		}
	case "delayOff":
		f.stroke(at, 12, bladeY, 12, bladeY+2)
		halfCircle(9.5, bladeY+2, 5, 3, true)
	}
}
