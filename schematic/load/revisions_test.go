package load

import (
	"path/filepath"
	"slices"
	"testing"

	"offpage/schematic"
)

// inBothOrders checks the set of a test folder's files, given from first to last and from last to first.
func inBothOrders(t *testing.T, folder string, check func(*schematic.Set)) {
	t.Chdir(filepath.Join("testdata", folder))
	paths, err := filepath.Glob("*")
	must(t, err)
	check(loadPaths(paths...))
	slices.Reverse(paths)
	check(loadPaths(paths...))
}

func TestTheRevisionThatWasReleasedLaterIsCurrent(t *testing.T) {
	inBothOrders(t, "revision-b-then-0", func(set *schematic.Set) {
		equal(t, len(set.Diagnostics), 0)
		equal(t, set.Sheet("d-100-1").Revision, "0")
		equal(t, set.Sheet("d-100-1-b").Superseded(), true)
	})
}

func TestSheet1SupersedesSheet01(t *testing.T) {
	inBothOrders(t, "sheet-01-and-1", func(set *schematic.Set) {
		equal(t, len(set.Diagnostics), 0)
		equal(t, set.Sheet("d-100-1").Revision, "B")
		equal(t, set.Sheet("d-100-01-a").Superseded(), true)
	})
}

func TestAStaleCopyTakesNeitherTheIDNorTheLink(t *testing.T) {
	inBothOrders(t, "stale-copy", func(set *schematic.Set) {
		equal(t, set.Sheet("pid-2").Source, "b.xml")
		equal(t, set.Sheet("pid-1").Connectors[0].Targets, []schematic.Target{{Sheet: "pid-2", Connector: "7"}})
		equal(t, summaryHas(set, "b - Copy.xml:warning:duplicate-sheet"), true)
	})
}
