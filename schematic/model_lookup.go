package schematic

// elementLookup finds a sheet's elements by id, and the connectors that each element draws.
type elementLookup struct {
	elements   map[string]*Element // by their own ids and by their connectors'
	connectors map[*Element][]*Connector
}

func (s *Sheet) elementLookup() elementLookup {
	l := elementLookup{make(map[string]*Element, len(s.Elements)), map[*Element][]*Connector{}}
	for _, e := range s.Elements {
		l.elements[e.ID] = e
	}
	for _, c := range s.Connectors {
		if c.Element != nil {
			l.elements[c.ID] = c.Element
			l.connectors[c.Element] = append(l.connectors[c.Element], c)
		}
	}
	return l
}
