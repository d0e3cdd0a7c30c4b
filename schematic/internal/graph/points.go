package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/frame"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// This file has what someone needs to find the valve or the open end that an isolation means.

// Point is what an isolation says about a valve to shut or a way that stays open, besides its name. What the files do not give is empty.
type Point struct {
	Size string `json:"size,omitempty"` // its nominal diameter, or else that of its pipes, as in "DN 50 (pipe)"
	Line string `json:"line,omitempty"`
	Grid string `json:"grid,omitempty"` // a cell such as "C4", or on a sheet without a grid a part of it such as "top left"
}

// Point describes a node at which an isolation may end. For any other it is empty.
func (g *Graph) Point(id NodeID) Point {
	n := &g.Nodes[id]
	if !n.IsPiped() || !n.Shuts && n.Role != model.RoleReliefValve && n.LeadsOutside == "" && n.DeadEnd == "" {
		return Point{}
	}
	var sizes, lines []string
	for _, a := range n.Arcs {
		if pipe := &g.Nodes[a.To]; a.Medium == Fluid && pipe.Role == model.RolePipe {
			sizes, lines = append(sizes, sizeOf(pipe.Element)), append(lines, pipe.LineName())
		}
	}
	size := sizeOf(n.Element)
	if ofPipes := joinSorted(sizes); size == "" && ofPipes != "" {
		size = ofPipes + " (pipe)"
	}
	return Point{size, cmp.Or(n.LineName(), joinSorted(lines)), g.Sheets[n.Sheet].places()[n.Element]}
}

// sizeOf returns the nominal diameter of an element, or for a pipe without one, that of its line.
func sizeOf(e *model.Element) (size string) {
	if e.Data != nil {
		size = model.DescribeElement(e).Value("Nominal diameter")
	}
	if size == "" && e.Role == model.RolePipe && e.OnLine != nil {
		return sizeOf(&model.Element{Name: e.OnLine.Name, Data: e.OnLine.Data})
	}
	return size
}

func joinSorted(values []string) string {
	slices.SortFunc(values, sorting.Natural)
	return strings.Join(slice.Distinct(values), ", ")
}

// symbolBoxes returns the box around the first shapes that are placed for each element. Unlike the element's own box, it
// leaves out the labels, which may be in another cell or reach past a neighbour.
func symbolBoxes(s *model.Sheet, wanted func(*model.Element) bool) map[*model.Element]geom.Box {
	boxes := map[*model.Element]geom.Box{}
	for i := range s.Placements {
		p, box := &s.Placements[i], geom.NoBox()
		if _, isKnown := boxes[p.Element]; isKnown || p.Element == nil || !wanted(p.Element) {
			continue
		}
		p.Walk(func(part *model.Primitive) {
			if part.Shape != nil {
				box = box.Union(part.Shape.Path.Bounds(part.Matrix))
			}
		})
		if !box.Empty() {
			boxes[p.Element] = box
		}
	}
	return boxes
}

// placeSymbols says where each element is. A pipe has no one place.
func placeSymbols(s *model.Sheet) map[*model.Element]string {
	grid, places := frame.GridOf(s), map[*model.Element]string{}
	third := func(share float64, first, last string) string {
		return prose.If(share < 1.0/3, first) + prose.If(share > 2.0/3, last)
	}
	for e, box := range symbolBoxes(s, func(e *model.Element) bool { return e.Role != model.RolePipe }) {
		at := box.Centre()
		places[e] = cmp.Or(grid.Cell(at), prose.Join(" ", third(at.Y/s.Height, "top", "bottom"), third(at.X/s.Width, "left", "right")), "centre")
	}
	return places
}

// tellValvesApart adds to the labels that several valves of a sheet share, as in "73KH12 on 47126 (2nd from the left)".
// A valve whose place in neither order is plain to see gets its id.
func tellValvesApart(s *model.Sheet, nodes []Node) {
	const maxCounted = 9 // nobody counts further
	groups := map[string][]*Node{}
	for i := range nodes {
		if n := &nodes[i]; model.IsValve(n.Role) {
			groups[n.Label] = append(groups[n.Label], n)
		}
	}
	boxes := sync.OnceValue(func() map[*model.Element]geom.Box {
		return symbolBoxes(s, func(e *model.Element) bool { return model.IsValve(e.Role) })
	})
	for _, group := range groups {
		for _, n := range group {
			switch {
			case len(group) == 1:
			case len(group) > maxCounted:
				n.Label += " (" + n.ID + ")"
			default:
				left := rankAmong(group, n, boxes(), "left", func(p geom.Point) float64 { return p.X })
				top := rankAmong(group, n, boxes(), "top", func(p geom.Point) float64 { return p.Y })
				n.Label += " (" + cmp.Or(left, top, n.ID) + ")"
			}
		}
	}
}

// rankAmong returns a node's place along an axis, such as "2nd from the left", or "" if another is level with it or not drawn.
func rankAmong(group []*Node, n *Node, boxes map[*model.Element]geom.Box, side string, axis func(geom.Point) float64) string {
	before, own := 0, boxes[n.Element]
	for _, other := range group {
		switch box, isDrawn := boxes[other.Element]; {
		case !isDrawn:
			return ""
		case axis(box.Max) < axis(own.Min):
			before++
		case other != n && axis(box.Min) <= axis(own.Max):
			return ""
		}
	}
	return fmt.Sprintf("%d%s from the %s", before+1, [...]string{"st", "nd", "rd", "th"}[min(before, 3)], side)
}
