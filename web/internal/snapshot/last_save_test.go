package snapshot_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
	"weak"

	"offpage/schematic"
	"offpage/web/internal/snapshot"
	"offpage/web/internal/webtest"
)

func TestManySavesKeepFewSets(t *testing.T) {
	var snap *snapshot.Snapshot
	var sets []weak.Pointer[schematic.Set]
	for i := range 20 {
		// The last save changes only the first sheet, and the others only the second.
		text := webtest.StepCase("two-sheets", "V-201", fmt.Sprint("V-", 300+min(i, 18)), "V-101", fmt.Sprint("V-", 100+i/19))
		snap = snapshot.New(webtest.LoadText(text), "", snap)
		sets = append(sets, weak.Make(snap.Set))
	}
	runtime.GC()
	for i, set := range sets {
		if isKept := set.Value() != nil; isKept != (i >= 17) {
			t.Errorf("the set of save %d is kept: %v", i, isKept)
		}
	}
	for name, want := range map[string]string{"saved/pid-100-1": "V-101", "saved/pid-100-2": "V-318"} {
		if changes := string(webtest.Must(snap.Document(name)).Body); !strings.Contains(changes, want) {
			t.Errorf("%s lacks %s: %s", name, want, changes)
		}
	}
}
