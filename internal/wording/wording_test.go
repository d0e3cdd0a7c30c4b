package wording

import (
	"slices"
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for name, want := range map[string]string{
		"CentrifugalPump": "Centrifugal pump", "centrifugal_pump": "Centrifugal pump", "SafetyValveOrFitting": "Safety valve or fitting",
		"PLCInputCard": "PLC input card", "gate valve": "Gate valve", "Fuse-disconnector": "Fuse-disconnector", "зажим": "Зажим",
		"pH": "pH", "kW": "kW", "ND0008_B": "ND0008_B", "Going Arrow": "Going Arrow", "": "", "http://example.org/rdl/BallValve": "Ball valve",
	} {
		if got := Words(name); got != want {
			t.Errorf("Words(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestClass(t *testing.T) {
	for name, want := range map[string]string{
		"PipingNodeOwner": "", "ConceptualObject": "", "SensingLocation": "", "OperatedValve": "Operated valve", "gate valve": "gate valve",
		"SpecialItemPipingComponent": "Special item piping component", "plant owner": "plant owner",
	} {
		if got := Class(name); got != want {
			t.Errorf("Class(%q) = %q, want %q", name, got, want)
		}
	}
}

// attributesOf reads "Name=value|unit; Name=value".
func attributesOf(text string) (list []Attribute) {
	for entry := range strings.SplitSeq(text, "; ") {
		name, value, _ := strings.Cut(entry, "=")
		value, unit, _ := strings.Cut(value, "|")
		list = append(list, Attribute{Name: name, Value: value, Unit: unit})
	}
	return list
}

func factTexts(facts []Fact) (texts []string) {
	for _, f := range facts {
		texts = append(texts, strings.TrimPrefix(f.Part+": "+f.Label+"="+f.Value, ": "))
	}
	return texts
}

func TestDesignData(t *testing.T) {
	for attributes, want := range map[string][]string{
		"NominalDiameterNumericalValueRepresentation=50; NominalDiameterRepresentation=DN 50; NominalDiameterStandard=Din2448ObjectDn50; FluidCode=NaCl": {
			"Fluid=NaCl", "Nominal diameter=DN 50",
		},
		"NominalDiameterNumericalValueRepresentation=50; NominalDiameterTypeRepresentation=DN": {"Nominal diameter=DN 50"},
		"NominalDiameter=80.000000|mm; NominalDiameterRepresentation=DN 80":                    {"Nominal diameter=80 mm"},
		"NominalDiameter=50|mm; NominalDiameterRepresentation=DN 80":                           {"Nominal diameter=50 mm / DN 80"},
		"DesPressMax=60; UpperLimitDesignPressure=60|barg":                                     {"Max. design pressure=60 barg"},
		"UpperLimitDesignPressure=60|bar; MaximumDesignPressure=60|psi":                        {"Max. design pressure=60 bar / 60 psi"},
		"Material=1.4310; FailAction=FailClose; FailActionRepresentation=F.C.; Length=100|mm":  {"Material=1.4310", "Fail action=Fail closed", "Length=100 mm"},
		"Shell: UpperLimitDesignPressure=6|bar; DesignShaftPower=7.50|kW; Shell: SubTagName=S": {"Design shaft power=7.5 kW", "Shell: Max. design pressure=6 bar"},
		"SP_ID=3D14; SymbolName=X; Line width=-999|mm; Slope=UnslopedPiping; Field 12=4|mm":    nil,
	} {
		if got := factTexts(DesignData(attributesOf(attributes))); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", attributes, got, want)
		}
	}
}

func TestFactsKeepEverything(t *testing.T) {
	got := factTexts(Facts(attributesOf("serial_number=007; Size=M; Мощность=3.0|кВт; Colour=None")))
	if want := []string{"Serial number=007", "Size=M", "Мощность=3.0 кВт", "Colour=None"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
