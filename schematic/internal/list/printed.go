package list

import (
	"cmp"
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
)

// The notes of the lists that have rows from a printed page.
const (
	tagsNote    = "From a PDF, a row is a tag with all places where it is printed. A tag in an unusual form, or drawn with strokes, is missing."
	signalsNote = "From a PDF, a row is a signal that goes on through references, and From and To are where those stand. Other wires cannot be read from a PDF."
)

// printedNote returns the note that a list needs if the set has pages of a PDF, or "".
func (l *lister) printedNote(kind Kind) string {
	if !slices.ContainsFunc(l.Set.Sheets, func(s *model.Sheet) bool { return s.Page > 0 && model.IsLive(s) }) {
		return ""
	}
	switch kind {
	case ListDevices:
		return tagsNote
	case ListWires:
		return signalsNote
	case ListTerminals, ListCables:
		return "Terminals and cables cannot be read from a PDF."
	}
	return prose.If(kind != ListConnectors, "A PDF does not say what kind of thing a tag is, so all its tags are in the list of devices.")
}

// referencePlace names the place of a printed reference: its cell, or else its sheet.
func (l *lister) referencePlace(id graph.NodeID) string {
	return cmp.Or(l.gridOf(id), "sheet "+l.sheetName(l.sheetOf(id)))
}

func (l *lister) isPrinted(id graph.NodeID) bool { return l.Nodes[id].Printed != "" }
