package graph

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/internal/wording"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// This file finds what an isolation endangers: locked valves, relief paths, and the drives of what is isolated.

// Check is something that an isolation lists to check once it holds a certain node. It may be about another, such as a
// pump's motor.
type Check struct {
	About  NodeID `json:"about"`
	Reason string `json:"reason"`
}

// addCautions needs the labels and notes of all sheets.
func (g *Graph) addCautions() {
	for i := range g.Sheets {
		g.addLocks(i)
	}
	paths := reliefPaths{g, map[NodeID][]NodeID{}}
	for i := range g.Nodes {
		switch n, id := &g.Nodes[i], NodeID(i); {
		case n.Role == model.RoleReliefValve && !g.IsRepeat(id):
			paths.follow(id)
		case n.Role == model.RoleEquipment && n.IsPiped():
			for _, driver := range g.driversOf(id) {
				n.Checks = append(n.Checks, Check{driver, "it drives " + n.Label + ", and must be stopped and locked off"})
			}
		case n.Shuts && g.isActuated(n):
			n.Checks = []Check{{id, "a valve to shut that has an actuator or a signal: make sure that nothing can open it"}}
		}
	}
	for id, reliefValves := range paths.of {
		if n := &g.Nodes[id]; n.Shuts {
			n.Caution = prose.Join("; ", n.Caution, "it is in the relief path of "+paths.names(reliefValves)+", so shutting it may leave equipment unprotected")
		}
	}
}

// addLocks notes the valves that are locked or sealed, according to an attribute, their state or a label such as "LO".
func (g *Graph) addLocks(sheet int) {
	labelled := map[*model.Element]string{}
	for _, text := range model.DrawnTexts(g.Sheets[sheet].Sheet) {
		if e := text.Element; e != nil && e.Role == model.RoleIsolatingValve && text.Text != e.Name {
			labelled[e] = cmp.Or(labelled[e], wording.Lock(text.Text))
		}
	}
	for i, nodes := 0, g.NodesOf(sheet); i < len(nodes); i++ {
		if n := &nodes[i]; n.Shuts {
			stated := n.fact("Lock")
			lock := cmp.Or(wording.Lock(stated), wording.Lock(n.fact("Normal position")), wording.Lock(n.Data.State()), labelled[n.Element])
			n.Caution = cmp.Or(prose.If(lock != "", "it is "+lock), prose.If(stated != "", "it has a lock: "+stated))
		}
	}
}

// fact returns the value of the node's first attribute that has a label, such as "Normal position".
func (n *Node) fact(label string) string {
	for i := 0; n.Data != nil && i < len(n.Data.Attributes); i++ {
		if a := &n.Data.Attributes[i]; wording.Says(label, a.Name, a.Value) {
			return a.Value
		}
	}
	return ""
}

// isActuated reports whether something other than a hand may move a valve. A signal at a valve with only one pipe is
// usually the line to a gauge.
func (g *Graph) isActuated(valve *Node) bool {
	hasBothPipes := valve.Count(Fluid) > 1
	return slices.ContainsFunc(valve.Arcs, func(a Arc) bool {
		if a.Medium&(Signal|Drive) == 0 {
			return false
		}
		other := meaning.TraitsOfElement(g.Nodes[a.To].Element)
		return !other.Has(meaning.Manual|meaning.Meter|meaning.Arrow) && (hasBothPipes || other.Has(meaning.Actuator))
	})
}

// driversOf returns what turns a machine: its motor, also through a gearbox or as one of its parts.
func (g *Graph) driversOf(machine NodeID) (drivers []NodeID) {
	const maxTrain = 16
	n, train := &g.Nodes[machine], []NodeID{machine}
	for i := 0; i < len(train); i++ {
		before := len(train)
		for _, a := range g.Nodes[train[i]].Arcs {
			// Of two machines on one shaft that both have pipes, only the file can say which is the turbine.
			drives := a.Medium == Drive && (a.Flow == Upstream || a.Flow == 0 && !g.Nodes[a.To].IsPiped())
			if drives && len(train) < maxTrain && !slices.Contains(train, a.To) {
				train = append(train, a.To)
			}
		}
		if i > 0 && len(train) == before {
			drivers = append(drivers, train[i])
		}
	}
	for _, part := range n.Parts {
		id, ok := g.Sheets[n.Sheet].IDs[part.ID]
		if ok && len(drivers) < maxTrain && g.Nodes[id].traits.Has(meaning.Motor) && !slices.Contains(train, id) {
			drivers = append(drivers, id)
		}
	}
	return drivers
}

// reliefPaths holds, for each piece of piping, the relief valves in whose inlet or outlet it lies.
type reliefPaths struct {
	*Graph
	of map[NodeID][]NodeID
}

// maxReliefValves limits how many relief valves are followed through one piece, so that a long header takes linear time.
const maxReliefValves = 4

// follow goes from a relief valve against the flow to the equipment that it protects, and with the flow to where it
// discharges. Where the direction is not known, it ends at the first branch that is more than a drain or a gauge.
func (p reliefPaths) follow(valve NodeID) {
	type step struct {
		from, at  NodeID
		direction int8
	}
	var steps []step
	for _, a := range p.Nodes[valve].Arcs {
		if a.Medium == Fluid {
			steps = append(steps, step{valve, a.To, a.Flow})
		}
	}
	for ; len(steps) > 0; steps = steps[1:] {
		s := steps[0]
		if s.at == valve || p.Nodes[s.at].Role == model.RoleEquipment || len(p.of[s.at]) == maxReliefValves || slices.Contains(p.of[s.at], valve) {
			continue
		}
		p.of[s.at] = append(p.of[s.at], valve)
		onward := slice.Without(p.Nodes[s.at].Arcs, func(a Arc) bool { return a.Medium != Fluid || a.To == s.from || a.Flow*s.direction < 0 })
		if len(onward) > 1 {
			onward = slices.DeleteFunc(onward, func(a Arc) bool { return p.isDeadLeg(s.at, a.To) })
		}
		for _, a := range onward {
			if len(onward) == 1 || a.Flow != 0 && s.direction != 0 {
				steps = append(steps, step{s.at, a.To, cmp.Or(s.direction, a.Flow)})
			}
		}
	}
}

func (p reliefPaths) names(valves []NodeID) string {
	var names []string
	for _, id := range valves {
		names = append(names, p.Nodes[id].Label)
	}
	if len(valves) == maxReliefValves {
		names = append(names, "perhaps others")
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}
