package caption

import "testing"

func TestEmptyAndRepeatedPartsAreLeftOut(t *testing.T) {
	for _, c := range [][2]string{
		{Full("PID-100", "2", "Storage"), "PID-100 sheet 2: Storage"},
		{Full("PID-100", "", "PID-100"), "PID-100"},
		{Full("", "2", ""), "sheet 2"},
		{Full("", "", "Storage"), "Storage"},
		{InDrawing("2", "Storage"), "Sheet 2: Storage"},
		{InDrawing("", "Storage"), "Storage"},
		{Drawing("PID-100", "plant/feed.xml"), "PID-100"},
		{Drawing("", "plant/feed.xml"), "feed"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
