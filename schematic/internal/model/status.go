package model

import "offpage/schematic/internal/fold"

// Superseded reports whether [Link] found that this is not the current sheet. Unlike !Current, it is false for a sheet
// that was never linked, such as one that was built by hand or that [SheetChange.Ink] returns.
func (s *Sheet) Superseded() bool { return s.ID != "" && s.index != nil && !s.Current }

// WithAllLayers returns the sheet as it was before [Set.Subset] hid any of its layers. If none was hidden, that is s.
func (s *Sheet) WithAllLayers() *Sheet {
	if s.allLayers != nil {
		return s.allLayers
	}
	return s
}

// HiddenLayerCount returns how many of the sheet's layers [Set.Subset] has left out.
func (s *Sheet) HiddenLayerCount() int { return len(s.WithAllLayers().Layers) - len(s.Layers) }

// IsLive reports whether the sheet is neither superseded nor a stray copy.
func IsLive(s *Sheet) bool { return s.Current && !s.isCopy }

// IsCopy reports whether the sheet duplicates another, and its file looks like a copy of the other's.
func IsCopy(s *Sheet) bool { return s.isCopy }

// MarkAsCopy makes [IsCopy] true.
func MarkAsCopy(s *Sheet) { s.isCopy = true }

// PageKey is what all revisions of a sheet have in common. Sheet "01" of "PID-100" and sheet "1" of "pid-100" have one key.
type PageKey struct {
	Drawing, Number string

	// Repeat is 1 for the first page of a paged file that has this name, 2 for the second, and 0 in other formats. So a
	// page is no revision of another page of its file, nor of the drawing that it is a plot of.
	Repeat int
}

// PageKeyOf returns the key of a sheet.
func PageKeyOf(s *Sheet) PageKey {
	return PageKey{fold.Number(s.Drawing), fold.Number(s.Number), s.repeat}
}
