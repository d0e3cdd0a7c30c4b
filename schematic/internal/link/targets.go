package link

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic/internal/model"
)

// destination is one place that a connector leads to. If connector is nil, it is the sheet as a whole.
type destination struct {
	sheet     *model.Sheet
	connector *placedConnector
	basis
}

// setTargets turns each connector's partners into its Targets. It reports connectors that lead nowhere, and pairs
// whose kinds do not go together.
func (l *linker) setTargets() {
	budget := maxTargets
	for _, conn := range l.connectors {
		destinations := l.destinations(conn, &budget)
		if budget < 0 {
			conn.Reason = "the set has too many links"
			l.reportTooManyLinks(conn.sheet.Source, conn.Line)
			continue
		}
		slices.SortStableFunc(destinations, func(a, b destination) int { return cmp.Compare(l.order[a.sheet], l.order[b.sheet]) })
		for _, to := range destinations {
			target := model.Target{Sheet: to.sheet.ID, Inferred: to.inferred, Reason: to.reason}
			if to.connector != nil {
				target.Connector = to.connector.ID
				l.checkKinds(conn, to.connector)
			}
			conn.Targets = append(conn.Targets, target)
		}
		l.setUnlinkedReason(conn)
	}
}

// destinations returns the places that the connector leads to, each once. It subtracts the number of partners that it
// examines from budget, and the result is incomplete if budget falls below zero.
func (l *linker) destinations(conn *placedConnector, budget *int) []destination {
	var found []destination
	gather := func(pick func([]*placedConnector) []*placedConnector) {
		for _, group := range conn.partners {
			connectors := pick(group.connectors)
			if *budget -= len(connectors); *budget < 0 {
				return
			}
			for _, to := range connectors {
				if to != conn && (to.sheet == conn.sheet || to.sheet.Current && (!model.IsCopy(to.sheet) || group.byFile)) {
					found = append(found, destination{to.sheet, to, group.basis})
				}
			}
		}
	}
	if conn.Kind == model.IntraPage {
		gather(func(connectors []*placedConnector) []*placedConnector {
			return l.onSheet(connectors, l.order[conn.sheet])
		})
	}
	if len(found) == 0 {
		gather(func(connectors []*placedConnector) []*placedConnector { return connectors })
	}
	slices.SortStableFunc(found, func(a, b destination) int { return cmp.Compare(a.connector.order, b.connector.order) })
	unique := found[:0]
	reached := map[*model.Sheet]bool{conn.sheet: true}
	for _, to := range found {
		if n := len(unique); n > 0 && unique[n-1].connector == to.connector {
			if unique[n-1].inferred && !to.inferred {
				unique[n-1].basis = to.basis
			}
			continue
		}
		unique, reached[to.sheet] = append(unique, to), true
	}
	// A link to a whole sheet is left out if the connector already leads to a partner on the same drawing.
	reachedDrawings := map[string]bool{}
	for _, to := range unique {
		reachedDrawings[to.sheet.Drawing] = true
	}
	for _, s := range conn.wholeSheets {
		if !reached[s] && !reachedDrawings[s.Drawing] {
			unique, reached[s] = append(unique, destination{sheet: s}), true
		}
	}
	s, guessed := l.currentRevisionOf(conn.LeadsTo), conn.unlinkedByReader
	if s != nil && (!guessed || !l.noInfer) && !slices.ContainsFunc(unique, func(to destination) bool { return to.sheet == s }) {
		unique = append(unique, destination{sheet: s, basis: basis{guessed, prose.If(guessed, "it names that sheet, but "+conn.Reason)}})
	}
	return unique
}

// currentRevisionOf returns the sheet if it is current, and otherwise the one that supersedes it, or nil.
func (l *linker) currentRevisionOf(s *model.Sheet) *model.Sheet {
	if s == nil || s.Current {
		return s
	}
	for _, id := range s.Revisions {
		if later := l.set.ByID[id]; later.Current {
			return later
		}
	}
	return nil
}

// onSheet returns the connectors that are on the set's n-th sheet. The list must be in sheet order.
func (l *linker) onSheet(connectors []*placedConnector, n int) []*placedConnector {
	bySheet := func(p *placedConnector, n int) int { return cmp.Compare(l.order[p.sheet], n) }
	from, _ := slices.BinarySearchFunc(connectors, n, bySheet)
	to, _ := slices.BinarySearchFunc(connectors, n+1, bySheet)
	return connectors[from:to]
}

// checkKinds warns if the kinds of two linked connectors do not go together. It is called for both directions of a
// link, and warns for only one.
func (l *linker) checkKinds(from, to *placedConnector) {
	if from.order > to.order && from.sheet.Current || from.inSignal && to.inSignal {
		return
	}
	either := func(kind model.Kind) bool { return from.Kind == kind || to.Kind == kind }
	var fault string
	switch sameSheet := from.sheet == to.sheet; {
	case from.Kind == model.OffPage && to.Kind == model.OffPage:
		fault = "both are off-page connectors; make the receiving one an on-page connector"
	case !sameSheet && either(model.IntraPage):
		fault = "an intra-page connector leads to another sheet; use an off-page and an on-page connector"
	case sameSheet && (either(model.OffPage) || either(model.OnPage)):
		fault = "an off-page pair lies on one sheet; use two intra-page connectors"
	default:
		return
	}
	l.warn(from, codes.ConnectorKindMismatch, "%q on %s is paired with %q on %s, but %s", from.Name, from.sheet.ID, to.Name, to.sheet.ID, fault)
}

// setUnlinkedReason gives a connector without targets a Reason and a warning. It clears the Reason of one that has
// targets.
func (l *linker) setUnlinkedReason(conn *placedConnector) {
	switch {
	case len(conn.Targets) > 0:
		conn.Reason = ""
		return
	case conn.Reason != "":
	case conn.LeadsTo != nil:
		conn.Reason = "the sheet that it stands for has no current revision; refer to another sheet"
	case len(conn.partners) > 0:
		conn.Reason = "its partner is on no current sheet, or only in a copy of one; place it on the latest revision"
	default:
		conn.Reason = "no partner is given for it; pair it with another connector, or open the partner's file too"
	}
	if !conn.reported {
		l.warn(conn, codes.UnlinkedConnector, "connector %q on %s leads nowhere: %s", cmp.Or(conn.Name, conn.ID), conn.sheet.ID, conn.Reason)
	}
}
