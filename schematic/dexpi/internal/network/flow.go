package network

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/touch"
)

// withDirection gives a connection that has no direction the one that follows from an item at its ends, if any does.
func (c Connection) withDirection() Connection {
	if c.Directed {
		return c
	}
	from, to := flowTowards(c.From, c.To), flowTowards(c.To, c.From)
	if from == schematic.FlowIn || to == schematic.FlowOut {
		c = c.reversed()
	}
	if c.Directed, c.FlowReason = from != to, model.FlowByArrow; c.From.ConnectorKind() == schematic.OnPage || c.To.ConnectorKind() == schematic.OffPage {
		c.FlowReason = model.FlowByConnector
	} else if portTowards(c.From, c.To) != "" || portTowards(c.To, c.From) != "" {
		c.FlowReason = "" // the file states it
	}
	return c
}

// maxEndGap is how far in millimetres a pipe may stop short of the next piece, as it does to leave room for an arrow.
// A piece that is further from both its ends is a branch, of which an arrow on the pipe says nothing.
const maxEndGap = 6.5

// flowTowards returns the direction in which an off-page connector, or a pipe with a flow arrow, is connected to its
// neighbour. It is empty for other items.
func flowTowards(it *plant.Item, neighbour *plant.Item) schematic.Flow {
	switch it.ConnectorKind() {
	case schematic.OnPage:
		return schematic.FlowOut
	case schematic.OffPage:
		return schematic.FlowIn
	}
	return cmp.Or(arrowTowards(it, neighbour), portTowards(it, neighbour))
}

// portTowards returns the direction at the port of a component at which its neighbour is, if that is its inlet or outlet.
func portTowards(it, neighbour *plant.Item) schematic.Flow {
	isAt := func(port *geom.Point) bool {
		return port != nil && !neighbour.IsInstrumentation() && neighbour.DistanceTo(*port) <= min(neighbour.PortDistance(it.Ports...), maxEndGap)
	}
	switch in, out := isAt(it.Inlet), isAt(it.Outlet); {
	case in == out:
		return ""
	case in:
		return schematic.FlowIn
	}
	return schematic.FlowOut
}

// arrowTowards returns the direction in which a pipe's flow arrow says that it is connected to its neighbour, if any.
func arrowTowards(it *plant.Item, neighbour *plant.Item) schematic.Flow {
	if it.ArrowFlow == "" || neighbour.IsInstrumentation() {
		return ""
	}
	first, last := neighbour.DistanceTo(it.Ports[0]), neighbour.DistanceTo(it.Ports[1])
	switch {
	case first == last, isPiping(neighbour) && min(first, last) > maxEndGap:
		return ""
	case first < last == (it.ArrowFlow == schematic.FlowIn):
		return schematic.FlowIn
	}
	return schematic.FlowOut
}

func isPiping(it *plant.Item) bool {
	return it.Role == plant.Pipe || it.Family == schematic.RoleFitting
}

// dropContradictedDirections takes the direction from each segment in which a flow arrow or a check valve points against it.
// Nothing says which of the two is right, so traces follow the segment both ways and say so.
func (m *Network) dropContradictedDirections() {
	contradicted := map[*plant.Item]bool{}
	for _, c := range m.connections {
		for side, ends := range [...][2]*plant.Item{{c.From, c.To}, {c.To, c.From}} {
			pipe, other := ends[0], ends[1]
			against := [...]schematic.Flow{schematic.FlowIn, schematic.FlowOut}[side]
			if valve := pipe; c.Directed && portTowards(valve, other) == against && valve.IsCheckValve() && !contradicted[valve.Parent] {
				contradicted[valve.Parent] = true
				m.Addf(schematic.Note, codes.FlowConflict, valve.Line,
					"the check valve %.80q is turned against the direction that its pipe states, so traces trust neither; turn the one that is wrong", valve.Name())
			}
			if c.Directed && arrowTowards(pipe, other) == against && other.PortDistance(pipe.Ports...) <= touch.Distance && !contradicted[pipe.Parent] {
				contradicted[pipe.Parent] = true
				m.Addf(schematic.Note, codes.FlowConflict, pipe.Line,
					"the flow arrow on the pipe %.80q points against the direction that the file states, so traces trust neither; turn the one that is wrong", pipe.Name())
			}
		}
	}
	for i := range m.connections {
		c := &m.connections[i]
		if c.Kind == schematic.ProcessConnection && (contradicted[c.From.Parent] || contradicted[c.To.Parent]) {
			c.Directed = false
		}
	}
}
