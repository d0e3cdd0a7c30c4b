package anchor

import "maps"

// SetData returns what the viewer needs to find a sheet: the signs of all sheets, the rules, and the positions of the
// signs that it reads itself.
func (x *Index) SetData() any {
	return map[string]any{
		"version": version, "sheets": x.sheets, "sheetRules": sheetRules, "thingRules": thingRules,
		"sketch": map[string]int{"samples": samples, "length": sampleLength, "alike": alikeSamples},
		"positions": map[string]int{
			"superseded": sheetSuperseded, "revision": sheetRevision, "released": sheetReleased,
			"state": thingState, "uuid": thingUUID, "home": thingHome, "place": thingPlace,
		},
	}
}

// SheetData returns what the viewer needs to make and find anchors on a sheet of the set.
func (x *Index) SheetData(id string) any { return x.byID[id].contents() }

// HomeData returns what the viewer needs to find a thing that has left its sheet.
func (x *Index) HomeData() any {
	homes := maps.Clone(x.homes())
	maps.DeleteFunc(homes, func(_, sheet string) bool { return sheet == "" })
	return homes
}
