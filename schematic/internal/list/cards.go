package list

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
)

// This file makes what the side panel shows of a device. web/static/features/card.js describes the fields.

type sheetCards struct {
	Cards   map[string]*card `json:"cards"`
	Devices [][]devicePart   `json:"devices"`
}

type card struct {
	Terminals []cardTerminal `json:"terminals,omitempty"`
	Spare     []cardName     `json:"spare,omitempty"`
	Device    int            `json:"device,omitempty"` // an index in Devices, from 1
}

type cardName struct {
	Name       string `json:"name"`
	Grid       string `json:"grid,omitempty"`
	ByPosition bool   `json:"byPosition,omitempty"`
}

type cardTerminal struct {
	cardName
	Wire model.Place `json:"wire"`
	Ends []cardEnd   `json:"ends,omitempty"`
	More bool        `json:"more,omitempty"`
}

type cardEnd struct {
	cardName
	Sheet string            `json:"sheet"`
	ID    string            `json:"id"`
	Class model.DeviceClass `json:"class,omitempty"`
	Via   []string          `json:"via,omitempty"`
	Doubt string            `json:"doubt,omitempty"`
}

type devicePart struct {
	cardEnd
	Kind      string `json:"kind"`
	Terminals string `json:"terminals,omitempty"`
	ByLabel   bool   `json:"byLabel,omitempty"`
}

// maxCardEnds is how many far ends a terminal shows. A supply rail may have hundreds.
const maxCardEnds = 3

// Cards returns the cards of the devices and the terminal blocks, by the ids of their sheets.
func Cards(g *graph.Graph) map[string]any {
	l, sheets := newLister(g), make([]sheetCards, len(g.Sheets))
	cardOf := func(id graph.NodeID) *card {
		n := &l.Nodes[id]
		s := &sheets[n.Sheet]
		if s.Cards == nil {
			s.Cards = map[string]*card{}
		}
		s.Cards[n.ID] = cmp.Or(s.Cards[n.ID], &card{})
		return s.Cards[n.ID]
	}
	for i := range l.Nodes {
		if id := graph.NodeID(i); isDeviceOrTerminal(l.Nodes[i].Role) && l.Nodes[i].Count(graph.Current) > 0 {
			*cardOf(id) = l.wiringOf(id)
		}
	}
	tied := l.tiedSymbols()
	for _, device := range l.groupDevices(slices.DeleteFunc(l.deviceNodes(), l.isPrinted)) {
		if len(device.nodes) < 2 {
			continue
		}
		parts, indexes := make([]devicePart, len(device.nodes)), map[int32]int{}
		for i, id := range device.nodes {
			parts[i] = l.devicePart(id, !tied[l.Nodes[id].Element])
			sheet := l.Nodes[id].Sheet
			if indexes[sheet] == 0 {
				sheets[sheet].Devices = append(sheets[sheet].Devices, parts)
				indexes[sheet] = len(sheets[sheet].Devices)
			}
			cardOf(id).Device = indexes[sheet]
		}
	}
	all := make(map[string]any, len(sheets))
	for i, s := range sheets {
		all[g.Sheets[i].ID] = s
	}
	return all
}

func (l *lister) wiringOf(id graph.NodeID) (c card) {
	wired := map[model.Port]bool{}
	for _, p := range l.pinsOf(id) {
		var names []string
		for _, to := range p {
			names, wired[to.port] = append(names, to.port.Name), true
		}
		t := cardTerminal{cardName: cardName{joinSorted(names), l.sheetOf(id).GridReference(p[0].port.Cell), p[0].port.NameInferred}, Wire: l.Place(p[0].To)}
		ends := l.follow(id, p, maxCardEnds+1).ends
		t.Wire.Name, t.More = l.wireNumbers(p), len(ends) > maxCardEnds
		for _, e := range ends[:min(len(ends), maxCardEnds)] {
			t.Ends = append(t.Ends, l.cardEnd(e))
		}
		c.Terminals = append(c.Terminals, t)
	}
	for _, t := range l.Nodes[id].Terminals {
		if t.Port.Name != "" && !wired[t.Port] && !model.HasHiddenConnection(l.Nodes[id].Element) {
			c.Spare = append(c.Spare, cardName{Name: t.Port.Name, ByPosition: t.Port.NameInferred})
		}
	}
	slices.SortStableFunc(c.Spare, func(a, b cardName) int { return compareNames(a.Name, b.Name) })
	return c
}

func (l *lister) cardEnd(e end) cardEnd {
	n := &l.Nodes[e.node]
	return cardEnd{cardName{l.terminalName(e), l.terminalGrid(e), e.port.NameInferred}, l.sheetOf(e.node).ID, n.ID, n.Class, e.via, e.doubt}
}

func (l *lister) devicePart(id graph.NodeID, byLabel bool) devicePart {
	part := devicePart{cardEnd: l.cardEnd(end{node: id}), Kind: l.describe(id).Kind, ByLabel: byLabel}
	var names []string
	for _, p := range l.pinsOf(id) {
		names, part.ByPosition = append(names, p[0].port.Name), part.ByPosition || p[0].port.NameInferred
	}
	part.Terminals = prose.If(l.Nodes[id].Role == model.RoleDevice, joinDistinct(names))
	return part
}

// tiedSymbols returns the symbols of which a file states that they belong to a device: by a cross-reference, or as its parts.
func (l *lister) tiedSymbols() map[*model.Element]bool {
	tied := map[*model.Element]bool{}
	for _, s := range l.Sheets {
		for _, c := range s.Connectors {
			if c.Kind == model.CrossReference && slices.ContainsFunc(c.Targets, func(to model.Target) bool { return !to.Inferred }) {
				tied[c.Element] = true
			}
		}
		for _, e := range s.Elements {
			for _, part := range e.Parts {
				tied[e], tied[part] = true, true
			}
		}
	}
	return tied
}
