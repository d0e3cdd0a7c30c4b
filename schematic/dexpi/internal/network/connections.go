// Package network works out how the items of a DEXPI file are connected, and which role each has.
//
//	connections.go  the order of the steps
//	touching.go     connections that follow from where a line ends
//	routes.go       which of a segment's pipes a branch is connected to
//	flow.go         directions from connectors and flow arrows
//	nozzles.go      nozzles and the chambers that they open into
//	loops.go        what an instrument measures or acts on
//	roles.go        the role of an element, such as the kind of a valve
package network

import (
	"cmp"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/budget"
)

// Network holds the connections between the items of a model.
type Network struct {
	*plant.Model
	connections  []Connection
	looseEnds    []looseEnd
	actuated     map[*plant.Item]bool        // the valves that an actuator or a signal moves
	operated     map[*plant.Item]*plant.Item // the valve of each actuating system
	chamberNames map[*plant.Item]string
	geometry     *budget.Budget
}

// maxGeometry limits the steps spent on finding what touches what.
const maxGeometry = 1 << 25

// New returns a network without connections.
func New(m *plant.Model) *Network {
	return &Network{
		Model: m, actuated: map[*plant.Item]bool{}, operated: map[*plant.Item]*plant.Item{}, chamberNames: map[*plant.Item]string{}, geometry: budget.New(maxGeometry),
	}
}

// SpendOnGeometry charges for finding what touches what, and reports whether it may be done.
func (m *Network) SpendOnGeometry(steps int) bool { return m.geometry.Spend(steps) }

// Connection joins two items. They need not be elements: [Network.Resolve] moves each end to one.
type Connection struct {
	From, To         *plant.Item
	FromPort, ToPort schematic.Port
	Kind             schematic.ConnectionKind // if it is empty, it follows from the two items
	Directed         bool                     // the fluid or the signal goes from From to To
	Measures         bool                     // From is the place where an instrument measures

	// Reason says why the connection is inferred, and is empty if the file states it. FlowReason does so for its direction.
	Reason, FlowReason string

	// Minor says that the connection is no reason to make an element of an item that is not drawn. Such an end moves to
	// the element that the item is part of, as from an impeller to its pump.
	Minor bool
}

// Connect records a connection. It does nothing if an end is nil.
func (m *Network) Connect(c Connection) {
	if c.From != nil && c.To != nil {
		m.connections = append(m.connections, c)
	}
}

// SetDriver records that a motor or a turbine drives an item. A driver that has a tag becomes an element even if
// it is not drawn, so that an isolation can name it.
func (m *Network) SetDriver(driven, driver *plant.Item) {
	driver.Referenced = driver.Referenced || driver.OwnTag() != "" && driver.Family == schematic.RoleEquipment && driver.Proxy == nil
	m.Connect(Connection{From: driver, To: driven, Kind: schematic.MechanicalConnection, Directed: true, Minor: true})
}

// reversed returns the connection with its ends swapped.
func (c Connection) reversed() Connection {
	c.From, c.To, c.FromPort, c.ToPort = c.To, c.From, c.ToPort, c.FromPort
	return c
}

// Resolve completes the connections and moves their ends to items that become elements. It drops those that
// then lack an end or join an item to itself.
func (m *Network) Resolve(graphics []plant.Graphic) {
	m.connectLooseEnds(graphics)
	m.connectParts()
	m.connectInstruments()
	m.passOnFailActions()
	routes := m.findRoutes(graphics)
	for i := range m.connections {
		c := &m.connections[i]
		c.Measures = c.Measures || c.From.IsSensor()
		c.moveEnds(plant.Receiver(c.From, routes.distanceFrom(c.To, 0)), plant.Receiver(c.To, routes.distanceFrom(c.From, 1)))
		if c.isComplete() && !c.Minor {
			c.From.Referenced, c.To.Referenced = true, true
		}
	}
	resolved := m.connections[:0]
	for _, c := range m.connections {
		if c.moveEnds(plant.EnclosingElement(c.From), plant.EnclosingElement(c.To)); c.isComplete() {
			c.Kind = cmp.Or(c.Kind, kindBetween(c.From, c.To))
			resolved = append(resolved, c.withDirection())
		}
	}
	m.connections = resolved
	m.dropContradictedDirections()
	m.inferChambers()
}

func (c *Connection) isComplete() bool { return c.From != nil && c.To != nil && c.From != c.To }

// moveEnds gives the connection other ends. A port's name holds only for the item that the file gave it for.
func (c *Connection) moveEnds(from, to *plant.Item) {
	if from != c.From {
		c.From, c.FromPort.Name = from, ""
	}
	if to != c.To {
		c.To, c.ToPort.Name = to, ""
	}
}

func kindBetween(a, b *plant.Item) schematic.ConnectionKind {
	if a.IsInstrumentation() || b.IsInstrumentation() {
		return schematic.SignalConnection
	}
	return schematic.ProcessConnection
}

// FillElements gives the items' elements their connections and roles.
func (m *Network) FillElements() {
	for _, c := range m.connections {
		made := schematic.Connection{To: c.To.Element, Kind: c.Kind, Port: c.FromPort, ToPort: c.ToPort, Inferred: c.Reason != "", Reason: c.Reason}
		if c.Directed {
			made.Flow, made.FlowReason = schematic.FlowOut, c.FlowReason
		}
		c.From.Element.Connections = append(c.From.Element.Connections, made)
	}
	m.assignRoles()
}
