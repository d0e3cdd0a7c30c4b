package snapshot

import (
	"cmp"
	"io"
	"sync/atomic"
	"time"

	"offpage/schematic"
)

// A tab can ask what a save changed until keepReplacedSet has passed, or maxReplacedSets later saves have come.
// Then the old set's memory is freed.
const (
	keepReplacedSet = time.Minute
	maxReplacedSets = 2
)

// expiringSet holds a set that a reload replaced, until it becomes nil.
type expiringSet = atomic.Pointer[schematic.Set]

// rememberReplacedSet gives each sheet the set as it was before that sheet last changed.
// The two are compared only when a tab asks, so that a reload takes no longer.
func (s *Snapshot) rememberReplacedSet(previous *Snapshot) {
	replaced := &expiringSet{}
	for _, sheet := range s.Sheets {
		switch old := previous.byID[sheet.ID]; {
		case old == nil:
		case old.Version == sheet.Version:
			sheet.beforeLastSave = old.beforeLastSave
		default:
			sheet.beforeLastSave = replaced
			replaced.Store(previous.Set)
		}
	}
	if s.replacedSets = previous.replacedSets; replaced.Load() == nil {
		return
	}
	if oldest := s.replacedSets[0]; oldest != nil {
		oldest.Store(nil)
	}
	copy(s.replacedSets[:], append(s.replacedSets[1:], replaced))
	time.AfterFunc(keepReplacedSet, func() { replaced.Store(nil) })
}

// writeLastSave writes the list of changes that the latest save made to a sheet.
func writeLastSave(w io.Writer, s *Snapshot, sheet *Sheet) error {
	before := cmp.Or(sheet.beforeLastSave, &expiringSet{}).Load()
	if before == nil {
		return WriteJSON(w, []schematic.Change{})
	}
	change := &schematic.CompareSheets(before, sheet.ID, s.Set, sheet.ID).Sheets[0]
	return WriteJSON(w, append(changesAndLinks(change), change.Consequences...))
}
