package export

import (
	"errors"
	"os"
	"testing"
)

func TestDestination(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("folder.pdf", 0o777); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		out, format, want string
		toFolder          bool
	}{
		{"out", "", "svg", true},
		{"out", "html", "html", true},
		{"out", "pdf", "pdf", false},
		{"out/", "pdf", "pdf", true},
		{"a.svg", "", "svg", false},
		{"a.HTM", "", "html", false},
		{"a.pdf", "", "pdf", false},
		{"a.pdf", "pdf", "pdf", false},
		{"a.pdf/", "html", "html", true},
		{"rev1.2", "", "svg", true},
		{"rev1.2", "pdf", "pdf", false},
		{"plant.old", "", "svg", true},
		{"out.png/", "", "svg", true},
		{os.DevNull, "html", "html", false},
		{"a.pdf/", "", "svg", true},
		{"folder.pdf", "", "svg", true},
		{"-", "", "svg", false},
		{"-", "html", "html", false},
	} {
		got, toFolder, err := Job{Out: c.out, Format: c.format}.destination()
		if err != nil || got.name != c.want || toFolder != c.toFolder {
			t.Errorf("%+v: got %+v, to a folder %t, error %v", c, got, toFolder, err)
		}
	}
	for _, job := range []Job{{Out: "out.png"}, {Out: "a.DXF", Format: "pdf"}, {Out: "a.pdf", Format: "svg"}, {Out: "a.svg", Format: "html"}} {
		if _, _, err := job.destination(); !errors.As(err, new(UsageError)) {
			t.Errorf("%+v: got %v, want a usage error", job, err)
		}
	}
	if _, _, err := (Job{Out: "out", Format: "dxf"}).destination(); !errors.Is(err, UsageError(`there is no format "dxf"; choose svg, html or pdf`)) {
		t.Errorf("an unknown format gives %v", err)
	}
}
