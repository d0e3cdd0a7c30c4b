package compare

import (
	"fmt"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/slice"
)

// groupNearby gathers the items whose boxes lie in the same or in neighbouring cells of a size.
func groupNearby[T any](items []T, size float64, boxOf func(T) geom.Box) (groups [][]T) {
	cellsOf := func(box geom.Box, visit func([2]int)) {
		textGrid{}.eachCell(box.Transform(geom.Scale(textCellSize/size, textCellSize/size)), visit)
	}
	inCell := map[[2]int][]int{}
	for i, item := range items {
		cellsOf(boxOf(item), func(cell [2]int) { inCell[cell] = append(inCell[cell], i) })
	}
	taken := make([]bool, len(items))
	for i, first := range items {
		if taken[i] {
			continue
		}
		taken[i] = true
		group := []T{first}
		for k := 0; k < len(group); k++ {
			cellsOf(boxOf(group[k]).Grow(size/2), func(cell [2]int) {
				for _, j := range inCell[cell] {
					if !taken[j] {
						taken[j], group = true, append(group, items[j])
					}
				}
				delete(inCell, cell)
			})
		}
		groups = append(groups, group)
	}
	return groups
}

// gatherTexts makes one change of the texts that moved in one area, and one of those that came and went in a crowded area,
// as when a circuit was redrawn. That change has all their words. Tags that came or went stay changes of their own.
func gatherTexts(changes []Change) (gathered []Change) {
	const fewestMoved, fewestInArea, cell = 3, 5, 6
	latest := func(c Change) geom.Box { return boxOf(c.latestSpot().Box) }
	var moved, crowding []Change
	for _, c := range changes {
		switch {
		case c.Status == Moved && c.Follows == "":
			moved = append(moved, c)
		case c.Kind == "text" && (c.Status == Added || c.Status == Removed) && !designator().MatchString(c.Name):
			crowding = append(crowding, c)
		default:
			gathered = append(gathered, c)
		}
	}
	gather := func(groups [][]Change, fewest int) {
		for _, group := range groups {
			if len(group) < fewest {
				gathered = append(gathered, group...)
			} else {
				gathered = append(gathered, asOneChange(group))
			}
		}
	}
	gather(groupNearby(moved, 2*cell, latest), fewestMoved)
	gather(groupNearby(crowding, cell, latest), fewestInArea)
	return gathered
}

// asOneChange sums up changes of texts that all moved, or that were added and removed.
func asOneChange(group []Change) Change {
	c := Change{Status: group[0].Status, Kind: "area"}
	var olds, news []string
	oldBox, newBox := geom.NoBox(), geom.NoBox()
	sortByPosition(group)
	for _, one := range group {
		if one.Old != nil {
			olds, oldBox = append(olds, one.Name), oldBox.Union(boxOf(one.Old.Box))
		}
		if one.New != nil {
			news, newBox = append(news, one.Name), newBox.Union(boxOf(one.New.Box))
		}
		if one.Status != c.Status {
			c.Status = Changed
		}
	}
	c.Old, c.New = spotIfAny(oldBox), spotIfAny(newBox)
	c.Name = fmt.Sprint(len(group), " texts")
	if c.Fields = []Field{{"text", strings.Join(olds, " | "), strings.Join(news, " | ")}}; c.Status == Moved {
		c.Name = prose.List(slice.Distinct(news), "and")
		c.Fields = []Field{{"position", describePoint(oldBox.Centre()), describePoint(newBox.Centre())}}
	}
	return c
}
