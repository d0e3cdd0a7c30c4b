package compare

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

// locateChanges fills in Where for the changes whose names do not say which thing is meant. An element that shares its tag
// or has none is told by its neighbours. Whatever still reads like another change gets its position too.
func (p *sheetPair) locateChanges(changes []Change) {
	if len(changes) == 0 || p.isPrinted() {
		return
	}
	olds, news := indexElements(p.before), indexElements(p.after)
	type wording struct{ kind, name, where string }
	wordingOf := func(c *Change) wording {
		if c.Symbol != "" {
			return wording{c.Kind, c.Symbol, c.Where}
		}
		return wording{c.Kind, c.Name, c.Where}
	}
	counts := map[wording]int{}
	needsPosition := make([]bool, len(changes))
	for i := range changes {
		c := &changes[i]
		if c.Kind == "element" {
			e := olds.byID[c.latestSpot().ID]
			if c.New != nil {
				e = news.byID[c.New.ID]
			}
			if e.Name == "" || olds.tagCounts[e.Name] > 1 || news.tagCounts[e.Name] > 1 {
				c.Where = describeNeighbours(e)
				needsPosition[i] = c.Where == "" && e.Name != ""
			}
		}
		counts[wordingOf(c)]++
	}
	for i := range changes {
		c := &changes[i]
		if box := c.latestSpot().Box; c.Kind != "line" && box != [4]float64{} && (needsPosition[i] || counts[wordingOf(c)] > 1) {
			c.Where = prose.Join(", ", c.Where, fmt.Sprintf("near %.0f, %.0f", box[0]+box[2]/2, box[1]+box[3]/2))
		}
	}
}

// latestSpot returns where the changed thing is or, if it was removed, where it was.
func (c *Change) latestSpot() *Spot {
	return cmp.Or(c.New, c.Old, &Spot{})
}

// elementIndex finds a sheet's elements by id, and knows how many have each tag.
type elementIndex struct {
	byID      map[string]*model.Element
	tagCounts map[string]int
}

func indexElements(s *model.Sheet) elementIndex {
	index := elementIndex{make(map[string]*model.Element, len(s.Elements)), map[string]int{}}
	for _, e := range s.Elements {
		index.byID[e.ID] = e
		index.tagCounts[e.Name]++
	}
	return index
}

// describeNeighbours returns words such as "between P-1 and V-2" or "at V-2". It names at most two of the elements that e
// is connected to, those with tags first, and leaves out the other pieces of its own line.
func describeNeighbours(e *model.Element) string {
	var tags, others []string
	for _, other := range e.Connects {
		switch {
		case other.Name == "":
			others = append(others, displayName(other))
		case other.Name != e.Name:
			tags = append(tags, other.Name)
		}
	}
	slices.SortFunc(tags, sorting.Natural)
	slices.Sort(others)
	switch names := slices.Concat(tags, others); len(names) {
	case 0:
		return ""
	case 1:
		return "at " + names[0]
	default:
		return "between " + names[0] + " and " + names[1]
	}
}
