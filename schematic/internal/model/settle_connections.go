package model

import (
	"cmp"
	"slices"

	"offpage/internal/parallel"
	"offpage/internal/prose"
	"offpage/schematic/internal/sorting"
)

// crossSheetConnection connects an element to one on another sheet of the same file.
type crossSheetConnection struct{ from, to *Element }

// settleConnections records each connection once on both of its elements. It moves connections between sheets to the
// elements' leaving lists and the sheets' crossSheet lists, from which [Link] makes [Sheet.Beyond].
func (f *File) settleConnections() {
	parallel.For(len(f.Sheets), func(i int) { f.Sheets[i].settleConnections() })

	var crossing []statedConnection
	for _, s := range f.Sheets {
		for _, e := range s.Elements {
			for _, c := range e.leaving {
				crossing = append(crossing, statedConnection{e, c})
			}
			e.leaving = nil
		}
	}
	for _, c := range crossing {
		c.Kind = cmp.Or(c.Kind, kindBetween(c.from, c.To))
		c.from.leaving, c.To.leaving = append(c.from.leaving, c.Connection), append(c.To.leaving, c.reversed(c.from))
	}
	for _, s := range f.Sheets {
		s.crossSheet = nil
		for _, e := range s.Elements {
			e.leaving = mergeConnections(e.leaving)
			for _, c := range e.leaving {
				s.crossSheet = append(s.crossSheet, crossSheetConnection{e, c.To})
			}
		}
	}
}

// statedConnection is a connection with the element that lists it.
type statedConnection struct {
	from *Element
	Connection
}

// settleConnections makes the connections within the sheet two-way, and moves the others to the elements' leaving lists.
func (s *Sheet) settleConnections() {
	detailed := make([][]Connection, len(s.Elements))
	for i, e := range s.Elements {
		detailed[i], e.Connections = e.Connections, nil
	}
	add := func(e *Element, c Connection) {
		if e.Connections == nil {
			e.Connections = make([]Connection, 0, 2) // most elements have two neighbours
		}
		e.Connections = append(e.Connections, c)
	}
	join := func(e *Element, c Connection) {
		switch {
		case c.To == nil || c.To == e:
		case c.To.sheetIndex != e.sheetIndex:
			e.leaving = append(e.leaving, c)
		default:
			add(e, c)
			add(c.To, c.reversed(e))
		}
	}
	for i, e := range s.Elements {
		for _, c := range detailed[i] {
			join(e, c)
		}
		for _, other := range e.Connects {
			join(e, Connection{To: other})
		}
	}
	for _, e := range s.Elements {
		e.Connections, e.Connects = mergeConnections(e.Connections), nil
		e.Connects = slices.Grow(e.Connects, len(e.Connections))
		for _, c := range e.Connections {
			e.Connects = append(e.Connects, c.To)
		}
		e.Connects = slices.Compact(e.Connects)
	}
	for _, e := range s.Elements {
		for i := range e.Connections {
			if c := &e.Connections[i]; c.Kind == "" {
				c.Kind = kindBetween(e, c.To)
			}
		}
	}
}

// reversed returns the connection as its other element lists it. The element from is the one that lists c.
func (c Connection) reversed(from *Element) Connection {
	c.To, c.Port, c.ToPort = from, c.ToPort, c.Port
	switch c.Flow {
	case FlowOut:
		c.Flow = FlowIn
	case FlowIn:
		c.Flow = FlowOut
	}
	return c
}

// maxMerged is how many earlier connections to the same element a connection is compared with. It keeps a file with
// thousands of connections between two elements from taking quadratic time.
const maxMerged = 64

// mergeConnections sorts one element's connections by the other element, and makes one of those that do not contradict
// each other. So a connection that both its elements list counts once, while a wire between two terminals of one device
// keeps both its ends. The sort is stable, so both elements of a pair merge alike.
func mergeConnections(list []Connection) []Connection {
	slices.SortStableFunc(list, func(a, b Connection) int {
		return cmp.Or(cmp.Compare(a.To.sheetIndex, b.To.sheetIndex), sorting.Natural(a.To.ID, b.To.ID))
	})
	merged, first := list[:0], 0 // merged[first:] lead to the same element
	for _, c := range list {
		if len(merged) > 0 && merged[first].To != c.To {
			first = len(merged)
		}
		earlier := merged[max(first, len(merged)-maxMerged):]
		if i := slices.IndexFunc(earlier, c.agreesWith); i >= 0 {
			earlier[i] = earlier[i].completedBy(c)
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

func (c Connection) agreesWith(d Connection) bool {
	return agree(c.Kind, d.Kind) && agree(c.Flow, d.Flow) && agree(c.Port.Name, d.Port.Name) && agree(c.ToPort.Name, d.ToPort.Name) &&
		agree(c.Port.Chamber, d.Port.Chamber) && agree(c.ToPort.Chamber, d.ToPort.Chamber)
}

// agree reports whether two values are equal or one of them is not known.
func agree[T ~string](a, b T) bool { return a == b || a == "" || b == "" }

// completedBy fills in what only d says. A bare entry of [Element.Connects] does not make an inferred connection a stated one.
func (c Connection) completedBy(d Connection) Connection {
	switch bare := (Connection{To: c.To}); bare {
	case c:
		return d
	case d:
		return c
	}
	statesFlow := func(c Connection) bool { return c.Flow != "" && c.FlowReason == "" }
	port := func(a, b Port) Port {
		return Port{cmp.Or(a.Name, b.Name), cmp.Or(a.Chamber, b.Chamber), cmp.Or(a.Cell, b.Cell), a.NameInferred || a.Name == "" && b.NameInferred}
	}
	return Connection{
		To: c.To, Kind: cmp.Or(c.Kind, d.Kind), Port: port(c.Port, d.Port), ToPort: port(c.ToPort, d.ToPort),
		Flow: cmp.Or(c.Flow, d.Flow), Inferred: c.Inferred && d.Inferred,
		Reason:     prose.If(c.Inferred && d.Inferred, cmp.Or(c.Reason, d.Reason)),
		FlowReason: prose.If(!statesFlow(c) && !statesFlow(d), cmp.Or(c.FlowReason, d.FlowReason)),
	}
}

// kindBetween returns the kind of connection that follows from two elements' roles. It is empty if none does.
func kindBetween(a, b *Element) ConnectionKind {
	either := func(role Role) bool { return a.Role == role || b.Role == role }
	process := HoldsFluid(a.Role) || HoldsFluid(b.Role)
	switch {
	case either(RoleWire) || either(RoleTerminal):
		return ElectricalConnection
	case either(RolePipe) && (a.isInLineInstrument() || b.isInLineInstrument()):
		return ProcessConnection
	case either(RoleSignal) || either(RoleInstrument):
		return SignalConnection
	case either(RoleDevice) && process:
		return MechanicalConnection
	case either(RoleDevice):
		return ElectricalConnection
	case process:
		return ProcessConnection
	}
	return ""
}

// isInLineInstrument reports whether the element is an instrument between two pipes, as a flow meter is.
func (e *Element) isInLineInstrument() bool {
	if e.Role != RoleInstrument {
		return false
	}
	pipes := 0
	for _, other := range e.Connects[:min(len(e.Connects), maxMerged)] {
		if other.Role == RolePipe {
			pipes++
		}
	}
	return pipes > 1
}

// ConnectionsToOtherSheet returns what is known about the element's connections to a place in [Sheet.Beyond]. Their To is the
// element as its file has it, which a subset may have replaced by a copy.
func ConnectionsToOtherSheet(e *Element, place Place) []Connection {
	var list []Connection
	for _, c := range e.leaving {
		if c.To.ID != place.ID || c.To.Name != place.Name {
			continue
		}
		if len(list) > 0 && list[0].To != c.To {
			return []Connection{{To: c.To, Kind: c.Kind}} // namesakes on two sheets: it is not known which is which
		}
		list = append(list, c)
	}
	return list
}

// ConnectSheets fills in [Sheet.Beyond] for a set's copies of one file's sheets, which must have their ids.
func ConnectSheets(sheets []*Sheet) {
	for _, s := range sheets {
		for _, c := range s.crossSheet {
			there := sheets[c.to.sheetIndex]
			place := Place{there.ID, c.to.ID, c.to.Name}
			if !there.Current || slices.Contains(s.Beyond[c.from], place) {
				continue
			}
			if s.Beyond == nil {
				s.Beyond = map[*Element][]Place{}
			}
			s.Beyond[c.from] = append(s.Beyond[c.from], place)
		}
	}
}

// LeavesSheet reports whether the element's file connects it to an element on another sheet.
func LeavesSheet(e *Element) bool { return e.leaving != nil }

// HasHiddenConnection reports whether [Set.Subset] took out a pipe or wire that was connected to the element.
func HasHiddenConnection(e *Element) bool { return e.lostConnection }

// HasLostConnection reports whether a pipe or wire leads from an element of the sheet to something that the set does not hold.
func HasLostConnection(s *Sheet, e *Element) bool {
	return e.lostConnection || slices.ContainsFunc(e.leaving, func(c Connection) bool {
		return IsConduit(c) && !slices.ContainsFunc(s.Beyond[e], func(p Place) bool { return p.ID == c.To.ID })
	})
}
