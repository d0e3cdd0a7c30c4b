package touch

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// maxJointGap is how far a pipe's end may be from the neighbour, or from the next stroke, at which it goes on.
const maxJointGap = 6

// Sheet has the outlines of one sheet's elements. It makes each when it is first needed.
type Sheet struct {
	elements []*model.Element
	drawings map[*model.Element]*drawing
	spend    Spend
}

type drawing struct {
	uses    []*model.Use // those that are not in the outline yet
	outline Outline
}

// NewSheet returns the outlines of a sheet, which need not be settled.
func NewSheet(sheet *model.Sheet, spend Spend) *Sheet {
	s := &Sheet{sheet.Elements, make(map[*model.Element]*drawing, len(sheet.Elements)), spend}
	drawings := make([]drawing, len(sheet.Elements))
	for i, e := range sheet.Elements {
		s.drawings[e] = &drawings[i]
	}
	for i := range sheet.Placements {
		if d := s.drawings[sheet.Placements[i].Element]; d != nil {
			d.uses = append(d.uses, &sheet.Placements[i].Use)
		}
	}
	return s
}

// Outline returns what an element draws. It is empty for an element of another sheet.
func (s *Sheet) Outline(e *model.Element) Outline {
	d := s.drawings[e]
	if d == nil {
		return nil
	}
	if d.uses != nil {
		d.outline, d.uses = OutlineOf(s.spend, d.uses...), nil
	}
	if !s.spend(d.outline.Size()) { // for what the caller does with it
		return nil
	}
	return d.outline
}

// Neighbours holds for each element those, on any sheet, to or from which fluid passes.
type Neighbours map[*model.Element][]*model.Element

// LooseEnd is an end of a pipe at which none of its neighbours is drawn.
type LooseEnd struct {
	Pipe *model.Element
	At   geom.Point

	// Ports and Lines have the elements that have a port or a line at the end. The pipe's neighbours, and theirs, are left out.
	Ports, Lines []*model.Element
}

// LooseEnds returns the loose ends of the sheet's pipes that have at most so many neighbours.
func (s *Sheet) LooseEnds(neighbours Neighbours, most int) (ends []LooseEnd) {
	for _, e := range s.elements {
		if e.Role != model.RolePipe {
			continue
		}
		if next := neighbours[e]; len(next) <= most {
			for _, at := range s.looseEndsOf(e, next) {
				ends = append(ends, LooseEnd{Pipe: e, At: at})
			}
		}
	}
	var index Index[*model.Element]
	for i := 0; i < len(s.elements) && len(ends) > 0; i++ {
		index.AddPorts(s.elements[i], s.elements[i].Ports...)
		index.AddLines(s.elements[i], s.Outline(s.elements[i]))
	}
	for i := range ends {
		end := &ends[i]
		isNear := func(e *model.Element) bool {
			return e == end.Pipe || slices.ContainsFunc(neighbours[end.Pipe], func(next *model.Element) bool {
				beyond := neighbours[next]
				return next == e || s.spend(1+len(beyond)) && slices.Contains(beyond, e)
			})
		}
		end.Ports = slices.DeleteFunc(slices.Collect(index.PortsAt(end.At)), isNear)
		end.Lines = slices.DeleteFunc(slices.Collect(index.LinesAt(end.At, s.spend)), isNear)
	}
	return ends
}

func (s *Sheet) looseEndsOf(pipe *model.Element, neighbours []*model.Element) []geom.Point {
	route, rest := s.Outline(pipe).Route()
	if route == nil {
		return nil
	}
	ends := []geom.Point{route[0], route[len(route)-1]}
	if len(neighbours) < 2 && (Stroke{Points: route}).Length() < 2*maxJointGap {
		return ends // a short pipe has its one neighbour near both its ends
	}
	rest = slices.DeleteFunc(rest, func(s Stroke) bool { return s.Length() <= 2*maxJointGap }) // the others go on past a crossing
	return slices.DeleteFunc(ends, func(end geom.Point) bool {
		return rest.DistanceTo(end) < maxJointGap || slices.ContainsFunc(neighbours, func(next *model.Element) bool {
			switch box := s.boxOf(next); {
			case box.Empty():
				return len(neighbours) > 1 // it may be at either end
			case next.Role == model.RolePipe:
				return s.Outline(next).DistanceTo(end) < maxJointGap
			default:
				return box.Grow(maxJointGap).Contains(end)
			}
		})
	})
}

// boxOf returns the box around an element, which is empty for one of another sheet.
func (s *Sheet) boxOf(e *model.Element) geom.Box {
	if isSettled := e.Box != (geom.Box{}); isSettled && s.drawings[e] != nil {
		return e.Box
	}
	return s.Outline(e).bounds()
}

// ReportUnjoined notes each pipe that lacks a neighbour and ends on something that it could be joined to: the drawing then
// shows a way that no trace takes. An element that has ports can be joined only at those. A reader calls it when it has
// given the connections their kinds. A file without any connection is a mere picture, and gets no notes.
func ReportUnjoined(sheets []*model.Sheet, problems *model.Problems, spend Spend) {
	// Listing the neighbours of all elements is slow, so first see whether any pipe lacks one.
	joined := neighboursOf(sheets, mayLackNeighbour)
	sheetsToCheck := slices.DeleteFunc(slices.Clone(sheets), func(s *model.Sheet) bool {
		return !slices.ContainsFunc(s.Elements, func(e *model.Element) bool { return mayLackNeighbour(e) && len(joined[e]) < 2 })
	})
	hasConnections := func(s *model.Sheet) bool {
		return slices.ContainsFunc(s.Elements, func(e *model.Element) bool { return len(e.Connections) > 0 })
	}
	if len(sheetsToCheck) == 0 || !slices.ContainsFunc(sheets, hasConnections) {
		return
	}
	joined = neighboursOf(sheets, func(*model.Element) bool { return true })
	for _, sheet := range sheetsToCheck {
		for _, end := range NewSheet(sheet, spend).LooseEnds(joined, 1) {
			end.report(problems)
		}
	}
}

// neighboursOf lists the neighbours of the wanted elements.
func neighboursOf(sheets []*model.Sheet, wanted func(*model.Element) bool) Neighbours {
	joined := Neighbours{}
	join := func(a, b *model.Element) {
		if !wanted(a) {
			return
		}
		if known := joined[a]; len(known) == 0 || known[len(known)-1] != b {
			joined[a] = append(known, b)
		}
	}
	for _, sheet := range sheets {
		for _, e := range sheet.Elements {
			for i := range e.Connections {
				if c := &e.Connections[i]; c.Kind == model.ProcessConnection {
					join(e, c.To)
					join(c.To, e)
				}
			}
		}
	}
	return joined
}

// mayLackNeighbour reports whether an element is a pipe whose first two connections do not lead to two neighbours.
func mayLackNeighbour(e *model.Element) bool {
	c := e.Connections
	return e.Role == model.RolePipe &&
		(len(c) < 2 || c[0].To == c[1].To || c[0].Kind != model.ProcessConnection || c[1].Kind != model.ProcessConnection)
}

func (end LooseEnd) report(problems *model.Problems) {
	title := func(e *model.Element) string { return cmp.Or(e.Name, e.Symbol) }
	for i, e := range slices.Concat(end.Ports, end.Lines) {
		if isPort := i < len(end.Ports); (isPort || len(e.Ports) == 0) && (model.HoldsFluid(e.Role) || e.Role == model.RoleConnector) {
			problems.Addf(model.Note, codes.UnjoinedPipe, end.Pipe.Line,
				"an end of the pipe %.80q touches %s%.80q but is connected to nothing, so traces stop there; connect the two, or draw them apart",
				title(end.Pipe), prose.If(isPort, "a port of "), title(e))
			return
		}
	}
}
