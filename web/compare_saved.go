package web

import (
	"cmp"
	"io"
	"sync/atomic"
	"time"

	"offpage/schematic"
)

// replacedFor is how long tabs have to ask what a save changed. After that, the memory of the old set is let go.
const replacedFor = time.Minute

// replacedSet holds the set that a reload replaced, until replacedFor is over.
type replacedSet = atomic.Pointer[schematic.Set]

// follow notes for each sheet the set in which it was last different. It compares nothing, so a reload is no slower.
func (e *edition) follow(previous *edition) {
	replaced := &replacedSet{}
	for _, v := range e.sheets {
		switch old := previous.byID[v.sheet.ID]; {
		case old == nil:
		case old.version == v.version:
			v.replaced = old.replaced
		default:
			v.replaced = replaced
			replaced.Store(previous.set)
		}
	}
	if replaced.Load() != nil {
		time.AfterFunc(replacedFor, func() { replaced.Store(nil) })
	}
}

// writeSaved lists what the latest save changed on a sheet.
func writeSaved(w io.Writer, e *edition, v *sheetView) error {
	before := cmp.Or(v.replaced, &replacedSet{}).Load()
	if before == nil {
		return writeJSON(w, []schematic.Change{})
	}
	return writeJSON(w, listed(&schematic.CompareSheets(before, v.sheet.ID, e.set, v.sheet.ID).Sheets[0]))
}
