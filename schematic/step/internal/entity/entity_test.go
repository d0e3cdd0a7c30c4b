package entity

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"offpage/schematic"
)

const head = "ISO-10303-21;\nHEADER;FILE_NAME('','',(''),(''),'Writer',' ','');FILE_SCHEMA(('DRAWING { 1 0 }'));ENDSEC;\n"

// source returns a file whose records start on line 4.
func source(records ...string) []byte {
	return []byte(head + "DATA;\n" + strings.Join(records, "\n") + "\nENDSEC;END-ISO-10303-21;")
}

func open(t testing.TB, records ...string) (*File, *schematic.Problems) {
	t.Helper()
	problems := &schematic.Problems{}
	f := Open("a.stp", source(records...), Options{}, problems)
	if f == nil {
		t.Fatal(problems.List())
	}
	return f, problems
}

// summary returns "line code count" for each problem.
func summary(f *File, problems *schematic.Problems) []string {
	for _, d := range f.Report() {
		problems.Add(d)
	}
	var list []string
	for _, d := range problems.List() {
		list = append(list, fmt.Sprintf("%d %s %d", d.Line, d.Code, max(d.Count, 1)))
	}
	return list
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

var (
	points      = AttrOf("polyline.points")
	coordinates = AttrOf("cartesian_point.coordinates")
	itemName    = AttrOf("representation_item.name")
	point       = TypeOf("cartesian_point")
)

func TestTable(t *testing.T) {
	if len(table.types) > maxTypes {
		t.Fatalf("%d types do not fit a typeSet", len(table.types))
	}
	for _, info := range table.types {
		if slices.Contains(info.supertypes, 0) {
			t.Errorf("%s has a supertype that is not in the table", info.name)
		}
	}
	equal(t, fmt.Sprint(TypeOf("schematic_drawing").appendAttrs(new(typeSet), nil)),
		"[name description name items context_of_items revision_identifier]")
	equal(t, AttrOf("polyline.name"), itemName)
	for _, name := range []string{"nonesuch.name", "polyline.radius", "schematic_element.name"} {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%s was accepted", name)
				}
			}()
			AttrOf(name)
		}()
	}
}

func TestSpellings(t *testing.T) {
	for record, class := range map[string]string{
		"SCHEMATIC_DRAWING('class',$,'sheet',(#2),$,'B')":                                                       "class",
		"schdrw ( 'class' , $ , 'sheet' , ( #2 ) , $ , 'B' )":                                                   "class",
		"SCHEMATIC_DRAWING('sheet',(#2),$,'B')":                                                                 "",
		"(CLASS()DRAWING_SHEET_REVISION('B')GROUP('class',$)REPRESENTATION('sheet',(#2),$)SCHEMATIC_DRAWING())": "class",
		"(VENDOR_MARK(1,2)SCHDRW()rprsnt('sheet',/* x */(#2),$)DRSHRV('B'))":                                    "",
	} {
		f, problems := open(t, "#1="+record+";", "#2=CRTPNT('p',(1,2.5));")
		e := f.At(0)
		equal(t, e.Is(TypeOf("presentation_area")) && e.Is(TypeOf("class")) && !e.Is(point), true)
		equal(t, e.Text(AttrOf("group.name")), class)
		equal(t, e.Text(AttrOf("representation.name")), "sheet")
		equal(t, e.Text(AttrOf("drawing_sheet_revision.revision_identifier")), "B")
		equal(t, slices.Collect(e.Refs(AttrOf("representation.items"))), []Entity{f.At(1)})
		equal(t, e.Unknown(), strings.Contains(record, "VENDOR"))
		equal(t, summary(f, problems), []string(nil))
	}
}

func TestShortForms(t *testing.T) {
	f, problems := open(t,
		"#1=REPRESENTATION('',(),$);", "#2=REPRESENTATION('',(),$);",
		"#3=DRAWING_SHEET_REVISION_SEQUENCE('',$,#1,#2);", "#4=DRAWING_SHEET_REVISION_SEQUENCE(#1,#2);",
		"#5=(DSRS(#1,#2));", "#6=(DSRS()REPRESENTATION_RELATIONSHIP('',$,#1,#2));",
		"#7=CTO2('','',$,$,$,$,2.);", "#8=CTO2('',$,$,$,2.);")
	equal(t, f.Count(sheetSequence), 4)
	for _, e := range f.All(sheetSequence) {
		equal(t, []Entity{e.Ref(predecessor), e.Ref(successor)}, []Entity{f.At(0), f.At(1)})
	}
	for _, e := range []Entity{f.At(6), f.At(7)} {
		equal(t, e.RealOr(AttrOf("cartesian_transformation_operator.scale"), 1), 2.0)
	}
	equal(t, summary(f, problems), []string(nil))
}

func TestAllIsInFileOrder(t *testing.T) {
	f, _ := open(t, "#9=LINE('',$,$);", "#5=CIRCLE('',$,1.);", "#7=DIRECTION('',(1.));", "#2=(CURVE()LINE($,$));", "#1=LINE('',$,$);")
	var numbers []uint64
	for _, e := range f.All(TypeOf("curve"), TypeOf("line")) {
		numbers = append(numbers, e.Number())
	}
	equal(t, numbers, []uint64{9, 5, 2, 1})
	equal(t, *f.NewModel(), schematic.File{Path: "a.stp", Format: "step", Schema: "DRAWING", System: "Writer", Encoding: "utf-8", Instances: 5})
}

func TestValues(t *testing.T) {
	f, problems := open(t,
		"#1=TRIMMED_CURVE($,*,(#2,parameter_value((0.5))),PARAMETER_VALUE(2),.f.,.cartesian.);",
		"#2=CARTESIAN_POINT('',(1,-2.5E1));", "#3=B_SPLINE_CURVE('',3.,(),.UNSPECIFIED.,.U.,.T.);")
	curve := f.At(0)
	trim := slices.Collect(curve.Get(AttrOf("trimmed_curve.trim_1")).Items())
	equal(t, []bool{trim[0].IsRef(), trim[1].IsRef()}, []bool{true, false})
	equal(t, trim[0].Ref(point).Reals(coordinates, nil), []float64{1, -25})
	equal(t, trim[1].Type(), "PARAMETER_VALUE")
	equal(t, fmt.Sprint(trim[1].Real()), "0.5 true")
	equal(t, curve.Reals(AttrOf("trimmed_curve.trim_2"), nil), []float64{2})
	equal(t, curve.Get(AttrOf("trimmed_curve.trim_2")).Len(), 1)
	equal(t, curve.Bool(AttrOf("trimmed_curve.sense_agreement"), true), false)
	equal(t, curve.Enum(AttrOf("trimmed_curve.master_representation")), "CARTESIAN")
	equal(t, curve.Text(itemName), "")
	equal(t, curve.Ref(AttrOf("trimmed_curve.basis_curve")).Ref(points).Text(itemName), "")
	equal(t, curve.Has(coordinates), false)
	equal(t, fmt.Sprint(f.At(2).Int(AttrOf("b_spline_curve.degree"))), "3 true")
	equal(t, f.At(2).Bool(AttrOf("b_spline_curve.closed_curve"), true), true)
	equal(t, summary(f, problems), []string(nil))
}

func TestFaults(t *testing.T) {
	read := func(f *File) {
		for _, line := range f.All(TypeOf("polyline")) {
			line.Text(itemName)
			for p := range line.Refs(points, point) {
				p.Reals(coordinates, nil)
			}
		}
	}
	for _, c := range []struct{ records, want, says string }{
		{"#1=POLYLINE('',(#2));|#2=DIRECTION('',(1.));", "4 wrong-type 1", "#1 (polyline): points refers to #2 (direction)"},
		{"#1=POLYLINE('',(#2));|#2=MAGIC_POINT();", "5 unsupported 1", "magic_point is not supported"},
		{"#1=POLYLINE('',(#2));|#2=CARTESIAN_POINT('',(1.,'x'));", "5 bad-value 1", "coordinates holds 'x'"},
		{"#1=POLYLINE('',(#2));|#2=CARTESIAN_POINT('',(1.E999));", "5 bad-value 1", "a finite number"},
		{"#1=POLYLINE('');|#2=POLYLINE('',$);", "4 bad-value 2", "points is missing"},
		{"#1=POLYLINE(5,());", "4 bad-value 1", "name is 5"},
		{"#1=POLYLINE('',($));", "4 bad-value 1", "points holds $"},
		{"#1=UNREAD(#9);|#2=POLYLINE('',(#9));", "4 dangling-reference 2", "#1 (unread) refers to #9"},
		{"#1=POLYLINE('',(#2));|#2=CARTESIAN_POINT(;", "5 syntax 1", "#2: expected a value"},
		{"#1=A();|#1=B();", "5 duplicate-instance 1", "line 4"},
		{"#1=A('\xcd\xe0\xf1\xee\xf1');", "0 encoding-guessed 1", "windows-1251; if it looks wrong, name the code page with --encoding"},
	} {
		f, problems := open(t, strings.Split(c.records, "|")...)
		var workers sync.WaitGroup
		for range 3 {
			workers.Go(func() { read(f) })
		}
		workers.Wait()
		equal(t, summary(f, problems), []string{c.want})
		if list := problems.List(); len(list) > 0 && !strings.Contains(list[0].Message, c.says) {
			t.Errorf("%s: %q does not say %q", c.records, list[0].Message, c.says)
		}
	}
}

func TestDeclaredTypeIsChecked(t *testing.T) {
	f, problems := open(t, "#1=POLYLINE('',(#1,#2));", "#2=MAGIC_POINT();")
	equal(t, slices.Collect(f.At(0).Refs(points)), []Entity{f.At(1)})
	equal(t, summary(f, problems), []string{"4 wrong-type 1"})
}

func TestCutOffFileHasOneDanglingEntry(t *testing.T) {
	problems := &schematic.Problems{}
	f := Open("a.stp", []byte(head+"DATA;\n#1=A(#5,#6,#7);\n#2=B("), Options{}, problems)
	equal(t, summary(f, problems), []string{"5 truncated 1", "4 dangling-reference 3"})

	problems = &schematic.Problems{}
	equal(t, Open("a.stp", []byte("hello"), Options{}, problems), (*File)(nil))
	equal(t, problems.List()[0].Code, "unknown-format")
}

func TestOtherFiles(t *testing.T) {
	files := map[string]string{
		"a.stp": "ANCHOR;<home>=#2;ENDSEC;REFERENCE;\n#10=<lib/my%20b.stp#p%31>;\n#11=<lib/my%20b.stp#on>;\n#12=<lib/my%20b.stp#back>;\n" +
			"#13=<gone.stp#p>;\n#14=<lib/my%20b.stp#none>;\n#15=<lib/my%20b.stp#loop>;ENDSEC;" +
			"DATA;#1=POLYLINE('',(#10,#11,#12,#13,#14,#15));#2=CARTESIAN_POINT('a',(0.));",
		"lib/my b.stp": "ANCHOR;<p1>=#1;<on>=#5;<back>=<../a.stp#home>;<loop>=<#loop>;ENDSEC;REFERENCE;#5=<c.stp#7>;ENDSEC;" +
			"DATA;#1=CARTESIAN_POINT('b',(0.));",
		"lib/c.stp": "DATA;#7=CARTESIAN_POINT('c',(0.));",
	}
	give := func(address string) (string, []byte, bool) {
		return address, []byte(head + files[address] + "ENDSEC;END-ISO-10303-21;"), files[address] != ""
	}
	_, data, _ := give("a.stp")
	problems := &schematic.Problems{}
	f := Open("a.stp", data, Options{Open: give}, problems)

	equal(t, f.Anchors(), []Anchor{{"home", f.At(1)}})
	x, _ := f.At(0).Get(points).first().External()
	equal(t, x, External{"lib/my b.stp", "p1", 4})
	equal(t, fmt.Sprint(f.PathOf(x)), "lib/my b.stptrue")

	var found []string
	memo := NewMemo[string](f, TypeOf("cartesian_point"))
	targets := slices.Collect(f.At(0).Refs(points))
	for _, p := range targets {
		equal(t, memo.Load(p), (*string)(nil))
		memo.Store(p, new(p.Text(itemName)+" in "+p.File().Path))
		memo.Store(p, new("too late"))
		found = append(found, *memo.Load(p))
	}
	equal(t, found, []string{"b in lib/my b.stp", "c in lib/c.stp", "a in a.stp"})
	equal(t, targets[2] == f.At(1), true)
	equal(t, summary(f, problems), []string{"7 unresolved-reference 1", "8 unresolved-reference 1", "9 cycle 1"})
}

var occurrence = []string{
	"#1=(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()REPRESENTATION_ITEM('')STYLED_ITEM((),#2));",
	"#2=POLYLINE('',(#3,#4));", "#3=CARTESIAN_POINT('',(12074.741828,5164.141207));", "#4=CARTESIAN_POINT('',(10.,-4.));",
}

var styledItem = AttrOf("styled_item.item")

func sumPoints(f *File) (sum float64) {
	var buffer [3]float64
	for p := range f.At(0).Ref(styledItem).Refs(points, point) {
		sum += p.Reals(coordinates, buffer[:0])[1]
	}
	return sum
}

func TestReadingDoesNotAllocate(t *testing.T) {
	f, _ := open(t, occurrence...)
	equal(t, int(sumPoints(f)), 5160)
	equal(t, testing.AllocsPerRun(10, func() { sumPoints(f) }), 0.0)
}

func BenchmarkReadPolyline(b *testing.B) {
	f, _ := open(b, occurrence...)
	for b.Loop() {
		sumPoints(f)
	}
}

func BenchmarkReadTable(b *testing.B) {
	for b.Loop() {
		readTable(tableText)
	}
}
