package anchor

import "strings"

// Data returns a part of what the viewer needs to make and find anchors, or nil if there is no such part:
//
//   - "sheets" has the signs of all sheets, the rules, and the positions of the signs that the viewer reads itself.
//   - "sheets/<id>" has all that is needed to make an anchor on one sheet.
//   - "homes" finds a thing that has left its sheet.
func (x *Index) Data(part string) any {
	switch part {
	case "sheets":
		return map[string]any{
			"version": version, "sheets": x.sheets, "sheetRules": sheetRules, "thingRules": thingRules,
			"sketch": map[string]int{"samples": samples, "length": sampleLength, "alike": alikeSamples},
			"positions": map[string]int{
				"superseded": sheetSuperseded, "revision": sheetRevision, "released": sheetReleased, "drawing": sheetDrawing,
				"state": thingState, "uuid": thingUUID, "home": thingHome, "place": thingPlace,
			},
		}
	case "homes":
		return x.sheetsByHomeSign()
	}
	s := x.byID[strings.TrimPrefix(part, "sheets/")]
	if s == nil {
		return nil
	}
	return map[string]any{"prefix": s.prefix(), "cutOff": s.model.CutOff, "things": s.contents().Things, "ink": s.contents().Ink}
}
