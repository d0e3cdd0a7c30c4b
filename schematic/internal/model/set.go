package model

// Set is a group of linked files, as plain data. The Set of package schematic adds the methods that ask about it.
type Set struct {
	Files       []*File
	Sheets      []*Sheet // by drawing, number and revision, in natural order
	Signals     []Signal
	Diagnostics []Diagnostic

	ByID map[string]*Sheet
}

// Count returns the number of the set's diagnostics that have the severity.
func (s *Set) Count(severity Severity) int {
	n := 0
	for _, d := range s.Diagnostics {
		if d.Severity == severity {
			n++
		}
	}
	return n
}
