package schematic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Trace is what can be reached from one element.
type Trace struct {
	From   Place         `json:"from"`
	All    bool          `json:"all"`    // the whole network, not just the run
	Sheets []TracedSheet `json:"sheets"` // in sheet order
}

// TracedSheet is the part of a [Trace] that lies on one sheet.
type TracedSheet struct {
	ID       string          `json:"id"`
	Title    string          `json:"title"`
	Elements []TracedElement `json:"elements"` // in the order of the sheet's elements
}

// TracedElement is an element that a [Trace] reaches.
type TracedElement struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Stop bool   `json:"stop,omitempty"` // the run ends here because the element has more than two connections
}

// lookup finds what a sheet holds by id.
type lookup struct {
	elements   map[string]*Element // by their own ids and by their connectors'
	connectors map[*Element][]*Connector
}

func (s *Sheet) lookup() lookup {
	l := lookup{make(map[string]*Element, len(s.Elements)), map[*Element][]*Connector{}}
	for _, e := range s.Elements {
		l.elements[e.ID] = e
	}
	for _, c := range s.Connectors {
		if c.Element != nil {
			l.elements[c.ID] = c.Element
			l.connectors[c.Element] = append(l.connectors[c.Element], c)
		}
	}
	return l
}

// Trace follows connections and page links from the element or connector with the id on the sheet.
// A run passes elements that have at most two connections and stops at the rest; with all, nothing stops it.
// It returns false if there is no such element.
func (s *Set) Trace(sheet, id string, all bool) (Trace, bool) {
	type stop struct {
		sheet   *Sheet
		element *Element
	}
	var queue []stop
	lookups := map[*Sheet]lookup{}
	stops := map[*Element]bool{} // has each element reached
	reach := func(sheet, id string) {
		on := s.byID[sheet]
		if on == nil || id == "" {
			return
		}
		if _, ok := lookups[on]; !ok {
			lookups[on] = on.lookup()
		}
		e := lookups[on].elements[id]
		if _, seen := stops[e]; e != nil && !seen {
			stops[e] = !all && len(queue) > 0 && len(e.Connects)+len(on.Beyond[e]) > 2
			queue = append(queue, stop{on, e})
		}
	}
	if reach(sheet, id); len(queue) == 0 {
		return Trace{}, false
	}
	for i := 0; i < len(queue); i++ {
		on, e := queue[i].sheet, queue[i].element
		if stops[e] {
			continue
		}
		for _, next := range e.Connects {
			reach(on.ID, next.ID)
		}
		for _, next := range on.Beyond[e] {
			reach(next.Sheet, next.ID)
		}
		for _, c := range lookups[on].connectors[e] {
			for _, target := range c.Targets {
				reach(target.Sheet, target.Connector)
			}
		}
	}
	trace := Trace{From: Place{sheet, queue[0].element.ID, queue[0].element.Name}, All: all}
	for _, on := range s.Sheets {
		if _, reached := lookups[on]; reached {
			trace.Sheets = append(trace.Sheets, on.traced(stops))
		}
	}
	return trace, true
}

func (s *Sheet) traced(stops map[*Element]bool) TracedSheet {
	part := TracedSheet{ID: s.ID, Title: s.Title}
	for _, e := range s.Elements {
		if stop, reached := stops[e]; reached {
			part.Elements = append(part.Elements, TracedElement{e.ID, e.Name, stop})
		}
	}
	return part
}

// Find returns the elements that a person may mean by a name: a tag, a connector's name, an id, or "sheet#id".
// Only the best kind of match counts: current sheets before superseded ones, and a name as it is written
// before one in another case, before an id. The ends of a link that share the name count as one, the first.
func (s *Set) Find(name string) []Place {
	if sheet, id, ok := strings.Cut(name, "#"); ok && s.byID[sheet] != nil {
		if e := s.byID[sheet].lookup().elements[id]; e != nil {
			return []Place{{sheet, e.ID, e.Name}}
		}
	}
	key := fold(name)
	for _, current := range []bool{true, false} {
		for _, matches := range []func(id, own string) bool{
			func(_, own string) bool { return own == name },
			func(_, own string) bool { return fold(own) == key },
			func(id, _ string) bool { return id == key },
		} {
			var found []Place
			seen := map[*Element]bool{}
			s.eachName(func(on *Sheet, e *Element, id, own string) {
				if key != "" && on.Current == current && !seen[e] && matches(id, own) {
					found, seen[e] = append(found, Place{on.ID, e.ID, own}), true
				}
			})
			if len(found) > 0 {
				return s.oneOfEachPair(found)
			}
		}
	}
	return nil
}

// oneOfEachPair drops the places that an earlier one links to.
func (s *Set) oneOfEachPair(places []Place) []Place {
	linked, lookups := map[Target]bool{}, map[string]lookup{}
	return slices.DeleteFunc(places, func(p Place) (reached bool) {
		if _, ok := lookups[p.Sheet]; !ok {
			lookups[p.Sheet] = s.byID[p.Sheet].lookup()
		}
		for _, c := range lookups[p.Sheet].connectors[lookups[p.Sheet].elements[p.ID]] {
			reached = reached || linked[Target{Sheet: p.Sheet, Connector: c.ID}]
			for _, to := range c.Targets {
				linked[Target{Sheet: to.Sheet, Connector: to.Connector}] = true
			}
		}
		return reached
	})
}

// Suggest returns at most limit names on current sheets that are like the given one, the nearest first.
func (s *Set) Suggest(name string, limit int) []string {
	key := bare(fold(name))
	distances := map[string]int{}
	var names []string
	s.eachName(func(on *Sheet, _ *Element, _, own string) {
		if _, seen := distances[own]; seen || own == "" || !on.Current {
			return
		}
		other := bare(fold(own))
		distances[own] = levenshtein.ComputeDistance(key, other)
		if distances[own] <= max(2, len([]rune(key))/2) || strings.Contains(other, key) {
			names = append(names, own)
		}
	})
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(distances[a], distances[b]), compareNatural(a, b)) })
	return names[:max(0, min(len(names), limit))]
}

// eachName visits every element with its own id and name, and again with those of its connectors.
func (s *Set) eachName(visit func(on *Sheet, e *Element, id, name string)) {
	for _, on := range s.Sheets {
		for _, e := range on.Elements {
			visit(on, e, e.ID, e.Name)
		}
		for _, c := range on.Connectors {
			if c.Element != nil {
				visit(on, c.Element, c.ID, c.Name)
			}
		}
	}
}
