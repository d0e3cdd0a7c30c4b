package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/schematic"
	"offpage/schematic/load"
)

const (
	twoSheets        = "step/testdata/cases/two-sheets.stp"
	productData      = "step/testdata/cases/product-data.stp"
	proteus          = "dexpi/testdata/feed.xml"
	starter          = "qet/testdata/starter.qet"
	connectorPairing = "#49=REFERENCE_BETWEEN_PAGE_CONNECTORS('',$,#28,#48);"
)

// faults has, for each code, a file that passes and the replacements that make it fail.
var faults = map[string][]string{
	"unknown-format":       {twoSheets, "ISO-10303-21;", "AC1032"},
	"no-sheets":            {twoSheets, "DATA;", "DATA;ENDSEC;END-ISO-10303-21;"},
	"truncated":            {twoSheets, "'Storage');\nENDSEC;\nEND-ISO-10303-21;", "'Sto"},
	"syntax":               {twoSheets, "(106.,150.)", "(106.,,150.)"},
	"duplicate-instance":   {twoSheets, "#184=", "#183="},
	"dangling-reference":   {twoSheets, "(#75,#76)", "(#75,#999)"},
	"unresolved-reference": {twoSheets, "DATA;", "REFERENCE;#999=<other.stp#end>;ENDSEC;DATA;", "(#75,#76)", "(#75,#999)"},
	"wrong-type":           {twoSheets, "(#75,#76)", "(#75,#3)"},
	"bad-value":            {twoSheets, "(106.,150.)", "('x',150.)"},
	"encoding-guessed":     {twoSheets, "'Storage'", "'\xd1\xea\xeb\xe0\xe4'"},
	"limit":                {twoSheets, "(106.,150.)", strings.Repeat("(", 99) + strings.Repeat(")", 99)},
	"cycle":                {twoSheets, "(#60,#58)", "(#60,#58,#117)"},

	"unclear-revision": {twoSheets, "#51,'2'", "#999,'1'", "#181=(CLASS()DRAUGHTING_MODEL()DRAWING_SHEET_REVISION('A')", "#999=DRAWING_REVISION('0',#50,$);#181=(CLASS()DRAUGHTING_MODEL()DRAWING_SHEET_REVISION('0')"},
	"duplicate-sheet":  {twoSheets, "#51,'2'", "#51,'1'"},
	"missing-sheet":    {productData, "DRAWING_SHEET_REVISION('A')", "", "SCHEMATIC_DRAWING()", "", "PRESENTATION_AREA()", ""},
	"sheet-fitted":     {proteus, `<Max X="200" Y="100"/>`, `<Max X="2e9" Y="1e9"/>`},
	"outside-sheet":    {twoSheets, "(366.,150.)", "(566.,150.)"},
	"unsupported":      {twoSheets, "#77=POLYLINE", "#77=SPIRAL"},
	"missing-symbol":   {proteus, `ComponentClass="CentrifugalPump" ComponentName="ROUND"`, `ComponentName="NONE"`},
	"bad-geometry":     {twoSheets, "(366.,150.)", "(1.E200,150.)"},
	"guessed":          {starter, "C:/private/", ""},
	"recalculated":     {starter, `num="11"`, `num="11" formula="%id2"`},
	"hidden-layer":     {proteus, "Offpage tests", "SPPID", "<Shape>", `<Shape><Presentation Layer="HiddenObjects"/>`},

	"unlinked-connector":      {twoSheets, connectorPairing, ""},
	"unplaced-connector":      {twoSheets, "#177,#170,", "#177,"},
	"connector-kind-mismatch": {twoSheets, "ON_PAGE_CONNECTOR", "OFF_PAGE_CONNECTOR"},
	"ambiguous-link":          {twoSheets, connectorPairing, "", "FROM 1", "TO 2", "#177,#170,", "#177,#170,#999,", "#170=", "#999=USAGE_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',#158,#173);#170="},
	"sheet-link":              {proteus, `"PID-2"`, `"PID-1"`, `ReferencedConnectorNumberAssignmentClass" Value="`, `ReferencedConnectorNumberAssignmentClass" Value="9`},
	"item-misplaced":          {twoSheets, "#177,#170,", "#177,#170,#137,"},
	"item-wrong-target":       {twoSheets, "OCCURRENCE('',#160,#173)", "OCCURRENCE('',#65,#173)"},
	"item-unused":             {twoSheets, ",#96,#124)", ",#96)"},
	"unplaced-occurrence":     {twoSheets, ",#167,#174)", ",#167)"},
	"unjoined-pipe":           {proteus, `FromID="outlet" FromNode="1" ToID`, `FromID="valve" FromNode="1" ToID`},

	"part-view-category":        {productData, "CATEGORY('part'", "CATEGORY('tool'"},
	"part-view-context":         {productData, "'part definition'", "'sketch'"},
	"document-portion-mismatch": {productData, "'figure 4','figure 4'", "'figure 4','figure 5'"},
	"document-equivalence-name": {productData, "'equivalence'", "'same'"},
	"document-equivalence-kind": {productData, "document version", "document"},
}

// codesTestedElsewhere need a missing file, a save, a fault in the program or a PDF.
// Others need more than an edit to one of the files above. The tests of packages load, pdf, printed, dexpi and step raise them.
var codesTestedElsewhere = []string{"unreadable", "last-good", "passed-over", "internal", "missing-glyph", "no-text", "missing-font", "drawn-as-picture", "ambiguous-copy", "unclear-state", "symbol-moved", "tags-added", "flow-conflict", "unknown-sheet"}

func TestEachCodeHasAPassingAndAFailingFile(t *testing.T) {
	for code, fault := range faults {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(filepath.Join("../../schematic", fault[0]))
			if err != nil {
				t.Fatal(err)
			}
			check := func(text string) (list []schematic.Diagnostic, raised bool) {
				list = load.NewFS(fstest.MapFS{filepath.Base(fault[0]): {Data: []byte(text)}}, load.Options{}).Load().Diagnostics
				return list, slices.ContainsFunc(list, func(d schematic.Diagnostic) bool {
					// A message gives the cause, then the remedy.
					return d.Code == code && strings.Contains(d.Message, "; ")
				})
			}
			if list, raised := check(string(data)); raised {
				t.Errorf("the good file gives %v", list)
			}
			if list, raised := check(strings.NewReplacer(fault[1:]...).Replace(string(data))); !raised {
				t.Errorf("the faulty file gives %v", list)
			}
		})
	}
}

func TestTheManualListsEveryCode(t *testing.T) {
	manual, err := os.ReadFile("../../docs/reference/codes.md")
	if err != nil {
		t.Fatal(err)
	}
	var listed []string
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\|").FindAllSubmatch(manual, -1) {
		listed = append(listed, string(row[1]))
		if code := string(row[1]); faults[code] == nil && !slices.Contains(codesTestedElsewhere, code) {
			t.Errorf("%s has no failing file", code)
		}
	}
	source, err := os.ReadFile("../../internal/codes/codes.go")
	if err != nil {
		t.Fatal(err)
	}
	var declared []string
	for _, match := range regexp.MustCompile(`= "([a-z-]+)"`).FindAllSubmatch(source, -1) {
		declared = append(declared, string(match[1]))
	}
	slices.Sort(listed)
	slices.Sort(declared)
	if len(listed) < len(faults) || !slices.Equal(listed, declared) {
		t.Errorf("the manual lists\n%v\nand package codes has\n%v", listed, declared)
	}
}
