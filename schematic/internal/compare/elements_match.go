package compare

import (
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

// compareElements decides which old element is which new one, and records what was changed, moved, added and removed.
// It matches in passes, from the most certain rule to the least. Each pass sees only the elements that the earlier
// ones left.
func (p *sheetPair) compareElements(olds, news []*drawnElement) {
	p.newElementOf = make(map[*model.Element]*model.Element, len(olds))
	p.movements = map[*model.Element]geom.Matrix{}
	var wires [][2]*drawnElement // compared last, when it is known what has moved
	matched := func(o, n *drawnElement) {
		if p.newElementOf[o.Element] = n.Element; n.Role == model.RoleWire {
			wires = append(wires, [2]*drawnElement{o, n})
		} else {
			p.recordDifferences(o, n)
		}
	}
	matchInPlace := func(same func(o, n *drawnElement) bool) {
		olds, news = match.ByPosition(olds, news, (*drawnElement).position, (*drawnElement).position,
			func(o, n *drawnElement) bool { return same(o, n) && approx.SamePoint(o.position(), n.position()) }, matched)
	}
	matchNearest := func(key func(*drawnElement) string) {
		olds, news = match.Nearest(olds, news, key, (*drawnElement).position, alwaysFits, matched)
	}
	// First comes the same UUID. Copying can repeat one, so the position decides among those.
	matchInPlace(func(o, n *drawnElement) bool { return o.UUID == n.UUID && o.UUID != "" })
	matchNearest(func(d *drawnElement) string { return d.UUID })

	// Then the same tag, symbol, shapes and position, since a tag may occur twice on a sheet.
	matchInPlace(func(o, n *drawnElement) bool {
		return o.tag == n.tag && o.symbol == n.symbol && sameGraphics(o.shapes, n.shapes, geom.Identity())
	})

	// The same tag. Of several, such as the pieces of a line, it is the one in the same position, or else between the same
	// neighbours, or else the nearest.
	matchInPlace(func(o, n *drawnElement) bool { return o.tag == n.tag && o.tag != "" })
	oldCounts, newCounts := countTags(olds), countTags(news)
	matchNearest(func(d *drawnElement) string { return prose.If(oldCounts[d.tag] == 1 && newCounts[d.tag] == 1, d.tag) })
	olds, news = p.matchRerouted(olds, news, func(d *drawnElement) bool { return d.tag != "" }, matched)
	matchNearest(func(d *drawnElement) string { return d.tag })

	// The same symbol in the same position: the tag was changed, or there is none.
	matchInPlace(func(o, n *drawnElement) bool { return o.symbol == n.symbol })
	olds, news = p.matchRerouted(olds, news, func(d *drawnElement) bool { return d.tag == "" }, matched)

	// Last, an untagged element that was only moved: the nearest with the same symbol and shapes.
	olds, news = match.Nearest(olds, news, (*drawnElement).tagAndSymbol, (*drawnElement).position, func(o, n *drawnElement) bool {
		_, same := movement(o, n)
		return same
	}, matched)
	for _, wire := range wires {
		p.recordDifferences(wire[0], wire[1])
	}
	for _, o := range olds {
		p.change.Removed = append(p.change.Removed, nameOrID(o.Element))
		p.change.Changes = append(p.change.Changes, Change{Status: Removed, Kind: "element", Name: nameOrID(o.Element), Symbol: symbolIfUntagged(o.Element), Old: spotOf(o.Element)})
	}
	for _, n := range news {
		p.change.Added = append(p.change.Added, nameOrID(n.Element))
		p.change.Changes = append(p.change.Changes, Change{Status: Added, Kind: "element", Name: nameOrID(n.Element), Symbol: symbolIfUntagged(n.Element), New: spotOf(n.Element)})
	}
	for _, names := range [][]string{p.change.Added, p.change.Removed, p.change.Moved, p.change.Changed} {
		slices.SortFunc(names, sorting.Natural)
	}
	slices.SortStableFunc(p.change.Changes, func(a, b Change) int { return sorting.Natural(a.Name, b.Name) })
}

func countTags(elements []*drawnElement) map[string]int {
	counts := map[string]int{}
	for _, d := range elements {
		counts[d.tag]++
	}
	return counts
}

func (d *drawnElement) tagAndSymbol() string { return d.tag + "\x00" + d.symbol }

// matchRerouted pairs eligible elements that have the same tag and symbol and are still connected to the same elements. It
// then pairs such lines that have kept one of their ends. Without this, a signal line that was lengthened would be
// matched with any new line of its old length, and be reported as moved.
func (p *sheetPair) matchRerouted(olds, news []*drawnElement, eligible func(*drawnElement) bool, pair func(o, n *drawnElement)) (oldRest, newRest []*drawnElement) {
	if len(olds) == 0 || len(news) == 0 {
		return olds, news
	}
	keys := make(map[*drawnElement]string, len(olds)+len(news))
	for _, d := range olds {
		keys[d] = prose.If(eligible(d), neighbourKey(d, func(e *model.Element) *model.Element { return p.newElementOf[e] }))
	}
	for _, d := range news {
		keys[d] = prose.If(eligible(d), neighbourKey(d, func(e *model.Element) *model.Element { return e }))
	}
	olds, news = match.Nearest(olds, news, func(d *drawnElement) string { return keys[d] }, (*drawnElement).position, alwaysFits, pair)

	for _, end := range []func(*drawnElement) geom.Point{(*drawnElement).startPoint, (*drawnElement).endPoint} {
		olds, news = match.ByPosition(olds, news, end, end, func(o, n *drawnElement) bool {
			return eligible(o) && o.isLine() && n.isLine() && o.tag == n.tag && o.symbol == n.symbol && approx.SamePoint(end(o), end(n))
		}, pair)
	}
	return olds, news
}

// neighbourKey is equal for elements that have the same tag, symbol and neighbours. Ids can change between revisions, so
// each neighbour is named by its id in the new sheet. The key is empty, and matches nothing, if the element has no
// neighbours or if one of them is not in the new sheet.
func neighbourKey(d *drawnElement, inNewSheet func(*model.Element) *model.Element) string {
	ids := make([]string, len(d.Connects))
	for i, neighbour := range d.Connects {
		if neighbour = inNewSheet(neighbour); neighbour == nil {
			return ""
		}
		ids[i] = neighbour.ID
	}
	slices.Sort(ids)
	return prose.If(len(ids) > 0, d.tagAndSymbol()+"\x00"+strings.Join(ids, " "))
}

func (d *drawnElement) isLine() bool {
	return len(d.shapes) == 1 && d.shapes[0].shape.Fill == model.None
}

func (d *drawnElement) startPoint() geom.Point {
	if !d.isLine() {
		return d.position()
	}
	return d.shapes[0].points[0]
}

func (d *drawnElement) endPoint() geom.Point {
	if !d.isLine() {
		return d.position()
	}
	return d.shapes[0].points[len(d.shapes[0].points)-1]
}

func alwaysFits(_, _ *drawnElement) bool { return true }
