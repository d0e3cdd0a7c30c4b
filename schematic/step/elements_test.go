package step_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step"
)

// wantElements checks each element's "symbol; connections; parts", by id.
func wantElements(t *testing.T, sheet *schematic.Sheet, want map[string]string) {
	t.Helper()
	ids := func(elements []*schematic.Element) string {
		var list []string
		for _, e := range elements {
			list = append(list, e.ID)
		}
		return strings.Join(list, " ")
	}
	got := map[string]string{}
	for _, e := range sheet.Elements {
		got[e.ID] = fmt.Sprintf("%s; %s; %s", e.Symbol, ids(e.Connects), ids(e.Parts))
	}
	if !maps.Equal(got, want) {
		t.Errorf("got the elements\n%q, want\n%q", got, want)
	}
}

func TestConnectionsLeaveTheSheetOnlyIfTheyMust(t *testing.T) {
	f := newFixture()
	symbol := f.definition("flag", f.flag())
	both, far := f.occurrenceOf("both", symbol), f.occurrenceOf("far", symbol)
	terminal := f.occurrence("terminal")
	relay := f.occurrenceOf("relay", symbol, f.relation("COMPOSITION", terminal))
	wire := f.occurrenceOf("wire", symbol, f.relation("CONNECTION", both), f.relation("CONNECTION", far), f.relation("CONNECTION", terminal), f.relation("CONNECTION", f.occurrence("nowhere")))
	f.namedSheet("One", f.place(wire, 10, 10), f.place(both, 30, 10), f.place(relay, 50, 10))
	f.namedSheet("Two", f.place(both, 10, 10), f.place(far, 30, 10))
	set := readAndLink(f.bytes())
	one := set.Sheets[0]
	wantElements(t, one, map[string]string{"wire": "flag; both relay; ", "both": "flag; wire; ", "relay": "flag; wire; "})
	if beyond := one.Beyond[one.Elements[0]]; len(beyond) != 1 || beyond[0].ID != "far" {
		t.Errorf("the wire leads on to %v", beyond)
	}
	if d := set.Diagnostics; len(d) != 1 || d[0].Code != "unplaced-occurrence" || d[0].Severity != schematic.Note {
		t.Errorf("got %v", d)
	}
}

func TestCopiesAreNamedThroughNestedAssemblies(t *testing.T) {
	f := newFixture()
	port := f.occurrenceOf("port", f.definition("port", f.flag()))
	pump := f.definition("pump", f.place(port, 0, 0))
	spare := f.occurrenceOf("spare port", port)
	skid := f.definition("skid", f.place(f.occurrenceOf("duty", pump), 0, 0), f.place(f.occurrenceOf("spare", pump, f.relation("COMPOSITION", spare)), 20, 0))
	chosen := f.occurrenceOf("chosen", spare)
	f.sheet(f.place(f.occurrenceOf("S1", skid), 10, 10), f.place(f.occurrenceOf("S2", skid, f.relation("COMPOSITION", chosen)), 10, 40))
	sheet := readAndLink(f.bytes()).Sheets[0]
	at := slices.IndexFunc(sheet.Elements, func(e *schematic.Element) bool { return e.Name == "chosen" })
	if at < 0 || !nearBox(flipBoxY(sheet, sheet.Elements[at].Box), geom.Rect(30, 40, 6, 10)) || len(shapes(sheet)) != 4 {
		t.Errorf("element %d is the chosen one, among %d shapes", at, len(shapes(sheet)))
	}
}

func TestConnectorNamesKindsAndBoxes(t *testing.T) {
	f := newFixture()
	named := f.element("OFF_PAGE_CONNECTOR", "defined", f.flag())
	tagged := f.element("PAGE_CONNECTOR", " ", f.flag())
	lettered := f.element("ON_PAGE_CONNECTOR", "", f.flag(), f.label("X", 1, 1))
	unseen := f.element("INTRA_PAGE_CONNECTOR", "unseen", f.origin)
	doubled := f.definition("large", f.mapped("DERIVATION_OF_SCHEMATIC_ELEMENT_DEFINITION", named, f.target(0, 0, 0, 2, 2)))
	f.sheet(f.place(f.occurrenceOf("ignored", doubled), 10, 10), f.place(f.occurrenceOf("tag", tagged), 30, 10), f.place(f.occurrenceOf("", lettered), 50, 10), f.place(f.occurrenceOf("", unseen), 70, 10))
	sheet := readAndLink(f.bytes()).Sheets[0]
	var got []string
	for _, c := range sheet.Connectors {
		got = append(got, fmt.Sprint(c.Name, " ", c.Kind, flipBoxY(sheet, c.Box)))
	}
	want := []string{"defined off-page{{10 10} {22 30}}", "tag page{{30 10} {36 20}}", "unseen intra-page{{68 8} {72 12}}", "X on-page{{50 10} {56 20}}"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// linkFiles reads files that can refer to one another by name.
func linkFiles(files map[string]*fixture) *schematic.Set {
	open := func(address string) (string, []byte, bool) {
		if f := files[address]; f != nil {
			return "set/" + address, f.bytes(), true
		}
		return "", nil, false
	}
	var read []*schematic.File
	for _, name := range slices.Sorted(maps.Keys(files)) {
		read = append(read, step.Read("set/"+name, files[name].bytes(), step.Options{Open: open}))
	}
	return schematic.Link(read, schematic.LinkOptions{NoInfer: true})
}

func (f *fixture) externalRef(address string) string {
	ref := f.reserve()
	f.sections += fmt.Sprintf("REFERENCE;\n%s=<%s>;\nENDSEC;\n", ref, address)
	return ref
}

func (f *fixture) anchor(name, ref string) string {
	f.sections = fmt.Sprintf("ANCHOR;\n<%s>=%s;\nENDSEC;\n", name, ref) + f.sections
	return ref
}

func TestReferencesBetweenFiles(t *testing.T) {
	library, one, two := newFixture(), newFixture(), newFixture()
	library.anchor("valve", library.definition("valve", library.flag()))
	drawing := library.anchor("drawing", library.revision("PID", "A"))
	library.add("DRAUGHTING_TITLE((%s),'en','Plant')", drawing)

	out := one.element("OFF_PAGE_CONNECTOR", "out", one.flag())
	one.add("REFERENCE_BETWEEN_PAGE_CONNECTORS('',$,%s,%s)", out, one.externalRef("second%20sheet.stp#in"))
	one.addToDrawing(one.sheet(one.place(one.occurrenceOf("", out), 10, 10), one.place(one.occurrenceOf("V1", one.externalRef("library.stp#valve")), 50, 10)), one.externalRef("library.stp#drawing"), "1")

	in := two.anchor("in", two.element("ON_PAGE_CONNECTOR", "in", two.flag()))
	two.namedSheet("Two", two.place(two.occurrenceOf("", in), 20, 20))

	set := linkFiles(map[string]*fixture{"library.stp": library, "one.stp": one, "second sheet.stp": two})
	wantCodes(t, set)
	if got, want := describeLinks(set), []string{"[Plant out 13 15] [Two in 23 25]", "[Two in 23 25] [Plant out 13 15]"}; !slices.Equal(got, want) {
		t.Errorf("got the links %q, want %q", got, want)
	}
	wantInk(t, set.Sheet("pid-1"), points{{56, 18}}, nil)

	alone := linkFiles(map[string]*fixture{"one.stp": one})
	wantCodes(t, alone, "unlinked-connector", "unresolved-reference")
	if texts(alone.Sheets[0])["valve"] == nil {
		t.Error("the missing symbol leaves no placeholder")
	}
}

func TestConnectorsDefinedInOneFileAndPlacedInOthers(t *testing.T) {
	library, files := newFixture(), map[string]*fixture{}
	library.add("REFERENCE_BETWEEN_PAGE_CONNECTORS('',$,%s,%s)",
		library.anchor("out", library.element("OFF_PAGE_CONNECTOR", "out", library.flag())),
		library.anchor("in", library.element("ON_PAGE_CONNECTOR", "in", library.flag())))
	for _, name := range []string{"in", "out"} {
		f := newFixture()
		f.namedSheet(name, f.place(f.occurrenceOf("", f.externalRef("library.stp#"+name)), 10, 10))
		files[name+".stp"] = f
	}
	files["library.stp"] = library
	set := linkFiles(files)
	if wantCodes(t, set); len(describeLinks(set)) != 2 {
		t.Errorf("got the links %q", describeLinks(set))
	}
}

func TestLayersReachItemsOfAnotherFile(t *testing.T) {
	library, f := newFixture(), newFixture()
	library.add("PRESENTATION_LAYER_ASSIGNMENT('Library','',(%s,%s))",
		library.anchor("pipe", library.line(10, 10, 50, 10)), library.anchor("wire", library.line(10, 20, 50, 20)))
	pipe := f.externalRef("library.stp#pipe")
	f.add("PRESENTATION_LAYER_ASSIGNMENT('Process','',(%s))", pipe)
	f.sheet(pipe, f.externalRef("library.stp#wire"))
	set := linkFiles(map[string]*fixture{"library.stp": library, "one.stp": f})
	if got := set.Sheets[len(set.Sheets)-1].Layers; !slices.Equal(got, []string{"Library", "Process"}) {
		t.Errorf("got the layers %q", got)
	}
}

func TestGuessAtTheCopyThatAnAliasNamesIsReported(t *testing.T) {
	f := newFixture()
	port := f.occurrenceOf("port", f.definition("port", f.flag()))
	pump := f.definition("pump", f.place(port, 0, 0))
	f.sheet(f.place(f.occurrenceOf("A", pump), 10, 10), f.place(f.occurrenceOf("B", pump), 60, 10), f.place(f.occurrenceOf("outlet", port), 55, 10))
	set := readAndLink(f.bytes())
	wantCodes(t, set, "ambiguous-copy")
	if !slices.ContainsFunc(set.Sheets[0].Elements, func(e *schematic.Element) bool { return e.Name == "outlet" && near(e.Box.Min.X, 60) }) {
		t.Error("the outlet is not the port of B")
	}
}

func TestEachOfManyLayersKeepsItsItems(t *testing.T) {
	f := newFixture()
	var lines, want []string
	for i := range 300 {
		lines, want = append(lines, f.line(10, 10, 50, 10)), append(want, fmt.Sprintf("L%03d", i))
		f.add("PRESENTATION_LAYER_ASSIGNMENT('%s','',(%s))", want[i], lines[i])
	}
	f.add("PRESENTATION_LAYER_ASSIGNMENT('Z','',%s)", list(lines...))
	f.add("PRESENTATION_LAYER_ASSIGNMENT('A','',(%s,%s))", lines[0], lines[299])
	want[0], want[299] = "A", "A"
	f.sheet(lines...)
	var got []string
	readAndLink(f.bytes()).Sheets[0].Walk(func(p *schematic.Primitive) { got = append(got, p.Layer) })
	if !slices.Equal(got, want) {
		t.Errorf("got the layers %q", got)
	}
}
