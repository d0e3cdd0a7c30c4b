package graph

import (
	"slices"

	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// switchCost is the cost of passing a switch or a contact. Any other pole costs 1.
const switchCost = 1 << 20

// spread gives each net that poles join to one of the roots the root from which it is reached through the fewest switches.
// So the wires behind a reversing contactor get one phase each, although its contacts could join them to two.
func (b *supplyBuilder) spread(roots []int) {
	for _, net := range roots {
		b.nets[net].root = net
	}
	var queue []int
	pass := func(p *pole, cost int) {
		if from, to := &b.nets[p.from.net], &b.nets[p.to.net]; to.root < 0 {
			to.root, to.cost, to.by, to.isOpen = from.root, cost, p, from.isOpen
			b.Nets[p.to.net].IsReturn, queue = b.Nets[p.from.net].IsReturn, append(queue, p.to.net)
		}
	}
	queue = slices.Clone(roots)
	for switches := 1; len(queue) > 0; switches++ {
		var waiting []*pole
		for ; len(queue) > 0; queue = queue[1:] {
			state := &b.nets[queue[0]]
			for i := range state.poles {
				switch p := &state.poles[i]; {
				case b.turnsBack(*p):
				case model.Switches(b.classOf(p.from)) || b.classOf(p.from) == model.DeviceRelay:
					waiting = append(waiting, p)
				default:
					pass(p, state.cost+1)
				}
			}
		}
		for _, p := range waiting {
			pass(p, switches*switchCost)
		}
	}
}

// turnsBack reports whether a pole leaves a changeover's common that is fed by the changeover's other way. The two are never
// closed together.
func (b *supplyBuilder) turnsBack(p pole) bool {
	by := b.nets[p.from.net].by
	return by != nil && by.to == p.from && p.from.isCommon()
}

// crossesPhases reports whether a pole joins nets that come from different terminals of one source, or from sources with
// different marks.
func (b *supplyBuilder) crossesPhases(p pole) bool {
	from, to := b.nets[p.from.net].root, b.nets[p.to.net].root
	if from == to {
		return false
	}
	s, t := b.nets[from].feeds[0].into, b.nets[to].feeds[0].into
	return s.device == t.device || s.potential() == meaning.Live && t.potential() == meaning.Live && len(s.name()) == 2 && len(t.name()) == 2 && s.name() != t.name()
}

// directPoles makes a feed of each direction in which a pole may carry power to a net without that power having been there.
func (b *supplyBuilder) directPoles() {
	for net := range b.nets {
		for _, p := range b.nets[net].poles {
			if from, to := &b.nets[net], &b.nets[p.to.net]; from.root >= 0 && from.cost < to.cost && b.crossesPhases(p) {
				to.isCrossed = true
			}
		}
	}
	onward := make([][]pole, len(b.nets))
	for net := range b.nets {
		onward[net] = slice.Without(b.nets[net].poles, func(p pole) bool { return !b.mayCarry(p) })
	}
	tree := b.findDominators(onward)
	for net := range b.nets {
		if by := b.nets[net].by; by != nil {
			b.nets[net].feeds = append(b.nets[net].feeds, inlet{into: by.to, from: by.from})
		}
	}
	for net := range b.nets {
		for _, p := range onward[net] {
			if to := &b.nets[p.to.net]; (to.by == nil || *to.by != p) && !tree.dominates(p.to.net, net) {
				to.feeds = append(to.feeds, inlet{into: p.to, from: p.from})
			}
		}
	}
}

// mayCarry reports whether power may pass a pole in its direction. It does not flow into a source, between a live net and a
// return, or from one phase back up another. It may join the output of a transformer or a supply, as a bypass does.
func (b *supplyBuilder) mayCarry(p pole) bool {
	switch from, to := &b.nets[p.from.net], &b.nets[p.to.net]; {
	case from.root < 0 || to.root < 0 || from.isOpen != to.isOpen || b.turnsBack(p):
		return false
	case b.Nets[p.from.net].IsReturn != b.Nets[p.to.net].IsReturn:
		return false
	case to.by == nil && !to.isOpen && (to.feeds[0].into.Side != model.OutputSide || b.Nets[p.to.net].IsReturn && !model.Switches(b.classOf(p.from))):
		return false
	case b.crossesPhases(p): // the longer of two ways to a load may come from another phase
		return from.cost < to.cost || b.isInSeries(p.from.net) && b.isBehindSwitch(p.to.net) && b.hasLoadOn(p.to.net)
	default:
		return !from.isCrossed || from.cost <= to.cost
	}
}

// dominators says which nets lie on every way from the roots to a net. The index after the last net stands for all roots.
type dominators struct {
	parent []int // the nearest such net
	first  []int // numbers in a walk of that tree: those below a net have the ones from its first up to its last
	last   []int
}

// dominates reports whether every way to the second net passes the first.
func (d dominators) dominates(a, b int) bool {
	return d.first[a] <= d.first[b] && d.first[b] <= d.last[a]
}

// findDominators uses the iterative method of Cooper, Harvey and Kennedy.
func (b *supplyBuilder) findDominators(onward [][]pole) dominators {
	top := len(b.nets)
	next, previous := make([][]int, top+1), make([][]int, top+1)
	link := func(from, to int) { next[from], previous[to] = append(next[from], to), append(previous[to], from) }
	for net, poles := range onward {
		if b.nets[net].root == net {
			link(top, net)
		}
		for _, p := range poles {
			link(net, p.to.net)
		}
	}
	order, finished := []int{}, make([]int, top+1) // finished counts from 1
	walk(next, top, func(int) {}, func(net int) { order = append(order, net); finished[net] = len(order) })
	d := dominators{slices.Repeat([]int{-1}, top+1), make([]int, top+1), make([]int, top+1)}
	d.parent[top] = top
	for changed := true; changed; {
		changed = false
		for _, net := range slices.Backward(order[:len(order)-1]) {
			common := -1
			for _, from := range previous[net] {
				if d.parent[from] >= 0 {
					common = d.meet(from, common, finished)
				}
			}
			changed, d.parent[net] = changed || d.parent[net] != common, common
		}
	}
	below, count := make([][]int, top+1), 0
	for _, net := range order[:len(order)-1] {
		below[d.parent[net]] = append(below[d.parent[net]], net)
	}
	walk(below, top, func(net int) { count++; d.first[net] = count }, func(net int) { d.last[net] = count })
	return d
}

// meet returns the nearest net that dominates both. The second may be -1 for none.
func (d dominators) meet(a, b int, finished []int) int {
	for b >= 0 && a != b {
		if finished[a] < finished[b] {
			a = d.parent[a]
		} else {
			b = d.parent[b]
		}
	}
	return a
}

// walk searches depth first.
func walk(next [][]int, start int, enter, leave func(int)) {
	seen := make([]bool, len(next))
	var visit func(int)
	visit = func(at int) {
		seen[at] = true
		enter(at)
		for _, to := range next[at] {
			if !seen[to] {
				visit(to)
			}
		}
		leave(at)
	}
	visit(start)
}
