package web

import (
	"errors"
	"io"
	"slices"
	"strings"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/schematic"
)

// WriteComparison writes what differs between two sets as one HTML file: the viewer, opening on the first change.
// Like that of [WritePage], the file opens from disk and makes no request.
func WriteComparison(w io.Writer, before, after *schematic.Set) error {
	set, changes := schematic.Compare(before, after).Merged()
	e := newEdition(set, render.Paper, nil)
	for _, v := range e.sheets {
		v.change = changes[v.sheet.ID]
	}
	return e.writePage(w, nil)
}

// bases returns the ids of the earlier revisions that a sheet can be compared with, the latest first.
// In a comparison of two sets, a sheet that is added, removed or the same has none to show, and its one base is "".
func (e *edition) bases(v *sheetView) []string {
	var ids []string
	for _, id := range slices.Backward(v.sheet.Revisions[:max(0, slices.Index(v.sheet.Revisions, v.sheet.ID))]) {
		if !e.set.Sheet(id).Current {
			ids = append(ids, id)
		}
	}
	if len(ids) == 0 && v.change != nil {
		return []string{""}
	}
	return ids
}

func (e *edition) comparable(v *sheetView) bool { return len(e.bases(v)) > 0 }

// compare returns how a sheet differs from an earlier revision of it.
func (e *edition) compare(v *sheetView, earlier string) *schematic.SheetChange {
	if v.change != nil {
		return v.change
	}
	return &schematic.CompareSheets(e.set, earlier, e.set, v.sheet.ID).Sheets[0]
}

// writeChanges says of each sheet that can be compared how it stands to its latest earlier revision.
func writeChanges(w io.Writer, e *edition, _ *sheetView) error {
	type standing struct {
		ID     string           `json:"id"`
		Status schematic.Status `json:"status"`
		Links  int              `json:"links"`
	}
	sheets := slices.DeleteFunc(slices.Clone(e.sheets), func(v *sheetView) bool { return !e.comparable(v) })
	standings := make([]standing, len(sheets))
	_ = parallel.UntilError(len(sheets), func(i int) error {
		change := e.compare(sheets[i], e.bases(sheets[i])[0])
		standings[i] = standing{sheets[i].sheet.ID, change.Status, len(change.Links)}
		return nil
	})
	twoSets := slices.ContainsFunc(sheets, func(v *sheetView) bool { return v.change != nil })
	return writeJSON(w, map[string]any{"twoSets": twoSets, "sheets": standings})
}

// writeComparisons writes how a sheet differs from each of its bases, with the ink that went and came as inline SVG.
func writeComparisons(w io.Writer, e *edition, v *sheetView) error {
	type comparison struct {
		Base       string             `json:"base"`
		Status     schematic.Status   `json:"status"`
		Fields     []schematic.Field  `json:"fields"`
		Changes    []schematic.Change `json:"changes"`
		RemovedInk string             `json:"removedInk"`
		AddedInk   string             `json:"addedInk"`
	}
	list := []comparison{}
	for _, base := range e.bases(v) {
		change := e.compare(v, base)
		removed, added := change.Ink()
		var gone, come strings.Builder
		inline := render.Options{Inline: true}
		if err := errors.Join(render.SVG(&gone, removed, inline), render.SVG(&come, added, inline)); err != nil {
			return err
		}
		list = append(list, comparison{base, change.Status, change.Fields, listed(change), gone.String(), come.String()})
	}
	return writeJSON(w, list)
}

// listed returns all that the front end lists of a sheet's change; never nil.
func listed(change *schematic.SheetChange) []schematic.Change {
	return append(slices.Clip(change.Changes), change.Links...)
}
