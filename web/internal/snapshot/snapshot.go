// Package snapshot turns one state of a set into what the front end reads: JSON and SVG documents, with versions.
// The server makes a new snapshot after each reload, and an export makes just one.
//
//   - snapshot.go makes a snapshot, keeping what is still valid from the one before.
//   - documents.go has the table of documents, and writes those about the set and its sheets.
//   - compare.go writes those that compare revisions, and last_save.go the one about the latest save.
//   - counterparts.go finds the same sheet in another open revision of its file.
//   - partial.go has what stands for a snapshot while the set is still being read.
//   - version.go works out the versions, with the hashing in digest.go.
package snapshot

import (
	"cmp"
	"sync"

	"offpage/render"
	"offpage/schematic"
	"offpage/web/internal/resource"
)

// Snapshot is one state of a set. Only its caches change after it is made.
type Snapshot struct {
	Set     *schematic.Set
	Theme   render.Theme
	Version string          // changes with any sheet, file or diagnostic
	Sheets  []*Sheet        // in the set's order
	Cache   *resource.Cache // for what depends on the whole set

	Trace *schematic.Trace // what an export opens with; may be nil

	byID           map[string]*Sheet
	contentHashes  map[contentKey]contentHashes
	connectorNames map[[2]string]string            // by sheet id and connector id
	counterparts   func() map[string][]counterpart // by sheet id; worked out on the first call

	cards func() map[string]any // by sheet id

	replacedSets [maxReplacedSets]*expiringSet // the oldest first
}

// Sheet is a sheet in a snapshot. The next snapshot takes over each of its caches if the version is the same.
type Sheet struct {
	*schematic.Sheet
	Version        string // changes with the picture or the data
	PictureVersion string // changes with the picture alone

	dataCache, pictureCache *resource.Cache
	change                  *schematic.SheetChange // set only in a comparison of two sets
	beforeLastSave          *expiringSet           // nil if the sheet has not changed since it appeared
}

// New makes a snapshot of a set. It renders nothing, and hashes only the sheets that were read since previous,
// which may be nil.
func New(set *schematic.Set, theme render.Theme, previous *Snapshot) *Snapshot {
	previous = cmp.Or(previous, &Snapshot{})
	s := &Snapshot{
		Set: set, Theme: cmp.Or(theme, render.Paper), Cache: &resource.Cache{},
		byID:           make(map[string]*Sheet, len(set.Sheets)),
		contentHashes:  make(map[contentKey]contentHashes, len(set.Sheets)),
		connectorNames: map[[2]string]string{},
		cards:          sync.OnceValue(set.CardData),
		counterparts:   sync.OnceValue(func() map[string][]counterpart { return findCounterparts(set) }),
	}
	for _, sheet := range set.Sheets {
		s.byID[sheet.ID] = &Sheet{Sheet: sheet, dataCache: &resource.Cache{}, pictureCache: &resource.Cache{}}
		s.Sheets = append(s.Sheets, s.byID[sheet.ID])
		for _, c := range sheet.Connectors {
			s.connectorNames[[2]string{sheet.ID, c.ID}] = c.Name
		}
	}
	s.setVersions(previous)
	s.keepCaches(previous)
	s.rememberReplacedSet(previous)
	return s
}

// Sheet returns the sheet with the id, or nil.
func (s *Snapshot) Sheet(id string) *Sheet { return s.byID[id] }

func (s *Snapshot) keepCaches(previous *Snapshot) {
	for _, sheet := range s.Sheets {
		old := previous.byID[sheet.ID]
		if old != nil && old.PictureVersion == sheet.PictureVersion {
			sheet.pictureCache = old.pictureCache
		}
		if old != nil && old.Version == sheet.Version {
			sheet.dataCache = old.dataCache
		}
	}
}
