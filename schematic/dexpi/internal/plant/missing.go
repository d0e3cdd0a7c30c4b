package plant

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// gap is the place of a symbol that no catalogue or profile has.
type gap struct {
	item   *Item
	symbol string
	at     geom.Point
	extent geom.Box
}

// A placeholder's least and greatest reach from its centre.
var (
	leastReach    = geom.Pt(4, 2.5)
	greatestReach = 200.0
)

// Missing reports a symbol that is not to be had, and keeps its place for a placeholder.
// That fills the extent if there is one, and otherwise reaches from the position to the item's ports and nozzles.
func (m *Model) Missing(it *Item, symbol string, at geom.Point, extent geom.Box, line int, advice string) {
	m.reportMissing(symbol, line, advice)
	m.gaps = append(m.gaps, gap{it, symbol, at, extent})
}

// box returns the outline of the placeholder.
func (g gap) box() geom.Box {
	box := g.extent
	if box.Empty() || box.Width()*box.Height() == 0 {
		box = geom.Box{Min: g.at, Max: g.at}
		for _, p := range g.item.outline(g.at) {
			if d := p.Sub(g.at); d.Len() < greatestReach {
				box = box.Extend(p).Extend(g.at.Sub(d))
			}
		}
	}
	reach := geom.Pt(max(box.Width()/2, leastReach.X), max(box.Height()/2, leastReach.Y))
	return geom.Box{Min: box.Centre().Sub(reach), Max: box.Centre().Add(reach)}
}

// outline returns points that lie on the item's edge, as seen from its position: its ports and the feet of its nozzles.
func (it *Item) outline(at geom.Point) []geom.Point {
	if it == nil {
		return nil
	}
	points := slices.Clone(it.Ports[:min(len(it.Ports), maxCandidates)])
	for _, part := range it.children[:min(len(it.children), maxCandidates)] {
		if b := part.body; part.Role == Nozzle && !b.Empty() {
			points = append(points, geom.Pt(max(b.Min.X, min(at.X, b.Max.X)), max(b.Min.Y, min(at.Y, b.Max.Y))))
		}
	}
	return points
}

// Placeholder reports a symbol that is missing from within another, and returns what stands for it there.
func (m *Model) Placeholder(symbol string, at geom.Point, line int, advice string) *schematic.Use {
	m.reportMissing(symbol, line, advice)
	return draw.Placeholder(geom.Box{Min: at.Sub(leastReach), Max: at.Add(leastReach)}, symbol)
}

func (m *Model) reportMissing(symbol string, line int, advice string) {
	m.Addf(schematic.Warning, codes.MissingSymbol, line, "symbol %.120q is in no catalogue or profile, so a placeholder stands for it; %s", symbol, advice)
}

// fillGaps draws the placeholders. One at the edge of the paper, as a frame's is, moves on to it.
func (m *Model) fillGaps() {
	for _, g := range m.gaps {
		box := g.box()
		if draw.Gap(box, m.Extent) == 0 {
			shift := geom.Pt(
				max(0, m.Extent.Min.X-box.Min.X)+min(0, m.Extent.Max.X-box.Max.X),
				max(0, m.Extent.Min.Y-box.Min.Y)+min(0, m.Extent.Max.Y-box.Max.Y))
			box = box.Transform(geom.Translate(shift))
		}
		name := g.item.Owner().Name()
		if m.Afford(len(name)+len(g.symbol)+2*textCost, m.Sheet.Line) {
			m.Draw(g.item, draw.Placeholder(box, name, g.symbol))
		}
	}
}
