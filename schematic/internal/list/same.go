package list

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// This file decides which symbols stand for the same thing. To list two things as one would hide one of them, so in
// doubt they stay apart.

// identity is equal for the symbols of one thing. One without a name is equal to no other.
type identity struct{ name, scope string }

// group gathers nodes into items. A node that main has is put with the node that it maps to.
func (l *lister) group(ids []graph.NodeID, identify func(graph.NodeID) identity, main map[graph.NodeID]graph.NodeID) (items []item) {
	byIdentity, byNode := map[identity]int{}, map[graph.NodeID]int{}
	for _, id := range ids {
		if _, ok := main[id]; ok {
			continue
		}
		key := identify(id)
		i, ok := byIdentity[key]
		if !ok || key.name == "" {
			i, items = len(items), append(items, item{name: cmp.Or(key.name, l.Nodes[id].Name)})
		}
		byIdentity[key], byNode[id], items[i].nodes = i, i, append(items[i].nodes, id)
	}
	for _, id := range ids {
		if to, ok := main[id]; ok {
			items[byNode[to]].nodes = append(items[byNode[to]].nodes, id)
		}
	}
	return items
}

// tagOf returns a name if it is a tag. A name without a digit, such as "PI" or "Pump", may be that of many things.
func tagOf(name string) string { return prose.If(strings.ContainsFunc(name, unicode.IsDigit), name) }

func (l *lister) groupEquipment(ids []graph.NodeID) []item {
	return l.group(ids, func(id graph.NodeID) identity { return identity{name: tagOf(l.Nodes[id].Name)} }, nil)
}

// groupInstruments asks for two letters in a tag, as in "PT-101". A name such as "M001" only counts a valve's parts.
func (l *lister) groupInstruments(ids []graph.NodeID) []item {
	return l.group(ids, func(id graph.NodeID) identity {
		name := l.Nodes[id].Name
		hasTwoLetters := strings.IndexFunc(name, unicode.IsLetter) != strings.LastIndexFunc(name, unicode.IsLetter)
		return identity{name: prose.If(hasTwoLetters, tagOf(name))}
	}, nil)
}

// groupValves takes more care, since many valves are named by their type, as "73KH12", or by their number in their
// line, as "C1". Such a name shows itself by occurring twice on one sheet, or on different lines.
func (l *lister) groupValves(ids []graph.NodeID) []item {
	lastSheet, repeated := map[string]int32{}, map[string]bool{}
	lines := map[string][]string{}
	for _, id := range ids {
		n := &l.Nodes[id]
		if sheet, ok := lastSheet[n.Name]; ok && sheet == n.Sheet {
			repeated[n.Name] = true
		}
		lastSheet[n.Name] = n.Sheet
		if line := n.LineName(); line != "" && len(lines[n.Name]) < 2 && !slices.Contains(lines[n.Name], line) {
			lines[n.Name] = append(lines[n.Name], line)
		}
	}
	return l.group(ids, func(id graph.NodeID) identity {
		n := &l.Nodes[id]
		return identity{prose.If(!repeated[n.Name], tagOf(n.Name)), string(n.Role) + prose.If(len(lines[n.Name]) > 1, n.LineName())}
	}, nil)
}

// groupDevices puts together the symbols that have one label in one drawing, plant and location, and those that a
// cross-reference or an assembly ties together.
func (l *lister) groupDevices(ids []graph.NodeID) []item {
	labels := map[string]bool{} // of the symbols that are no contacts
	for _, id := range ids {
		if n := &l.Nodes[id]; !meaning.IsContact(n.Element) {
			labels[n.Name] = true
		}
	}
	items := l.group(ids, func(id graph.NodeID) identity {
		if l.isPrinted(id) {
			return identity{l.Nodes[id].Tag, l.sheetOf(id).Source}
		}
		place := []string{model.DrawingName(l.sheetOf(id)), l.describe(id).Value("Plant"), l.describe(id).Value("Location")}
		return identity{deviceLabel(l.Nodes[id].Element, labels), strings.Join(place, "\n")}
	}, l.mainSymbols(ids))
	for _, it := range items {
		// The coil "KM1" comes before the contact "KM1", and that before the contact "KM1.1".
		isLabelled := func(id graph.NodeID) bool { return l.Nodes[id].Name == it.name }
		i := slices.IndexFunc(it.nodes, func(id graph.NodeID) bool { return isLabelled(id) && !meaning.IsContact(l.Nodes[id].Element) })
		if i < 0 {
			i = max(0, slices.IndexFunc(it.nodes, isLabelled))
		}
		it.nodes[0], it.nodes[i] = it.nodes[i], it.nodes[0]
	}
	return items
}

// deviceLabel returns the label of the device that a symbol belongs to. What follows a colon names terminals, as in
// "X1:4". "KM1.2" belongs to "KM1" only if it stands for that part, or if nothing but contacts have that label and
// there is a "KM1". Otherwise it may be a device of its own. otherLabels has the labels of what is no contact.
func deviceLabel(e *model.Element, otherLabels map[string]bool) string {
	label, _, namesTerminals := strings.Cut(e.Name, ":")
	if model.ColonIsPartOfTag(e) {
		label = e.Name
	}
	if !namesTerminals && e.Role == model.RoleTerminal || !strings.ContainsFunc(label, unicode.IsLetter) {
		return "" // many terminals are called "5" or "PE"
	}
	if dot := strings.LastIndexByte(label, '.'); dot > 0 && !otherLabels[e.Name] && otherLabels[label[:dot]] {
		return label[:dot]
	}
	if e.Data != nil {
		for _, part := range e.Data.Parts {
			if part.ID != "" && strings.HasPrefix(label, part.ID+".") {
				return part.ID
			}
		}
	}
	return label
}

// lacksOwnLabel reports whether a part's name is empty, or is the whole's and would not join the two by itself.
func lacksOwnLabel(part, whole string) bool {
	return part == "" || part == whole && !strings.ContainsFunc(part, unicode.IsLetter)
}

// mainSymbols maps each symbol that has no label of its own to the symbol that it is a part of, or refers to.
func (l *lister) mainSymbols(ids []graph.NodeID) map[graph.NodeID]graph.NodeID {
	main, isMain := map[graph.NodeID]graph.NodeID{}, map[graph.NodeID]bool{}
	tie := func(part, whole graph.NodeID) {
		_, partListed := slices.BinarySearch(ids, part)
		_, wholeListed := slices.BinarySearch(ids, whole)
		_, wholeIsPart := main[whole]
		if partListed && wholeListed && part != whole && !isMain[part] && !wholeIsPart && lacksOwnLabel(l.Nodes[part].Name, l.Nodes[whole].Name) {
			main[part], isMain[whole] = whole, true
		}
	}
	for _, id := range ids {
		for _, part := range l.Nodes[id].Parts {
			tie(l.Find(model.Place{Sheet: l.sheetOf(id).ID, ID: part.ID}), id)
		}
	}
	var references [][2]graph.NodeID
	counts := map[graph.NodeID]int{}
	for _, s := range l.Sheets {
		for _, c := range s.Connectors {
			for _, to := range c.Targets {
				if from := l.Find(model.Place{Sheet: s.ID, ID: c.ID}); c.Kind == model.CrossReference {
					references = append(references, [2]graph.NodeID{from, l.Find(model.Place{Sheet: to.Sheet, ID: to.Connector})})
					counts[from]++
				}
			}
		}
	}
	for _, r := range references {
		if counts[r[0]] <= counts[r[1]] { // a contact refers to one coil, and a coil to all its contacts
			tie(r[0], r[1])
		}
	}
	return main
}
