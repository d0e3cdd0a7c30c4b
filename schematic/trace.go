package schematic

// Trace lists the elements that can be reached from one element.
type Trace struct {
	From   Place         `json:"from"`
	All    bool          `json:"all"`    // the trace went on through junctions
	Sheets []TracedSheet `json:"sheets"` // in sheet order
}

// TracedSheet is the part of a [Trace] that lies on one sheet.
type TracedSheet struct {
	ID       string          `json:"id"`
	Title    string          `json:"title"`
	Elements []TracedElement `json:"elements"` // in the order of the sheet's elements
}

// TracedElement is an element that a [Trace] reaches.
type TracedElement struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Stop bool   `json:"stop,omitempty"` // the trace ends here because the element has more than two connections
}

// Trace follows connections and links between sheets, starting from the element or connector that has the id on the
// sheet. It stops at junctions, which are elements with more than two connections, unless all is true. It never stops
// at the starting element. It returns false if there is no such element.
func (s *Set) Trace(sheetID, id string, all bool) (Trace, bool) {
	type visit struct {
		sheet   *Sheet
		element *Element
	}
	var queue []visit
	lookups := map[*Sheet]elementLookup{}
	isStop := map[*Element]bool{} // has an entry for every element reached
	enqueue := func(sheetID, id string) {
		sheet := s.byID[sheetID]
		if sheet == nil || id == "" {
			return
		}
		if _, ok := lookups[sheet]; !ok {
			lookups[sheet] = sheet.elementLookup()
		}
		e := lookups[sheet].elements[id]
		if _, seen := isStop[e]; e != nil && !seen {
			isStop[e] = !all && len(queue) > 0 && len(e.Connects)+len(sheet.Beyond[e]) > 2
			queue = append(queue, visit{sheet, e})
		}
	}
	if enqueue(sheetID, id); len(queue) == 0 {
		return Trace{}, false
	}
	for i := 0; i < len(queue); i++ {
		sheet, e := queue[i].sheet, queue[i].element
		if isStop[e] {
			continue
		}
		for _, next := range e.Connects {
			enqueue(sheet.ID, next.ID)
		}
		for _, next := range sheet.Beyond[e] {
			enqueue(next.Sheet, next.ID)
		}
		for _, c := range lookups[sheet].connectors[e] {
			for _, target := range c.Targets {
				enqueue(target.Sheet, target.Connector)
			}
		}
	}
	trace := Trace{From: Place{sheetID, queue[0].element.ID, queue[0].element.Name}, All: all}
	for _, sheet := range s.Sheets {
		if _, reached := lookups[sheet]; reached {
			trace.Sheets = append(trace.Sheets, sheet.tracedPart(isStop))
		}
	}
	return trace, true
}

func (s *Sheet) tracedPart(isStop map[*Element]bool) TracedSheet {
	part := TracedSheet{ID: s.ID, Title: s.Title}
	for _, e := range s.Elements {
		if stop, reached := isStop[e]; reached {
			part.Elements = append(part.Elements, TracedElement{e.ID, e.Name, stop})
		}
	}
	return part
}
