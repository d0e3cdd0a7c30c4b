package schematic

import (
	"slices"
	"strings"
)

// Subset returns a set of only the given sheets (all, if nil), without what lies on the hidden layers.
// Ids stay as they are. No link, connection, search hit or diagnostic of the new set leads to what was left out,
// and a connector that so loses its targets has a Reason instead.
func (s *Set) Subset(sheets []*Sheet, hideLayers []string) *Set {
	sub := &Set{byID: map[string]*Sheet{}}
	wanted, sources := map[string]bool{}, map[string]bool{}
	for _, sheet := range sheets {
		wanted[sheet.ID] = true
	}
	x := excerpt{set: sub, gone: map[[2]string]bool{}, hidden: hideLayers, symbols: map[symbolUse]*Symbol{}}
	for _, sheet := range s.Sheets {
		if sheets != nil && !wanted[sheet.ID] {
			continue
		}
		kept := new(*sheet)
		if slices.ContainsFunc(sheet.Layers, x.hides) {
			x.hideLayers(kept)
		}
		sub.Sheets, sub.byID[kept.ID], sources[kept.Source] = append(sub.Sheets, kept), kept, true
	}
	for _, sheet := range sub.Sheets {
		x.cutLinks(sheet)
	}
	whole := len(sub.Sheets) == len(s.Sheets)
	sub.Files = without(s.Files, func(f *File) bool { return !whole && !sources[f.Path] })
	sub.Diagnostics = without(s.Diagnostics, func(d Diagnostic) bool {
		if d.Sheet == "" {
			return !whole && !sources[d.File]
		}
		return x.lacks(d.Sheet, d.Element)
	})
	return sub
}

// without returns a copy of the list less the items to drop.
func without[T any](list []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

// excerpt is a [Set.Subset] in the making.
type excerpt struct {
	set     *Set
	hidden  []string
	gone    map[[2]string]bool // the sheet and id of each hidden element and connector
	symbols map[symbolUse]*Symbol
}

// symbolUse is a symbol with whether the layer that its items inherit is hidden.
type symbolUse struct {
	symbol *Symbol
	hidden bool
}

func (x *excerpt) hides(layer string) bool { return layer != "" && slices.Contains(x.hidden, layer) }

func (x *excerpt) lacks(sheet, id string) bool {
	return x.set.byID[sheet] == nil || x.gone[[2]string{sheet, id}]
}

// visible returns the use without its hidden items. around says whether the layer around it is hidden.
func (x *excerpt) visible(u Use, around bool) Use {
	hidden := func(layer string, inherited bool) bool { return x.hides(layer) || layer == "" && inherited }
	key := symbolUse{u.Symbol, hidden(u.Layer, around)}
	if x.symbols[key] == nil {
		var items []Item
		for _, item := range u.Symbol.Items {
			switch item := item.(type) {
			case *Use:
				items = append(items, new(x.visible(*item, key.hidden)))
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
		x.symbols[key] = NewSymbol(u.Symbol.Name, items)
	}
	u.Symbol = x.symbols[key]
	return u
}

// hideLayers takes from a copy of a sheet its hidden graphics, and the elements and connectors that have no others.
func (x *excerpt) hideLayers(s *Sheet) {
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
		if x.hides(e.Layer) {
			e.Layer = ""
		}
	}
	s.Placements = slices.Clone(s.Placements)
	for i, p := range s.Placements {
		s.Placements[i] = Placement{x.visible(p.Use, false), copies[p.Element]}
	}
	s.labels = nil
	s.measure()

	beyond := map[*Element][]Place{}
	for _, e := range originals {
		if copies[e].Box.Empty() && (!e.Box.Empty() || x.hides(e.Layer)) {
			x.gone[[2]string{s.ID, e.ID}] = true
		} else if places := s.Beyond[e]; places != nil {
			beyond[copies[e]] = places
		}
	}
	gone := func(e *Element) bool { return x.gone[[2]string{s.ID, e.ID}] }
	s.Elements, s.Beyond = slices.DeleteFunc(s.Elements, gone), beyond
	for _, e := range s.Elements {
		e.Parts, e.Connects = slices.DeleteFunc(e.Parts, gone), slices.DeleteFunc(e.Connects, gone)
	}

	var connectors []*Connector
	for _, c := range s.Connectors {
		drawnAs := func(l label) bool { return l.box == c.Box && strings.TrimSpace(l.text) == c.Name }
		if c.Element != nil && gone(c.Element) || c.Kind == TextLink && !slices.ContainsFunc(s.labels, drawnAs) {
			x.gone[[2]string{s.ID, c.ID}] = true
			continue
		}
		kept := *c
		kept.Element = copies[c.Element]
		connectors = append(connectors, &kept)
	}
	s.Connectors = connectors

	// Search knows a sheet as it was before linking, when text links were only texts.
	unlinked := *s
	unlinked.Connectors = without(connectors, func(c *Connector) bool { return c.Kind == TextLink })
	unlinked.index = newSheetIndex(&unlinked)
	s.index = unlinked.index
}

// cutLinks takes from a copy of a sheet whatever leads to something that was left out.
func (x *excerpt) cutLinks(s *Sheet) {
	if s.Revisions = without(s.Revisions, func(id string) bool { return x.lacks(id, "") }); len(s.Revisions) < 2 {
		s.Revisions = nil
	}
	beyond := map[*Element][]Place{}
	for e, places := range s.Beyond {
		if places = without(places, func(p Place) bool { return x.lacks(p.Sheet, p.ID) }); len(places) > 0 {
			beyond[e] = places
		}
	}
	s.Beyond, s.Connectors = beyond, slices.Clone(s.Connectors)
	for i, c := range s.Connectors {
		if slices.ContainsFunc(c.Targets, func(to Target) bool { return x.lacks(to.Sheet, to.Connector) }) {
			s.Connectors[i] = x.retarget(*c, s.ID)
		}
	}
	// A text that leads nowhere is plain text again.
	s.Connectors = slices.DeleteFunc(s.Connectors, func(c *Connector) bool { return c.Kind == TextLink && len(c.Targets) == 0 })
}

// retarget drops the targets that were left out. One that is merely hidden gives way to its sheet as a whole.
func (x *excerpt) retarget(c Connector, home string) *Connector {
	all := c.Targets
	c.Targets, c.Reason = nil, "it leads to a sheet that was left out"
	for _, to := range all {
		if x.lacks(to.Sheet, "") {
			continue
		}
		if x.lacks(to.Sheet, to.Connector) {
			to.Connector, c.Reason = "", "its partner is on a hidden layer"
			if to.Sheet == home || slices.Contains(c.Targets, to) {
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
