package graph

import (
	"cmp"
	"slices"

	"offpage/internal/landing"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// Printed says what a node stands for if it is only a text on a printed page. The lines of such a page are no nets, so
// the node is joined to others by its name and its references alone.
type Printed string

// The kinds of printed node. That of any other node is "".
const (
	PrintedTag    Printed = "tag"    // one place of a device's tag
	PrintedSignal Printed = "signal" // a reference at which a line goes on, or the name that such a reference lands on
)

// isSignalReference reports whether a connector is printed text that says where a line goes on.
func isSignalReference(s *model.Sheet, c *model.Connector) bool {
	return s.Page > 0 && model.IsPrinted(c) && c.Kind != model.TextLink && c.Kind != model.CrossReference
}

// partnerID returns the id of the signal's next place, or "" if the reference says no more than the sheet or the column.
// Many signals pass through one column, so that must not join them.
func partnerID(set *model.Set, c *model.Connector, to model.Target) string {
	sheet := set.ByID[to.Sheet]
	if to.Connector != "" || sheet == nil || c.Signal == "" || !isTextSized(to.Box) {
		return to.Connector
	}
	return landing.ID(to.Box)
}

// isTextSized tells the box of a name from that of a column or a cell.
func isTextSized(box [4]float64) bool {
	const highestText = 12 // millimetres
	return min(box[2], box[3]) <= highestText && max(box[2], box[3]) <= 8*highestText
}

// printedElements returns, by sheet id, an element for each place of a signal. The model has none, since they draw nothing.
func printedElements(set *model.Set) map[string][]*model.Element {
	elements, seen := map[string][]*model.Element{}, map[model.Place]bool{}
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			if !isSignalReference(s, c) {
				continue
			}
			elements[s.ID] = append(elements[s.ID], &model.Element{ID: c.ID, Name: c.Signal, Box: c.Box, Line: c.Line})
			for _, to := range c.Targets {
				if place := (model.Place{Sheet: to.Sheet, ID: partnerID(set, c, to)}); to.Connector == "" && place.ID != "" && !seen[place] {
					seen[place] = true
					b := to.Box
					elements[to.Sheet] = append(elements[to.Sheet], &model.Element{ID: place.ID, Name: c.Signal, Box: geom.Rect(b[0], b[1], b[2], b[3])})
				}
			}
		}
	}
	return elements
}

// markPrinted marks the printed nodes of a sheet.
func (g *Graph) markPrinted(sheet int) {
	s, nodes := &g.Sheets[sheet], g.NodesOf(sheet)
	for i := range nodes {
		if n := &nodes[i]; i >= len(s.Sheet.Elements) {
			n.Printed, n.Role = PrintedSignal, model.RoleConnector
		} else if n.Tag != "" {
			n.Printed, n.Role = PrintedTag, model.RoleDevice
		}
	}
	for _, c := range s.Connectors {
		if isSignalReference(s.Sheet, c) {
			g.Nodes[s.IDs[c.ID]].Label = cmp.Or(c.Signal, c.Name)
		}
	}
}

// placeLabel returns the label of a printed node with its cell, such as "-K1 at 7-3".
func (g *Graph) placeLabel(n *Node) string {
	label := cmp.Or(n.Label, n.Name)
	if cell := model.GridReferenceOf(g.Sheets[n.Sheet].Sheet, nil, n.Box); cell != "" {
		return label + " at " + cell
	}
	return label
}

// joinPrinted joins the places of each tag and each signal within a file, and follows the references of signals.
func (g *Graph) joinPrinted() {
	join := func(a, b NodeID, medium Medium) {
		g.Nodes[a].Arcs = append(g.Nodes[a].Arcs, Arc{To: b, Medium: medium, link: true})
		g.Nodes[b].Arcs = append(g.Nodes[b].Arcs, Arc{To: a, Medium: medium, link: true})
	}
	type thing struct {
		file, tag, signal string
		isCurrent         bool
	}
	first := map[thing]NodeID{}
	for i := range g.Nodes {
		n := &g.Nodes[i]
		key, medium := thing{file: g.Sheets[n.Sheet].Source, tag: n.Tag, isCurrent: g.Sheets[n.Sheet].Current}, Drive
		if n.Printed == PrintedSignal {
			key.signal, medium = n.Name, Current
		}
		if n.Printed == "" || key.tag+key.signal == "" || landing.Box(n.ID) != [4]float64{} {
			continue
		}
		if earlier, ok := first[key]; ok {
			join(earlier, NodeID(i), medium)
		} else {
			first[key] = NodeID(i)
		}
	}
	for i := range g.Sheets {
		s := &g.Sheets[i]
		for _, c := range s.Connectors {
			if !isSignalReference(s.Sheet, c) {
				continue
			}
			from := s.IDs[c.ID]
			if len(c.Targets) == 0 {
				g.Nodes[from].LeadsOutside = cmp.Or(c.Reason, "it is not linked")
			}
			for _, target := range c.Targets {
				if to := g.Find(model.Place{Sheet: target.Sheet, ID: partnerID(g.Set, c, target)}); to != NoNode && g.mayBeOneSignal(from, to) {
					join(from, to, Current)
				} else if far := g.Set.ByID[target.Sheet]; far != nil && !hasSignal(far, s.Source, c.Signal) {
					g.Nodes[from].LeadsOutside = "it goes on at " + c.Name + " (" + far.Label() + "), where its name was not found"
				}
			}
		}
	}
}

// mayBeOneSignal reports whether a reference may be followed to its partner. Within a file, two names are two signals.
func (g *Graph) mayBeOneSignal(from, to NodeID) bool {
	a, b := &g.Nodes[from], &g.Nodes[to]
	return b.Printed == PrintedSignal && (a.Name == b.Name || a.Name == "" || b.Name == "" || g.Sheets[a.Sheet].Source != g.Sheets[b.Sheet].Source)
}

// hasSignal reports whether a sheet has a reference of one of a file's signals.
func hasSignal(s *model.Sheet, file, signal string) bool {
	return signal != "" && s.Source == file && slices.ContainsFunc(s.Connectors, func(c *model.Connector) bool { return c.Signal == signal })
}

// PrintedSubject returns what to call the tag or the signal that a printed node is a place of, such as "tag -K1".
func (n *Node) PrintedSubject() string {
	if n.Printed == PrintedTag {
		return "tag " + n.Tag
	}
	return n.Line.Label()
}
