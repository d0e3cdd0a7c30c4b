package schematic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/sorting"
)

// Find returns the elements that a person may mean by a name, which can be a tag, a connector's name, an id, or
// "sheet#id".
//
// It tries the name exactly as written, then without regard to case and accents, then as an id, and returns the
// matches of the first try that has any. It looks on superseded sheets and copies only if the others have no match. If
// both ends of a link have the name, only the first is returned.
func (s *Set) Find(name string) []Place {
	if sheet, id, ok := strings.Cut(name, "#"); ok && s.byID[sheet] != nil {
		if e := s.byID[sheet].elementLookup().elements[id]; e != nil {
			return []Place{{sheet, e.ID, e.Name}}
		}
	}
	key := fold.Text(name)
	for _, current := range []bool{true, false} {
		for _, matches := range []func(id, candidate string) bool{
			func(_, candidate string) bool { return candidate == name },
			func(_, candidate string) bool { return fold.Text(candidate) == key },
			func(id, _ string) bool { return id == key },
		} {
			var found []Place
			seen := map[*Element]bool{}
			s.forEachName(func(sheet *Sheet, e *Element, id, candidate string) {
				if key != "" && sheet.isLive() == current && !seen[e] && matches(id, candidate) {
					found, seen[e] = append(found, Place{sheet.ID, e.ID, candidate}), true
				}
			})
			if len(found) > 0 {
				return s.dropLinkedPartners(found)
			}
		}
	}
	return nil
}

// FindElementsOrLines returns what a person may mean by a name: the elements that [Set.Find] gives, or the lines that
// [Set.FindLines] gives. Pipes and wires are named after their line, so the name means the line unless only other
// elements have it.
//
// If nothing has the name, it tries those that differ from it only in their dashes, spaces and dots, so "p101" gives
// P-101. If there are several, such as "P-101" and "P 101", all are returned as places, with a piece for each line.
func (s *Set) FindElementsOrLines(name string) ([]Place, []SetLine) {
	elements, lines := s.findAsSpelt(name)
	if len(elements) > 0 || len(lines) > 0 {
		return elements, lines
	}
	spellings := s.otherSpellings(name)
	if len(spellings) == 1 {
		return s.findAsSpelt(spellings[0])
	}
	for _, spelling := range spellings {
		found, lines := s.findAsSpelt(spelling)
		for _, l := range lines {
			found = append(found, l.Start)
		}
		elements = append(elements, without(found, func(p Place) bool { return slices.Contains(elements, p) })...)
	}
	return elements, nil
}

// otherSpellings returns the names of elements and lines that are the same tag as a name, by [fold.Tag]. It looks on
// superseded sheets and copies only if the others have none.
func (s *Set) otherSpellings(name string) []string {
	tag, found := fold.Tag(name), map[bool][]string{}
	consider := func(sheet *Sheet, candidate string) {
		if live := sheet.isLive(); tag != "" && fold.Tag(candidate) == tag && !slices.Contains(found[live], candidate) {
			found[live] = append(found[live], candidate)
		}
	}
	s.forEachName(func(sheet *Sheet, _ *Element, _, candidate string) { consider(sheet, candidate) })
	g := s.graph()
	for _, l := range g.lines {
		consider(g.sheets[g.nodes[l.pieces[0]].sheet].Sheet, l.name)
	}
	if len(found[true]) > 0 {
		return found[true]
	}
	return found[false]
}

func (s *Set) findAsSpelt(name string) ([]Place, []SetLine) {
	g, elements, lines := s.graph(), s.Find(name), s.FindLines(name)
	if len(elements) > 1 { // an element on a sheet that several drawings share is one element
		elements = without(elements, func(p Place) bool { return g.isRepeat(g.find(p)) })
	}
	named := map[[2]string]bool{}
	for _, e := range elements {
		named[[2]string{e.Sheet, e.ID}] = true
	}
	isNamed := func(p Place) bool { return named[[2]string{p.Sheet, p.ID}] }
	if len(elements) == 0 || slices.ContainsFunc(lines, func(l SetLine) bool { return slices.ContainsFunc(l.Pieces, isNamed) }) {
		return nil, lines
	}
	return elements, nil
}

// dropLinkedPartners removes each place that an earlier place in the list links to. A cross-reference does not count:
// a relay's coil and its contact are two things with one name.
func (s *Set) dropLinkedPartners(places []Place) []Place {
	linked, lookups := map[Target]bool{}, map[string]elementLookup{}
	return slices.DeleteFunc(places, func(p Place) (reached bool) {
		if _, ok := lookups[p.Sheet]; !ok {
			lookups[p.Sheet] = s.byID[p.Sheet].elementLookup()
		}
		for _, c := range lookups[p.Sheet].connectors[lookups[p.Sheet].elements[p.ID]] {
			if c.Kind == CrossReference {
				continue
			}
			reached = reached || linked[Target{Sheet: p.Sheet, Connector: c.ID}]
			for _, to := range c.Targets {
				linked[Target{Sheet: to.Sheet, Connector: to.Connector}] = true
			}
		}
		return reached
	})
}

// Suggest returns at most limit names on current sheets that resemble the given one, the most similar first.
func (s *Set) Suggest(name string, limit int) []string {
	key := fold.WithoutPunctuation(fold.Text(name))
	distances := map[string]int{}
	var names []string
	consider := func(sheet *Sheet, candidate string) {
		if _, seen := distances[candidate]; seen || candidate == "" || !sheet.Current {
			return
		}
		other := fold.WithoutPunctuation(fold.Text(candidate))
		distances[candidate] = levenshtein.ComputeDistance(key, other)
		if distances[candidate] <= max(2, len([]rune(key))/2) || strings.Contains(other, key) {
			names = append(names, candidate)
		}
	}
	s.forEachName(func(sheet *Sheet, e *Element, _, candidate string) {
		consider(sheet, candidate)
		if e.OnLine != nil {
			consider(sheet, e.OnLine.Name)
		}
	})
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(distances[a], distances[b]), sorting.Natural(a, b)) })
	return names[:max(0, min(len(names), limit))]
}

// forEachName visits every element with its own id and name, and again with those of its connectors.
func (s *Set) forEachName(visit func(sheet *Sheet, e *Element, id, name string)) {
	for _, sheet := range s.Sheets {
		for _, e := range sheet.Elements {
			visit(sheet, e, e.ID, e.Name)
		}
		for _, c := range sheet.Connectors {
			if c.Element != nil {
				visit(sheet, c.Element, c.ID, c.Name)
			}
		}
	}
}
