package snapshot

import (
	"errors"
	"io"
	"slices"
	"strings"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/schematic"
)

// NewComparison makes a snapshot of two sets merged into one, in which each sheet knows how it changed.
// It is made to be handed on, so it names no folder.
func NewComparison(before, after *schematic.Set) *Snapshot {
	set, changes := schematic.Compare(before, after).Merged()
	s := New(set.WithoutPaths(), render.Paper, nil)
	s.counterparts = func() map[string][]counterpart { return nil }
	for _, sheet := range s.Sheets {
		sheet.change = changes[sheet.ID]
	}
	return s
}

// baseIDs returns the ids of what a sheet can be compared with: its earlier revisions, the latest first, and its counterparts.
// In a comparison of two sets, a sheet that was added, removed or left the same has no earlier revision
// but still has a change to report, so its list is one empty id.
func (s *Snapshot) baseIDs(sheet *Sheet) []string {
	var ids []string
	for _, id := range slices.Backward(sheet.Revisions[:max(0, slices.Index(sheet.Revisions, sheet.ID))]) {
		if !s.Set.Sheet(id).Current {
			ids = append(ids, id)
		}
	}
	if len(ids) == 0 && sheet.change != nil {
		return []string{""}
	}
	return append(ids, s.counterpartIDs(sheet)...)
}

func (s *Snapshot) canCompare(sheet *Sheet) bool { return len(s.baseIDs(sheet)) > 0 }

// compare returns how a sheet differs from an earlier revision of it.
func (s *Snapshot) compare(sheet *Sheet, baseID string) *schematic.SheetChange {
	if sheet.change != nil {
		return sheet.change
	}
	for _, c := range s.counterparts()[sheet.ID] {
		if c.Before == baseID {
			return c.SheetChange
		}
	}
	return &schematic.CompareSheets(s.Set, baseID, s.Set, sheet.ID).Sheets[0]
}

// writeChanges writes, for each sheet that can be compared, whether it differs from its latest earlier revision.
func writeChanges(w io.Writer, s *Snapshot, _ *Sheet) error {
	type summary struct {
		ID     string           `json:"id"`
		Status schematic.Status `json:"status"`
		Links  int              `json:"links"` // the number of links that changed
		Edited bool             `json:"edited"`

		OtherFile    string   `json:"otherFile,omitempty"` // the file that the status is relative to, for a sheet that has counterparts
		Counterparts []string `json:"counterparts,omitempty"`
	}
	sheets := slices.DeleteFunc(slices.Clone(s.Sheets), func(sheet *Sheet) bool { return !s.canCompare(sheet) && s.counterparts()[sheet.ID] == nil })
	summaries := make([]summary, len(sheets))
	parallel.For(len(sheets), func(i int) {
		var first counterpart
		if all := s.counterparts()[sheets[i].ID]; all != nil {
			first = all[0]
		} else {
			first.SheetChange = s.compare(sheets[i], s.baseIDs(sheets[i])[0])
		}
		summaries[i] = summary{sheets[i].ID, first.Status, len(first.Links), first.Edited(), first.file, s.counterpartIDs(sheets[i])}
	})
	twoSets := slices.ContainsFunc(sheets, func(sheet *Sheet) bool { return sheet.change != nil })
	return WriteJSON(w, map[string]any{"twoSets": twoSets, "sheets": summaries})
}

// writeComparisons writes how a sheet differs from each of its earlier revisions.
// The "ink" is the graphics that were removed or added, as inline SVG.
func writeComparisons(w io.Writer, s *Snapshot, sheet *Sheet) error {
	type comparison struct {
		Base         string             `json:"base"`
		Status       schematic.Status   `json:"status"`
		Fields       []schematic.Field  `json:"fields"`
		Changes      []schematic.Change `json:"changes"`
		OwnFields    []schematic.Field  `json:"ownFields"`
		Consequences []schematic.Change `json:"consequences"`
		RemovedInk   string             `json:"removedInk"`
		AddedInk     string             `json:"addedInk"`

		// OverlaidInk replaces RemovedInk where both revisions are shown in one picture. It is empty if they are the same.
		OverlaidInk string `json:"overlaidInk,omitempty"`
	}
	list := []comparison{}
	for _, base := range s.baseIDs(sheet) {
		change := s.compare(sheet, base)
		removed, added := change.Ink()
		var removedSVG, addedSVG, overlaidSVG strings.Builder
		inline := render.Options{Inline: true}
		if err := errors.Join(render.SVG(&removedSVG, removed, inline), render.SVG(&addedSVG, added, inline)); err != nil {
			return err
		}
		if overlaid := change.InkApart(removed); overlaid != removed {
			if err := render.SVG(&overlaidSVG, overlaid, inline); err != nil {
				return err
			}
		}
		list = append(list, comparison{
			base, change.Status, change.Fields, changesAndLinks(change), change.OwnFields, change.Consequences,
			removedSVG.String(), addedSVG.String(), overlaidSVG.String(),
		})
	}
	return WriteJSON(w, list)
}

// changesAndLinks returns the changes to a sheet's content, followed by those to its links. The list is never nil.
func changesAndLinks(change *schematic.SheetChange) []schematic.Change {
	return append(slices.Clip(change.Changes), change.Links...)
}
