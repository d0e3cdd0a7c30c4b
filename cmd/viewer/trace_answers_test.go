package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// answer is what "viewer trace --json" printed.
type answer struct {
	schematic.Trace
	t      *testing.T
	status int
}

func askTrace(t *testing.T, path string, flags ...string) answer {
	t.Helper()
	a := answer{t: t}
	out, err := exec.Command("viewer", append([]string{"trace", path, "--json"}, flags...)...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		a.status = exit.ExitCode()
	}
	if decodeErr := json.Unmarshal(out, &a.Trace); decodeErr != nil {
		t.Fatalf("trace %s %q: %v; %v", path, flags, err, decodeErr)
	}
	return a
}

func realDrawing(t *testing.T, name string) string {
	t.Helper()
	root := os.Getenv("OFFPAGE_CORPUS")
	if root == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	return filepath.Join(root, name)
}

// names returns the names of the elements that pass the test, in the order of their steps.
func (a answer) names(test func(schematic.TracedElement) bool) (names []string) {
	var elements []schematic.TracedElement
	for _, sheet := range a.Sheets {
		elements = append(elements, sheet.Elements...)
	}
	slices.SortStableFunc(elements, func(a, b schematic.TracedElement) int { return a.Step - b.Step })
	for _, e := range elements {
		if test(e) {
			names = append(names, e.Name)
		}
	}
	return names
}

// wantOnly checks which of the names in asked the trace reaches, and in what order it first does.
func (a answer) wantOnly(asked, want string) {
	a.t.Helper()
	left := strings.Fields(asked)
	got := a.names(func(e schematic.TracedElement) bool {
		found := slices.Contains(left, e.Name)
		left = slices.DeleteFunc(left, func(name string) bool { return name == e.Name })
		return found
	})
	if strings.Join(got, " ") != want {
		a.t.Errorf("of %s, the %s of %s reaches %q, want %s", asked, a.Kind, a.Subject, got, want)
	}
}

// wantPieces checks how many elements that are no ends have a name that starts so, and on how many sheets the trace lies.
func (a answer) wantPieces(prefix string, pieces, sheets int) {
	a.t.Helper()
	got := a.names(func(e schematic.TracedElement) bool { return !e.Stop && strings.HasPrefix(e.Name, prefix) })
	if len(got) != pieces || len(a.Sheets) != sheets || a.Kind != schematic.TraceLine {
		a.t.Errorf("the %s of %s has %d pieces on %d sheets, want a line of %d on %d", a.Kind, a.Subject, len(got), len(a.Sheets), pieces, sheets)
	}
}

func (a answer) wantFindings(what string, findings []schematic.Finding, want ...string) {
	a.t.Helper()
	var got []string
	for _, f := range findings {
		reason, _, _ := strings.Cut(f.Reason, ":")
		got = append(got, strings.TrimSuffix(f.Caption()+": "+reason, ": "))
	}
	if !slices.Equal(got, want) {
		a.t.Errorf("the isolation of %s has as %s %q, want %q", a.Subject, what, got, want)
	}
}

func TestTracesOnBothFormsOfTheReferencePID(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"C01V04-VER.EX01.xml", "reference_pid.xml"} {
		path := realDrawing(t, "dexpi/reference/"+name)
		askTrace(t, path, "--from", "47126").wantPieces("47126", 11, 1)

		const equipmentAndUtilities = "P4711 H1007 T4750 P4712 H1008 47130 47131 47140 47141 TV4750.03"
		askTrace(t, path, "--from", "P4711", "--downstream").wantOnly(equipmentAndUtilities, "P4711 H1007 T4750 P4712 H1008")
		askTrace(t, path, "--from", "47141", "--upstream").wantOnly(equipmentAndUtilities, "47140 H1008 47141 TV4750.03")
		if way := askTrace(t, path, "--from", "P4711", "--to", "47130"); way.status != 1 || way.Sheets == nil || len(way.Sheets) > 0 {
			t.Errorf("the way into the other chamber of H1007 gives the status %d and the sheets %v", way.status, way.Sheets)
		}

		a := askTrace(t, path, "--from", "P4712", "--isolate")
		a.wantFindings("valves to shut", a.Close, "73KH12 on 47124", "73KH12 on 47126 (3rd from the left)",
			"73KH12 on 47126 (1st from the left): nothing is piped on beyond it", "73KH12 on 47126 (2nd from the left): nothing but an instrument is connected beyond it")
		a.wantFindings("open", a.Open, "SV 104.01: a relief valve")
	}
}

func TestARealLineCrossesSheets(t *testing.T) {
	t.Parallel()
	askTrace(t, realDrawing(t, "dexpi/disc-2.0"), "--from", "D-20L00005A").wantPieces("D-20L00005A", 14, 2)
}

func TestAWireNumberGivesItsNet(t *testing.T) {
	t.Parallel()
	path := realDrawing(t, "qet/industrial.qet")
	askTrace(t, path, "--from", "0VDC").wantPieces("0VDC", 93, 26)
	askTrace(t, path, "--from", "1517").wantOnly("1516 1517 30K1 15EV7", "30K1 15EV7 1517")
}

func TestLinesOfTheDemo(t *testing.T) {
	t.Parallel()
	askTrace(t, "../../samples", "--from", "50-P-1003-A1").wantPieces("50-P-1003-A1", 16, 1)
	if readme := askTrace(t, "../../samples", "--from", "50-P-1005-A1"); len(readme.Sheets) != 2 {
		t.Errorf("the README's example reaches %d sheets, want 2", len(readme.Sheets))
	}
}

func TestTracesPassAwkwardConnections(t *testing.T) {
	t.Parallel()
	const folder = "../../schematic/dexpi/testdata/faults/"
	for _, name := range []string{"control-valve.xml", "property-break.xml", "nozzle-without-ports.xml"} {
		askTrace(t, folder+name, "--from", "T-1").wantOnly("T-1 T-2", "T-1 T-2")
	}
	askTrace(t, folder+"control-valve.xml", "--from", "L-100").wantPieces("L-100", 3, 1)
	askTrace(t, folder+"valve-reference.xml", "--from", "FIC-1").wantOnly("FV-1 L-100", "FV-1")
}
