package dexpi_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
)

// linkDocuments reads each document as a file of its own, with the site's profile.
func linkDocuments(t *testing.T, documents ...string) *schematic.Set {
	t.Helper()
	options := dexpi.Options{Profiles: []*dexpi.Profile{siteProfile(t)}}
	var files []*schematic.File
	for i, xml := range documents {
		files = append(files, dexpi.Read(fmt.Sprint(i, ".xml"), []byte(xml), options))
	}
	return schematic.Link(files, schematic.LinkOptions{})
}

func numberedConnector(medium, flow, number, toDrawing, toNumber string) string {
	name := medium + "OffPageConnector"
	return tag(name+` ComponentClass="`+flow+name+`"`, line(10, 10, 30, 16), attributes(medium+"ConnectorNumberAssignmentClass", number),
		tag(name+"Reference", attributes("ReferencedDrawingNumberAssignmentClass", toDrawing, "ReferencedConnectorNumberAssignmentClass", toNumber)))
}

func connectorSymbol(attrs string, children ...string) string {
	return tag("PipeConnectorSymbol "+attrs, append(children, line(10, 10, 30, 16))...)
}

func TestPairing(t *testing.T) {
	smartPlant := func(own, partner, context string) string {
		return connectorSymbol(`ComponentClass="OPC"`, `<PersistentID Identifier="`+own+`" Context="Plant"/>`,
			tag("CrossPageConnection", `<LinkedPersistentID Identifier="`+partner+`" Context="`+context+`"/>`))
	}
	aveva := func(flow, to, label string) string {
		return connectorSymbol(`ComponentClass="`+flow+`PipeConnectorSymbol"`, `<CrossPageConnection DrawingName="`+to+`" LinkLabel="`+label+`"/>`)
	}
	for _, c := range []struct {
		name, a, b, want string
		codes            []string
	}{
		{name: "by number", a: numberedConnector("Pipe", "FlowOut", "1", "B", "2"), b: numberedConnector("Pipe", "FlowIn", "2", "A", "1"),
			want: "a#1 off-page > b#2; b#2 on-page > a#1"},
		{name: "stated at one end", a: numberedConnector("Pipe", "FlowOut", "1", "B", "2"), b: numberedConnector("Pipe", "FlowIn", "2", "", ""),
			want: "a#1 off-page > b#2; b#2 on-page > a#1"},
		{name: "a signal is not a pipe", a: numberedConnector("Signal", "FlowOut", "1", "B", "1"), b: numberedConnector("Pipe", "FlowIn", "1", "A", "") + numberedConnector("Signal", "FlowIn", "1", "", ""),
			want: "a#1 off-page > b#1--2; b#1 on-page > a; b#1--2 on-page > a#1"},
		{name: "a number without a drawing", a: numberedConnector("Pipe", "FlowOut", "1", "", "1"), b: numberedConnector("Pipe", "FlowIn", "1", "", "1"),
			want: "a#1 off-page > b#1?; b#1 on-page > a#1?"},
		{name: "a drawing alone", a: numberedConnector("Pipe", "FlowOut", "1", "B", ""), want: "a#1 off-page > b"},
		{name: "no such number", a: numberedConnector("Pipe", "FlowOut", "1", "B", "9"), want: "a#1 off-page > b", codes: []string{"sheet-link"}},
		{name: "no reference", a: numberedConnector("Pipe", "FlowOut", "1", "", ""), want: "a#1 off-page >", codes: []string{"unlinked-connector"}},
		{name: "on one sheet", a: numberedConnector("Pipe", "FlowOut", "1", "A", "2") + numberedConnector("Pipe", "FlowIn", "2", "A", "1"),
			want: "a#1 intra-page > a#2; a#2 intra-page > a#1"},
		{name: "by object", want: "a#x intra-page > a#y; a#y intra-page > a#x",
			a: tag(`PipeOffPageConnector TagName="x"`, line(1, 1, 9, 9), tag("PipeOffPageConnectorReference", `<Association Type="refers to" ItemID="y"/>`)) +
				tag(`PipeOffPageConnector ID="y" TagName="y"`, line(1, 1, 9, 9))},
		{name: "SmartPlant", a: smartPlant("SP1", "SP2", "Plant"), b: smartPlant("SP2", "SP1", ""),
			want: "a#connector page > b#connector; b#connector page > a#connector"},
		{name: "SmartPlant in another context", a: smartPlant("SP1", "SP2", "Other"), b: smartPlant("SP2", "SP1", "Other"),
			want: "a#connector page >; b#connector page >", codes: []string{"unlinked-connector"}},
		{name: "SmartPlant by attribute", a: connectorSymbol(`ID="SP1"`, attributes("SP_pairedWithID", "2", "OPCTag", "100")), b: connectorSymbol(`ID="SP2"`, attributes("OPCTag", "100")),
			want: "a#100 page > b#100; b#100 page > a#100"},
		{name: "SmartPlant by tag", a: connectorSymbol(`ID="x"`, attributes("OPCTag", "100", "PairedDrawingNumber", "B")), b: connectorSymbol(`ID="x"`, attributes("OPCTag", "100")),
			want: "a#100 page > b#100?; b#100 page > a#100?"},
		{name: "AVEVA", a: aveva("FlowOut", "B", "L-1"), b: aveva("FlowIn", "A", "L-1") + aveva("FlowIn", "A", "L-2"),
			want: "a#l-1 off-page > b#l-1?; b#l-1 on-page > a#l-1?; b#l-2 on-page > a", codes: []string{"sheet-link"}},
		{name: "COMOS has none", a: tag(`Label ComponentName="OffPageReference"`, tag(`Text String="L-1"`, at(9, 9)))},
	} {
		t.Run(c.name, func(t *testing.T) {
			set := linkDocuments(t, namedDrawing("A", "", c.a), namedDrawing("B", "", c.b))
			wantEqual(t, connectorTargets(set), c.want)
			wantCodes(t, set.Diagnostics, c.codes...)
		})
	}
}

func TestDrawingThatIsNotLoadedIsNamed(t *testing.T) {
	set := linkDocuments(t, fixture(t, "feed.xml"))
	wantCodes(t, set.Diagnostics, "unlinked-connector")
	if c := set.Sheets[0].Connectors[0]; !strings.Contains(c.Reason, `"PID-2"`) || corners(c.Box) != "160,57 180,63" {
		t.Errorf("got the reason %q and the box %s", c.Reason, corners(c.Box))
	}
}

func TestConnectorLinksToEveryFileOfItsDrawing(t *testing.T) {
	set := linkDocuments(t, fixture(t, "feed.xml"), fixture(t, "storage.xml"), fixture(t, "storage.xml"))
	wantCodes(t, set.Diagnostics, "duplicate-sheet")
	wantEqual(t, connectorTargets(set), "pid-1#7 off-page > pid-2#7 pid-2--2#7; pid-2#7 on-page > pid-1#7; pid-2--2#7 on-page > pid-1#7")
}

func TestLineThroughThreeDrawingsThatHaveNamesAndNumbers(t *testing.T) {
	file := func(name, number string, others ...string) string {
		body := []string{tag("MetaData", attributes("DrawingNumberAssignmentClass", number))}
		for i, other := range others {
			body = append(body, tag("PipeConnectorSymbol", line(float64(10+30*i), 10, float64(30+30*i), 16),
				`<CrossPageConnection DrawingName="`+other+`" LinkLabel="L"/>`))
		}
		return namedDrawing(name, "", body...)
	}
	set := linkDocuments(t, file("feed", "A", "middle"), file("middle", "B", "feed", "store"), file("store", "C", "middle"))
	wantEqual(t, connectorTargets(set), "a#l page > b#l?; b#l page > a#l?; b#l--2 page > c#l?; c#l page > b#l--2?")

	shared := linkDocuments(t, file("feed", "A", "untitled"), file("untitled", "B"), file("untitled", "C"))
	wantEqual(t, connectorTargets(shared), "a#l page >")
}

func TestALaterRevisionInASecondFileIsNoDuplicate(t *testing.T) {
	feed := fixture(t, "feed.xml")
	later := strings.Replace(feed, `"RevisionNumberAssignmentClass" Value="B"`, `"RevisionNumberAssignmentClass" Value="C"`, 1)
	set := schematic.Link([]*schematic.File{read(feed), dexpi.Read("later.xml", []byte(later), dexpi.Options{})}, schematic.LinkOptions{})
	wantCodes(t, set.Diagnostics, "unlinked-connector")
	wantEqual(t, set.Sheet("pid-1").Revisions, []string{"pid-1-b", "pid-1"})
}
