package qet

import (
	"math"

	"offpage/internal/xmltree"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/route"
)

// wirePath returns the stored path if it still leads from end to end, and otherwise routes the wire.
// A wire's own x and y do not move it. They only shift the grid on which it bends.
func (f *folio) wirePath(w *wire) route.Path {
	from, to := w.ends[0].onFolio(), w.ends[1].onFolio()
	var steps []geom.Point
	for segment := range w.node.All("segment") {
		step := geom.Pt(0, f.Number(segment, "length", 0))
		if segment.Attr("orientation") == "horizontal" {
			step = geom.Pt(step.Y, 0)
		}
		steps = append(steps, step)
	}
	if path, ok := route.Walk(from.At, to.At, steps); ok {
		return path
	}
	return route.Between(from, to, f.Point(w.node, "x", "y"), f.project.stub)
}

// chooseStub works out how the author's program starts a wire. That changed while version 0.100 was being developed, so
// in a project of that version or a later one, the first segments of the stored paths decide.
func chooseStub(root *xmltree.Node) route.Stub {
	if versionOf(root) < 100 {
		return route.ShortStub
	}
	votes := map[route.Stub]int{}
	for diagram := range root.All("diagram") {
		for n := range diagram.Members("conductors") {
			if length, ok := xmltree.Number(n.Child("segment").Attr("length")); ok {
				votes[route.Stub(math.Abs(length))]++
			}
		}
	}
	if votes[route.ShortStub] > votes[route.GridStub] {
		return route.ShortStub
	}
	return route.GridStub
}
