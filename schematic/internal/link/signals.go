package link

import (
	"cmp"
	"slices"

	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// maxOffered is the most connectors of a signal that each lead to all the others. In a larger signal each leads to the
// next and the last to the first, so 500 labels "GND" make 500 links and not 249,500.
const maxOffered = 8

// joinNamedSignals makes a signal of the connectors of each file that have the same Signal. Those that nothing else
// links lead to one another.
func (l *linker) joinNamedSignals() {
	type key struct{ file, name string }
	var keys []key
	members := map[key][]*placedConnector{}
	for _, conn := range l.connectors {
		if k := (key{conn.sheet.Source, conn.Signal}); conn.Signal != "" && !conn.inSignal {
			if members[k] = append(members[k], conn); len(members[k]) == 1 {
				keys = append(keys, k)
			}
		}
	}
	for _, k := range keys {
		l.joinSignal(k.name, members[k], basis{}, func(conn *placedConnector) bool {
			return !conn.hasStatedPartner && !conn.unlinkedByReader && conn.LeadsTo == nil
		})
	}
}

// isSignal reports whether a pair has the same connectors at both its ends, and too many to offer each.
func isSignal(a, b []*placedConnector) bool {
	return len(a) > maxOffered && len(a) == len(b) && &a[0] == &b[0]
}

// joinSignal adds a signal to the set, and gives partners to the members that need them. The members are in sheet order.
func (l *linker) joinSignal(name string, members []*placedConnector, b basis, needsPartners func(*placedConnector) bool) {
	live := slice.Without(members, func(conn *placedConnector) bool { return !model.IsLive(conn.sheet) })
	signal := model.Signal{Name: name}
	for _, conn := range live {
		signal.Connectors = append(signal.Connectors, model.Place{Sheet: conn.sheet.ID, ID: conn.ID, Name: conn.Name})
	}
	if len(live) > 0 {
		l.set.Signals = append(l.set.Signals, signal)
	}
	for _, conn := range members {
		if conn.Signal, conn.inSignal = name, true; !needsPartners(conn) {
			continue
		}
		to := live
		if len(live) > maxOffered {
			next, _ := slices.BinarySearchFunc(live, conn.order+1, func(c *placedConnector, order int) int { return cmp.Compare(c.order, order) })
			to = live[next%len(live):][:1]
		}
		conn.hasStatedPartner, conn.partners = true, append(conn.partners, partners{connectors: to, basis: b})
		if len(members) == 1 {
			conn.Reason = "no other connector of its file carries its signal"
		}
	}
}
