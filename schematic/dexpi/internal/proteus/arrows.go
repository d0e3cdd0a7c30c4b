package proteus

import (
	"cmp"
	"slices"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/arrowhead"
)

// arrowReach is how far in millimetres the middle of a flow arrow may be from its pipe, which may stop short of it.
const arrowReach = 3

// These limit how many flow arrows of one segment, and how many parts of one arrow, are looked at.
const (
	maxArrows     = 16
	maxArrowParts = 64
)

// flowOfSense gives the direction at a pipe's first port, for an arrow that points along the pipe or against it.
var flowOfSense = map[int]schematic.Flow{1: schematic.FlowIn, -1: schematic.FlowOut}

// readArrows records which way the segment's flow arrows point along their pipes.
func (s *segment) readArrows() {
	if s.run.FlowsBothWays() || len(s.members) > maxSearched {
		return
	}
	arrows := slices.Collect(s.node.All("PipeFlowArrow"))
	for _, n := range arrows[:min(len(arrows), maxArrows)] {
		corners, at := s.arrowCorners(n), s.location(n)
		if len(corners) > 0 {
			box := geom.NoBox()
			for _, p := range corners {
				box = box.Extend(p)
			}
			at = box.Centre()
		}
		for i, pipe := range s.members {
			if pipe.Role != plant.Pipe || len(pipe.Ports) != 2 || pipe.ArrowFlow != "" || !pipe.Body.Grow(arrowReach).Contains(at) {
				continue
			}
			if step := stepThrough(at, s.centreLine(i), arrowReach); step != (geom.Point{}) {
				_, sense := arrowhead.Along(corners, step)
				pipe.ArrowFlow = cmp.Or(flowOfSense[sense], s.flowOfPlacement(n, step.Unit()))
			}
		}
	}
}

// arrowCorners returns the points of an arrow's own lines on the sheet, or else those of its symbol.
func (s *segment) arrowCorners(arrow *xmltree.Node) (corners []geom.Point) {
	collect := func(n *xmltree.Node, matrix geom.Matrix) {
		parts := 0
		for shape := range n.Children() {
			for c := range shape.All("Coordinate") {
				if parts++; parts > maxArrowParts {
					break
				}
				corners = append(corners, matrix.Apply(s.pointWithoutReport(c)))
			}
			if parts++; parts > maxArrowParts {
				corners = nil
				return
			}
		}
	}
	collect(arrow, geom.Identity())
	if e := s.catalogue[s.symbolName(arrow)]; e != nil && corners == nil {
		collect(e.node, s.placement(arrow).Mul(geom.Translate(e.offset)))
	}
	return corners
}

// flowOfPlacement is for an arrow whose shape tells nothing. It takes the symbol to point along its X axis, which is too
// weak a sign to hold against a stated direction. SmartPlant's arrows, of class Label, are drawn already turned.
func (s *segment) flowOfPlacement(n *xmltree.Node, along geom.Point) schematic.Flow {
	if s.directed || n.Attr("ComponentClass") == "Label" || n.Attr("ComponentName") == "" {
		return ""
	}
	switch cosine := along.Dot(s.placement(n).XAxis().Unit()); {
	case cosine > 0.9:
		return schematic.FlowIn
	case cosine < -0.9:
		return schematic.FlowOut
	}
	return ""
}
