package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// Find returns the elements that have a name or an id, from the most exact way of reading it that finds any.
func Find(s *model.Set, name string) []model.Place {
	if sheet, id, ok := strings.Cut(name, "#"); ok && s.ByID[sheet] != nil {
		if e := model.NewLookup(s.ByID[sheet]).Elements[id]; e != nil {
			return []model.Place{{Sheet: sheet, ID: e.ID, Name: e.Name}}
		}
	}
	key := fold.Text(name)
	for _, current := range []bool{true, false} {
		for _, matches := range []func(id, candidate string) bool{
			func(_, candidate string) bool { return candidate == name },
			func(_, candidate string) bool { return fold.Text(candidate) == key },
			func(id, _ string) bool { return id == key },
		} {
			var found []model.Place
			seen := map[*model.Element]bool{}
			forEachName(s, func(sheet *model.Sheet, e *model.Element, id, candidate string) {
				if key != "" && model.IsLive(sheet) == current && !seen[e] && matches(id, candidate) {
					found, seen[e] = append(found, model.Place{Sheet: sheet.ID, ID: e.ID, Name: candidate}), true
				}
			})
			if len(found) > 0 {
				return dropLinkedPartners(s, found)
			}
		}
	}
	return nil
}

// FindElementsOrLines returns the elements or the lines that have a name, or else another spelling of it.
func FindElementsOrLines(g *graph.Graph, name string) ([]model.Place, []graph.SetLine) {
	elements, lines := findAsSpelt(g, name)
	if len(elements) > 0 || len(lines) > 0 {
		return elements, lines
	}
	spellings := otherSpellings(g, name)
	if len(spellings) == 1 {
		return findAsSpelt(g, spellings[0])
	}
	for _, spelling := range spellings {
		found, lines := findAsSpelt(g, spelling)
		for _, l := range lines {
			found = append(found, l.Start)
		}
		elements = append(elements, slice.Without(found, func(p model.Place) bool { return slices.Contains(elements, p) })...)
	}
	return elements, nil
}

// otherSpellings returns the names of elements and lines that are the same tag as a name, by [fold.Tag]. It looks on
// superseded sheets and copies only if the others have none.
func otherSpellings(g *graph.Graph, name string) []string {
	tag, found := fold.Tag(name), map[bool][]string{}
	consider := func(sheet *model.Sheet, candidate string) {
		if live := model.IsLive(sheet); tag != "" && fold.Tag(candidate) == tag && !slices.Contains(found[live], candidate) {
			found[live] = append(found[live], candidate)
		}
	}
	forEachName(g.Set, func(sheet *model.Sheet, _ *model.Element, _, candidate string) { consider(sheet, candidate) })
	for _, l := range g.Lines {
		consider(g.Sheets[g.Nodes[l.Pieces[0]].Sheet].Sheet, l.Name)
	}
	if len(found[true]) > 0 {
		return found[true]
	}
	return found[false]
}

func findAsSpelt(g *graph.Graph, name string) ([]model.Place, []graph.SetLine) {
	elements, lines := firstOfEachTag(g, Find(g.Set, name)), g.FindLines(name)
	if sheet, id, _ := strings.Cut(name, "#"); len(elements) == 0 { // a printed reference has a node, but no element
		if node := g.Find(model.Place{Sheet: sheet, ID: id}); node != graph.NoNode {
			return []model.Place{g.Place(node)}, nil
		}
	}
	if len(elements) > 1 { // an element on a sheet that several drawings share is one element
		elements = slice.Without(elements, func(p model.Place) bool { return g.IsRepeat(g.Find(p)) })
	}
	named := map[[2]string]bool{}
	for _, e := range elements {
		named[[2]string{e.Sheet, e.ID}] = true
	}
	isNamed := func(p model.Place) bool { return named[[2]string{p.Sheet, p.ID}] }
	if len(elements) == 0 || slices.ContainsFunc(lines, func(l graph.SetLine) bool { return slices.ContainsFunc(l.Pieces, isNamed) }) {
		return nil, lines
	}
	return elements, nil
}

// firstOfEachTag keeps one of the places at which a file prints a tag, since they are one thing.
func firstOfEachTag(g *graph.Graph, places []model.Place) []model.Place {
	seen := map[[2]string]bool{}
	return slices.DeleteFunc(places, func(p model.Place) bool {
		n := &g.Nodes[g.Find(p)]
		key := [2]string{g.Sheets[n.Sheet].Source, n.Tag}
		isRepeat := n.Tag != "" && seen[key]
		seen[key] = true
		return isRepeat
	})
}

// dropLinkedPartners removes each place that an earlier place in the list links to. A cross-reference does not count:
// a relay's coil and its contact are two things with one name.
func dropLinkedPartners(s *model.Set, places []model.Place) []model.Place {
	linked, lookups := map[model.Target]bool{}, map[string]model.Lookup{}
	return slices.DeleteFunc(places, func(p model.Place) (reached bool) {
		if _, ok := lookups[p.Sheet]; !ok {
			lookups[p.Sheet] = model.NewLookup(s.ByID[p.Sheet])
		}
		for _, c := range lookups[p.Sheet].Connectors[lookups[p.Sheet].Elements[p.ID]] {
			if c.Kind == model.CrossReference {
				continue
			}
			reached = reached || linked[model.Target{Sheet: p.Sheet, Connector: c.ID}]
			for _, to := range c.Targets {
				linked[model.Target{Sheet: to.Sheet, Connector: to.Connector}] = true
			}
		}
		return reached
	})
}

// Suggest returns at most limit names on current sheets that resemble the given one, the most similar first.
func Suggest(s *model.Set, name string, limit int) []string {
	key := fold.WithoutPunctuation(fold.Text(name))
	distances := map[string]int{}
	var names []string
	consider := func(sheet *model.Sheet, candidate string) {
		if _, seen := distances[candidate]; seen || candidate == "" || !sheet.Current {
			return
		}
		other := fold.WithoutPunctuation(fold.Text(candidate))
		distances[candidate] = levenshtein.ComputeDistance(key, other)
		if distances[candidate] <= max(2, len([]rune(key))/2) || strings.Contains(other, key) {
			names = append(names, candidate)
		}
	}
	for _, signal := range s.Signals {
		consider(s.ByID[signal.Connectors[0].Sheet], signal.Name)
	}
	forEachName(s, func(sheet *model.Sheet, e *model.Element, _, candidate string) {
		consider(sheet, candidate)
		if e.OnLine != nil {
			consider(sheet, e.OnLine.Name)
		}
	})
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(distances[a], distances[b]), sorting.Natural(a, b)) })
	return names[:max(0, min(len(names), limit))]
}

// forEachName visits every element with its own id and name, and again with those of its connectors.
func forEachName(s *model.Set, visit func(sheet *model.Sheet, e *model.Element, id, name string)) {
	for _, sheet := range s.Sheets {
		for _, e := range sheet.Elements {
			if visit(sheet, e, e.ID, e.Name); e.Tag != "" && e.Tag != e.Name {
				visit(sheet, e, e.ID, e.Tag)
			}
		}
		for _, c := range sheet.Connectors {
			if c.Element != nil {
				visit(sheet, c.Element, c.ID, c.Name)
			}
		}
	}
}
