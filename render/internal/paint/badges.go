package paint

import (
	"cmp"
	"math"
	"slices"

	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// In millimetres on a sheet of a usual size. web/static/drawing/badges.js places badges by the same rules.
const (
	keySpacing     = 30 // a highlight's key is not repeated within this distance
	minStraightRun = 10 // a badge stands on a straight line that is at least this long
	minRunInSymbol = 25 // the same in a shape that is wider than a badge: on a small symbol it could hide a contact
	ringStep       = 2  // between the distances at which a symbol's own badge is tried
	leaderWidth    = 0.4
)

const (
	textInk    = 6  // covering a cell of a text, an arrow or a badge counts as covering this many of a line
	maxInk     = 5  // a key that is already on the sheet is not repeated where it would cover more, as inkAround counts
	slightInk  = 2  // a badge may cover this much to stay in its first place, where it is least easily taken for a neighbour's
	badgeRings = 6  // how many distances are tried
	textCost   = 10 // what each cell of text adds to the cost of a place for a symbol's own badge
)

// badgePlacer finds places for badges where they cover least. It divides the sheet into cells of one unit.
type badgePlacer struct {
	unit          float64 // 1 for sheets from A4 to A0; smaller and larger ones are likely to be scaled to those
	columns, rows int
	inked         []uint8 // 1 for a line, or textInk
	leaders       bool    // a symbol's own badge may stand further off, at the end of a leader
}

func newBadgePlacer(s *Sheet) *badgePlacer {
	side := max(s.Width, s.Height)
	unit := max(side/1189, min(1, side/297))
	columns, rows := int(s.Width/unit)+1, int(s.Height/unit)+1
	return &badgePlacer{unit: unit, columns: columns, rows: rows, inked: make([]uint8, columns*rows)}
}

// cells calls visit for each cell of the sheet that a box touches.
func (b *badgePlacer) cells(box geom.Box, visit func(inked *uint8)) {
	index := func(at float64, count int) int { return int(max(-1, min(math.Floor(at/b.unit), float64(count)))) }
	for row := max(0, index(box.Min.Y, b.rows)); row <= min(index(box.Max.Y, b.rows), b.rows-1); row++ {
		for column := max(0, index(box.Min.X, b.columns)); column <= min(index(box.Max.X, b.columns), b.columns-1); column++ {
			visit(&b.inked[row*b.columns+column])
		}
	}
}

func (b *badgePlacer) addBox(box geom.Box) { b.cells(box, func(inked *uint8) { *inked = textInk }) }

func (b *badgePlacer) addMark(m *Mark) {
	if m.Text != nil {
		// The letters fill only the middle of their cells.
		b.addBox(m.Box.Grow(-schematic.Descent * min(m.Box.Width(), m.Box.Height())))
		return
	}
	for s := range m.Shape.Path.Segments(m.Matrix) {
		if s.Op == geom.Move {
			continue
		}
		steps := min(math.Ceil(3*s.At(0.5).Sub(s.From).Len()/b.unit)+1, 2000)
		for i := 0.0; i <= steps; i++ {
			p := s.At(i / steps)
			b.cells(geom.Box{Min: p, Max: p}, func(inked *uint8) { *inked = max(*inked, 1) })
		}
	}
}

// badge is a badge that has found its place.
type badge struct {
	text        string
	at, leadsTo geom.Point // the two are the same if it needs no leader
	colour      markup.Colour
}

// placeAll draws the badge of each target that has one, and the key on enough of the others. Lines get the key before
// symbols do, the longest first.
func (b *badgePlacer) placeAll(targets []target, key string, draw func(badge)) {
	type candidate struct {
		target
		run geom.Segment
	}
	length := func(c candidate) float64 { return c.run.To.Sub(c.run.From).Len() }
	candidates := make([]candidate, len(targets))
	for i, t := range targets {
		candidates[i] = candidate{t, longestLine(t.path)}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(length(b), length(a)) })
	var keys []geom.Point
	for _, c := range candidates {
		text := cmp.Or(c.Badge, key)
		if text == "" {
			continue
		}
		half := geom.Pt(badgeHalfWidth(text), badgeRadius).Mul(b.unit)
		box := c.box
		if c.path.Len() > 0 { // an element's box includes its labels, which may be far away
			box = c.path.Bounds(geom.Identity())
		}
		places, isThin := corners(box, half), min(box.Width(), box.Height()) < 2*badgeRadius*b.unit
		run := length(c) / b.unit
		isLine := !c.Tint && (run >= minRunInSymbol || isThin && run >= minStraightRun)
		if c.Badge != "" && !isLine && b.leaders {
			at := b.clearPlace(box, half)
			b.addBox(geom.Box{Min: at.Sub(half), Max: at.Add(half)})
			draw(badge{text, at, nearestIn(box, at), c.Colour})
			continue
		}
		if isLine {
			places = nil
			for _, t := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8} {
				places = append(places, c.run.From.Lerp(c.run.To, t))
			}
		}
		if c.Badge == "" && slices.ContainsFunc(keys, func(p geom.Point) bool { return p.Sub(places[0]).Len() < keySpacing*b.unit }) {
			continue
		}
		at := places[0]
		if c.Badge == "" || b.inkAround(at, half) > slightInk {
			at = slices.MinFunc(places, func(p, q geom.Point) int { return cmp.Compare(b.inkAround(p, half), b.inkAround(q, half)) })
		}
		if c.Badge == "" {
			if len(keys) > 0 && b.inkAround(at, half) > maxInk {
				continue
			}
			keys = append(keys, at)
		}
		b.addBox(geom.Box{Min: at.Sub(half), Max: at.Add(half)})
		draw(badge{text, at, at, c.Colour})
	}
}

// clearPlace returns a place for a symbol's own badge: the nearest of those that cover no text, and few lines. Since it
// may be some way off, a leader joins it to the symbol.
func (b *badgePlacer) clearPlace(symbol geom.Box, half geom.Point) (best geom.Point) {
	least := math.MaxInt
	for ring := range badgeRings {
		for _, at := range corners(symbol.Grow((0.5+ringStep*float64(ring))*b.unit), half) {
			cost := max(b.inkAround(at, half), slightInk) + ring
			b.cells(geom.Box{Min: at.Sub(half), Max: at.Add(half)}, func(inked *uint8) { cost += int(*inked/textInk) * textCost })
			for step := range ring { // a leader should not cross a text either
				p := nearestIn(symbol, at).Lerp(at, (float64(step)+1)/(float64(ring)+2))
				b.cells(geom.Box{Min: p, Max: p}, func(inked *uint8) { cost += int(*inked/textInk) * textCost / 2 })
			}
			if cost < least {
				best, least = at, cost
			}
		}
	}
	return best
}

// inkAround returns how much a badge would cover: 10 if all its cells have a line. No place is worse than one beyond the sheet.
func (b *badgePlacer) inkAround(at, half geom.Point) int {
	box := geom.Box{Min: at.Sub(half), Max: at.Add(half)}
	if box.Min.X < 0 || box.Min.Y < 0 || box.Max.X > float64(b.columns-1)*b.unit || box.Max.Y > float64(b.rows-1)*b.unit {
		return 10 * textInk
	}
	all, ink := 0, 0
	b.cells(box, func(inked *uint8) { all, ink = all+1, ink+int(*inked) })
	return (10*ink + all - 1) / max(all, 1)
}

// corners returns the places for a badge at the corners of a box, and then at its sides.
func corners(box geom.Box, half geom.Point) []geom.Point {
	low, high, middle := box.Min.Sub(half), box.Max.Add(half), box.Centre()
	return []geom.Point{
		geom.Pt(high.X, low.Y), low, high, geom.Pt(low.X, high.Y),
		geom.Pt(middle.X, low.Y), geom.Pt(middle.X, high.Y), geom.Pt(high.X, middle.Y), geom.Pt(low.X, middle.Y),
	}
}

func nearestIn(box geom.Box, p geom.Point) geom.Point {
	return geom.Pt(min(max(p.X, box.Min.X), box.Max.X), min(max(p.Y, box.Min.Y), box.Max.Y))
}

func longestLine(path geom.Path) (longest geom.Segment) {
	for s := range path.Segments(geom.Identity()) {
		if s.Op == geom.Line && s.To.Sub(s.From).Len() > longest.To.Sub(longest.From).Len() {
			longest = s
		}
	}
	return longest
}
