package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/frame"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// This file has what someone needs to find the valve that an isolation means.

// Valve is what an isolation says about a valve to shut, besides its name. What the files do not give is empty.
type Valve struct {
	Size string `json:"size,omitempty"` // its nominal diameter, or else that of its pipes, as in "DN 50 (pipe)"
	Line string `json:"line,omitempty"`
	Grid string `json:"grid,omitempty"` // a cell such as "C4", or on a sheet without a grid a part of it such as "top left"
}

// Valve describes a node that shuts.
func (g *Graph) Valve(id NodeID) Valve {
	n := &g.Nodes[id]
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
	return Valve{size, cmp.Or(n.LineName(), joinSorted(lines)), g.Sheets[n.Sheet].valvePlaces()[n.Element]}
}

// sizeOf returns the nominal diameter of an element, or for a pipe without one, that of its line.
func sizeOf(e *model.Element) string {
	size := model.DescribeElement(e).Value("Nominal diameter")
	if size == "" && e.Role == model.RolePipe && e.OnLine != nil {
		return sizeOf(&model.Element{Name: e.OnLine.Name, Data: e.OnLine.Data})
	}
	return size
}

func joinSorted(values []string) string {
	slices.SortFunc(values, sorting.Natural)
	return strings.Join(slice.Distinct(values), ", ")
}

// placeValves says where the symbol of each isolating valve is. Its labels do not count, since they may be in another cell.
func placeValves(s *model.Sheet) map[*model.Element]string {
	symbols, places := map[*model.Element]geom.Box{}, map[*model.Element]string{}
	s.Walk(func(p *model.Primitive) {
		if e := p.Element; e != nil && e.Role == model.RoleIsolatingValve && p.Shape != nil {
			box := p.Shape.Path.Bounds(p.Matrix)
			if earlier, ok := symbols[e]; ok {
				box = box.Union(earlier)
			}
			symbols[e] = box
		}
	})
	grid := s.Grid
	if grid == nil {
		grid = frame.DrawnGrid(s)
	}
	for e, box := range symbols {
		at := box.Centre()
		third := func(share float64, first, last string) string {
			return prose.If(share < 1.0/3, first) + prose.If(share > 2.0/3, last)
		}
		places[e] = cmp.Or(grid.Cell(at), prose.Join(" ", third(at.Y/s.Height, "top", "bottom"), third(at.X/s.Width, "left", "right")), "centre")
	}
	return places
}

// tellValvesApart adds to the labels that several valves of a sheet share, as in "73KH12 on 47126 (2nd from the left)".
// A valve whose place in neither order is plain to see gets its id.
func tellValvesApart(nodes []Node) {
	const maxCounted = 9 // nobody counts further
	groups := map[string][]*Node{}
	for i := range nodes {
		if n := &nodes[i]; model.IsValve(n.Role) {
			groups[n.Label] = append(groups[n.Label], n)
		}
	}
	for _, group := range groups {
		for _, n := range group {
			switch {
			case len(group) == 1:
			case len(group) > maxCounted:
				n.Label += " (" + n.ID + ")"
			default:
				left := rankAmong(group, n, "left", func(p geom.Point) float64 { return p.X })
				top := rankAmong(group, n, "top", func(p geom.Point) float64 { return p.Y })
				n.Label += " (" + cmp.Or(left, top, n.ID) + ")"
			}
		}
	}
}

// rankAmong returns a node's place along an axis, such as "2nd from the left", or "" if another is level with it or not drawn.
func rankAmong(group []*Node, n *Node, side string, axis func(geom.Point) float64) string {
	before := 0
	for _, other := range group {
		switch {
		case other.Box.Empty():
			return ""
		case axis(other.Box.Max) < axis(n.Box.Min):
			before++
		case other != n && axis(other.Box.Min) <= axis(n.Box.Max):
			return ""
		}
	}
	return fmt.Sprintf("%d%s from the %s", before+1, [...]string{"st", "nd", "rd", "th"}[min(before, 3)], side)
}
