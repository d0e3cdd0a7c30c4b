package dexpi_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
	"offpage/schematic/load"
)

// openAnswer loads a small file, after replacing pairs of texts in it.
func openAnswer(t *testing.T, name string, replacements ...string) traced {
	t.Helper()
	return traced{t, linkDocuments(t, strings.NewReplacer(replacements...).Replace(fixture(t, "answers/"+name)))}
}

// column returns the cells of a list's column that are not empty, each after its row's name.
func column(set *schematic.Set, kind schematic.ListKind, key string) (cells []string) {
	list := set.List(kind)
	i := slices.IndexFunc(list.Columns, func(c schematic.ListColumn) bool { return c.Key == key })
	for _, row := range list.Rows {
		if i >= 0 && row.Cells[i] != "" {
			cells = append(cells, row.Cells[0]+": "+row.Cells[i])
		}
	}
	return cells
}

func TestUnitsAreSymbols(t *testing.T) {
	wantEqual(t, listAttributes(element(t, openAnswer(t, "units.xml").set.Sheets[0], "t1").Data.Attributes),
		"DesignVolumeFlowRate=50 ft³/min; DesignMassFlowRate=900 lb/h; NominalCapacity=500 US gal; NominalVoltage=6 kV; DesignHeatTransferCoefficient=1.2 kW/(m²·K)")
	for attribute, want := range map[string]string{
		"UpperLimitDesignPressure Bar": "barg", "SetPressureLow Kilopascal": "kPa(g)", "SetPressureHigh PoundForcePerInchSquared": "psig",
		"SetPressureHigh bar": "bar", "SetPressureHigh BarAbsolute": "bara", "DifferentialPressure Bar": "bar", "Pressure Bar": "bar",
		"Speed ReciprocalMinute": "1/min", "Flow CubicMetrePerHour": "m³/h", "Count pcs": "pcs", "Size Perch": "Perch", "Size MetrePer": "MetrePer",
	} {
		name, unit, _ := strings.Cut(attribute, " ")
		s := onlySheet(t, read(drawing("", tag(`Equipment TagName="T"`, line(0, 0, 9, 9),
			tag("GenericAttributes", `<GenericAttribute Name="`+name+`" Value="1" Units="`+unit+`"/>`)))))
		wantEqual(t, listAttributes(s.Elements[0].Data.Attributes), name+"=1 "+want)
	}
}

func TestASetPointIsASetPressureOnlyWhereItIsOne(t *testing.T) {
	wantEqual(t, column(openAnswer(t, "setpoint.xml").set, schematic.ListValves, "setPressure"), "[PSV1: 12 barg]")
	wantEqual(t, column(openAnswer(t, "setpoint.xml", "SpringLoadedGlobeSafety", "Control").set, schematic.ListValves, "setPressure"), "[PSV1: 12 barg]")
	wantEqual(t, column(openAnswer(t, "setpoint.xml", "SpringLoadedGlobeSafety", "Control", "barg", "°C").set, schematic.ListValves, "setPressure"), "[]")
}

func TestAValveHasTheFailActionOfItsActuator(t *testing.T) {
	valve := part(`PipingComponent ComponentClass="GlobeValve"`, "v", 30, 50, 40, 50)
	system := tag("ActuatingSystem", tag(`ActuatingSystemComponent ComponentClass="ControlledActuator"`, attributes("FailActionSpecialization", "FailClose")),
		tag(`ActuatingSystemComponent ComponentClass="OperatedValveReference"`, `<Association Type="refers to" ItemID="v"/>`))
	wantEqual(t, column(linkDocuments(t, drawing("", namedSegment("L", valve), system)), schematic.ListValves, "failAction"), "[v: Fail closed]")
}

func TestWhatAnIsolationSaysOfValvesAndFittings(t *testing.T) {
	const actuated = `<ActuatingSystem><ActuatingSystemComponent ComponentClass="OperatedValveReference">` +
		`<Association Type="refers to" ItemID="V1"/></ActuatingSystemComponent></ActuatingSystem></PlantModel>`
	const motor = `<Equipment TagName="M1" ComponentClass="Motor"/><Nozzle ID="T1n"`
	for _, c := range []struct {
		file    string
		replace []string
		want    string // the start of each finding
	}{
		{"flame-trap.xml", nil, "shut V1: "},
		{"flame-trap.xml", []string{"Flame trap", "Detonation arrester"}, "shut V1: "},
		{"flame-trap.xml", []string{"Flame trap", "Safety shut-off valve"}, "shut FA1: "},
		{"flame-trap.xml", []string{"Flame trap", "Conservation vent"}, "open FA1: a relief valve"},
		{"dbb-check.xml", nil, "shut V1: "},
		{"dbb-check.xml", []string{"DoubleBlockAndBleedAnd", "Stop"}, "check V1: a check valve that can also be shut; check T2: "},
		{"locked-open.xml", nil, "shut V1: it is locked open"},
		{"locked-open.xml", []string{`"LO"`, `"C.S.C."`}, "shut V1: it is car-sealed closed"},
		{"locked-open.xml", []string{`"LO"`, `"Key 12"`}, "shut V1: it has a lock: Key 12"},
		{"locked-open.xml", []string{"GateValve", "AngleValve", "</PlantModel>", actuated}, "check V1: a valve with an actuator; check T2: "},
		{"locked-open.xml", []string{`"LO"`, `"No"`, `<Nozzle ID="T1n"`, motor}, "shut V1: ; check M1: it drives T1"},
		{"blind-closed.xml", nil, "check SB1: a blind that is normally closed; check T2: "},
		{"blind-closed.xml", []string{"NormallyClose", "NO"}, "check SB1: a blind that is normally open; check T2: "},
		{"airtrap.xml", nil, "shut V1: ; open X1: it may vent"},
	} {
		trace := openAnswer(t, c.file, c.replace...).follow(schematic.TraceIsolate, "t1")
		var got []string
		for i, list := range [][]schematic.Finding{trace.Close, trace.Open, trace.Warnings} {
			for _, f := range list {
				if f.ID != "t1" { // it has only one pipe
					got = append(got, fmt.Sprintf("%s %s: %s", []string{"shut", "open", "check"}[i], f.Name, f.Reason))
				}
			}
		}
		if !slices.EqualFunc(got, strings.Split(c.want, "; "), strings.HasPrefix) {
			t.Errorf("%s with %q:\n got %q\nwant %s", c.file, c.replace, got, c.want)
		}
	}
}

func TestFlowInAndFlowOut(t *testing.T) {
	downstream := func(from string, replacements ...string) string {
		return openAnswer(t, "flowin.xml", replacements...).reached(schematic.TraceDownstream, from, schematic.RoleEquipment)
	}
	wantEqual(t, []string{downstream("t1"), downstream("t2")}, []string{"t1", "t1 t2"})
	wantEqual(t, downstream("t1", "SwingCheckValve", "GateValve"), "t1")
	// A vendor's symbol has its inlet and outlet whichever way round it is put down, which matters only for a check valve.
	wantEqual(t, downstream("t1", "SwingCheckValve", "GateValve", `"Test"`, `"Comos"`), "t1 t2?")
	wantEqual(t, downstream("t1", `"Test"`, `"Comos"`), "t1")

	against := strings.Replace(fixture(t, "answers/flowin.xml"), "</PipingNetworkSegment>", `<Connection FromID="T1n" ToID="T2n"/></PipingNetworkSegment>`, 1)
	onlySheet(t, read(against), "flow-conflict")
}

func TestAPartnerNamedAsAnObject(t *testing.T) {
	proteus := linkDocuments(t, fixture(t, "answers/partner-by-object-id/a.xml"), fixture(t, "answers/partner-by-object-id/b.xml"))
	wantEqual(t, connectorTargets(proteus), "a#l1 off-page > b#l2; b#l2 on-page > a#l1")

	model := func(name, flow, imports, partner string) string {
		return tag(`Model name="`+name+`" uri="urn:`+name+`"`, imports, tag(`Object name="C`+name+`" type="Plant/Piping.Flow`+flow+`PipeOffPageConnector"`,
			`<Data property="PipeConnectorNumber"><String>`+name+`</String></Data>`,
			tag(`Components property="ConnectorReference"`, tag(`Object type="Plant/Piping.PipeOffPageConnectorObjectReference"`,
				`<References property="ReferencedConnector" objects="`+partner+`"/>`))),
			tag(`Object type="Core/Diagram.Diagram"`, `<Data property="Name"><String>`+name+`</String></Data>`))
	}
	for _, a := range []string{model("A", "Out", "", "B/CB"), model("A", "Out", `<Import prefix="Next" source="urn:B"/>`, "Next/Plant.CB")} {
		set := linkDocuments(t, a, model("B", "In", "", ""), strings.Replace(model("C", "In", "", ""), `"CC"`, `"CB"`, 1))
		wantEqual(t, connectorTargets(set), "a#a off-page > b#b; b#b on-page > a#a; c#c on-page >")
	}
}

func TestANoteDoesNotReplaceATag(t *testing.T) {
	profile, _ := dexpi.ReadProfile("profile.xml", []byte(fixture(t, "answers/tag-and-note/profile.xml")), dexpi.Options{})
	for _, c := range []struct{ old, new, want string }{
		{"", "", "V-101|SEE NOTE 4|V-102"},
		{`Y="40"`, `Y="57"`, "V-101|SEE NOTE 4|V-102"}, // where the tag stands
		{"SEE NOTE 4", "V-1020", "V-101|V-1020|V-102"},
		{"SEE NOTE 4", "V 102 FLASH DRUM", "V-101|V 102 FLASH DRUM"},
		{`SEE NOTE 4" Height="3" Justification="CenterBottom"><Position><Location X="130"`, `V-102" Height="3"><Position><Location X="5"`, "V-101|V-102|V-102"},
	} {
		s := onlySheet(t, read(strings.Replace(fixture(t, "answers/tag-and-note/drawing.xml"), c.old, c.new, 1), profile))
		wantEqual(t, strings.Join(texts(s), "|"), c.want)
	}
}

func TestAProcessDiagram(t *testing.T) {
	s := openAnswer(t, "process-white-body.xml").set.Sheets[0]
	wantEqual(t, flows(s, schematic.ProcessConnection), "feed-pump>s1 s1>feed-valve")
	pump, valve := element(t, s, "feed-pump"), element(t, s, "feed-valve")
	wantEqual(t, []any{pump.Name, pump.Role, element(t, s, "s1").Role, valve.Role}, "[Feed pump equipment pipe control-valve]")
	if body := shapes(s)[2]; body.Fill != schematic.Paper || body.Pen.Colour != schematic.Ink {
		t.Errorf("the valve's body has the fill %v and the outline %v", body.Fill, body.Pen.Colour)
	}
}

func TestTheReferencePIDKeepsItsValues(t *testing.T) {
	for _, name := range []string{"reference/reference_pid.xml", "reference/C01V04-VER.EX01.xml"} {
		set := openTraced(t, name).set
		wantEqual(t, column(set, schematic.ListValves, "failAction"), "[HV4750.01: Fail closed PV4712.02: Fail closed TV4750.03: Fail open]")
		if got := fmt.Sprint(column(set, schematic.ListEquipment, "maxDesignPressure")); !strings.Contains(got, "T4750: 0.1 barg") {
			t.Errorf("%s has the design pressures %s", name, got)
		}
	}
	gauge := string(corpusFile(t, "reference/reference_pid.xml"))
	before, after := linkDocuments(t, gauge), linkDocuments(t, strings.ReplaceAll(gauge, "PressureGaugeUnit", "PressureAbsoluteUnit"))
	if got := fmt.Sprint(schematic.Compare(before, after).Sheets[0].Changes); !strings.Contains(got, "0.1 barg 0.1 bara") {
		t.Errorf("the changes are %s", got)
	}
}

func TestEveryVesselOfTheDISCSheetsShowsItsTag(t *testing.T) {
	set := load.Paths([]string{corpus(t, "disc-2.0"), corpus(t, "disc-proteus"), corpus(t, "profiles")}, load.Options{})
	count := 0
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			if e.Symbol == "PressureVessel" {
				count++
				if !slices.Contains(texts(s), e.Name) {
					t.Errorf("%s does not show %s", s.Source, e.Name)
				}
			}
		}
	}
	wantEqual(t, count, 2)
}

func TestSearchFindsTheHeaterBeforeItsBubble(t *testing.T) {
	hits, _ := openTraced(t, "disc-2.0/DISC_EXAMPLE-14-13.xml").set.Search("D-20FE001", 2)
	wantEqual(t, []string{hits[0].ElementKind, hits[1].ElementKind}, "[Electric heater Process instrumentation function]")
}
