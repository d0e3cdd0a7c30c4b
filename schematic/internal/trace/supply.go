package trace

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// This file has the supply trace, and supply_ways.go its search. web/static/source/trace-supply.js is their twin.

// SupplyStep is a device in the answer of a supply trace.
type SupplyStep struct {
	model.Place
	Label     string            `json:"label,omitempty"` // as in [TracedElement]
	Grid      string            `json:"grid"`
	Class     model.DeviceClass `json:"class,omitempty"`
	Terminals string            `json:"terminals,omitempty"` // those on the way, such as "1–2, 3–4"

	Alternative bool `json:"alternative,omitempty"` // it is not on every way
	InReturn    bool `json:"inReturn,omitempty"`    // it switches the load by its return
	Partly      bool `json:"partly,omitempty"`      // a load that loses its return, or only one of its supplies

	// Coil is what moves a contact. It is Inferred if only their tags tie the two. So is a dead load behind an unknown device.
	Coil     *SupplyStep `json:"coil,omitempty"`
	Inferred bool        `json:"inferred,omitempty"`
}

// Caption returns what people call the device.
func (s SupplyStep) Caption() string { return cmp.Or(s.Label, s.Name) }

// Remark returns what sets the step apart, such as "on some ways only". It may be empty.
func (s SupplyStep) Remark() string {
	return prose.Join(", ", prose.If(s.Alternative, say.Alternative), prose.If(s.InReturn, say.InReturn), prose.If(s.Partly, say.Partly),
		prose.If(s.Inferred, say.BehindUnknown))
}

// SupplyVerdict says whether a supply trace has reached its source.
func (t Trace) SupplyVerdict() string {
	if t.Complete != nil && *t.Complete {
		return say.Complete
	}
	return say.Incomplete
}

func (t *tracer) supply() {
	s, r := t.Supply(), &t.result
	part := t.partAtStart(s)
	taps := takenBy(part)
	ways := findWays(s, t.start, taps)
	r.Supply, r.Open, r.Notice = []SupplyStep{}, []Finding{}, say.SupplyNotice
	for _, reason := range part.Open {
		r.Open = append(r.Open, finding(t.Graph, t.start, reason))
	}
	t.reach(t.start)
	t.markWires(s, taps)
	passages := ways.passages(part)
	ends := slice.Without(passages, func(p passage) bool {
		return !slices.ContainsFunc(p.feeds, func(f *graph.Feed) bool { return len(f.From) == 0 && !s.Nets[f.Into.Net].IsReturn })
	})
	for _, p := range passages {
		if len(ends) > 1 || len(part.Open) > 0 { // an unknown end may then be the return, or a load
			isKnown := slices.ContainsFunc(p.feeds, func(f *graph.Feed) bool { return f.Open == "" || len(f.From) > 0 })
			p.isGuess = p.isGuess || !isKnown && !model.Conducts(s.Parts[p.device].Class)
		}
		t.addPassage(s, p)
	}
	isLive := works(s, &graph.Part{Uses: taps}, ways.fedWithout(graph.NoNode))
	if !isLive && len(r.Open) == 0 && part.Class != model.DeviceSource {
		r.Open = append(r.Open, finding(t.Graph, t.start, cmp.Or(prose.If(len(ways.feeds) > 0, say.OnlyReturn), say.NoSupply)))
	}
	r.Complete, t.order = new(len(r.Open) == 0), t.reached

	r.Return = t.listWays(s, slice.Without(taps, func(tap graph.Tap) bool { return !s.Nets[tap.Net].IsReturn }))
	for _, id := range part.Controls {
		r.Others = append(r.Others, t.step(s, id, nil))
	}
	others := t.listWays(s, slice.Without(part.Others, func(tap graph.Tap) bool { return s.Nets[tap.Net].IsReturn }))
	r.Others = append(r.Others, slice.Without(others, func(step SupplyStep) bool {
		id := t.Find(step.Place)
		return t.marks[id].reached || slices.Contains(part.Controls, id)
	})...)
	if part.Class != "" && !model.Consumes(part.Class) {
		t.listDeadLoads(s)
	}
}

// partAtStart returns the start's part. A wire needs its own net.
func (t *tracer) partAtStart(s *graph.Supply) *graph.Part {
	if line := t.Nodes[t.start].Line; line != nil && line.Net {
		return &graph.Part{Needs: []graph.Tap{{Net: slices.Index(t.Lines, line), Wire: t.start}}}
	}
	return cmp.Or(s.Parts[t.start], &graph.Part{})
}

// takenBy returns the terminals by which a part takes its power.
func takenBy(part *graph.Part) []graph.Tap {
	if len(part.Needs) > 0 {
		return part.Needs
	}
	return part.Uses
}

// addPassage adds a device to the chain, with the wires that lead to it and what there is to say about it.
func (t *tracer) addPassage(s *graph.Supply, p passage) {
	live := slice.Without(p.feeds, func(f *graph.Feed) bool { return s.Nets[f.Into.Net].IsReturn })
	if i := slices.IndexFunc(p.feeds, func(f *graph.Feed) bool { return f.Open != "" }); i >= 0 {
		t.result.Open = append(t.result.Open, finding(t.Graph, p.device, p.feeds[i].Open))
		t.stopAt(p.device, p.feeds[i].Open)
	}
	if p.isGuess || p.device == t.start || len(live) == 0 && !model.Switches(s.Parts[p.device].Class) {
		return
	}
	shown := p.feeds
	if len(live) > 0 {
		shown = live
	}
	step := t.step(s, p.device, shown)
	step.Alternative, step.InReturn = p.isAlternative || s.Parts[p.device].IsSeveral, len(live) == 0
	t.warn(p.device, prose.If(s.Parts[p.device].IsSeveral, say.SeveralDevices))
	t.result.Supply = append(t.result.Supply, step)
	t.reach(p.device)
	for _, f := range live {
		t.markWires(s, append([]graph.Tap{f.Into}, f.From...))
		for _, id := range s.Nets[f.Into.Net].Doubts {
			if !t.marks[id].reached && !slices.Contains(t.result.Warnings, finding(t.Graph, id, say.MayFeedToo)) {
				t.warn(id, say.MayFeedToo)
			}
		}
	}
}

// markWires adds the wires from live terminals to their nets' first feeds.
func (t *tracer) markWires(s *graph.Supply, taps []graph.Tap) {
	for _, tap := range taps {
		for id, ok := tap.Wire, !s.Nets[tap.Net].IsReturn; ok && id != graph.NoNode && !t.marks[id].fullyVisited; id, ok = s.Toward[id] {
			t.reach(id)
			t.marks[id].fullyVisited = true
			for i := range t.Nodes[id].Arcs {
				t.crossings = append(t.crossings, crossing{Arc: &t.Nodes[id].Arcs[i], from: id})
			}
		}
	}
}

// listWays returns the devices on the ways from some terminals.
func (t *tracer) listWays(s *graph.Supply, taps []graph.Tap) (steps []SupplyStep) {
	if len(taps) == 0 {
		return nil
	}
	for _, p := range findWays(s, t.start, taps).passages(&graph.Part{Needs: taps}) {
		if !p.isGuess && p.device != t.start {
			step := t.step(s, p.device, p.feeds)
			step.Alternative = p.isAlternative
			steps = append(steps, step)
		}
	}
	return steps
}

// listDeadLoads lists the loads that the start alone feeds, and then those that only an unknown device among them feeds.
func (t *tracer) listDeadLoads(s *graph.Supply) {
	all := make([]graph.Tap, len(s.Nets))
	for net := range all {
		all[net].Net = net
	}
	ways := findWays(s, graph.NoNode, all)
	before, isListed, isDead := ways.fedWithout(graph.NoNode), make([]bool, len(t.Nodes)), make([]bool, len(t.Nodes))
	for _, inferred := range [...]bool{false, true} {
		after := ways.fedUnless(func(f *graph.Feed) bool { return f.Device == t.start || f.Open != "" && isDead[f.Device] })
		for i := range t.Nodes {
			id := graph.NodeID(i)
			if isListed[id] || id == t.start || t.Nodes[id].Role == model.RoleWire {
				continue
			}
			part := s.Parts[id]
			if part == nil || !part.IsLoad {
				continue
			}
			taps := slices.Concat(part.Needs, part.Uses, part.Others)
			if !slices.ContainsFunc(taps, func(tap graph.Tap) bool { return before[tap.Net] && !after[tap.Net] }) {
				continue
			}
			step := t.step(s, id, nil)
			step.Coil, step.Inferred = nil, inferred
			step.Partly = slices.ContainsFunc(taps, func(tap graph.Tap) bool { return after[tap.Net] && !s.Nets[tap.Net].IsReturn })
			t.result.Dead, isListed[id], isDead[id] = append(t.result.Dead, step), true, !step.Partly
			t.warn(id, prose.If(!model.Consumes(part.Class), say.MayFeedOthers))
		}
	}
}

func (t *tracer) step(s *graph.Supply, id graph.NodeID, feeds []*graph.Feed) SupplyStep {
	plain := func(id graph.NodeID) SupplyStep {
		return SupplyStep{Place: t.Place(id), Label: t.Nodes[id].OtherLabel(), Grid: s.Parts[id].Grid, Class: s.Parts[id].Class}
	}
	step, terminals := plain(id), make([]string, len(feeds))
	for i, f := range feeds {
		terminals[i] = f.Terminals
	}
	slices.Sort(terminals)
	step.Terminals = strings.Join(slice.Distinct(terminals), ", ")
	if part := s.Parts[id]; part.Coil != nil {
		step.Coil = new(plain(*part.Coil))
		step.Coil.Inferred = part.CoilIsInferred
	}
	return step
}
