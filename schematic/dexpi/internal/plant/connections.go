package plant

import (
	"cmp"

	"offpage/schematic"
)

// Connection joins two items. They need not be elements: [Model.Finish] moves each end to one, as resolve describes.
type Connection struct {
	From, To         *Item
	FromPort, ToPort schematic.Port
	Kind             schematic.ConnectionKind // if it is empty, it follows from the two items
	Directed         bool                     // the fluid or the signal goes from From to To
	Measures         bool                     // From is the place where an instrument measures
	Inferred         bool                     // the file does not state it

	// Minor says that the connection is no reason to make an element of an item that is not drawn. Such an end moves to
	// the element that the item is part of, as from an impeller to its pump.
	Minor bool
}

// Connect records a connection. It does nothing if an end is nil.
func (m *Model) Connect(c Connection) {
	if c.From != nil && c.To != nil {
		m.connections = append(m.connections, c)
	}
}

// SetDriver records that a motor or a turbine drives an item.
func (m *Model) SetDriver(driven, driver *Item) {
	m.Connect(Connection{From: driver, To: driven, Kind: schematic.MechanicalConnection, Directed: true, Minor: true})
}

// reversed returns the connection with its ends swapped.
func (c Connection) reversed() Connection {
	c.From, c.To, c.FromPort, c.ToPort = c.To, c.From, c.ToPort, c.FromPort
	return c
}

// maxCandidates limits how many items or points one search looks at, so that the work stays in proportion to the file's
// size.
const maxCandidates = 128

// maxProxyChain limits how many proxies are followed from one item, since a file can make them refer to each other in a
// circle.
const maxProxyChain = 8

// resolve returns the item that receives a connection or a label which the file gives to it, or nil if there is none.
// An item that is not drawn passes it to its proxy, an annotation to its owner, and a pipe run to the pipe that is
// nearest by the given measure.
//
// For example, a measuring line starts at a sensor function, which is not drawn. The function's proxy is the segment in
// which it measures. That segment has three pipes, and the line is connected to the one that is nearest to it.
func resolve(it *Item, distance func(pipe *Item) float64) *Item {
	for i := 0; it != nil && !it.drawn && it.standIn() != nil && i < maxProxyChain; i++ {
		it = it.standIn()
	}
	if it = it.Owner(); it == nil || it.Role == DataOnly {
		return nil
	}
	if it.Role != PipeRun {
		return it
	}
	run := it
	for len(run.pipes) == 0 && run.Parent != nil && run.Parent.Role == PipeRun {
		run = run.Parent
	}
	var least float64
	for i, pipe := range run.pipes[:min(len(run.pipes), maxCandidates)] {
		if d := distance(pipe); i == 0 || d < least {
			it, least = pipe, d
		}
	}
	return it
}

// enclosingElement returns the item if it becomes an element, and otherwise the nearest component around it that does.
// It may return nil.
func enclosingElement(it *Item) *Item {
	for ; it != nil; it = it.Parent {
		if it.isElement() {
			return it
		}
		if it.Role > Nozzle {
			break
		}
	}
	return nil
}

// resolveConnections completes the connections and moves their ends to items that become elements. It drops those that
// then lack an end or join an item to itself.
func (m *Model) resolveConnections() {
	ports := m.indexPorts()
	m.connectLooseEnds(ports)
	m.connectParts()
	m.connectInstruments()
	routes := m.findRoutes()
	for i := range m.connections {
		c := &m.connections[i]
		c.Measures = c.Measures || c.From.IsSensor()
		c.moveEnds(resolve(c.From, routes.distanceFrom(c.To, 0)), resolve(c.To, routes.distanceFrom(c.From, 1)))
		if c.isComplete() && !c.Minor {
			c.From.referenced, c.To.referenced = true, true
		}
	}
	resolved := m.connections[:0]
	for _, c := range m.connections {
		if c.moveEnds(enclosingElement(c.From), enclosingElement(c.To)); c.isComplete() {
			c.Kind = cmp.Or(c.Kind, kindBetween(c.From, c.To))
			resolved = append(resolved, c.withDirection())
		}
	}
	m.connections = resolved
	m.dropContradictedDirections()
	m.inferChambers()
	m.reportUnjoinedEnds(ports)
}

func (c *Connection) isComplete() bool { return c.From != nil && c.To != nil && c.From != c.To }

// moveEnds gives the connection other ends. A port's name holds only for the item that the file gave it for.
func (c *Connection) moveEnds(from, to *Item) {
	if from != c.From {
		c.From, c.FromPort.Name = from, ""
	}
	if to != c.To {
		c.To, c.ToPort.Name = to, ""
	}
}

func kindBetween(a, b *Item) schematic.ConnectionKind {
	if a.isInstrumentation() || b.isInstrumentation() {
		return schematic.SignalConnection
	}
	return schematic.ProcessConnection
}

// addToElement lists the connection on the element at its start.
func (c *Connection) addToElement() {
	made := schematic.Connection{To: c.To.element, Kind: c.Kind, Port: c.FromPort, ToPort: c.ToPort, Inferred: c.Inferred}
	if c.Directed {
		made.Flow = schematic.FlowOut
	}
	c.From.element.Connections = append(c.From.element.Connections, made)
}
