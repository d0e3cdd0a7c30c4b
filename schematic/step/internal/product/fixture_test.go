package product

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// base has the occurrences #10 and #11 of the symbol #5, the occurrence #12 of #6, which is derived from #5,
// and the occurrence #13 that #10 defines; the sheet #20 of the drawing #21 in its revision #22;
// and the part #31 with the versions #33 (views #35 and #36) and #34 (view #37).
const base = `
#1=REPRESENTATION_CONTEXT('',''); #2=AXIS2_PLACEMENT_2D('',#3,$); #3=CARTESIAN_POINT('',(0.,0.));
#5=SCHEMATIC_ELEMENT_DEFINITION('pump',$,'pump',(#2),#1); #50=REPRESENTATION_MAP(#2,#5);
#6=SCHEMATIC_ELEMENT_DEFINITION('big pump',$,'big pump',(#51),#1); #51=DERIVATION_OF_SCHEMATIC_ELEMENT_DEFINITION('',#50,#2);
#10=SCHEMATIC_ELEMENT_OCCURRENCE('P-1',$,'P-1',(#2,#52),#1); #52=DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',#50,#2);
#11=SCHEMATIC_ELEMENT_OCCURRENCE('P-2',$,'P-2',(#52),#1);
#12=SCHEMATIC_ELEMENT_OCCURRENCE('P-3',$,'P-3',(#53),#1); #53=DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',#54,#2); #54=REPRESENTATION_MAP(#2,#6);
#13=SCHEMATIC_ELEMENT_OCCURRENCE('P-4',$,'P-4',(#55),#1); #55=DEFINITION_OF_SCHEMATIC_ELEMENT_OCCURRENCE('',#56,#2); #56=REPRESENTATION_MAP(#2,#10);
#20=DRAWING_SHEET_REVISION('',(#2),#1,'A'); #21=DRAWING_DEFINITION('D-1',$); #22=DRAWING_REVISION('A',#21,$); #23=DRAWING_SHEET_REVISION_USAGE(#20,#22,'1');
#30=APPLICATION_CONTEXT('process'); #31=PRODUCT('CP','Pump','small',()); #32=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#31));
#33=PRODUCT_DEFINITION_FORMATION('v1','first',#31); #34=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('v2',$,#31,.MADE.);
#35=PRODUCT_DEFINITION('flow',$,#33,#38); #36=PRODUCT_DEFINITION('spares',$,#33,#38); #37=PRODUCT_DEFINITION('next',$,#34,#38);
#38=PRODUCT_DEFINITION_CONTEXT('part definition',#30,'design'); #39=CLASSIFICATION_ROLE('kind',$);
`

func wrap(sections string) []byte {
	return []byte("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('X'));ENDSEC;" +
		sections + "ENDSEC;END-ISO-10303-21;")
}

type fixture struct {
	*Index
	problems schematic.Problems
}

func open(data []byte, options entity.Options) *fixture {
	f := &fixture{}
	f.Index = Read(entity.Open("case.stp", data, options, &f.problems), func(entity.Entity) ([]schematic.Attribute, []entity.Entity) { return nil, nil })
	return f
}

func read(instances string) *fixture { return open(wrap("DATA;"+base+instances), entity.Options{}) }

// data returns what reaches the occurrence or the sheet with the number.
func (f *fixture) data(number uint64) *schematic.Data {
	in, ok := f.file.Syntax.Lookup(number)
	if !ok {
		panic("the fixture has no instance with that number")
	}
	if e := f.file.At(in.Index()); !e.Is(occurrenceType) {
		return f.Sheet(e, f.file.All(entity.TypeOf("area_in_set")))
	}
	return f.Element(f.file.At(in.Index()))
}

// json writes data with apostrophes for quotes, which keeps expectations legible.
func (f *fixture) json(number uint64) string {
	text, _ := json.Marshal(f.data(number))
	return strings.ReplaceAll(string(text), `"`, `'`)
}

func (f *fixture) diagnostics() []schematic.Diagnostic {
	f.ReportUnread()
	for _, d := range f.file.Report() {
		f.problems.Add(d)
	}
	return f.problems.List()
}

func (f *fixture) wantCodes(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, d := range f.diagnostics() {
		got = append(got, d.Code)
		if !strings.Contains(d.Message, "; ") || d.Line == 0 {
			t.Errorf("no line or no advice in %v", d)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want the codes %v", f.diagnostics(), want)
	}
}
