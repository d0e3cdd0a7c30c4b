package dexpi_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/load"
)

// The values in this file were read from the drawings.

// traced is a set of one real sheet.
type traced struct {
	*testing.T
	set *schematic.Set
}

func openTraced(t *testing.T, name string) traced {
	t.Helper()
	return traced{t, load.Paths([]string{corpus(t, name)}, load.Options{})}
}

func (s traced) follow(kind schematic.TraceKind, id string) schematic.Trace {
	s.Helper()
	trace, ok := s.set.Follow(schematic.TraceRequest{Kind: kind, From: schematic.Place{Sheet: s.set.Sheets[0].ID, ID: id}})
	if !ok {
		s.Fatalf("no element %q", id)
	}
	return trace
}

// reached lists the elements of a trace that have one of the roles, sorted. A question mark follows one that is reached
// only by an unknown direction.
func (s traced) reached(kind schematic.TraceKind, id string, roles ...schematic.Role) string {
	s.Helper()
	var found []string
	for _, e := range s.follow(kind, id).Sheets[0].Elements {
		if slices.Contains(roles, element(s.T, s.set.Sheets[0], e.ID).Role) {
			found = append(found, e.ID+map[bool]string{true: "?"}[e.UnknownDirection])
		}
	}
	slices.Sort(found)
	return strings.Join(found, " ")
}

// findings lists the sorted ids of the findings whose reason has the words.
func findings(list []schematic.Finding, words string) string {
	var ids []string
	for _, f := range list {
		if strings.Contains(f.Reason, words) {
			ids = append(ids, f.ID)
		}
	}
	slices.Sort(ids)
	return strings.Join(slices.Compact(ids), " ")
}

func TestIsolatingThePumpOfEachVendor(t *testing.T) {
	for _, c := range []struct{ file, pump, shut, open string }{
		{"reference/C01V04-VER.EX01.xml", "p4712", "73kh12 73kh12--3 73kh12--4 73kh12--5", "sv-104-01"},
		{"reference/reference_pid.xml", "p4712", "73kh12 73kh12--3 73kh12--4 73kh12--5", "sv-104-01"},
		{"vendors/C01V01-HEX.EX01.xml", "p4711", "73hg12-50 plugvalve plugvalve--3 plugvalve--4", "sv-104-01"},
		{"vendors/C01V01-HEX.EX02.xml", "p4711", "73hg12-50 plugvalve--2 plugvalve--3 plugvalve--4", "sv-104-01"},
		{"vendors/C01V01-HEX.EX03.xml", "p4711", "73hg12-50 plugvalve--2 plugvalve--3 plugvalve--4", "sv-104-01"},
		{"vendors/C01V01-SAG.EX01.XML", "p4711", "c1--2 c2 c3--2 c4--2", "sv-104-01"},
		{"vendors/C01V01-SAG.EX02.XML", "p4711", "", "n1--5 n2--5"}, // it has no pipes
		{"vendors/C03V01-AVV.EX01.xml", "p4711", "v-001 v-004 v-006 v-007", "v-005"},
		{"vendors/C03V01-HEX.EX02.xml", "p4704", "73hg12-50 73hg12-50--2 plugvalve plugvalve--2", "sv-104-01"},
		{"vendors/C03V01-ING.EX01.xml", "p4711", "73kh12 73kh12--2 73kh12--3 73kh12--4", "sv-104-01"},
		// Its safety valve has the class of a pressure reducer, so the tank is inside the isolation.
		{"vendors/C03V01-SAG.EX01.XML", "p001", "v001--2 v002 v003 v004 v005", ""},
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) {
			trace := openTraced(t, c.file).follow(schematic.TraceIsolate, c.pump)
			wantEqual(t, findings(trace.Close, ""), c.shut)
			wantEqual(t, findings(trace.Open, ""), c.open)
		})
	}
}

func TestTheFlowThroughEachVendorsExchangers(t *testing.T) {
	for _, c := range []struct{ file, pump, equipment, doubted string }{
		{"reference/C01V04-VER.EX01.xml", "p4711", "h1007 h1008 p4711 p4712 t4750", ""},
		{"reference/reference_pid.xml", "p4711", "h1007 h1008 p4711 p4712 t4750", ""},
		{"vendors/C01V01-HEX.EX01.xml", "p4712", "h1007? h1008? p4711? p4712 t4750?", ""}, // its first pipe has no direction
		{"vendors/C01V01-HEX.EX02.xml", "p4712", "h1007 h1008 p4711 p4712 t4750", ""},
		{"vendors/C01V01-HEX.EX03.xml", "p4712", "h1007 h1008 p4711 p4712 t4750", ""},
		{"vendors/C01V01-SAG.EX01.XML", "p4712", "h1007 h1008 p4711 p4712 t4750", "h1007 h1008"}, // it has neither chambers nor fluids
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) {
			s := openTraced(t, c.file)
			wantEqual(t, s.reached(schematic.TraceDownstream, c.pump, schematic.RoleEquipment), c.equipment)
			wantEqual(t, findings(s.follow(schematic.TraceDownstream, c.pump).Warnings, "chambers are not stated"), c.doubted)
			pipes := s.reached(schematic.TraceDownstream, c.pump, schematic.RolePipe) + s.reached(schematic.TraceUpstream, "t4750", schematic.RolePipe)
			if reachesUtilities := strings.Contains(pipes, "4713") || strings.Contains(pipes, "4714"); reachesUtilities != (c.doubted != "") {
				t.Errorf("the pipes reached are %s", pipes)
			}
		})
	}
}

func TestEachVendorsLoopsReachTheirValves(t *testing.T) {
	for file, loops := range map[string]map[string]string{
		"reference/C01V04-VER.EX01.xml": {"hs4750-01": "hv4750-01", "picsa4712-02": "pv4712-02", "ticsa4750-03": "tv4750-03"},
		"vendors/C01V01-HEX.EX01.xml":   {"hs-4750-01": "hv-4750-01", "picsa-4712-02": "pv-4712-02", "ticsa-4750-03": "tv-4750-03"},
		"vendors/C01V01-HEX.EX03.xml":   {"hs-4750-01": "hv-4750-01", "picsa-4712-02": "pv-4712-02", "ticsa-4750-03": "tv-4750-03"},
		"vendors/C01V01-SAG.EX01.XML":   {"hs": "hv4750-03", "picsa": "pv4712-02", "ticsa": "tv4750-03"},
		"vendors/I02V01-AVV.EX01.xml":   {"h-02--2": "hv-02"},
		"vendors/I05V01_AUD.EX01.xml":   {"yc-314": "iec"},
	} {
		s := openTraced(t, file)
		for instrument, valve := range loops {
			wantEqual(t, file+" "+s.reached(schematic.TraceRun, instrument, schematic.RoleControlValve, schematic.RoleValve), file+" "+valve)
		}
	}
}

func TestEachVendorsDischargeLineIsWhole(t *testing.T) {
	for _, c := range []struct {
		file, number  string
		pipes, valves int
	}{
		{"reference/C01V04-VER.EX01.xml", "47126", 11, 4},
		{"reference/reference_pid.xml", "47126", 11, 4},
		{"vendors/C01V01-HEX.EX01.xml", "47126", 13, 4}, // a short pipe follows each gauge's valve
		{"vendors/C01V01-HEX.EX03.xml", "47126", 13, 4},
		{"vendors/C01V01-SAG.EX01.XML", "47126", 11, 4},
		{"vendors/C03V01-AVV.EX01.xml", "47126", 8, 3},
		{"vendors/C03V01-HEX.EX02.xml", "46126", 7, 3},
		{"vendors/C03V01-ING.EX01.xml", "47126", 7, 3},
		{"vendors/C03V01-SAG.EX01.XML", "Q003", 6, 3},
	} {
		s := openTraced(t, c.file)
		lines := s.set.FindLines(c.number)
		if len(lines) != 1 {
			t.Errorf("%s has %d lines %s", c.file, len(lines), c.number)
			continue
		}
		count := map[schematic.Role]int{}
		for _, piece := range lines[0].Pieces {
			count[element(t, s.set.Sheets[0], piece.ID).Role]++
		}
		wantEqual(t, []any{c.file, count[schematic.RolePipe], count[schematic.RoleIsolatingValve]}, []any{c.file, c.pipes, c.valves})
	}
}

// COMOS lists the tank's outlet valve as being in no pipe, and draws the pipe through it.
func TestAValveLaidOverItsPipeIsNamedButNotReliedOn(t *testing.T) {
	trace := openTraced(t, "vendors/C03V01-SAG.EX01.XML").follow(schematic.TraceIsolate, "t4712")
	wantEqual(t, findings(trace.Warnings, "shutting it isolates nothing"), "v001")
}

func TestXVisualsExchangersAreKnownAsSuch(t *testing.T) {
	trace := openTraced(t, "vendors/distillation_laboratory.xml").follow(schematic.TraceDownstream, "p-f1")
	wantEqual(t, findings(trace.Warnings, "chambers are not stated"), "hx-b1 hx-c1 hx-d1 hx-f1")
}

func TestADISCLineCrossesToTheNextSheet(t *testing.T) {
	lines := openTraced(t, "disc-2.0").set.FindLines("D-20L00005A")
	wantEqual(t, len(lines), 1)
	for _, l := range lines {
		wantEqual(t, l.Sheets, "[c01-noa1 c01-noa3]")
	}
}

func TestDEXPI2PipesWithoutNamedEndsAreJoinedByPosition(t *testing.T) {
	whole := string(corpusFile(t, "reference/reference_pid.xml"))
	stated := onlySheet(t, read(whole))
	for _, side := range []string{"Source", "Target"} {
		cut := regexp.MustCompile(`(?s)<Object [^>]*Piping\.Pipe".*?</Object>`).ReplaceAllStringFunc(whole, func(pipe string) string {
			return regexp.MustCompile(`<References [^>]*"`+side+`(Item|Node)"[^>]*>`).ReplaceAllString(pipe, "")
		})
		inferred := onlySheet(t, read(cut))
		wantEqual(t, connections(inferred), connections(stated))
		if got := flows(inferred, schematic.ProcessConnection); !strings.Contains(got, "47122>n1--4") || !strings.Contains(got, "?") {
			t.Errorf("without the %s, the connections are %s", side, got)
		}
	}
}
