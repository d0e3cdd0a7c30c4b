package step

import (
	"maps"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

// The limit on a file's connections and group members is baseFileRelations, plus one for each instance and
// relationsPerElement for each element. It is needed because a small file can place two connected occurrences
// ten thousand times each, which would make a hundred million connections.
const (
	baseFileRelations   = 200_000
	relationsPerElement = 8
)

// addRelations turns the connections and compositions between occurrences into ones between their copies.
func (l *layout) addRelations() {
	limit := baseFileRelations + l.source.Len() + relationsPerElement*len(l.allCopies)
	remaining := limit
	unplaced := l.redirectUnplacedParts(&remaining)
	for _, c := range l.allCopies {
		for _, f := range append(slices.Clip(c.figures), unplaced[c]...) {
			for _, relation := range f.Relations {
				others := c.inSameAssembly(l.copiesOf[relation.Target])
				if remaining -= 1 + len(others); remaining < 0 {
					relation.Item.Problemf(schematic.Error, codes.Limit,
						"the file expands to more than %d connections and group members, and the rest are not made; look for an occurrence that is placed very many times", limit)
					return
				}
				c.relateTo(relation, others)
			}
		}
	}
}

// relateTo connects c to the others, or makes them its parts.
func (c *placedCopy) relateTo(relation figure.Relation, others []*placedCopy) {
	if len(others) == 0 {
		relation.Item.Problemf(schematic.Note, codes.UnplacedOccurrence, "it refers to an occurrence that is on no sheet; place that occurrence to see it")
	}
	for _, other := range others {
		switch e := c.element; {
		case other == c:
		case relation.Role == figure.RoleConnection:
			e.Connects = append(e.Connects, other.element)
		case other.page == c.page && other.parent != c:
			e.Parts = append(e.Parts, other.element)
		}
	}
}

// inSameAssembly chooses which copies of an occurrence a relation from c means: those in the smallest assembly around
// c that has any. If a unit connects its shell to its nozzle and is placed twice, each shell is thus connected to its
// own nozzle only. The sheet counts as the outermost assembly. If no copy is on it, all are returned.
func (c *placedCopy) inSameAssembly(copies []*placedCopy) []*placedCopy {
	for around := c; around != nil && len(copies) > 1; around = around.parent {
		if found := around.within(copies); len(found) > 0 {
			return found
		}
	}
	return copies
}

// redirectUnplacedParts lets an element stand in for those of its parts that are on no sheet. A wire to a relay's
// terminal that has no picture is thus connected to the relay. It returns those parts for each element.
func (l *layout) redirectUnplacedParts(remaining *int) map[*placedCopy][]*figure.Figure {
	standIns, unplaced := map[entity.Entity][]*placedCopy{}, map[*placedCopy][]*figure.Figure{}
	for _, c := range l.allCopies {
		for _, f := range c.figures {
			for _, relation := range f.Relations {
				if *remaining--; *remaining < 0 {
					return nil
				}
				if relation.Role == figure.RoleComposition && len(l.copiesOf[relation.Target]) == 0 {
					standIns[relation.Target], unplaced[c] = append(standIns[relation.Target], c), append(unplaced[c], relation.Figure)
				}
			}
		}
	}
	maps.Copy(l.copiesOf, standIns)
	return unplaced
}
