package schematic

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
)

// arrival is one place that a port leads to: a port, or with none, a whole sheet.
type arrival struct {
	sheet    *Sheet
	port     *port
	inferred bool
}

// finishConnectors turns each port's partners into targets and reports what breaks the connector rules.
func (l *linker) finishConnectors() {
	budget := maxTargets
	for _, at := range l.ports {
		arrivals := at.arrivals(&budget)
		if budget < 0 {
			at.Reason = "the set has too many links"
			l.reportTooManyLinks(at.sheet.Source, at.Line)
			continue
		}
		slices.SortStableFunc(arrivals, func(a, b arrival) int { return cmp.Compare(a.sheet.order, b.sheet.order) })
		for _, to := range arrivals {
			target := Target{Sheet: to.sheet.ID, Inferred: to.inferred}
			if to.port != nil {
				target.Connector = to.port.ID
				l.checkKinds(at, to.port)
			}
			at.Targets = append(at.Targets, target)
		}
		l.explain(at)
	}
}

// arrivals returns where the port leads, each place once, and takes the placements it looked at from the budget.
func (at *port) arrivals(budget *int) []arrival {
	var found []arrival
	gather := func(pick func([]*port) []*port) {
		for _, group := range at.partners {
			ports := pick(group.ports)
			if *budget -= len(ports); *budget < 0 {
				return
			}
			for _, to := range ports {
				if to != at && (to.sheet.Current || to.sheet == at.sheet) {
					found = append(found, arrival{to.sheet, to, group.inferred})
				}
			}
		}
	}
	if at.Kind == IntraPage {
		gather(func(ports []*port) []*port { return onSheet(ports, at.sheet.order) })
	}
	if len(found) == 0 {
		gather(func(ports []*port) []*port { return ports })
	}
	slices.SortStableFunc(found, func(a, b arrival) int { return cmp.Compare(a.port.order, b.port.order) })
	unique := found[:0]
	reached := map[*Sheet]bool{at.sheet: true}
	for _, to := range found {
		if n := len(unique); n > 0 && unique[n-1].port == to.port {
			unique[n-1].inferred = unique[n-1].inferred && to.inferred
			continue
		}
		unique, reached[to.sheet] = append(unique, to), true
	}
	// A reference to a drawing alone adds nothing once the partner on that drawing is known.
	known := map[string]bool{}
	for _, to := range unique {
		known[to.sheet.Drawing] = true
	}
	for _, s := range at.drawings {
		if !reached[s] && !known[s.Drawing] {
			unique, reached[s] = append(unique, arrival{sheet: s}), true
		}
	}
	return unique
}

// onSheet returns those of the ports, which are in sheet order, that lie on the n-th sheet.
func onSheet(ports []*port, n int) []*port {
	bySheet := func(p *port, n int) int { return cmp.Compare(p.sheet.order, n) }
	from, _ := slices.BinarySearchFunc(ports, n, bySheet)
	to, _ := slices.BinarySearchFunc(ports, n+1, bySheet)
	return ports[from:to]
}

// checkKinds reports a link that its connectors' kinds do not allow, from one of its two ends.
func (l *linker) checkKinds(from, to *port) {
	if from.order > to.order && from.sheet.Current {
		return
	}
	either := func(kind Kind) bool { return from.Kind == kind || to.Kind == kind }
	var fault string
	switch sameSheet := from.sheet == to.sheet; {
	case from.Kind == OffPage && to.Kind == OffPage:
		fault = "both are off-page connectors; make the receiving one an on-page connector"
	case !sameSheet && either(IntraPage):
		fault = "an intra-page connector leads to another sheet; use an off-page and an on-page connector"
	case sameSheet && (either(OffPage) || either(OnPage)):
		fault = "an off-page pair lies on one sheet; use two intra-page connectors"
	default:
		return
	}
	l.warn(from, codes.ConnectorKindMismatch, "%q on %s is paired with %q on %s, but %s", from.Name, from.sheet.ID, to.Name, to.sheet.ID, fault)
}

// explain leaves a reason on a port that leads nowhere, and on no other.
func (l *linker) explain(at *port) {
	switch {
	case len(at.Targets) > 0:
		at.Reason = ""
		return
	case at.Reason != "":
	case len(at.partners) > 0:
		at.Reason = "its partner is on no current sheet; place it on the latest revision"
	default:
		at.Reason = "no partner is given for it; pair it with another connector, or open the partner's file too"
	}
	if !at.reported {
		l.warn(at, codes.UnlinkedConnector, "connector %q on %s leads nowhere: %s", cmp.Or(at.Name, at.ID), at.sheet.ID, at.Reason)
	}
}
