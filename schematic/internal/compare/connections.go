package compare

import (
	"cmp"

	"offpage/schematic/internal/model"
)

// compareConnections finds the connections within the sheet that only one revision has. Most connections are within a
// sheet and unchanged. Ruling them out here, where sheets are handled in parallel, leaves little for [compareJoins],
// which runs alone.
func (p *sheetPair) compareConnections() {
	within := func(s *model.Sheet, visit func(a, b *model.Element)) {
		for _, e := range cmp.Or(s, &model.Sheet{}).Elements {
			for _, other := range e.Connects {
				if e.ID < other.ID {
					visit(e, other)
				}
			}
		}
	}
	made := make(map[[2]*model.Element]bool, len(p.newElementOf))
	within(p.after, func(a, b *model.Element) { made[[2]*model.Element{a, b}] = true })
	within(p.before, func(a, b *model.Element) {
		count := len(made)
		delete(made, [2]*model.Element{p.newElementOf[a], p.newElementOf[b]})
		delete(made, [2]*model.Element{p.newElementOf[b], p.newElementOf[a]})
		if len(made) == count {
			p.broken = append(p.broken, edge{elementEndpoint(a, p.before), elementEndpoint(b, p.before)})
		}
	})
	within(p.after, func(a, b *model.Element) {
		if made[[2]*model.Element{a, b}] {
			p.made = append(p.made, edge{elementEndpoint(a, p.after), elementEndpoint(b, p.after)})
		}
	})
}

// compareFlows finds the connections within the sheet whose direction of flow was reversed.
func (p *sheetPair) compareFlows() {
	if len(p.newElementOf) == 0 {
		return
	}
	flows := func(s *model.Sheet, inNewSheet func(*model.Element) *model.Element) map[[2]*model.Element]bool {
		found := map[[2]*model.Element]bool{}
		for _, e := range s.Elements {
			for _, c := range e.Connections {
				if c.Flow == model.FlowOut {
					found[[2]*model.Element{inNewSheet(e), inNewSheet(c.To)}] = true
				}
			}
		}
		return found
	}
	was := flows(p.before, func(e *model.Element) *model.Element { return p.newElementOf[e] })
	is := flows(p.after, func(e *model.Element) *model.Element { return e })
	for i := 0; i < len(p.after.Elements) && len(was) > 0; i++ {
		from := p.after.Elements[i]
		for _, to := range from.Connects {
			forwards, backwards := [2]*model.Element{from, to}, [2]*model.Element{to, from}
			if is[forwards] && !is[backwards] && was[backwards] && !was[forwards] {
				change := edge{elementEndpoint(from, p.after), elementEndpoint(to, p.after)}.connectionChange(Changed)
				change.Fields = []Field{{"flow", "towards " + displayName(from), "towards " + displayName(to)}}
				p.change.Changes = append(p.change.Changes, change)
			}
		}
	}
}

// crossSheetEdges lists the connections that leave the sheets without a page connector.
func crossSheetEdges(s *model.Set, sheets []*model.Sheet) []edge {
	var list []edge
	lookups := map[*model.Sheet]model.Lookup{}
	for _, sheet := range sheets {
		for i := 0; i < len(sheet.Elements) && len(sheet.Beyond) > 0; i++ {
			for _, far := range sheet.Beyond[sheet.Elements[i]] {
				there := s.ByID[far.Sheet]
				if _, ok := lookups[there]; !ok {
					lookups[there] = model.NewLookup(there)
				}
				list = append(list, edge{elementEndpoint(sheet.Elements[i], sheet), elementEndpoint(lookups[there].Elements[far.ID], there)})
			}
		}
	}
	return list
}
