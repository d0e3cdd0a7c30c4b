package snapshot

import (
	"slices"

	"offpage/schematic"
)

// Sheets without a drawing number are never taken for revisions of one another, so two saves of one project are both
// current when they are opened together. Their UUIDs still show that they belong together. Nothing says which is later,
// so each can be compared with the other.

// counterpart is how a sheet differs from the same sheet in another revision of its file. The status is "added" if that
// file lacks the sheet.
type counterpart struct {
	file string
	*schematic.SheetChange
}

// maxOtherFiles is how many other revisions of a file it is compared with.
const maxOtherFiles = 3

// projectFile is a file whose sheets have no drawing number.
type projectFile struct {
	path   string
	sheets []*schematic.Sheet
	uuids  map[string]bool
}

// findCounterparts returns the counterparts by sheet id. Files that are nearer in the set's order come first.
func findCounterparts(set *schematic.Set) map[string][]counterpart {
	found, files := map[string][]counterpart{}, projectFiles(set)
	for i, f := range files {
		others := 0
		for step := 2; step < 2*len(files) && others < maxOtherFiles; step++ {
			j := i + step/2*(step%2*2-1) // i-1, i+1, i-2, i+2 and so on
			if j < 0 || j >= len(files) || !f.isRevisionOf(files[j]) {
				continue
			}
			others++
			changes := schematic.Compare(set.Subset(files[j].sheets, nil), set.Subset(f.sheets, nil)).Sheets
			for k := range changes {
				if change := &changes[k]; change.Status != schematic.Removed {
					found[change.ID] = append(found[change.ID], counterpart{files[j].path, change})
				}
			}
		}
	}
	return found
}

// projectFiles returns the files that have UUIDs and no drawing numbers.
func projectFiles(set *schematic.Set) (files []*projectFile) {
	byPath := map[string]*projectFile{}
	for _, s := range set.Sheets {
		if s.Drawing != "" || !s.Current || len(s.Revisions) > 0 {
			continue
		}
		f := byPath[s.Source]
		if f == nil {
			f = &projectFile{path: s.Source, uuids: map[string]bool{}}
			files, byPath[s.Source] = append(files, f), f
		}
		f.sheets = append(f.sheets, s)
		for _, e := range s.Elements {
			if e.UUID != "" {
				f.uuids[e.UUID] = true
			}
		}
	}
	return slices.DeleteFunc(files, func(f *projectFile) bool { return len(f.uuids) == 0 })
}

// isRevisionOf reports whether most of the UUIDs of the smaller file are in the other.
func (f *projectFile) isRevisionOf(other *projectFile) bool {
	shared := 0
	for uuid := range f.uuids {
		if other.uuids[uuid] {
			shared++
		}
	}
	return 2*shared > min(len(f.uuids), len(other.uuids))
}

func (s *Snapshot) counterpartIDs(sheet *Sheet) (ids []string) {
	for _, c := range s.counterparts()[sheet.ID] {
		if c.Before != "" {
			ids = append(ids, c.Before)
		}
	}
	return ids
}
