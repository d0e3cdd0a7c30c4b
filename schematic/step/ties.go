package step

import (
	"maps"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

// A file may have so many connections and group members, one more for each instance, and some for each element.
// Two connected occurrences that are placed ten thousand times each are a small file.
const (
	baseFileTies   = 200_000
	tiesPerElement = 8
)

// tie turns connections and compositions between occurrences into ones between their copies.
func (l *layout) tie() {
	most := baseFileTies + l.source.Len() + tiesPerElement*len(l.all)
	budget := most
	unplaced := l.adoptUnplacedParts(&budget)
	for _, c := range l.all {
		for _, f := range append(slices.Clip(c.figures), unplaced[c]...) {
			for _, t := range f.Ties {
				others := c.nearest(l.copies[t.Target])
				if budget -= 1 + len(others); budget < 0 {
					t.Item.Problemf(schematic.Error, codes.Limit,
						"the file expands to more than %d connections and group members, and the rest are not made; look for an occurrence that is placed very many times", most)
					return
				}
				c.tie(t, others)
			}
		}
	}
}

func (c *placed) tie(t figure.Tie, others []*placed) {
	if len(others) == 0 {
		t.Item.Problemf(schematic.Note, codes.UnplacedOccurrence, "it refers to an occurrence that is on no sheet; place that occurrence to see it")
	}
	for _, other := range others {
		switch e := c.element; {
		case other == c:
		case t.Role == figure.Connection:
			e.Connects = append(e.Connects, other.element)
		case other.page == c.page && other.parent != c:
			e.Parts = append(e.Parts, other.element)
		}
	}
}

// nearest returns those of the copies that lie in the smallest assembly around c that holds any,
// which may be its sheet. If none is on its sheet, it returns them all.
func (c *placed) nearest(copies []*placed) []*placed {
	for around := c; around != nil && len(copies) > 1; around = around.parent {
		if within := around.holds(copies); len(within) > 0 {
			return within
		}
	}
	return copies
}

// adoptUnplacedParts lets each whole stand for its parts that are on no sheet, such as terminals
// without a picture, so that what is connected to them is connected to it. It returns those parts.
func (l *layout) adoptUnplacedParts(budget *int) map[*placed][]*figure.Figure {
	adopted, unplaced := map[entity.Entity][]*placed{}, map[*placed][]*figure.Figure{}
	for _, c := range l.all {
		for _, f := range c.figures {
			for _, t := range f.Ties {
				if *budget--; *budget < 0 {
					return nil
				}
				if t.Role == figure.Composition && len(l.copies[t.Target]) == 0 {
					adopted[t.Target], unplaced[c] = append(adopted[t.Target], c), append(unplaced[c], t.Figure)
				}
			}
		}
	}
	maps.Copy(l.copies, adopted)
	return unplaced
}
