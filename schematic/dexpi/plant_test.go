package dexpi_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

func TestProteusDrawing(t *testing.T) {
	file := read(fixture(t, "feed.xml"))
	s := onlySheet(t, file)
	wantEqual(t, []string{file.Format, file.Schema, file.System, file.Encoding}, "[dexpi Proteus 4.1.1 Offpage tests utf-8]")
	wantEqual(t, []any{s.Drawing, s.Revision, s.Title, s.Width, s.Height}, "[PID-1 B Kühlwasser feed 200 100]")
	wantEqual(t, s.Data.Attributes[3], schematic.Attribute{Name: "CheckerName", Value: "Process department"})
	wantEqual(t, connections(s), "7/l-100--2 fic102/signalconveyingfunction fv-102/fy-102 fv-102/l-100 fv-102/l-100--2 fy-102/signalconveyingfunction l-100/n2 n2/p-101")

	pump := element(t, s, "p-101")
	wantEqual(t, []any{pump.Line, pump.Symbol, pump.Data.Classes[0].Name, pump.Parts[0].Name}, "[19 CentrifugalPump CentrifugalPump N2]")
	wantEqual(t, listAttributes(pump.Data.Attributes[2:]), "DesignShaftPower=7.5 kW; SymbolName=ROUND; Casing: SubTagName=Casing; Casing: UpperLimitDesignTemperature=80 °C")
	wantEqual(t, listAttributes(element(t, s, "l-100").Data.Attributes), "NominalDiameter=80 mm; LineNumber=L-100; FluidCode=CW")
}

func TestTraceCrossesFormats(t *testing.T) {
	set := linkDocuments(t, fixture(t, "feed.xml"), fixture(t, "storage.xml"))
	wantCodes(t, set.Diagnostics)
	trace, _ := set.Trace("pid-2", "t-201", false)
	var reached []string
	for _, on := range trace.Sheets {
		for _, e := range on.Elements {
			reached = append(reached, on.ID+"#"+e.ID+map[bool]string{true: "!"}[e.Stop])
		}
	}
	wantEqual(t, strings.Join(reached, " "), "pid-1#p-101 pid-1#n2 pid-1#l-100 pid-1#fv-102 pid-1#l-100--2 pid-1#7 pid-2#t-201 pid-2#n1 pid-2#l-200 pid-2#l-200--2 pid-2#7 pid-2#v-202")
}

func TestConnections(t *testing.T) {
	segment := func(children ...string) string { return tag(`PipingNetworkSegment ID="s" TagName="L"`, children...) }
	tank := tag(`Equipment TagName="T"`, part("Nozzle", "a", 10, 50), part("Nozzle", "b", 10, 20))
	const nozzles = "a/t b/t "
	for _, c := range []struct {
		name, system, body, want string
		codes                    []string
	}{
		{name: "in order, without geometry", want: "a/l " + nozzles + "l/v v/w",
			body: tank + segment("<CenterLine/>", `<PipingComponent TagName="v"/><PipingComponent TagName="w"/><Connection FromID="a"/>`)},
		{name: "out of order", want: "a/l " + nozzles + "l--2/v l/v",
			body: tank + segment(pipe(40, 50, 60, 50), pipe(10, 50, 30, 50), part("PipingComponent", "v", 30, 50, 40, 50), `<Connection FromID="a"/>`)},
		{name: "a tee along a pipe, and its branch", want: "l/tee l/v m/tee",
			body: segment(pipe(20, 50, 60, 50), part("PipingComponent", "v", 60, 50), part("PipingComponent", "tee", 40, 50)) +
				tag(`PipingNetworkSegment TagName="M"`, pipe(40, 50, 40, 90))},
		{name: "by tags", want: "a/t b/l b/t", body: tank + segment(pipe(70, 70, 80, 80), `<Connection FromID="T-b"/>`)},
		{name: "by touching", want: "a/l a/t b/l b/t", body: tank + segment(pipe(10, 50, 30, 50, 10, 20), "<Connection/>")},
		{name: "no members", want: "a/b a/t b/t", body: tank + segment(`<Connection FromID="a" ToID="b"/>`)},
		{name: "COMOS names the wrong nozzle", system: "Comos", want: "a/l a/t b/t", body: tank + segment(pipe(10, 50, 30, 50), `<Connection FromID="b"/>`)},
		{name: "a signal ends on the nearest pipe", want: "l--2/m l--2/v l/v",
			body: segment(pipe(10, 50, 30, 50), part("PipingComponent", "v", 30, 50, 40, 50), pipe(40, 50, 60, 50)) +
				tag(`InformationFlow TagName="m"`, pipe(50, 50, 50, 70), `<Connection FromID="s"/>`)},
		{name: "inverse associations", want: "i/m",
			body: tag(`ProcessInstrumentationFunction TagName="i"`, `<Association Type="is logical end of" ItemID="f"/>`) + tag(`InformationFlow ID="f" TagName="m"`, pipe(5, 5, 9, 9))},
		{name: "a missing end", codes: []string{"dangling-reference"}, body: segment(pipe(10, 50, 30, 50), `<Connection ToID="gone"/>`)},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantEqual(t, connections(onlySheet(t, read(drawing(c.system, c.body)), c.codes...)), c.want)
		})
	}
}

func TestUndrawnConnectorHasAPlace(t *testing.T) {
	s := onlySheet(t, read(drawing("", tag("PipeOffPageConnector", at(10, 50), extent(10, 47, 30, 53)))))
	wantEqual(t, corners(s.Connectors[0].Box), "9,46 31,54")
}

func TestUndrawnTeeHasAPlace(t *testing.T) {
	s := onlySheet(t, read(drawing("", tag("PipingNetworkSegment", pipe(10, 50, 30, 50), tag(`PipingComponent TagName="tee"`, nodes(30, 50))))))
	wantEqual(t, corners(element(t, s, "tee").Box), "29,49 31,51")
}
