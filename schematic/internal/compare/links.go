package compare

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// endpoint is one end of a link or connection.
type endpoint struct {
	sheet   *model.Sheet
	element *model.Element // nil for a text link or a whole sheet
	place   model.Place
	box     geom.Box
	listed  bool // it is a row of a generated table, so its text says nothing about which link it is
}

// endpointKey identifies an endpoint across revisions: an old endpoint and its match in the new set have the same key.
type endpointKey struct {
	sheet     string
	id        string // the element's id; for a text link, a space and its text; empty for a whole sheet
	unmatched bool   // it has no match in the new set
}

// edge is a link between connectors or a connection between elements.
type edge struct{ from, to endpoint }

// compareJoins finds the links and connections that were added and removed on the paired sheets, and adds them to
// those sheets' changes. The sheets' elements must have been matched already.
func compareJoins(before, after *model.Set, pairs []*sheetPair) (links, connections Joins) {
	pairOf := map[*model.Sheet]*sheetPair{}
	var olds, news []*model.Sheet
	var broken, made []edge
	for _, p := range pairs {
		broken, made = append(broken, p.broken...), append(made, p.made...)
		if p.before != nil {
			olds, pairOf[p.before] = append(olds, p.before), p
		}
		if p.after != nil {
			news, pairOf[p.after] = append(news, p.after), p
		}
	}
	keyInNewSet := func(end endpoint) endpointKey {
		p := pairOf[end.sheet]
		switch {
		case p == nil || p.before != end.sheet:
			return end.key()
		case p.after == nil || end.element != nil && p.newElementOf[end.element] == nil:
			return endpointKey{end.sheet.ID, end.key().id, true}
		}
		return endpoint{p.after, p.newElementOf[end.element], end.place, end.box, end.listed}.key()
	}
	links = diffEdges(linkEdges(before, olds), linkEdges(after, news), keyInNewSet, func(e edge, status Status) {
		here, there := pairOf[e.from.sheet], pairOf[e.to.sheet]
		here.change.Links = append(here.change.Links, e.linkChange(status))
		if there != nil && there != here {
			there.change.Links = append(there.change.Links, edge{e.to, e.from}.linkChange(status))
		}
	})
	broken, made = append(broken, crossSheetEdges(before, olds)...), append(made, crossSheetEdges(after, news)...)
	connections = diffEdges(broken, made, keyInNewSet, func(e edge, status Status) {
		if p := pairOf[e.from.sheet]; p.before != nil && p.after != nil {
			p.change.Changes = append(p.change.Changes, e.connectionChange(status))
		}
	})
	return links, connections
}

func (end endpoint) key() endpointKey {
	if end.element != nil {
		return endpointKey{sheet: end.sheet.ID, id: end.element.ID}
	}
	if end.place.ID == "" {
		return endpointKey{sheet: end.sheet.ID}
	}
	return endpointKey{sheet: end.sheet.ID, id: " " + prose.If(!end.listed, end.place.Name)}
}

// linkChange describes an added or removed link for the sheet of its first end.
func (e edge) linkChange(status Status) Change {
	name := e.from.place.Name + " – " + e.to.place.Name
	if e.to.sheet != e.from.sheet && e.to.place.ID != "" {
		name += " on " + e.to.sheet.Label()
	}
	change := e.from.change(status, "link", name)
	change.Follows = prose.If(e.from.listed || e.to.listed, tableCause)
	return change
}

func (e edge) connectionChange(status Status) Change {
	// The change is marked at the smaller of the two elements, since a valve shows the spot better than its pipe does.
	shown := e.from
	if other := e.to; other.sheet == shown.sheet && !other.box.Empty() &&
		(shown.box.Empty() || other.box.Width()+other.box.Height() < shown.box.Width()+shown.box.Height()) {
		shown = other
	}
	return shown.change(status, "connection", displayName(e.from.element)+" – "+displayName(e.to.element))
}

func (end endpoint) change(status Status, kind, name string) Change {
	spot := &Spot{end.place.ID, model.ReportBox(end.box)}
	if status != Removed {
		return Change{Status: status, Kind: kind, Name: name, New: spot}
	}
	return Change{Status: status, Kind: kind, Name: name, Old: spot}
}

// diffEdges returns the edges that only one revision has, and calls each for every one of them. An edge counts once
// even if both of its ends list it. keyInNewSet gives the key of an old endpoint.
func diffEdges(olds, news []edge, keyInNewSet func(endpoint) endpointKey, each func(edge, Status)) Joins {
	keys := func(list []edge, identify func(endpoint) endpointKey) ([][2]endpointKey, map[[2]endpointKey]bool) {
		ordered, has := make([][2]endpointKey, len(list)), make(map[[2]endpointKey]bool, len(list))
		for i, e := range list {
			a, b := identify(e.from), identify(e.to)
			if cmp.Or(cmp.Compare(a.sheet, b.sheet), cmp.Compare(a.id, b.id)) > 0 {
				a, b = b, a
			}
			ordered[i] = [2]endpointKey{a, b}
			has[ordered[i]] = true
		}
		return ordered, has
	}
	oldKeys, had := keys(olds, keyInNewSet)
	newKeys, has := keys(news, endpoint.key)
	missingFrom := func(list []edge, keys [][2]endpointKey, known map[[2]endpointKey]bool, status Status) []Join {
		found := []Join{}
		for i, e := range list {
			if !known[keys[i]] {
				known[keys[i]] = true
				found = append(found, Join{e.from.place, e.to.place})
				each(e, status)
			}
		}
		return found
	}
	removed := missingFrom(olds, oldKeys, has, Removed)
	return Joins{Added: missingFrom(news, newKeys, had, Added), Removed: removed}
}

// linkEdges lists the links that start on the sheets.
func linkEdges(s *model.Set, sheets []*model.Sheet) []edge {
	var list []edge
	connectors := map[*model.Sheet]map[string]*model.Connector{}
	for _, from := range sheets {
		tables := generatedAreas(from)
		for _, c := range from.Connectors {
			if model.IsPrinted(c) || from.Page > 0 { // its text is compared
				continue
			}
			start := connectorEndpoint(c, from)
			start.listed = c.Element == nil && slices.ContainsFunc(tables, func(box geom.Box) bool { return box.Contains(c.Box.Centre()) })
			for _, target := range c.Targets {
				there := s.ByID[target.Sheet]
				if connectors[there] == nil {
					connectors[there] = map[string]*model.Connector{"": {Name: there.Label(), Box: geom.NoBox()}}
					for _, other := range there.Connectors {
						connectors[there][other.ID] = other
					}
				}
				list = append(list, edge{start, connectorEndpoint(connectors[there][target.Connector], there)})
			}
		}
	}
	return list
}

func connectorEndpoint(c *model.Connector, sheet *model.Sheet) endpoint {
	return endpoint{sheet, c.Element, model.Place{Sheet: sheet.ID, ID: c.ID, Name: c.Name}, c.Box, false}
}

func elementEndpoint(e *model.Element, sheet *model.Sheet) endpoint {
	return endpoint{sheet, e, model.Place{Sheet: sheet.ID, ID: e.ID, Name: nameOrID(e)}, e.Box, false}
}
