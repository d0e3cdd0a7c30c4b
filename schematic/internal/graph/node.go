package graph

import (
	"offpage/internal/prose"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
)

// NodeID is an index in [Graph.Nodes].
type NodeID = int32

// NoNode stands for an element that the set does not have.
const NoNode NodeID = -1

// Node is an element in a graph. Its Role and Line take the place of the element's fields of those names.
type Node struct {
	*model.Element
	Sheet int32
	Role  model.Role // the element's, or [RoleConnector] if it has none and draws a page connector
	Label string
	Arcs  []Arc
	Line  *Line

	Printed Printed

	Original NodeID         // the same element on the first use of a shared sheet; otherwise the node itself
	traits   meaning.Traits // of equipment, valves and fittings
	notes
}

// Medium is what an arc carries. The values are bits, so that a number can stand for several.
type Medium uint8

// The media.
const (
	Fluid Medium = 1 << iota // also whatever the file does not say
	Current
	Signal
	Drive // a mechanical connection

	Conduit   = Fluid | Current
	AnyMedium = Conduit | Signal | Drive
)

// The directions of an arc. Zero means that it is not known.
const (
	Downstream int8 = 1
	Upstream   int8 = -1
)

// Arc is one direction of a connection or a link.
type Arc struct {
	To NodeID

	// Side and FarSide name the chambers, or a device's terminals, at the two ends. Nothing passes between the
	// sides of one node, except that the side "" is open to all.
	Side, FarSide string

	Medium   Medium
	Flow     int8
	disputed bool // the direction is unknown because those on either side contradict each other
	link     bool

	// Reason says why the arc is inferred, and FlowReason where its direction comes from. Each is empty for what a file states.
	Reason, FlowReason string
}

// Count returns how many of the node's arcs carry one of the media.
func (n *Node) Count(media Medium) (count int) {
	for _, a := range n.Arcs {
		if a.Medium&media != 0 {
			count++
		}
	}
	return count
}

// IsInLoop reports whether the node is an instrument or a signal line, and has a signal.
func (n *Node) IsInLoop() bool {
	return (n.Role == model.RoleInstrument || n.Role == model.RoleSignal) && n.Count(Signal) > 0
}

// OtherLabel returns the label, or "" if that is just the name.
func (n *Node) OtherLabel() string { return prose.If(n.Label != n.Name, n.Label) }

// IsPipeOrWire reports whether the node is a pipe or a wire, and not something that is fitted in one.
func (n *Node) IsPipeOrWire() bool { return n.Role == model.RolePipe || n.Role == model.RoleWire }

// RunMedia returns what a run from the node follows: only pipes from something that is piped, and otherwise wires too.
func (n *Node) RunMedia() Medium {
	if model.HoldsFluid(n.Role) && n.IsPiped() {
		return Fluid
	}
	return Conduit
}

// IsJunction reports whether pipes or wires connect the node to more than two others. Links do not count, and nor do
// the wires of something that is piped.
func (n *Node) IsJunction() bool {
	count, last, media := 0, NoNode, n.RunMedia()
	for _, a := range n.Arcs {
		if a.Medium&media != 0 && !a.link && a.To != last {
			count, last = count+1, a.To
		}
	}
	return count > 2
}

// IsPiped reports whether fluid can pass between the node and another.
func (n *Node) IsPiped() bool { return n.Count(Fluid) > 0 }

// IsSpareNozzle reports whether the node is a nozzle that is connected to its equipment alone.
func (n *Node) IsSpareNozzle() bool {
	return n.Role == model.RoleNozzle && n.Count(Fluid) == 1 && !model.HasHiddenConnection(n.Element) && !model.LeavesSheet(n.Element)
}

// IsInLineInstrument reports whether a fitting measures, as a flow meter does. An orifice does if an instrument is
// connected to it. Otherwise it only restricts the flow.
func (n *Node) IsInLineInstrument() bool {
	return n.Role == model.RoleFitting && (n.traits.Has(meaning.Meter|meaning.Well) || n.traits.Has(meaning.Orifice) && n.Count(Signal) > 0)
}
