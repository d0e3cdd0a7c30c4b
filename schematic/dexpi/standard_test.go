package dexpi_test

import (
	"archive/zip"
	"encoding/xml"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/dexpi"
)

// These tests hold the reader against DEXPI 2.0's own model, which comes with the DISC profile.

// definition is a package, a class or an enumeration of a model.
type definition struct {
	XMLName    xml.Name
	Name       string       `xml:"name,attr"`
	SuperTypes string       `xml:"superTypes,attr"`
	Children   []definition `xml:",any"`
}

func (d definition) each(visit func(definition)) {
	visit(d)
	for _, child := range d.Children {
		child.each(visit)
	}
}

func standardModel(t *testing.T, name string) (model definition, data []byte) {
	t.Helper()
	if testing.Short() {
		t.Skip("reading the model takes over a second")
	}
	archive, err := zip.OpenReader(corpus(t, "disc-2.0/DISC Profile 0.5.xml.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if data, err = fs.ReadFile(archive, "xml/"+name); err == nil {
		err = xml.Unmarshal(data, &model)
	}
	if err != nil {
		t.Fatal(err)
	}
	return model, data
}

func TestEveryUnitOfTheStandardHasItsOwnSymbol(t *testing.T) {
	core, _ := standardModel(t, "Core.xml")
	units, spelt := map[string]string{}, regexp.MustCompile(`[A-Za-z]{6}|Per`)
	core.each(func(quantity definition) {
		for _, unit := range quantity.Children {
			if unit.XMLName.Local != "EnumerationLiteral" || !strings.HasSuffix(quantity.Name, "Unit") {
				continue
			}
			value := `<Data property="Value"><Double>1</Double></Data>` +
				tag(`Data property="Unit"`, `<DataReference data="Core/PhysicalQuantities.`+quantity.Name+"."+unit.Name+`"/>`)
			file := read(tag("Model", `<Object type="Core/Diagram.Diagram"/>`, tag(`Object type="Plant/ProcessEquipment.Tank"`,
				tag(`Data property="Size"`, tag("AggregatedDataValue", value)), `<Data property="TagName"><String>T</String></Data>`)))
			symbol, name := file.Sheets[0].Elements[0].Data.Attributes[0].Unit, unit.Name
			if strings.HasPrefix(quantity.Name, "Pressure") {
				name += " " + quantity.Name
			}
			if other := units[symbol]; symbol == "" || symbol == unit.Name && symbol != "pH" || spelt.MatchString(symbol) || other != "" && other != name {
				t.Errorf("%s has the symbol %q, as has %q", name, symbol, other)
			}
			units[symbol] = name
		}
	})
	for symbol, want := range map[string]string{
		"mbara": "Millibar PressureAbsoluteUnit", "MPa(g)": "Megapascal PressureGaugeUnit", "mPa·s": "MillipascalSecond", "cSt": "Centistoke",
		"kJ/(kg·K)": "KilojoulePerKilogramKelvin", "J/m³": "JoulePerCubicMetre", "MWh": "MegawattHour", "lbf·ft": "PoundForceFoot", "mmol/l": "MillimolePerLitre",
		"ft²·h·°F/Btu(th)": "FootSquaredHourDegreeFahrenheitPerBtuTh", "mi/h": "MilePerHour", "MHz": "MegaHertz", "dm³": "DecimetreCubed", "ms": "Millisecond",
	} {
		wantEqual(t, units[symbol], want)
	}
	wantEqual(t, len(units), 127+6) // each of the six units of pressure has two symbols
}

// valveClasses has the role of each class of valve. Every other piping component is a fitting.
var valveClasses = map[schematic.Role]string{
	schematic.RoleIsolatingValve: "AngleBallValve AngleGlobeValve AnglePlugValve AngleValve BallValve ButterflyValve GateValve GlobeValve NeedleValve " +
		"OperatedValve PlugValve StraightwayValve BlockAndBleedValve DiaphragmValve DoubleBlockAndBleedAndCheckValve DoubleBlockAndBleedValve " +
		"DoubleIsolationBallValve1 DoubleIsolationBallValve2 MonoflangeValve PinchValve SlideGateValve WedgeGateValve",
	schematic.RoleCheckValve:   "CheckValve GlobeCheckValve SwingCheckValve FlowControlAndCheckValve MinimumFlowAndCheckValve",
	schematic.RoleControlValve: "ChokeValve FloatValve SelfActuatedPressureControlValve",
	schematic.RoleReliefValve: "BreatherValve RuptureDisc SafetyValveOrFitting SpringLoadedAngleGlobeSafetyValve SpringLoadedGlobeSafetyValve " +
		"PilotOperatedReliefValve VacuumReliefValve",
	schematic.RoleValve: "AxialValve DiverterValve FourWayValve RotaryValve ThreeWayValve",
	"":                  "PipingComponent",
}

func TestEveryPipingClassOfTheStandardHasItsRole(t *testing.T) {
	above, profiles := map[string][]string{}, []*dexpi.Profile{}
	for _, name := range []string{"Plant.xml", "DiscProfile.xml"} {
		model, data := standardModel(t, name)
		profile, _ := dexpi.ReadProfile(name, data, dexpi.Options{})
		profiles = append(profiles, profile)
		model.each(func(class definition) {
			for super := range strings.FieldsSeq(class.SuperTypes) {
				above[class.Name] = append(above[class.Name], super[strings.LastIndexAny(super, "./")+1:])
			}
		})
	}
	var isComponent func(class string) bool
	isComponent = func(class string) bool {
		return class == "PipingComponent" || slices.ContainsFunc(above[class], isComponent)
	}
	count := 0
	for class := range above {
		if !isComponent(class) {
			continue
		}
		count++
		want := schematic.RoleFitting
		for role, classes := range valveClasses {
			if slices.Contains(strings.Fields(classes), class) {
				want = role
			}
		}
		// In Proteus XML, a class of the profile is the TypeName of the custom form of its superclass.
		custom := tag(`PipingComponent TagName="X" ComponentClass="Custom`+above[class][0]+`"`, attributes("TypeName", class))
		for _, component := range []string{`<PipingComponent TagName="X" ComponentClass="` + class + `"/>`, custom} {
			for _, open := range [][]*dexpi.Profile{nil, profiles} {
				if got := read(drawing("", tag("PipingNetworkSegment", component)), open...).Sheets[0].Elements[0].Role; got != want {
					t.Errorf("%s with %d profiles has the role %q, want %q", component, len(open), got, want)
				}
			}
		}
	}
	if count < 120 {
		t.Errorf("only %d classes were found", count)
	}
}
