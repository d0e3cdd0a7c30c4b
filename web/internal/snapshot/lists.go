package snapshot

import (
	"io"
	"slices"

	"offpage/internal/spreadsheet"
	"offpage/internal/wording"
	"offpage/schematic"
)

// writeLists writes all lists, with the CSV field of each value that is not its own field. So the front end can write
// the rows that it shows as CSV without knowing the rules.
func writeLists(w io.Writer, s *Snapshot, _ *Sheet) error {
	var lists []schematic.List
	fields, seen := [][2]string{}, map[string]bool{}
	for _, kind := range schematic.ListKinds() {
		list := s.Set.List(kind)
		for _, row := range list.Rows {
			for _, value := range row.Cells {
				if seen[value] {
					continue
				}
				seen[value] = true
				if field := spreadsheet.Field(value); field != value {
					fields = append(fields, [2]string{value, field})
				}
			}
		}
		lists = append(lists, list)
	}
	return WriteJSON(w, map[string]any{"lists": lists, "csvFields": fields})
}

// writeCards writes the cards of a sheet's devices. They tell of other sheets, so they are not kept with the sheet's report.
func writeCards(w io.Writer, s *Snapshot, sheet *Sheet) error {
	return WriteJSON(w, s.cards()[sheet.ID])
}

func hasDevices(_ *Snapshot, sheet *Sheet) bool {
	return slices.ContainsFunc(sheet.Elements, func(e *schematic.Element) bool {
		return (e.Role == schematic.RoleDevice || e.Role == schematic.RoleTerminal) && e.Tag == ""
	})
}

// classLabels returns the words for the classes and superclasses on a sheet whose names are not in words.
// An abstract class has none.
func classLabels(sheet *schematic.Sheet) map[string]string {
	labels := map[string]string{}
	add := func(name string) {
		if label := wording.Class(name); label != name {
			labels[name] = label
		}
	}
	for _, e := range sheet.Elements {
		if e.Data == nil {
			continue
		}
		for _, class := range e.Data.Classes {
			add(class.Name)
			for _, name := range class.Superclasses {
				add(name)
			}
		}
	}
	return labels
}
