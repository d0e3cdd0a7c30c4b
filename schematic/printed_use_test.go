package schematic_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/internal/pdfsample"
	"offpage/schematic"
	"offpage/schematic/pdf"
)

// printedSet reads sheets from [pdfsample.Sheet] as the file "starter.pdf".
func printedSet(t *testing.T, sheets ...string) *schematic.Set {
	t.Helper()
	if testing.Short() {
		t.Skip("the PDF engine may have to be compiled")
	}
	return schematic.Link([]*schematic.File{pdf.Read("starter.pdf", []byte(pdfsample.Set(sheets...)), pdf.Options{})}, schematic.LinkOptions{})
}

// followName traces from the one thing that has a name, and words the answer.
func followName(t *testing.T, set *schematic.Set, name string, kind schematic.TraceKind) string {
	t.Helper()
	places, lines := set.FindElementsOrLines(name)
	for _, l := range lines {
		places = append(places, l.Start)
	}
	if len(places) != 1 {
		t.Fatalf("%q names %v", name, places)
	}
	trace, _ := set.Follow(schematic.TraceRequest{Kind: kind, From: places[0], To: places[0]})
	if trace.Refusal != "" {
		return fmt.Sprint("refused, with ", len(trace.Sheets), " sheets")
	}
	words := []string{trace.Subject}
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			words = append(words, strings.TrimSuffix(e.Label+": "+e.Reason, ": "))
		}
	}
	return strings.Join(words, " | ")
}

func TestPrintedTagsAndSignalsAreFollowedByName(t *testing.T) {
	set := printedSet(t, pdfsample.Starter()...)
	const l1, k1 = "signal L1 | L1 at 1.9 | L1 at 2.0 | L1 at 2.9 | L1 at 3.0", "tag -K1 | -K1 at 1.2 | -K1 at 2.3 | -K1 at 3.1"
	for _, c := range []struct {
		name string
		kind schematic.TraceKind
		want string
	}{
		{"L1", schematic.TraceLine, l1},
		{"l1", schematic.TraceNetwork, l1},
		{"starter-3#2-9--ref", schematic.TraceRun, l1},
		{"N", schematic.TraceLine, "signal N | N at 1.9 | N at 2.0"},
		{"-K1", schematic.TraceRun, k1},
		{"K1", schematic.TraceRun, k1},
		{"-K1", schematic.TraceNetwork, "refused, with 0 sheets"},
		{"-K1", schematic.TraceIsolate, "refused, with 0 sheets"},
		{"L1", schematic.TraceDownstream, "refused, with 0 sheets"},
		{"L1", schematic.TraceTo, "refused, with 0 sheets"},
	} {
		if got := followName(t, set, c.name, c.kind); got != c.want {
			t.Errorf("%s of %s gives %q, want %q", c.kind, c.name, got, c.want)
		}
	}
}

// PE lands on its name, which has no reference back. U1 and V1 are made to land on one column, which does not make them one signal.
func TestPrintedSignalsWithoutAReferenceBack(t *testing.T) {
	sheets := pdfsample.Starter()
	for i, name := range []string{"PE", "U1", "V1"} {
		y := 230 + 15*float64(i)
		sheets[0], sheets[1] = sheets[0]+pdfsample.Text(382, y, name+" / 2.0"), sheets[1]+pdfsample.Text(13, y, name)
	}
	set := printedSet(t, sheets...)
	for _, c := range set.Sheets[0].Connectors {
		if c.Signal == "U1" || c.Signal == "V1" {
			c.Targets[0].Box = [4]float64{10, 10, 40, 277}
		}
	}
	for name, want := range map[string]string{
		"PE": "signal PE | PE at 1.9 | PE at 2.0",
		"U1": "signal U1 | U1 at 1.9: it goes on at 2.0 (starter sheet 2: Control), where its name was not found",
	} {
		if got := followName(t, set, name, schematic.TraceLine); got != want {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
}

func TestPrintedTagsAndSignalsAreListedAndFound(t *testing.T) {
	set := printedSet(t, pdfsample.Starter()...)
	for kind, want := range map[schematic.ListKind]string{
		schematic.ListDevices: "-K1 Tag 1, 2, 3 1.2, 2.3, 3.1",
		schematic.ListWires:   "L1 1.9 2.0, 2.9, 3.0 1, 2, 3",
	} {
		if got := strings.Join(set.List(kind).Rows[0].Cells, " "); got != want {
			t.Errorf("the first of the %s is %q, want %q", kind, got, want)
		}
	}
	if hits, _ := set.Search("L1", 1); hits[0].Line != "signal L1" {
		t.Errorf("the best hit for L1 is %+v", hits[0])
	}
}
