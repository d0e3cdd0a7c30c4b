package samples_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
)

// follow traces from the first element on a current sheet that has the tag.
func follow(t *testing.T, kind schematic.TraceKind, tag string) schematic.Trace {
	t.Helper()
	set := loadDemo(t)
	for _, s := range set.Sheets {
		if i := slices.IndexFunc(s.Elements, func(e *schematic.Element) bool { return e.Name == tag }); i >= 0 && s.Current {
			trace, _ := set.Follow(schematic.TraceRequest{Kind: kind, From: schematic.Place{Sheet: s.ID, ID: s.Elements[i].ID}})
			return trace
		}
	}
	t.Fatalf("nothing is tagged %s", tag)
	return schematic.Trace{}
}

func reachedTags(trace schematic.Trace) (tags []string) {
	for _, s := range trace.Sheets {
		for _, e := range s.Elements {
			tags = append(tags, e.Name)
		}
	}
	return tags
}

func TestLineHasAllItsPieces(t *testing.T) {
	tags := reachedTags(follow(t, schematic.TraceLine, "50-P-1003-A1"))
	if pieces := slices.DeleteFunc(tags, func(tag string) bool { return !strings.HasPrefix(tag, "50-P-1003-A1") }); len(pieces) != 16 {
		t.Errorf("got the %d pieces %v, want 16", len(pieces), pieces)
	}
}

func TestTracesReachWhatAnEngineerExpects(t *testing.T) {
	for _, c := range []struct {
		kind               schematic.TraceKind
		from, reach, avoid string
	}{
		{schematic.TraceUpstream, "FV-203", "PV-401 ST-401", "E-201 PSV-401"},
		{schematic.TraceDownstream, "FV-203", "E-201 TR-201 NRV-401", "C-201 PV-401"},
		{schematic.TraceDownstream, "ST-402", "E-301 NRV-402", "V-301 C-201"},
		{schematic.TraceDownstream, "P-201", "LV-201 E-101 50-P-1006-A1", "FV-101 50-P-1005-A1 M-201"},
		{schematic.TraceUpstream, "P-101A", "T-101 80-P-1001-A1", "E-101 C-201"},
		{schematic.TraceDownstream, "P-401", "NRV-404", "V-401"},
		{schematic.TraceLoop, "TT-203", "TIC-203 FIC-203 FV-203", "E-201"},
		{schematic.TraceLoop, "LT-301", "LIC-301 LV-301", "PV-301"},
		{schematic.TraceLine, "N", "XT1:N KM1 KM2 HL5", "FU1 SF1"},
		{schematic.TraceLine, "2", "SF1 FU1 SA2.2", "HL5 1"},
	} {
		tags := reachedTags(follow(t, c.kind, c.from))
		for _, tag := range strings.Fields(c.reach + " " + c.avoid) {
			if got, want := slices.Contains(tags, tag), slices.Contains(strings.Fields(c.reach), tag); got != want {
				t.Errorf("%s of %s reaches %s: %v, want %v", c.kind, c.from, tag, got, want)
			}
		}
	}
}

func TestIsolatingAPumpShutsItsOwnValves(t *testing.T) {
	for pump, want := range map[string]string{"P-101A": "HV-1004 HV-1005 HV-1006", "P-401": "HV-4011 HV-4012"} {
		var got []string
		for _, valve := range follow(t, schematic.TraceIsolate, pump).Close {
			got = append(got, valve.Name)
		}
		if slices.Sort(got); strings.Join(got, " ") != want {
			t.Errorf("isolating %s shuts %v, want %s", pump, got, want)
		}
	}
}

// processFlows returns the direction of every process connection, by the ids of its sheet and its ends.
func processFlows(set *schematic.Set) map[[3]string]schematic.Flow {
	flows := map[[3]string]schematic.Flow{}
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			for _, c := range e.Connections {
				if c.Kind == schematic.ProcessConnection {
					flows[[3]string{s.ID, e.ID, c.To.ID}] = c.Flow
				}
			}
		}
	}
	return flows
}

func TestArrowsAndConnectorsAgreeWithTheStatedFlow(t *testing.T) {
	data, _ := samples.Files.ReadFile("methanol-recovery.stp")
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("'flows to'"), []byte("''")), []byte("'flows from'"), []byte("''"))
	deduced := processFlows(load.NewFS(fstest.MapFS{"a.stp": {Data: data}}, load.Options{}).Load())
	stated, found := processFlows(loadDemo(t)), 0
	for connection, flow := range stated {
		if flow == "" || deduced[connection] != "" && deduced[connection] != flow {
			t.Errorf("%v is stated as %q and deduced as %q", connection, flow, deduced[connection])
		}
		if deduced[connection] != "" {
			found++
		}
	}
	if found < len(stated)/3 {
		t.Errorf("only %d of %d directions follow from the drawing", found, len(stated))
	}
}

func TestEverythingButTheUnitsEdgesHasARole(t *testing.T) {
	for _, s := range loadDemo(t).Sheets {
		for _, e := range s.Elements {
			if isEdge := e.Symbol == "Battery limit" || e.Symbol == "Vent to atmosphere"; isEdge != (e.Role == "") {
				t.Errorf("%s#%s has the role %q", s.ID, e.ID, e.Role)
			}
		}
	}
}
