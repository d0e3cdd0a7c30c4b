package model

// Lookup finds a sheet's elements by id, and the connectors that each element draws.
type Lookup struct {
	Elements   map[string]*Element // by their own ids and by their connectors'
	Connectors map[*Element][]*Connector
}

// NewLookup indexes a sheet.
func NewLookup(s *Sheet) Lookup {
	l := Lookup{make(map[string]*Element, len(s.Elements)), map[*Element][]*Connector{}}
	for _, e := range s.Elements {
		l.Elements[e.ID] = e
	}
	for _, c := range s.Connectors {
		if c.Element != nil {
			l.Elements[c.ID] = c.Element
			l.Connectors[c.Element] = append(l.Connectors[c.Element], c)
		}
	}
	return l
}
