package proteus

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// statesFlow reports whether the segment's Connection goes the way that the fluid does, as the schema says it should.
func (s *segment) statesFlow(stated [2][]statedEnd) bool {
	from := firstEnd(stated[0]).item
	switch {
	case s.run.FlowsBothWays() || s.node.Attr("DualFlow") == "true" || s.node.Attr("DualFlow") == "1":
		return false
	case s.dialect.autoCAD || s.dialect.xVisual:
		// They write the ends in the order of drawing. For AutoCAD, the pipes on both sides of a valve start at it.
		return false
	case s.run.Value("ItemTypeName") == "PipeRun" && s.run.Value("FlowDirection") == "":
		// SmartPlant has written the run's own data, and no direction has been set there.
		return false
	case from != nil && strings.HasPrefix(from.Class, "Blind"):
		// Nothing comes out of a blind flange. SmartPlant starts a dead leg there if it was drawn from there.
		return false
	}
	return len(stated[0])+len(stated[1]) > 0
}

// directJoints gives a direction to the joints on the way from the segment's start to its end. If the file names only
// one of the two, the other is the member furthest from it.
func (s *segment) directJoints() {
	side := slices.IndexFunc(s.terminal[:], func(member int) bool { return member >= 0 })
	if !s.directed || side < 0 {
		return
	}
	reachedBy, furthest := s.walkFrom(s.terminal[side])
	if s.terminal[1-side] < 0 {
		s.terminal[1-side] = furthest
	}
	for member := s.terminal[1-side]; reachedBy[member] != nil; {
		j := reachedBy[member]
		previous := j.from + j.to - member
		if j.from, j.to = previous, member; side == 1 {
			j.from, j.to = member, previous
		}
		j.directed, member = true, previous
	}
}

// walkFrom goes through the segment from one member. It returns for each other member the joint by which it was reached,
// and the furthest member that does not merely lie along a pipe.
func (s *segment) walkFrom(start int) (reachedBy []*joint, furthest int) {
	jointsOf := make([][]*joint, len(s.members))
	for i := range s.joints {
		j := &s.joints[i]
		jointsOf[j.from], jointsOf[j.to] = append(jointsOf[j.from], j), append(jointsOf[j.to], j)
	}
	reachedBy, furthest = make([]*joint, len(s.members)), start
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		member := queue[0]
		for _, j := range jointsOf[member] {
			if next := j.from + j.to - member; j != reachedBy[member] {
				reachedBy[next], queue = j, append(queue, next)
				if !j.isAlong || next == j.from {
					furthest = next
				}
			}
		}
	}
	return reachedBy, furthest
}

// signalsHaveDirection reports whether a signal line's ends are written in the order in which the signal passes them.
// COMOS, X-Visual and SmartPlant may start a line at the valve that it controls, and AutoCAD keeps the order of drawing.
func (r *reader) signalsHaveDirection(n *xmltree.Node) bool {
	return n.Name == "InformationFlow" && !r.dialect.comos && !r.dialect.autoCAD && !r.dialect.xVisual && !r.dialect.smartPlant
}

// readFlowNode records a node as the item's inlet or outlet, if the FlowIn or FlowOut of its ConnectionPoints has its number.
// Vendors take these from the symbol, whichever way round it is put down, so in their files only a check valve's count.
// Of a tee, they leave out one port.
func (r *reader) readFlowNode(it *plant.Item, points *xmltree.Node, number int, at geom.Point) {
	switch in, out := points.Attr("FlowIn"), points.Attr("FlowOut"); {
	case in == out || it.Family != schematic.RoleFitting || it.IsMark() || it.Parent.FlowsBothWays():
	case number > 2 && !it.IsCheckValve():
		it.Inlet, it.Outlet = nil, nil
	case r.dialect.isVendor() && !it.IsCheckValve():
	case in == strconv.Itoa(number):
		it.Inlet = &at
	case out == strconv.Itoa(number):
		it.Outlet = &at
	}
}
