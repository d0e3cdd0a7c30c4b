package model

import (
	"slices"

	"offpage/schematic/internal/slice"
)

// Subset returns a set without the other sheets and the hidden layers, and without anything that refers to them.
func (s *Set) Subset(sheets []*Sheet, hideLayers []string) *Set {
	sub := &Set{ByID: map[string]*Sheet{}}
	wanted, sources := map[string]bool{}, map[string]bool{}
	for _, sheet := range sheets {
		wanted[sheet.ID] = true
	}
	b := subsetBuilder{set: sub, removed: map[[2]string]bool{}, hidden: hideLayers, symbols: map[symbolUse]*Symbol{}}
	for _, sheet := range s.Sheets {
		if sheets != nil && !wanted[sheet.ID] {
			continue
		}
		kept := new(*sheet)
		if slices.ContainsFunc(sheet.Layers, b.isHidden) {
			kept.allLayers = sheet.WithAllLayers()
			b.hideLayers(kept)
		}
		sub.Sheets, sub.ByID[kept.ID], sources[kept.Source] = append(sub.Sheets, kept), kept, true
	}
	for _, sheet := range sub.Sheets {
		b.removeDeadLinks(sheet)
	}
	ConnectTags(sub.Sheets)
	for _, signal := range s.Signals {
		signal.Connectors = slice.Without(signal.Connectors, func(p Place) bool { return b.isLeftOut(p.Sheet, p.ID) })
		if len(signal.Connectors) > 0 {
			sub.Signals = append(sub.Signals, signal)
		}
	}
	whole := len(sub.Sheets) == len(s.Sheets)
	sub.Files = slice.Without(s.Files, func(f *File) bool { return !whole && !sources[f.Path] })
	sub.Diagnostics = slice.Without(s.Diagnostics, func(d Diagnostic) bool {
		if d.Sheet == "" {
			return !whole && !sources[d.File]
		}
		return b.isLeftOut(d.Sheet, d.Element)
	})
	return sub
}

// subsetBuilder holds the state of one call of [Set.Subset].
type subsetBuilder struct {
	set     *Set
	hidden  []string
	removed map[[2]string]bool // the sheet and id of each hidden element and connector
	symbols map[symbolUse]*Symbol
}

// symbolUse is the key under which a symbol's copy without hidden items is cached. A symbol may need two copies, since
// items without a layer take that of the enclosing use; hidden says whether that layer is hidden.
type symbolUse struct {
	symbol *Symbol
	hidden bool
}

func (b *subsetBuilder) isHidden(layer string) bool {
	return layer != "" && slices.Contains(b.hidden, layer)
}

func (b *subsetBuilder) isLeftOut(sheet, id string) bool {
	return b.set.ByID[sheet] == nil || b.removed[[2]string{sheet, id}]
}

// withoutHidden returns the use without the items that are on hidden layers. outerHidden says whether the enclosing
// use is on a hidden layer.
func (b *subsetBuilder) withoutHidden(u Use, outerHidden bool) Use {
	hidden := func(layer string, inherited bool) bool { return b.isHidden(layer) || layer == "" && inherited }
	key := symbolUse{u.Symbol, hidden(u.Layer, outerHidden)}
	if b.symbols[key] == nil {
		var items []Item
		for _, item := range u.Symbol.Items {
			switch item := item.(type) {
			case *Use:
				items = append(items, new(b.withoutHidden(*item, key.hidden)))
			case *Shape:
				if !hidden(item.Layer, key.hidden) {
					items = append(items, item)
				}
			case *Text:
				if !hidden(item.Layer, key.hidden) {
					items = append(items, item)
				}
			}
		}
		b.symbols[key] = NewSymbol(u.Symbol.Name, items)
	}
	u.Symbol = b.symbols[key]
	return u
}

// hideLayers removes the graphics on hidden layers from s, which must be a copy. It also removes the elements and
// connectors that then have nothing left to draw.
func (b *subsetBuilder) hideLayers(s *Sheet) {
	originals, copies := s.Elements, make(map[*Element]*Element, len(s.Elements))
	for _, e := range originals {
		copies[e] = new(*e)
	}
	copyAll := func(elements []*Element) []*Element {
		list := make([]*Element, len(elements))
		for i, e := range elements {
			list[i] = copies[e]
		}
		return list
	}
	s.Elements = copyAll(originals)
	for _, e := range s.Elements {
		e.Parts, e.Connects = copyAll(e.Parts), copyAll(e.Connects)
		e.Connections = slices.Clone(e.Connections)
		for i, c := range e.Connections {
			e.Connections[i].To = copies[c.To]
		}
		if b.isHidden(e.Layer) {
			e.Layer = ""
		}
	}
	s.Placements = slices.Clone(s.Placements)
	for i, p := range s.Placements {
		s.Placements[i] = Placement{b.withoutHidden(p.Use, false), copies[p.Element], copies[p.GoesWith], p.GeneratedFrom}
	}
	allTexts := s.texts
	s.texts = nil
	s.measure()

	toOtherSheets := map[*Element][]Place{}
	for _, e := range originals {
		if copies[e].Box.Empty() && (!e.Box.Empty() || b.isHidden(e.Layer)) {
			b.removed[[2]string{s.ID, e.ID}] = true
		} else if places := s.Beyond[e]; places != nil {
			toOtherSheets[copies[e]] = places
		}
	}
	removed := func(e *Element) bool { return b.removed[[2]string{s.ID, e.ID}] }
	s.Elements, s.Beyond = slices.DeleteFunc(s.Elements, removed), toOtherSheets
	for _, e := range s.Elements {
		e.Parts, e.Connects = slices.DeleteFunc(e.Parts, removed), slices.DeleteFunc(e.Connects, removed)
		e.lostConnection = e.lostConnection || slices.ContainsFunc(e.Connections, func(c Connection) bool { return removed(c.To) && IsConduit(c) })
		e.Connections = slices.DeleteFunc(e.Connections, func(c Connection) bool { return removed(c.To) })
	}

	var connectors []*Connector
	for _, c := range s.Connectors {
		if c.Element != nil && removed(c.Element) || c.lostItsText(allTexts, s.texts) {
			b.removed[[2]string{s.ID, c.ID}] = true
			continue
		}
		kept := *c
		kept.Element = copies[c.Element]
		connectors = append(connectors, &kept)
	}
	s.Connectors = connectors

	// The search index must leave out text links, or each of those texts would be found twice.
	unlinked := *s
	unlinked.Connectors = slice.Without(connectors, func(c *Connector) bool { return c.Kind == TextLink || c.printed })
	unlinked.index = newSearchIndex(&unlinked)
	s.index = unlinked.index
}

// removeDeadLinks removes from s, which must be a copy, the revisions, connections and links that lead to something
// that was left out.
func (b *subsetBuilder) removeDeadLinks(s *Sheet) {
	if s.Revisions = slice.Without(s.Revisions, func(id string) bool { return b.isLeftOut(id, "") }); len(s.Revisions) < 2 {
		s.Revisions = nil
	}
	toOtherSheets := map[*Element][]Place{}
	for e, places := range s.Beyond {
		if places = slice.Without(places, func(p Place) bool { return b.isLeftOut(p.Sheet, p.ID) }); len(places) > 0 {
			toOtherSheets[e] = places
		}
	}
	s.Beyond, s.Connectors = toOtherSheets, slices.Clone(s.Connectors)
	for i, c := range s.Connectors {
		if slices.ContainsFunc(c.Targets, func(to Target) bool { return b.isLeftOut(to.Sheet, to.Connector) }) {
			s.Connectors[i] = b.retarget(*c, s.ID)
		}
	}
	// A text link that has lost its targets becomes plain text again.
	s.Connectors = slices.DeleteFunc(s.Connectors, func(c *Connector) bool { return c.Kind == TextLink && len(c.Targets) == 0 })
}

// retarget returns a copy of the connector without its targets on sheets that were left out. If a partner is hidden
// but its sheet is kept, the connector leads to that sheet as a whole.
func (b *subsetBuilder) retarget(c Connector, ownSheet string) *Connector {
	all := c.Targets
	c.Targets, c.Reason = nil, "it leads to a sheet that was left out"
	for _, to := range all {
		if b.isLeftOut(to.Sheet, "") {
			continue
		}
		if b.isLeftOut(to.Sheet, to.Connector) {
			to.Connector, c.Reason = "", "its partner is on a hidden layer"
			if to.Sheet == ownSheet || slices.Contains(c.Targets, to) {
				continue
			}
		}
		c.Targets = append(c.Targets, to)
	}
	if len(c.Targets) > 0 {
		c.Reason = ""
	}
	return &c
}
