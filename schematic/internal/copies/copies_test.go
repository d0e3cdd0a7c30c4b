package copies

import (
	"slices"
	"testing"
)

func TestACopyIsToldFromTheOriginal(t *testing.T) {
	for _, other := range []string{
		"plant/b - Copy.xml", "plant/b - Kopie (2).xml", "plant/Copy of b.xml", "plant/b (1).xml", "plant/b 2.xml",
		"plant/b - コピー.xml", "plant/b — копия.xml", "plant/b-DESKTOP-4F2K.xml", "plant/b (conflicted copy 2026-01-02).xml",
		"plant/b.sync-conflict-20260102-101500-ABCDEF.xml", "plant/#recycle/b.xml", `plant\$RECYCLE.BIN\$R4F2K.xml`,
		"plant/.Trash-1000/files/b.xml", "plant/_old/b.xml", "plant/b.xml.1",
	} {
		for _, root := range []string{"", "backup/"} {
			if got := Find([]string{root + other, root + "plant/b.xml"}); !slices.Equal(got, []bool{true, false}) {
				t.Errorf("%s%s: %v", root, other, got)
			}
		}
	}
}

func TestWithoutASignNeitherIsACopy(t *testing.T) {
	for _, paths := range [][]string{{"east/b.xml", "west/b.xml"}, {"pid-1.xml", "pid-10.xml"}, {"cold.xml", "hot.xml"}, {"a.stp", "a.stp"}} {
		if got := Find(paths); !slices.Equal(got, []bool{false, false}) {
			t.Errorf("%v: %v", paths, got)
		}
	}
}
