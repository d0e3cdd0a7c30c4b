package paint

import (
	"maps"
	"slices"

	"offpage/schematic"
)

// WithoutLayers returns the sheets, in the same order, after [schematic.Set.Subset] has removed the hidden layers.
// It serves the HideLayers options, whose callers pass sheets and not a set.
//
// Subset cuts every link that leaves its set, so the sheets that the links lead to are put in the set too.
// find looks them up by id. It may be nil or return nil, and then an empty sheet with that id keeps the link.
func WithoutLayers(sheets []*schematic.Sheet, hidden []string, find func(id string) *schematic.Sheet) []*schematic.Sheet {
	if len(hidden) == 0 {
		return sheets
	}
	set := schematic.Set{Sheets: slices.Clone(sheets)}
	inSet := map[string]bool{}
	for i, sheet := range sheets {
		inSet[sheet.ID] = true
		if len(sheet.Layers) == 0 {
			// A sheet that was built by hand does not list its layers, and Subset would pass over it.
			set.Sheets[i] = new(*sheet)
			set.Sheets[i].Layers = layersOf(sheet)
		}
	}
	for _, sheet := range sheets {
		for _, connector := range sheet.Connectors {
			for _, target := range connector.Targets {
				if !inSet[target.Sheet] {
					inSet[target.Sheet] = true
					set.Sheets = append(set.Sheets, sheetOrPlaceholder(target.Sheet, find))
				}
			}
		}
	}
	return set.Subset(nil, hidden).Sheets[:len(sheets)]
}

func layersOf(sheet *schematic.Sheet) []string {
	layers := map[string]bool{}
	sheet.Walk(func(p *schematic.Primitive) { layers[p.Layer] = true })
	delete(layers, "")
	return slices.Sorted(maps.Keys(layers))
}

func sheetOrPlaceholder(id string, find func(id string) *schematic.Sheet) *schematic.Sheet {
	if find != nil {
		if sheet := find(id); sheet != nil {
			return sheet
		}
	}
	return &schematic.Sheet{ID: id}
}
