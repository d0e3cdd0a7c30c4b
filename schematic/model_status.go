package schematic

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
