package product_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/step"
)

func caseFile(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../../testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func codesOf(file *schematic.File) (codes []string) {
	for _, d := range file.Diagnostics {
		codes = append(codes, d.Code)
	}
	slices.Sort(codes)
	return codes
}

func TestCases(t *testing.T) {
	for _, name := range []string{"product-data", "product-data-faults"} {
		var want struct {
			Sheets []struct {
				Elements map[string]struct{ Has, Lacks []string }
			}
			Diagnostics []string
		}
		if err := json.Unmarshal(caseFile(t, name+".expect.json"), &want); err != nil {
			t.Fatal(err)
		}
		file := step.Read(name, caseFile(t, name+".stp"), step.Options{})
		if got := codesOf(file); !slices.Equal(got, slices.Sorted(slices.Values(want.Diagnostics))) {
			t.Errorf("%s: got the codes %v, want %v", name, got, want.Diagnostics)
		}
		reports := map[string]string{}
		for _, e := range file.Sheets[0].Report(true).Elements {
			text, _ := json.Marshal(e)
			reports[e.Name] = string(text)
		}
		if len(want.Diagnostics)+len(want.Sheets[0].Elements) == 0 {
			t.Fatalf("%s expects nothing", name)
		}
		for tag, values := range want.Sheets[0].Elements {
			if reports[tag] == "" {
				t.Errorf("%s has no element %s", name, tag)
			}
			for _, value := range slices.Concat(values.Has, values.Lacks) {
				if has := strings.Contains(reports[tag], `"`+value+`"`); has != slices.Contains(values.Has, value) {
					t.Errorf("%s has %q: %v, in %s", tag, value, has, reports[tag])
				}
			}
		}
	}
}

func TestModelWithoutSheetsIsNotChecked(t *testing.T) {
	model := `ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;
		#1=APPLICATION_CONTEXT(''); #2=PRODUCT('bolt','',$,()); #3=PRODUCT_DEFINITION_FORMATION('',$,#2);
		#4=PRODUCT_DEFINITION_CONTEXT('part definition',#1,''); #5=PRODUCT_DEFINITION('',$,#3,#4);ENDSEC;END-ISO-10303-21;`
	if got := codesOf(step.Read("bolt.stp", []byte(model), step.Options{})); !slices.Equal(got, []string{"no-sheets"}) {
		t.Errorf("got %v", got)
	}
}

func TestReaderChecksMappedItems(t *testing.T) {
	for code, edit := range map[string][2]string{
		"item-misplaced":    {"#26=DEFINITION_OF", "#26=USAGE_OF"},
		"item-wrong-target": {"#76=REPRESENTATION_MAP(#25,#28)", "#76=REPRESENTATION_MAP(#15,#17)"},
		"item-unused":       {",#73,#77)", ",#73)"},
	} {
		edited := strings.Replace(string(caseFile(t, "product-data.stp")), edit[0], edit[1], 1)
		if got := codesOf(step.Read("a.stp", []byte(edited), step.Options{})); !slices.Contains(got, code) {
			t.Errorf("got %v, want %s", got, code)
		}
	}
}
