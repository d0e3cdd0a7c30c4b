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

// OnlyGraphics returns a copy of a settled file whose sheets have their names and graphics, and nothing that could be linked.
func OnlyGraphics(f *File) *File {
	bare := &File{Path: f.Path, Format: f.Format, Diagnostics: f.Diagnostics, settled: true}
	copyOf := make(map[*Sheet]*Sheet, len(f.Sheets))
	for _, original := range f.Sheets {
		s := new(*original)
		s.Elements, s.Connectors, s.crossSheet, s.printed = nil, nil, nil, nil
		bare.Sheets, copyOf[original] = append(bare.Sheets, s), s
	}
	for _, succession := range f.Successions { // ids depend on them
		bare.Successions = append(bare.Successions, Succession{copyOf[succession.Old], copyOf[succession.New]})
	}
	return bare
}

// ForgetStatus makes a linked sheet neither current nor superseded. It can still be drawn, but not searched.
func ForgetStatus(s *Sheet) {
	s.Current, s.Withdrawn, s.Revisions, s.Doubt, s.index = false, false, nil, "", nil
}
