package main

import (
	"os"
	"path/filepath"
	"testing"

	"offpage/samples/synthetic"
)

func TestGenerateNamesItsFiles(t *testing.T) {
	for _, c := range []struct {
		sheets int
		split  bool
		want   string
	}{{0, false, "out/documents/cp-50-160-data-sheet.svg"}, {2, false, "out"}, {2, true, "out/sheet-0002.stp"}} {
		folder := t.TempDir()
		if err := generate(filepath.Join(folder, "out"), synthetic.Options{Sheets: c.sheets}, c.split); err != nil {
			t.Fatal(err)
		}
		if data, err := os.ReadFile(filepath.Join(folder, c.want)); len(data) == 0 {
			t.Errorf("%+v: nothing was written: %v", c, err)
		}
	}
}
