package step_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/step"
)

func TestTitlesNumbersAndRevisions(t *testing.T) {
	f := newFixture()
	sheet := func(name, issue string) string {
		return f.add("DRAWING_SHEET_REVISION('%s',(%s),%s,'%s')", name, f.flag(), f.context, issue)
	}
	old, latest := f.revision("D", "9"), f.revision("D", "2")
	f.add("DRAWING_REVISION_SEQUENCE(%s,%s)", old, latest)
	f.add("DRAUGHTING_TITLE((%s),'en','Of the drawing')", latest)

	shared, replaced, replacing := sheet("by name", "A"), sheet("by name", "C"), sheet("unused", "B")
	f.addToDrawing(shared, old, "7")
	f.addToDrawing(shared, latest, "1")
	f.add("DRAUGHTING_TITLE((%s),'en','  ')", shared)
	f.addToDrawing(replaced, old, "2")
	f.addToDrawing(replacing, latest, "2")
	f.add("DRAUGHTING_TITLE((%s),'en','Its own')", replacing)

	other, first, second := f.revision("E", "1"), sheet("first", "Z"), sheet("second", "A")
	f.addToDrawing(first, other, "1")
	f.addToDrawing(second, other, "1")
	f.add("DRAWING_SHEET_REVISION_SEQUENCE(%s,%s)", first, second)

	set := readAndLink(f.bytes())
	wantCodes(t, set)
	var got []string
	for _, s := range set.Sheets {
		got = append(got, fmt.Sprint(s.ID, " ", s.Title, " ", s.Current, s.Width, s.Height))
	}
	want := []string{"d-1 Of the drawing true 16 20", "d-2 Its own true 16 20", "d-2-c by name false 16 20", "e-1 second true 16 20", "e-1-z first false 16 20"}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%q, want\n%q", got, want)
	}
}

func TestTitleData(t *testing.T) {
	f := newFixture()
	sheet, revision := f.sheet(), f.add("DRAUGHTING_DRAWING_REVISION('B',%s,'1:50')", f.add("DRAWING_DEFINITION('D','layout')"))
	f.addToDrawing(sheet, revision, "1")
	f.add("DRAUGHTING_TITLE((%s),'ru','Насосная')", sheet)
	f.add("DRAUGHTING_TITLE((%s),'en','Pump house')", sheet)
	f.add("DRAUGHTING_TITLE((%s),'en','Water works')", revision)
	office := f.add("ORGANIZATION($,'Design office',$)")
	checker := f.add("PERSON('7','checker','Senior',$,$,$)")
	both := f.add("PERSON_AND_ORGANIZATION(%s,%s)", checker, office)
	day := f.add("CALENDAR_DATE(2026,14,3)")
	approval := f.add("APPROVAL(%s,'construction')", f.add("APPROVAL_STATUS('approved')"))
	f.add("DRAUGHTING_APPROVAL_ASSIGNMENT(%s,(%s))", approval, revision)
	f.add("APPROVAL_DATE_TIME(%s,%s)", day, approval)
	f.add("APPROVAL_DATE_TIME(%s,%s)", f.add("CALENDAR_DATE(0,1,1)"), approval)
	f.add("APPROVAL_PERSON_ORGANIZATION(%s,%s,%s)", both, approval, f.add("APPROVAL_ROLE('')"))
	time := f.add("LOCAL_TIME(9,5,$,%s)", f.add("COORDINATED_UNIVERSAL_TIME_OFFSET(3,30,.BEHIND.)"))
	f.add("APPLIED_DATE_AND_TIME_ASSIGNMENT(%s,%s,(%s))", f.add("DATE_AND_TIME(%s,%s)", day, time), f.add("DATE_TIME_ROLE('creation_date')"), sheet)
	f.add("APPLIED_DATE_ASSIGNMENT(%s,%s,(%s,%s))", day, f.add("DATE_ROLE('issued')"), sheet, revision)
	f.add("DRAUGHTING_ORGANIZATION_ASSIGNMENT(%s,%s,(%s))", office, f.add("ORGANIZATION_ROLE('owner')"), revision)
	f.add("DRAUGHTING_PERSON_ASSIGNMENT(%s,%s,(%s))", checker, f.add("PERSON_ROLE('checked by')"), sheet)
	f.add("APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT(%s,%s,(%s))", both, f.add("PERSON_AND_ORGANIZATION_ROLE('creator')"), sheet)
	f.add("DRAUGHTING_CONTRACT_ASSIGNMENT(%s,(%s))", f.add("CONTRACT('C-12','new intake',%s)", f.add("CONTRACT_TYPE(' ')")), revision)
	f.add("APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT(%s,(%s))",
		f.add("SECURITY_CLASSIFICATION('','',%s)", f.add("SECURITY_CLASSIFICATION_LEVEL('confidential')")), sheet)

	set := readAndLink(f.bytes())
	wantCodes(t, set)
	got := set.Sheets[0].Title
	for _, a := range set.Sheets[0].Data.Attributes {
		got += "\n" + a.Name + ": " + a.Value
	}
	const want = `Pump house
Approval: approved (construction)
Approval date (construction): 2026-03-14
Approved by (construction): Senior checker, Design office
Checked by: Senior checker
Contract: C-12 (new intake)
Creation date: 2026-03-14 09:05 UTC-03:30
Creator: Senior checker, Design office
Drawing revision: B
Drawing title (en): Water works
Drawing type: layout
Issued: 2026-03-14
Owner: Design office
Scale: 1:50
Security class: confidential
Title (ru): Насосная`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestBackgroundColour(t *testing.T) {
	f := newFixture()
	f.add("(BACKGROUND_COLOUR(%s)COLOUR()COLOUR_RGB(0.,0.,1.)COLOUR_SPECIFICATION(''))", f.sheet())
	if got := readAndLink(f.bytes()).Sheets[0].Background; got != blue {
		t.Errorf("got %x", got)
	}
}

func TestAnnotationInSpaceIsNoSheet(t *testing.T) {
	f := newFixture()
	f.schema, f.context = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF", f.add("GEOMETRIC_REPRESENTATION_CONTEXT('','',3)")
	f.figure("DRAUGHTING_MODEL", "", f.flag())
	set := readAndLink(f.bytes())
	wantCodes(t, set, "no-sheets")
	if message := set.Diagnostics[0].Message; len(set.Sheets) != 0 || !strings.Contains(message, f.schema) || !strings.Contains(message, "Test CAD") {
		t.Errorf("got %d sheets and %q", len(set.Sheets), message)
	}
}

func TestDamageIsNotBlamedOnA3DModel(t *testing.T) {
	f := newFixture()
	f.sheet()
	whole := string(f.bytes())
	start, _, _ := strings.Cut(whole, "PLANAR_BOX")
	wantCodes(t, readAndLink([]byte(start)), "truncated")
	broken := strings.Replace(whole, "SCHEMATIC_DRAWING(", "SCHEMATIC_DRAWING((", 1)
	wantCodes(t, readAndLink([]byte(broken)), "syntax")
	wantCodes(t, readAndLink([]byte(strings.Replace(broken, f.schema, "CONFIG_CONTROL_DESIGN", 1))), "syntax", "no-sheets")
}

func TestWhatIsNotSTEP(t *testing.T) {
	file := step.Read("a.txt", []byte("hello"), step.Options{})
	if d := file.Diagnostics; len(d) != 1 || d[0].Code != "unknown-format" || d[0].File != "a.txt" || d[0].Severity != schematic.Error {
		t.Errorf("got %v", d)
	}
}

func TestModelDoesNotShareTheInput(t *testing.T) {
	data := readFile(t, "testdata/cases/two-sheets.stp")
	set := readAndLink(data)
	before := string(svg(t, set, set.Sheets[1]))
	if !strings.Contains(before, "FROM 1") {
		t.Fatal("the sheet has no text from the input")
	}
	clear(data)
	if string(svg(t, set, set.Sheets[1])) != before {
		t.Error("the sheet changed with the input")
	}
}
