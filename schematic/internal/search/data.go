package search

import (
	"encoding/json"
	"slices"
	"strings"

	"offpage/schematic/internal/model"
)

// Data returns what web/static/source/search.js needs: the keys of the whole set for nil, or the hits of one sheet.
func (x *Index) Data(sheet *model.Sheet) any {
	if sheet == nil {
		return x.keyData()
	}
	return x.hitData(int32(slices.Index(x.graph.Set.Sheets, sheet)))
}

// keyData has a list for each field of the entries, and one string for a sheet's keys. A browser reads that many times
// faster than an object for each entry.
func (x *Index) keyData() any {
	type sheetData struct {
		ID      string  `json:"id"`
		Number  string  `json:"number"`
		Current bool    `json:"current"`
		Keys    string  `json:"keys"`    // each ends in a line break
		Texts   []int32 `json:"texts"`   // indexes of keys
		Classes string  `json:"classes"` // a digit for each entry

		// Subjects has -1 for the first line, -2 for the second and so on. For another subject it says how many entries
		// earlier the subject's first entry is.
		Subjects []int32 `json:"subjects"`

		Tags []model.TagGroup `json:"tags,omitempty"`
	}
	sheets := make([]sheetData, len(x.sheets))
	for i := range x.sheets {
		s := &x.sheets[i]
		texts, classes, subjects := make([]int32, len(s.Packed)), make([]byte, len(s.Packed)), make([]int32, len(s.Packed))
		for j, e := range s.Packed {
			texts[j], classes[j], subjects[j] = e.Text, '0'+byte(x.classOf(s, j)), s.firstSubject+int32(j)-s.subjects[j]
			if x.isLine(s.subjects[j]) {
				subjects[j] = -1 - s.subjects[j]
			}
		}
		sheets[i] = sheetData{s.ID, s.Number, s.Current, strings.Join(append(slices.Clip(s.Keys), ""), "\n"), texts, string(classes), subjects, s.Tags}
	}
	lineKeys, lineSheets := make([]string, len(x.lines)), make([]int32, len(x.lines))
	for i, l := range x.lines {
		lineKeys[i], lineSheets[i] = l.key, l.sheet
	}
	return map[string]any{"sheets": sheets, "lineKeys": lineKeys, "lineSheets": lineSheets}
}

// hitData describes the entries of a sheet, and the lines that start on it.
func (x *Index) hitData(sheet int32) any {
	type place struct {
		id, name, grid, kind string
		box                  [4]float64
		role                 model.Role
		class                model.DeviceClass
	}
	type lineData struct {
		model.Hit
		Pieces map[string][]string `json:"pieces"`
	}
	s := &x.sheets[sheet]
	places, placeIndexes := [][7]any{}, map[place]int{}
	entryKinds, entryPlaces := make([]int, len(s.Packed)), make([]int, len(s.Packed))
	for i, e := range s.Packed {
		hit := s.Hit(e)
		p := place{id: hit.ID, grid: hit.Grid, kind: hit.ElementKind, box: hit.Box, role: hit.Role, class: hit.Class}
		if e.Element >= 0 {
			p.name = s.Elements[e.Element].Name
		}
		if _, ok := placeIndexes[p]; !ok {
			placeIndexes[p], places = len(places), append(places, [7]any{p.id, p.name, p.box, p.grid, p.kind, p.role, p.class})
		}
		entryKinds[i], entryPlaces[i] = int(e.Kind), placeIndexes[p]
	}
	lines := map[int]string{}
	for i := range x.lines {
		if l := &x.lines[i]; l.sheet == sheet {
			lines[i] = jsonRows([]lineData{{x.lineHit(l), x.graph.PieceIDs(l.Line)}})
		}
	}
	return map[string]any{
		"texts": jsonRows(s.Texts), "kinds": s.Kinds, "places": jsonRows(places),
		"entryKinds": entryKinds, "entryPlaces": entryPlaces, "lines": lines, "grid": bandsOf(s.Grid),
	}
}

// jsonRows writes each value as JSON on a line of its own, so that a browser can parse just the one that it needs.
func jsonRows[T any](values []T) string {
	var rows strings.Builder
	encoder := json.NewEncoder(&rows)
	for _, value := range values {
		if encoder.Encode(value) != nil { // only a box that is not finite could fail, and a hit has none
			rows.WriteString("null\n")
		}
	}
	return rows.String()
}
