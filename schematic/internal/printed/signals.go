package printed

import (
	"cmp"
	"fmt"
	"strings"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// nameSignals gives the references of each signal one name, and returns the signals. Two references carry one signal
// if they have the same name and one leads to the other, or if their names are the same with all prefixes. A description
// such as "22AWG BK" is no name, and joins only the first way.
func nameSignals(book []*page) []model.Signal {
	var refs []*reference
	parent := map[*reference]*reference{}
	root := func(r *reference) *reference {
		for parent[r] != nil {
			if above := parent[parent[r]]; above != nil {
				parent[r] = above
			}
			r = parent[r]
		}
		return r
	}
	join := func(a, b *reference) {
		if a, b = root(a), root(b); a != b {
			parent[b] = a
		}
	}
	first := map[string]*reference{}
	for _, p := range book {
		for _, r := range p.refs {
			if r.signal == "" {
				continue
			}
			refs = append(refs, r)
			if full := fold.Text(r.fullSignalName()); !strings.Contains(r.signal, " ") {
				first[full] = cmp.Or(first[full], r)
				join(first[full], r)
			}
			for _, to := range r.landings {
				if to.partner != nil && to.partner.connector != nil && strings.EqualFold(to.partner.signal, r.signal) {
					join(r, to.partner)
				}
			}
		}
	}
	namesakes := map[string]int{}
	for _, r := range refs {
		if root(r) == r {
			namesakes[r.signal]++
		}
	}
	var signals []model.Signal
	index, used := map[*reference]int{}, map[string]int{}
	for _, r := range refs {
		top := root(r)
		if _, seen := index[top]; !seen {
			name := top.signal
			if namesakes[name] > 1 {
				name = top.fullSignalName()
			}
			if used[name]++; used[name] > 1 {
				name = fmt.Sprintf("%s (%d)", name, used[name])
			}
			index[top], signals = len(signals), append(signals, model.Signal{Name: name})
		}
		signal := &signals[index[top]]
		if r.connector.Signal = signal.Name; model.IsLive(r.page.sheet) {
			signal.Connectors = append(signal.Connectors, model.Place{Sheet: r.page.sheet.ID, ID: r.connector.ID, Name: r.connector.Name})
		}
	}
	return slice.Without(signals, func(s model.Signal) bool { return len(s.Connectors) == 0 })
}

// fullSignalName returns the signal's name with its own prefixes, and those of its page where it has none.
func (r *reference) fullSignalName() string {
	var own prefixes
	for _, n := range r.names {
		if n.name == r.signal {
			own = n.prefixes
		}
	}
	return fullName(own, r.page.name.prefixes, r.signal)
}

func fullName(own, page prefixes, name string) string {
	all := own.within(page)
	if all[documentKind] = ""; all == (prefixes{}) {
		return name
	}
	return all.String() + "-" + name
}
