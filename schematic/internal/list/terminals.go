package list

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// span is a row that joins ends: a net, a terminal, or a wire of a cable.
type span struct {
	item
	number   string // of its wire
	own      end    // a terminal itself
	from, to []end
	wires    []graph.NodeID
}

// ofItem makes columns about items fit a list of spans.
func ofItem(columns ...column[item]) []column[span] {
	fitted := make([]column[span], len(columns))
	for i, c := range columns {
		fitted[i] = column[span]{c.title, func(s span) string { return c.value(s.item) }, c.always}
	}
	return fitted
}

// spanList returns a list with the columns that nets, terminals and cables share around the given ones.
func (l *lister) spanList(spans []span, own []column[span], last ...column[span]) List {
	byPosition := func(s span) string {
		numbered := slice.Without(slices.Concat([]end{s.own}, s.from, s.to), func(e end) bool { return e.port.Name == "" })
		var names []string
		for _, e := range numbered {
			if e.port.NameInferred {
				names = append(names, l.terminalName(e))
			}
		}
		return cmp.Or(prose.If(len(names) > 2 && len(names) == len(numbered), "All"), joinDistinct(names))
	}
	list := makeList(spans, func(s span) []model.Place { return l.firstPlaces(s.item) }, slices.Concat(
		ofItem(nameColumn),
		[]column[span]{
			{"Wire", func(s span) string { return s.number }, false},
			{"From", func(s span) string { return l.endNames(s.from) }, true},
			{"To", func(s span) string { return l.endNames(s.to) }, true},
		}, own, ofItem(l.sheetsColumn()), last, []column[span]{{"Read by position", byPosition, false}})...)
	if list.Columns[len(list.Columns)-1].Title == "Read by position" {
		list.Notes = append(list.Notes, "A terminal's number that is read by position comes from the text beside it, so check it in the drawing before you wire by it.")
	}
	return list
}

// stripTag matches the tag of a terminal strip or a plug, such as X1, -XT2 and 4X1.
var stripTag = lazy.Regexp(`^([^:]*[^A-Za-z:])?X[A-Z]?\d`)

func (l *lister) terminals() List {
	var spans []span
	unnamed := 0
	add := func(id graph.NodeID, leads []lead, port model.Port) {
		s := span{own: end{node: id, port: port}, number: l.wireNumbers(leads)}
		s.item = item{l.terminalName(s.own), []graph.NodeID{id}}
		var ends []end
		if len(leads) > 0 {
			ends = l.follow(id, leads, 0).ends
			l.sortEnds(ends)
		}
		for _, to := range leads {
			s.wires = append(s.wires, to.To)
		}
		s.from, s.to = splitEnds(ends)
		spans = append(spans, s)
	}
	for _, id := range l.liveNodes(isDeviceOrTerminal) {
		switch n := &l.Nodes[id]; {
		case n.Role == model.RoleTerminal && n.Name == "":
			unnamed++
		case n.Role == model.RoleTerminal:
			add(id, l.leadsAt(point{node: id}), model.Port{})
		case (n.Class == "" || n.Class == model.DeviceConductor) && stripTag().MatchString(n.Name):
			for _, p := range l.pinsOf(id) {
				add(id, p, p[0].port)
			}
		}
	}
	cable := func(s span) string { return allNodes("", l.cablesOf).value(item{nodes: s.wires}) }
	list := l.spanList(spans, []column[span]{{"Cable", cable, false}}, column[span]{"Grid", func(s span) string { return l.terminalGrid(s.own) }, false})
	list.Notes = append(list.Notes,
		prose.If(len(spans) > 0, "From and To are the next terminals along the wires, in reading order. They do not tell the cabinet's side from the field's."),
		prose.If(unnamed > 0, fmt.Sprintf("Left out, because they have no label: terminals and junctions (%d).", unnamed)))
	return list
}

func isDeviceOrTerminal(r model.Role) bool { return r == model.RoleDevice || r == model.RoleTerminal }

func splitEnds(ends []end) (first, others []end) {
	return ends[:min(1, len(ends))], ends[min(1, len(ends)):]
}

// cablesOf returns the cable that a wire is in. It is in the wire's data, or in its name, as in "W1:U".
func (l *lister) cablesOf(id graph.NodeID) []string {
	if l.Nodes[id].Role != model.RoleWire {
		return nil
	}
	cable, _, isCore := strings.Cut(l.Nodes[id].Name, ":")
	return []string{cmp.Or(l.describe(id).Value("Cable"), prose.If(isCore && cableTag().MatchString(cable), cable))}
}

var cableTag = lazy.Regexp(`^(.*[^A-Za-z])?W[A-Z]?\d+$`)

func (l *lister) cables() List {
	var spans []span
	listed, loose := map[graph.NodeID]bool{}, 0
	for _, id := range l.liveNodes(func(r model.Role) bool { return r == model.RoleWire }) {
		s := span{item: item{l.cablesOf(id)[0], []graph.NodeID{id}}}
		if s.name == "" {
			loose++
		}
		if s.name == "" || listed[id] {
			continue
		}
		var w walk
		if leads := l.leadsAt(point{node: id}); len(leads) > 0 {
			w = l.follow(id, leads, 0)
		}
		// A wire that goes on through an arrow is drawn in pieces. Where it branches, each piece keeps its own row.
		for _, piece := range w.wires {
			if len(w.ends) <= 2 && l.cablesOf(piece)[0] == s.name {
				s.nodes, listed[piece] = append(s.nodes, piece), true
			}
		}
		l.sortEnds(w.ends)
		s.from, s.to = splitEnds(w.ends)
		s.number = eachNode("", func(id graph.NodeID) string { return cmp.Or(l.Nodes[id].Name, l.Nodes[id].Line.Name) }).value(s.item)
		spans = append(spans, s)
	}
	slices.SortStableFunc(spans, func(a, b span) int {
		drawing := func(s span) string { return model.DrawingName(l.sheetOf(s.nodes[0])) } // two may each have a W1
		return cmp.Or(compareNames(drawing(a), drawing(b)), compareNames(a.number, b.number))
	})
	list := l.spanList(spans, ofItem(l.factColumns("Function", "Voltage or protocol", "Colour", "Section")...))
	list.Notes = append(list.Notes, prose.If(loose > 0, fmt.Sprintf("Left out, because the files put them in no cable: wires (%d).", loose)))
	return list
}
