package schematic_test

import (
	"strconv"
	"testing"

	"offpage/schematic"
)

// labelledSheets returns sheets that each have a wire, and on it a connector "GND".
func labelledSheets(count int, signal string) (sheets []sheetBuilder) {
	for i := range count {
		s := newSheet("D", strconv.Itoa(i+1), "")
		wire := s.element("W", 10, 10)
		wire.Role = schematic.RoleWire
		s.connector("GND", schematic.Page, wire)
		s.Connectors[0].Signal = signal
		sheets = append(sheets, s)
	}
	return sheets
}

func TestALargeSignalHasOneLinkForEachConnector(t *testing.T) {
	for name, file := range map[string]*schematic.File{
		"named by the connectors":       settledFile("a", nil, labelledSheets(500, "GND")...),
		"a pair of the key with itself": settledFile("a", []schematic.Pair{pair("a", "GND", "GND"), pair("a", "GND", "GND")}, labelledSheets(500, "")...),
	} {
		t.Run(name, func(t *testing.T) {
			set := link(file)
			all := links(set)
			if len(all) != 500 || len(set.Signals) != 1 || set.Signals[0].Name != "GND" || len(set.Signals[0].Connectors) != 500 {
				t.Fatalf("got %d links and %d signals, want 500 links and one signal GND of 500 connectors", len(all), len(set.Signals))
			}
			expect(t, "the first and the last link", []string{all[0], all[499]}, "d-1#gnd>d-2#gnd", "d-500#gnd>d-1#gnd")
			expect(t, "diagnostics", codes(set))

			// With a sheet left out, the chain of links is broken but the signal is not.
			part := set.Subset([]*schematic.Sheet{set.Sheets[4], set.Sheets[99], set.Sheets[200]}, nil)
			for want, s := range map[int]*schematic.Set{500: set, 3: part} {
				trace, _ := s.Follow(schematic.TraceRequest{Kind: schematic.TraceLine, From: schematic.Place{Sheet: "d-100", ID: "w"}})
				if len(trace.Sheets) != want {
					t.Errorf("the net is on %d sheets, want %d", len(trace.Sheets), want)
				}
			}
		})
	}
}

func TestASmallSignalOffersEachConnectorAndStaysInItsFile(t *testing.T) {
	other := newSheet("E", "1", "")
	other.connector("GND", schematic.Page)
	other.Connectors[0].Signal = "GND"
	set := link(settledFile("a", nil, labelledSheets(3, "GND")...), settledFile("b", nil, other))
	expect(t, "links", links(set), "d-1#gnd>d-2#gnd", "d-1#gnd>d-3#gnd", "d-2#gnd>d-1#gnd", "d-2#gnd>d-3#gnd", "d-3#gnd>d-1#gnd", "d-3#gnd>d-2#gnd")
	expect(t, "the reason of the lone one", []string{set.Sheet("e-1").Connectors[0].Reason}, "no other connector of its file carries its signal")
}

func TestEveryInferredLinkHasAReason(t *testing.T) {
	one, two := newSheet("PID-1", "1", ""), newSheet("PID-2", "1", "")
	one.connector("by name", schematic.OffPage)
	two.connector("by name", schematic.OnPage)
	one.connector("a", schematic.Page)
	two.connector("b", schematic.Page)
	one.text(nil, "see PID-2", 50, 50)
	guess := pair("f", "a", "b")
	guess.Inferred, guess.Reason = true, "both have the number 12"
	var reasons []string
	for _, c := range link(settledFile("f", []schematic.Pair{guess}, one, two)).Sheets[0].Connectors {
		reasons = append(reasons, c.Targets[0].Reason)
	}
	expect(t, "reasons", reasons,
		"both have the number 12", "an off-page connector and one on-page connector have this name", "the text has the number of that drawing")
}
