package step

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/internal/meaning"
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

var (
	compositionItem     = entity.TypeOf("composition_of_schematic_element_occurrence")
	connectionItem      = entity.TypeOf("connection_of_schematic_element_occurrence")
	definitionItem      = entity.TypeOf("definition_of_schematic_element_occurrence")
	relationSource      = entity.AttrOf("mapped_item.mapping_source")
	relatedOccurrence   = entity.AttrOf("representation_map.mapped_representation")
	itemsOfAnOccurrence = entity.AttrOf("representation.items")
)

// relations holds the connections and compositions between the copies of a file. newNetwork interprets them.
type relations struct {
	*layout
	connections   []connection
	compositions  []composition
	unplacedParts map[entity.Entity]*unplacedPart
}

type connection struct {
	ends  [2]int           // indexes in layout.allCopies
	ports [2]*unplacedPart // nil where the file connects the element itself
	flow  schematic.Flow   // seen from the first end
}

type composition struct{ whole, part int } // indexes in layout.allCopies

// unplacedPart is a part of an element that is on no sheet, such as a terminal that has no picture.
type unplacedPart struct {
	figure *figure.Figure
	whole  *unplacedPart // nil if it is a part of the element directly

	// describeUnplaced puts these in place of the others.
	name    string
	meaning meaning.Meaning
}

// addRelations turns the connections and compositions between occurrences into ones between their copies.
func (l *layout) addRelations() {
	r := &relations{layout: l, unplacedParts: map[entity.Entity]*unplacedPart{}, connections: make([]connection, 0, l.source.Count(connectionItem))}
	l.relations = r
	for _, c := range l.allCopies {
		if c.parent.element != nil {
			r.compositions = append(r.compositions, composition{c.parent.index, c.index})
		}
	}
	limit := baseFileRelations + l.source.Len() + relationsPerElement*len(l.allCopies)
	remaining := limit
	unplaced := r.redirectUnplacedParts(&remaining)
	for _, c := range l.allCopies {
		for _, f := range append(slices.Clip(c.figures), unplaced[c]...) {
			for _, relation := range f.Relations {
				others := c.inSameAssembly(l.copiesOf(relation.Target))
				if remaining -= 1 + len(others); remaining < 0 {
					relation.Item.Problemf(schematic.Error, codes.Limit,
						"the file expands to more than %d connections and group members, and the rest are not made; look for an occurrence that is placed very many times", limit)
					return
				}
				r.relate(c, f, relation, others)
			}
		}
	}
}

// relate connects c to the others, or makes them its parts. f is the occurrence that states the relation.
func (r *relations) relate(c *placedCopy, f *figure.Figure, relation figure.Relation, others []*placedCopy) {
	if len(others) == 0 {
		relation.Item.Problemf(schematic.Note, codes.UnplacedOccurrence, "it refers to an occurrence that is on no sheet; place that occurrence to see it")
	}
	for _, other := range others {
		switch {
		case other == c:
		case relation.Role == figure.RoleConnection:
			ports := [2]*unplacedPart{r.unplacedParts[f.Source], r.unplacedParts[relation.Target]}
			r.connections = append(r.connections, connection{[2]int{c.index, other.index}, ports, relation.Flow})
		case other.parent != c:
			if r.compositions = append(r.compositions, composition{c.index, other.index}); other.page == c.page {
				c.element.Parts = append(c.element.Parts, other.element)
			}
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

// redirectUnplacedParts lets an element stand in for those of its parts, and their parts, that are on no sheet. A wire to
// a relay's terminal that has no picture is thus connected to the relay. It returns those parts for each element.
func (r *relations) redirectUnplacedParts(remaining *int) map[*placedCopy][]*figure.Figure {
	standIns, unplaced := map[entity.Entity][]*placedCopy{}, map[*placedCopy][]*figure.Figure{}
	var visit func(c *placedCopy, f *figure.Figure, depth int)
	visit = func(c *placedCopy, f *figure.Figure, depth int) {
		for _, relation := range f.Relations {
			if *remaining--; *remaining < 0 || depth > schematic.MaxDepth {
				return
			}
			part := relation.Target
			if relation.Role != figure.RoleComposition || len(r.copiesOf(part)) > 0 {
				continue
			}
			if earlier := standIns[part]; len(earlier) > 0 && earlier[len(earlier)-1] == c {
				continue
			}
			standIns[part], unplaced[c] = append(standIns[part], c), append(unplaced[c], relation.Figure)
			if r.unplacedParts[part] == nil {
				r.unplacedParts[part] = &unplacedPart{figure: relation.Figure, whole: r.unplacedParts[f.Source]}
			}
			visit(c, relation.Figure, depth+1)
		}
	}
	for _, c := range r.allCopies {
		for _, f := range c.figures {
			visit(c, f, 0)
		}
	}
	for part, copies := range standIns {
		r.setCopies(part, copies)
	}
	return unplaced
}

// unplacedWhole is an occurrence that is on no sheet and has parts, such as a line whose pieces are on several sheets.
type unplacedWhole struct {
	source entity.Entity
	symbol string
	parts  []entity.Entity
}

func (r *relations) unplacedWholes() (wholes []unplacedWhole) {
	if r.source.Count(compositionItem) == 0 {
		return nil
	}
	for _, e := range r.source.All(occurrence) {
		if len(r.copiesOf(e)) > 0 {
			continue
		}
		whole := unplacedWhole{source: e}
		for item := range e.Refs(itemsOfAnOccurrence) {
			switch target := item.Ref(relationSource).Ref(relatedOccurrence); {
			case item.Is(compositionItem):
				whole.parts = append(whole.parts, target)
			case item.Is(definitionItem):
				whole.symbol = figure.Name(target)
			}
		}
		if len(whole.parts) > 0 {
			wholes = append(wholes, whole)
		}
	}
	return wholes
}
