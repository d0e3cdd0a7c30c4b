package mappingrules

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// elements gives each kind of element, with ? for its items.
var elements = map[string]string{
	"drawing":    "SCHEMATIC_DRAWING('',$,'',(?),#1,'A')",
	"sheet":      "DRAWING_SHEET_REVISION('',(?),#1,'A')",
	"definition": "IMPLICIT_SCHEMATIC_ELEMENT_DEFINITION('',$,'',(?),#1)",
	"connector":  "OFF_PAGE_CONNECTOR('',$,'',(?),#1)",
	"occurrence": "SCHEMATIC_ELEMENT_OCCURRENCE('',$,'',(?),#1)",
	"shape":      "SHAPE_REPRESENTATION('',(?),#1)",
}

// check returns the codes for a file in which the item #6 maps an element, and another element has the items.
// With visited, the reader has told the checker of the item.
func check(item, holder, items, target string, visited bool) (codes []string) {
	text := fmt.Sprintf(`ISO-10303-21;HEADER;ENDSEC;DATA;#1=REPRESENTATION_CONTEXT('','');#2=CARTESIAN_POINT('',(0.,0.));
		#3=%s;#4=%s;#5=REPRESENTATION_MAP(#2,#4);#6=%s('',#5,#2);ENDSEC;END-ISO-10303-21;`,
		strings.Replace(elements[holder], "?", items, 1), strings.Replace(elements[target], "?", "#2", 1), item)
	var problems schematic.Problems
	file := entity.Open("case.stp", []byte(text), entity.Options{}, &problems)
	checker := New(file)
	if visited {
		checker.Visit(file.At(5), file.At(2), file.At(3))
	}
	checker.Finish()
	for _, d := range file.Report() {
		problems.Add(d)
	}
	for _, d := range problems.List() {
		codes = append(codes, d.Code)
	}
	return codes
}

func TestEveryItemInAndOfEveryElement(t *testing.T) {
	const definitions = "drawing definition connector"
	for _, row := range []struct{ item, standsIn, maps string }{
		{"USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE", definitions + " sheet", "occurrence"},
		{"DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE", "occurrence", definitions + " occurrence"},
		{"DERIVATION_OF_SCHEMATIC_ELEMENT_DEFINITION", definitions, definitions},
		{"CONNECTION_OF_SCHEMATIC_ELEMENT_OCCURRENCE", "occurrence", "occurrence"},
		{"COMPOSITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE", "occurrence", "occurrence"},
	} {
		for holder := range elements {
			for target := range elements {
				var want []string
				if !strings.Contains(row.standsIn, holder) {
					want = append(want, "item-misplaced")
				}
				if !strings.Contains(row.maps, target) {
					want = append(want, "item-wrong-target")
				}
				for _, visited := range []bool{false, true} {
					if got := check(row.item, holder, "#2,#6", target, visited); !slices.Equal(got, want) {
						t.Errorf("%s in a %s, of a %s, visited %v: got %v, want %v", row.item, holder, target, visited, got, want)
					}
				}
			}
		}
		if got := check(row.item, "occurrence", "#2", "occurrence", false); !slices.Equal(got, []string{"item-unused"}) {
			t.Errorf("%s in no element: got %v", row.item, got)
		}
	}
}

func TestOtherMappedItemsAreFree(t *testing.T) {
	if got := check("MAPPED_ITEM", "occurrence", "#6", "shape", true); got != nil {
		t.Errorf("got %v", got)
	}
}
