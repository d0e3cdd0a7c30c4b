package multiline

import (
	"fmt"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

func TestEveryKindOfBreakMovesDownOneLine(t *testing.T) {
	got := ""
	for text := range Stack(schematic.Text{Matrix: geom.Scale(2, 2)}, Split("a\r\nb\r \nc\n"), geom.Pt(0, 5)) {
		got += fmt.Sprintf("%s@%g ", text.Value, text.Matrix.Origin().Y)
	}
	if want := "a@0 b@5 c@15 "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
