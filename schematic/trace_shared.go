package schematic

import "slices"

// findSharedSheets finds the sheets that a file defines once and uses in several drawings. A set has a page for each use,
// and a trace may mark them all, but a valve on them is still one valve.
func (g *graph) findSharedSheets() {
	type definition struct {
		source, title  string
		line, elements int
	}
	first := map[definition]*graphSheet{}
	for i := range g.sheets {
		s := &g.sheets[i]
		key := definition{s.Source, s.Title, s.Line, len(s.Elements)}
		switch earlier := first[key]; {
		case !s.isLive() || s.Line == 0 || len(s.Elements) == 0:
		case earlier == nil:
			first[key] = s
		case earlier.Drawing != s.Drawing && slices.EqualFunc(earlier.Elements, s.Elements, sameDefinition):
			s.isRepeat = true
			for j := range nodeID(len(s.Elements)) {
				g.nodes[s.first+j].original = earlier.first + j
			}
		}
	}
}

// sameDefinition compares more than the place in the file, since a whole file may be written on one line.
func sameDefinition(a, b *Element) bool { return a.Line == b.Line && a.ID == b.ID && a.Box == b.Box }

func (g *graph) isRepeat(id nodeID) bool { return g.nodes[id].original != id }

// dropRepeatedFindings leaves out what a trace says about a shared sheet for the second time.
func (t *search) dropRepeatedFindings() {
	for _, findings := range []*[]Finding{&t.result.Close, &t.result.Open} {
		*findings = slices.DeleteFunc(*findings, func(f Finding) bool {
			id := t.find(f.Place)
			return t.isRepeat(id) && t.marks[t.nodes[id].original].reached
		})
	}
}
