package schematic

import "testing"

// A server relies on this to build the index before anyone searches.
func TestAnEmptySearchBuildsTheIndex(t *testing.T) {
	file := &File{Format: "test", Sheets: []*Sheet{{Drawing: "D", Width: 1, Height: 1, Elements: []*Element{{Name: "P-101"}}}}}
	file.Settle(&Problems{})
	set := Link([]*File{file}, LinkOptions{})
	set.Search("", 0)
	if index := set.builtIndex; index == nil {
		t.Error("no index was built")
	}
}
