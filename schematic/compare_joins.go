package schematic

import (
	"cmp"

	"offpage/schematic/geom"
)

// terminal is one end of a link or connection.
type terminal struct {
	sheet   *Sheet
	element *Element // nil for a text link or a whole sheet
	place   Place
	box     geom.Box
}

// identity is the same for an old terminal and for the new one that it became.
type identity struct {
	sheet string
	id    string // of the element; for a text link, its text
	gone  bool   // it has no match in the new set
}

type joined struct{ from, to terminal }

// compareJoins finds the links and connections that were made and broken on the paired sheets,
// and adds them to those sheets' changes.
func compareJoins(before, after *Set, pairs []*sheetPair) (links, connections Joins) {
	pairOf := map[*Sheet]*sheetPair{}
	var olds, news []*Sheet
	var broken, made []joined
	for _, p := range pairs {
		broken, made = append(broken, p.broken...), append(made, p.made...)
		if p.before != nil {
			olds, pairOf[p.before] = append(olds, p.before), p
		}
		if p.after != nil {
			news, pairOf[p.after] = append(news, p.after), p
		}
	}
	carried := func(t terminal) identity {
		p := pairOf[t.sheet]
		switch {
		case p == nil || p.before != t.sheet:
			return t.identity()
		case p.after == nil || t.element != nil && p.become[t.element] == nil:
			return identity{t.sheet.ID, t.identity().id, true}
		}
		return terminal{p.after, p.become[t.element], t.place, t.box}.identity()
	}
	links = differJoins(before.links(olds), after.links(news), carried, func(j joined, status Status) {
		here, there := pairOf[j.from.sheet], pairOf[j.to.sheet]
		here.change.Links = append(here.change.Links, j.link(status))
		if there != nil && there != here {
			there.change.Links = append(there.change.Links, joined{j.to, j.from}.link(status))
		}
	})
	broken, made = append(broken, before.bridges(olds)...), append(made, after.bridges(news)...)
	connections = differJoins(broken, made, carried, func(j joined, status Status) {
		if p := pairOf[j.from.sheet]; p.before != nil && p.after != nil {
			p.change.Changes = append(p.change.Changes, j.connection(status))
		}
	})
	return links, connections
}

func (t terminal) identity() identity {
	if t.element != nil {
		return identity{sheet: t.sheet.ID, id: t.element.ID}
	}
	if t.place.ID == "" {
		return identity{sheet: t.sheet.ID}
	}
	return identity{sheet: t.sheet.ID, id: " " + t.place.Name}
}

// link describes a link as seen from its first end.
func (j joined) link(status Status) Change {
	name := j.from.place.Name + " – " + j.to.place.Name
	if j.to.sheet != j.from.sheet && j.to.place.ID != "" {
		name += " on " + j.to.sheet.Label()
	}
	return j.from.change(status, "link", name)
}

func (j joined) connection(status Status) Change {
	// The smaller of the two, a valve rather than its pipe, shows best where they meet.
	shown := j.from
	if other := j.to; other.sheet == shown.sheet && !other.box.Empty() &&
		(shown.box.Empty() || other.box.Width()+other.box.Height() < shown.box.Width()+shown.box.Height()) {
		shown = other
	}
	return shown.change(status, "connection", j.from.element.called()+" – "+j.to.element.called())
}

func (t terminal) change(status Status, kind, name string) Change {
	spot := &Spot{t.place.ID, reportBox(t.box)}
	if status == Added {
		return Change{Status: status, Kind: kind, Name: name, New: spot}
	}
	return Change{Status: status, Kind: kind, Name: name, Old: spot}
}

// differJoins lists the joins that only one side has, each once whichever end states it.
func differJoins(olds, news []joined, carried func(terminal) identity, each func(joined, Status)) Joins {
	keys := func(list []joined, identify func(terminal) identity) ([][2]identity, map[[2]identity]bool) {
		ordered, has := make([][2]identity, len(list)), make(map[[2]identity]bool, len(list))
		for i, j := range list {
			a, b := identify(j.from), identify(j.to)
			if cmp.Or(cmp.Compare(a.sheet, b.sheet), cmp.Compare(a.id, b.id)) > 0 {
				a, b = b, a
			}
			ordered[i] = [2]identity{a, b}
			has[ordered[i]] = true
		}
		return ordered, has
	}
	oldKeys, had := keys(olds, carried)
	newKeys, has := keys(news, terminal.identity)
	only := func(list []joined, keys [][2]identity, known map[[2]identity]bool, status Status) []Join {
		found := []Join{}
		for i, j := range list {
			if !known[keys[i]] {
				known[keys[i]] = true
				found = append(found, Join{j.from.place, j.to.place})
				each(j, status)
			}
		}
		return found
	}
	removed := only(olds, oldKeys, has, Removed)
	return Joins{Added: only(news, newKeys, had, Added), Removed: removed}
}

// links lists the links that start on the sheets.
func (s *Set) links(sheets []*Sheet) []joined {
	var list []joined
	connectors := map[*Sheet]map[string]*Connector{}
	for _, from := range sheets {
		for _, c := range from.Connectors {
			for _, target := range c.Targets {
				there := s.byID[target.Sheet]
				if connectors[there] == nil {
					connectors[there] = map[string]*Connector{"": {Name: there.Label(), Box: geom.NoBox()}}
					for _, other := range there.Connectors {
						connectors[there][other.ID] = other
					}
				}
				list = append(list, joined{c.terminal(from), connectors[there][target.Connector].terminal(there)})
			}
		}
	}
	return list
}

func (c *Connector) terminal(on *Sheet) terminal {
	return terminal{on, c.Element, Place{on.ID, c.ID, c.Name}, c.Box}
}

func (e *Element) terminal(on *Sheet) terminal {
	return terminal{on, e, Place{on.ID, e.ID, e.title()}, e.Box}
}

// compareConnections sets aside the connections within the sheet that only one side has. Most connections are
// within a sheet and unchanged, so this spares [compareJoins], which cannot work in parallel, nearly all of them.
func (p *sheetPair) compareConnections() {
	within := func(s *Sheet, visit func(a, b *Element)) {
		for _, e := range cmp.Or(s, &Sheet{}).Elements {
			for _, other := range e.Connects {
				if e.ID < other.ID {
					visit(e, other)
				}
			}
		}
	}
	made := make(map[[2]*Element]bool, len(p.become))
	within(p.after, func(a, b *Element) { made[[2]*Element{a, b}] = true })
	within(p.before, func(a, b *Element) {
		count := len(made)
		delete(made, [2]*Element{p.become[a], p.become[b]})
		delete(made, [2]*Element{p.become[b], p.become[a]})
		if len(made) == count {
			p.broken = append(p.broken, joined{a.terminal(p.before), b.terminal(p.before)})
		}
	})
	within(p.after, func(a, b *Element) {
		if made[[2]*Element{a, b}] {
			p.made = append(p.made, joined{a.terminal(p.after), b.terminal(p.after)})
		}
	})
}

// bridges lists the connections that leave the sheets without a page connector.
func (s *Set) bridges(sheets []*Sheet) []joined {
	var list []joined
	lookups := map[*Sheet]lookup{}
	for _, on := range sheets {
		for i := 0; i < len(on.Elements) && len(on.Beyond) > 0; i++ {
			for _, far := range on.Beyond[on.Elements[i]] {
				there := s.byID[far.Sheet]
				if _, ok := lookups[there]; !ok {
					lookups[there] = there.lookup()
				}
				list = append(list, joined{on.Elements[i].terminal(on), lookups[there].elements[far.ID].terminal(there)})
			}
		}
	}
	return list
}
