package canvas

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// missingSymbol is a placement of a symbol that no catalogue or profile has.
type missingSymbol struct {
	item   *plant.Item
	symbol string
	at     geom.Point
	extent geom.Box
}

// The smallest half width and half height of a placeholder, and how far from its position a port may lie and still
// enlarge it.
var (
	minHalfSize     = geom.Pt(4, 2.5)
	maxPortDistance = 200.0
)

// AddMissingSymbol reports that a symbol was not found, and records where [Canvas.DrawPlaceholders] is to draw a placeholder. The
// placeholder fills the extent. Without an extent, it is centred on the position and reaches to the item's ports and
// nozzles.
func (m *Canvas) AddMissingSymbol(it *plant.Item, symbol string, at geom.Point, extent geom.Box, line int, advice string) {
	m.reportMissing(symbol, line, advice)
	m.missingSymbols = append(m.missingSymbols, missingSymbol{it, symbol, at, extent})
}

// box returns the outline of the placeholder.
func (s missingSymbol) box() geom.Box {
	box := s.extent
	if box.Empty() || box.Width()*box.Height() == 0 {
		box = geom.Box{Min: s.at, Max: s.at}
		for _, p := range edgePoints(s.item, s.at) {
			if d := p.Sub(s.at); d.Len() < maxPortDistance {
				box = box.Extend(p).Extend(s.at.Sub(d))
			}
		}
	}
	halfSize := geom.Pt(max(box.Width()/2, minHalfSize.X), max(box.Height()/2, minHalfSize.Y))
	return geom.Box{Min: box.Centre().Sub(halfSize), Max: box.Centre().Add(halfSize)}
}

// edgePoints returns points on the edge of an item that stands at the position: its ports, and the nearest point of
// each nozzle.
func edgePoints(it *plant.Item, at geom.Point) []geom.Point {
	if it == nil {
		return nil
	}
	points := slices.Clone(it.Ports[:min(len(it.Ports), plant.MaxCandidates)])
	for _, part := range it.Children[:min(len(it.Children), plant.MaxCandidates)] {
		if b := part.Body; part.Role == plant.Nozzle && !b.Empty() {
			points = append(points, geom.Pt(max(b.Min.X, min(at.X, b.Max.X)), max(b.Min.Y, min(at.Y, b.Max.Y))))
		}
	}
	return points
}

// NestedPlaceholder reports that a symbol used inside another was not found, and returns the placeholder to put there.
func (m *Canvas) NestedPlaceholder(symbol string, at geom.Point, line int, advice string) *schematic.Use {
	m.reportMissing(symbol, line, advice)
	return draw.Placeholder(geom.Box{Min: at.Sub(minHalfSize), Max: at.Add(minHalfSize)}, symbol)
}

func (m *Canvas) reportMissing(symbol string, line int, advice string) {
	m.Addf(schematic.Warning, codes.MissingSymbol, line, "symbol %.120q is in no catalogue or profile, so a placeholder stands for it; %s", symbol, advice)
}

// DrawPlaceholders draws a placeholder for each missing symbol. One that crosses the edge of the paper is moved inside.
// That happens to a missing drawing frame, whose position is the sheet's corner.
func (m *Canvas) DrawPlaceholders() {
	for _, missing := range m.missingSymbols {
		box := missing.box()
		if draw.Gap(box, m.Extent) == 0 {
			shift := geom.Pt(
				max(0, m.Extent.Min.X-box.Min.X)+min(0, m.Extent.Max.X-box.Max.X),
				max(0, m.Extent.Min.Y-box.Min.Y)+min(0, m.Extent.Max.Y-box.Max.Y))
			box = box.Transform(geom.Translate(shift))
		}
		name := missing.item.Owner().Name()
		if m.Spend(len(name)+len(missing.symbol)+2*textCost, m.Sheet.Line) {
			m.Draw(missing.item, draw.Placeholder(box, name, missing.symbol))
		}
	}
}
