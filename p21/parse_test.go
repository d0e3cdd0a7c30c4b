package p21

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

const (
	testHead = "ISO-10303-21;HEADER;FILE_SCHEMA(('S'));ENDSEC;DATA;\n" // so that records start on line 2
	testTail = "\nENDSEC;\nEND-ISO-10303-21;\n"
)

func mustParse(t testing.TB, text string) *File {
	t.Helper()
	f, err := Parse([]byte(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func equal(t testing.TB, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

// show writes a value in one spelling, through the public getters.
func show(v Value) string {
	switch kind := v.Kind(); kind {
	case Integer, Real:
		x, _ := v.Float()
		return fmt.Sprint(x)
	case String:
		text, _ := v.Text()
		return "'" + text + "'"
	case Enum:
		name, _ := v.Enum()
		return "." + name + "."
	case Binary:
		data, bits, _ := v.Binary()
		return fmt.Sprintf("%d:%x", bits, data)
	case Ref:
		number, _ := v.Ref()
		return fmt.Sprint("#", number)
	case Typed:
		return v.Type() + "(" + show(v.First()) + ")"
	case List:
		var items []string
		for item := range v.Items() {
			items = append(items, show(item))
		}
		return "(" + strings.Join(items, ",") + ")"
	}
	return string(v.Raw())
}

func showInstances(f *File) string {
	var list []string
	for in := range f.All() {
		text := ""
		for _, r := range in.Records() {
			text += r.Keyword + show(r.Parameters)
		}
		if in.IsComplex() {
			text = "(" + text + ")"
		}
		list = append(list, fmt.Sprintf("#%d=%s", in.Number(), text))
	}
	return strings.Join(list, " ")
}

func showErrors(f *File) string {
	var list []string
	for _, e := range f.Errors {
		list = append(list, fmt.Sprintf("%s %d #%d", e.Cause, e.Line, e.Instance))
	}
	return strings.Join(list, ", ")
}

func TestRecords(t *testing.T) {
	for text, want := range map[string]string{
		`#1=A($,*,1,-2.5,.T.,'s',"23B",#1,(),((1),(2)),B(1.));`:           "#1=A($,*,1,-2.5,.T.,'s',6:3b,#1,(),((1),(2)),B(1))",
		"#1 /* x */ = a ( 'b' , /* ; */ $ ) ;":                            "#1=A('b',$)",
		"#1 = ( a ( ) !b\t( 1 , c ( .d_1. ) ) ) ;":                        "#1=(A()!B(1,C(.D_1.)))",
		"#1=(A());#2=A();":                                                "#1=(A()) #2=A()",
		"/* it's; #9=X(); */#1=A(/*'*/1/**/,/***/2);/* /* */":             "#1=A(1,2)",
		"/*\n#9=X();\n*/#1=A('/*',';','*/');":                             "#1=A('/*',';','*/')",
		"#1\n2=LO\r\nNG(1.\n5E\n1,#1\n2,.T\n.,/\n* *\n/'a'\n'b');":        "#12=LONG(15,#12,.T.,'a'b')",
		"#007=A(#7);#9999999999999999999=B(#4294967295);#4294967295=C();": "#7=A(#7) #9999999999999999999=B(#4294967295) #4294967295=C()",
		"#1=A(@2,#PI,@E,<a.stp#x;y,'>,1);":                                "#1=A(@2,#PI,@E,<a.stp#x;y,'>,1)",
		"#1=DATA(1);#2=ENDSEC();":                                         "#1=DATA(1) #2=ENDSEC()",
		"#1=" + strings.Repeat("LONG", 40) + "();":                        "#1=" + strings.Repeat("LONG", 40) + "()",
	} {
		f := mustParse(t, testHead+text+testTail)
		equal(t, showInstances(f), want)
		equal(t, showErrors(f), "")
		for in := range f.All() {
			found, _ := f.Lookup(in.Number())
			equal(t, found.Index(), in.Index())
		}
	}
}

func TestRecovery(t *testing.T) {
	const after = "\n#3=C('c');\n#4=D(/* d */'');"
	for broken, says := range map[string]string{
		"#2=B(1,,2);":                  "expected a value",
		"#2=B(1,);":                    "expected a value",
		"#2=B(1 2);":                   `expected "," or ")" but found "2);"`,
		"#2=B((1);":                    `expected "," or ")"`,
		"#2=B(1));":                    `expected ";"`,
		"#2=B(1)":                      `expected ";"`,
		"#2=B(1,":                      "expected",
		"#2 B(1);":                     `expected "="`,
		"#2=(1);":                      "an entity's name",
		"#2=();":                       "an entity's name",
		"#2=B;":                        `expected "("`,
		"#2=B(C(1,2));":                "after a typed value",
		"#2=B(C());":                   "expected a value",
		"#2=B(1.E);":                   "expected a value",
		"#2=B(-1.#IND);":               "#IND",
		"#2=B(.T);":                    "expected a value",
		`#2=B("4F");`:                  "expected a value",
		"#2=B('open);":                 "string is not closed",
		"#2=B('it's');":                "string is not closed",
		"#2=B(/* open 1);":             "comment is not closed",
		"#2=(B(1)\nDATA(,)\n);":        "expected a value",
		"#2=B(#99999999999999999999);": "19 digits",
	} {
		f := mustParse(t, testHead+"#1=A();\n"+broken+after+testTail)
		equal(t, showInstances(f), "#1=A() #3=C('c') #4=D('')")
		if showErrors(f) != "syntax 3 #2" || !strings.Contains(f.Errors[0].Message, says) {
			t.Errorf("%s: got %v, want one error that says %q", broken, f.Errors, says)
		}
	}
}

func TestFaultyFiles(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + strings.Repeat(")", depth) }
	for _, c := range []struct{ text, instances, errors string }{
		{testHead + "#1=A();#2=B(;#3=C();" + testTail, "#1=A() #3=C()", "syntax 2 #2"},
		{testHead + "#1=A('open);" + testTail, "", "syntax 2 #1"},
		{testHead + "/* open\n#1=A();" + testTail, "#1=A()", "syntax 2 #0"},
		{testHead + "/* open\n#1=A();\n/* shut */#2=B();" + testTail, "#1=A() #2=B()", "syntax 2 #0"},
		{testHead + "<<<<<<< HEAD\n#1=A();\n=======\n#1=B();\n>>>>>>> x" + testTail, "#1=A()", "syntax 2 #0, syntax 4 #0, duplicate 5 #1, syntax 6 #0"},
		{testHead + "#5=A();\n#1=B();\n#5=C();\n#2=D();" + testTail, "#5=A() #1=B() #2=D()", "duplicate 4 #5"},
		{testHead + "#77777777777=A();\n#77777777777=B();" + testTail, "#77777777777=A()", "duplicate 3 #77777777777"},
		{testHead + "#1=A();\n#2=B('cut", "#1=A()", "truncated 3 #2"},
		{testHead + "#1=A();\n", "#1=A()", "truncated 2 #0"},
		{testHead + "#1=A();\nENDSEC;", "#1=A()", "truncated 3 #0"},
		{testHead + "#1=A();\n\x00\x00\x00", "#1=A()", "truncated 3 #0"},
		{"ISO-10303-21;\nHEADER;\nFILE_NAME('open);\nFILE_SCHEMA(('S'));ENDSEC;DATA;#1=A();" + testTail, "#1=A()", "syntax 3 #0"},
		{"ISO-10303-21;HEADER;ENDSEC;\n#1=A();#2=B();" + testTail, "#1=A() #2=B()", "syntax 2 #0"},
		{testHead + "#1=A();" + testTail + testHead + "#2=B();" + testTail, "#1=A()", "syntax 5 #0"},
		{testHead + "#1=A" + nested(MaxDepth) + ";" + testTail, "#1=A" + nested(MaxDepth), ""},
		{testHead + "#1=A" + nested(MaxDepth+1) + ";#2=B();" + testTail, "#2=B()", "limit 2 #1"},
		{testHead + "#1=A" + nested(100_000) + ";#2=B();" + testTail, "#2=B()", "limit 2 #1"},
	} {
		f := mustParse(t, c.text)
		equal(t, []string{showInstances(f), showErrors(f)}, []string{c.instances, c.errors})
	}
}

func TestEveryPrefixIsTruncated(t *testing.T) {
	text := testHead + "#1=(A('x''y',/* c */B(1.5))C(.T.));\n#2=D(#1);\nENDSEC;\nEND-ISO-10303-21"
	for n := len("ISO-10303-21;"); n < len(text); n++ {
		if f := mustParse(t, text[:n]); len(f.Errors) != 1 || f.Errors[0].Cause != Truncated {
			t.Errorf("%q: %v", text[:n], f.Errors)
		}
	}
}

func TestErrorLimit(t *testing.T) {
	t.Parallel()
	for _, record := range []string{"#1=A();\n", "#1=A(/*\n"} {
		f := mustParse(t, testHead+strings.Repeat(record, MaxErrors+10)+testTail)
		if last := f.Errors[len(f.Errors)-1]; last.Cause != Limit || len(f.Errors) > MaxErrors+1 {
			t.Errorf("%q: %d errors, the last %v", record, len(f.Errors), last)
		}
	}
}

func TestMemoryLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	var keywords strings.Builder
	for i := range maxForms / 2 {
		fmt.Fprintf(&keywords, "#%d=A%[1]d();\n", i+2)
	}
	for _, records := range []string{
		keywords.String(),
		"#2=(" + strings.Repeat("A()", maxForms) + ");",
	} {
		data := []byte(testHead + "#1=A();" + records + testTail)
		serial, _ := parse(data, Options{}, 1)
		parallel, _ := parse(data, Options{}, 4)
		equal(t, parallel.Errors, serial.Errors)
		if len(serial.Errors) != 1 || serial.Errors[0].Cause != Limit || serial.Len() == 0 {
			t.Errorf("%.20s: %v", records, serial.Errors)
		}
	}
	p := parser{scanner: newScanner([]byte("DATA;"), nil), file: &File{}, metadataSize: maxMetadata - len("DATA")}
	p.read(0)
	equal(t, showErrors(p.file), "limit 0 #0")
	if _, err := Parse([]byte(testHead+strings.Repeat(";", MaxRecords)), Options{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too many records gave %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"", "ISO-10303-21", "%PDF-1.4", "Files start with\nISO-10303-21; and go on."} {
		if _, err := Parse([]byte(text), Options{}); !errors.Is(err, ErrFormat) || Detect([]byte(text)) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, err := Parse([]byte(testHead), Options{Encoding: "klingon"}); err == nil || !strings.Contains(err.Error(), "klingon") {
		t.Errorf("an unknown encoding gave %v", err)
	}
}

func TestSections(t *testing.T) {
	f := mustParse(t, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('one','two'),'4;3');
FILE_NAME('n','t',('a'),'o','p',('s'),$);
FILE_SCHEMA(('S','T'));
SECTION_LANGUAGE('en');
ENDSEC;
ANCHOR;
<pump>=#1;
<list> = (1,#2) {unit:'mm'} { see : <b.stp#c> };
<pump>=#2;
<bad>=;
<last>=.T.{a:1};
ENDSEC;
REFERENCE;
#20=<other.stp#name>;
@21 = <http://example.org/a;b=c#d>;
#20=<again.stp#name>;
#2=<shadowed.stp#name>;
ENDSEC;
DATA('first',('S'));
#1=A(#20,#30,@21);
ENDSEC;
DATA;
#2=B((C(#31)),#1);
ENDSEC;
SIGNATURE QUJD ENDSEC;
END-ISO-10303-21;
SIGNATURE
REVG
/w==
ENDSEC;
Sent from a workstation`)
	equal(t, showErrors(f), "duplicate 11 #0, syntax 12 #0, duplicate 18 #20, duplicate 25 #2")
	h := f.Header
	equal(t, h.Records[3].Keyword+show(h.Records[3].Parameters), "SECTION_LANGUAGE('en')")
	h.Records = nil
	equal(t, h, Header{
		Description: []string{"one", "two"}, ImplementationLevel: "4;3", Name: "n", TimeStamp: "t", Author: []string{"a"},
		Organization: []string{"o"}, PreprocessorVersion: "p", OriginatingSystem: "s", Schemas: []string{"S", "T"},
	})

	var anchors []string
	for _, a := range f.Anchors {
		anchors = append(anchors, fmt.Sprint(a.Line, " ", a.Name, " ", show(a.Value), " ", show(a.Tags["unit"]), show(a.Tags["see"]), show(a.Tags["a"])))
	}
	equal(t, anchors, []string{"9 pump #1 ", "10 list (1,#2) 'mm'<b.stp#c>", "13 last .T. 1"})
	equal(t, f.References[:2], []Reference{{20, false, "other.stp#name", 16}, {21, true, "http://example.org/a;b=c#d", 17}})
	r, _ := f.External(20)
	equal(t, r.Line, 16)
	equal(t, f.Signatures, []string{"QUJD", "REVG/w=="})
	equal(t, fmt.Sprint(f.Sections[0].Name, f.Sections[0].Schemas, len(f.Sections)), "first[S] 2")
	equal(t, []int{f.At(0).Section(), f.At(1).Section()}, []int{0, 1})

	var dangling []uint64
	for in, number := range f.Dangling() {
		dangling = append(dangling, in.Number(), number)
	}
	equal(t, dangling, []uint64{1, 30, 2, 31})
}

func TestLines(t *testing.T) {
	t.Parallel()
	for _, ends := range [][]string{{"\n"}, {"\r\n"}, {"\r"}, {"\r", "\r\n", "\n"}} {
		text := strings.TrimSpace(testHead)
		for line := 2; line < 2000; line++ {
			text += fmt.Sprintf("%s#%d=A();", ends[line%len(ends)], line)
		}
		f := mustParse(t, text+testTail)
		equal(t, f.Len(), 1998)
		for in := range f.All() {
			if uint64(in.Line()) != in.Number() {
				t.Fatalf("%q: #%d is on line %d", ends, in.Number(), in.Line())
			}
		}
	}
}

func TestParameterIsTheItemOfParameters(t *testing.T) {
	long := "'" + strings.Repeat("x,", 150) + "'"
	f := mustParse(t, testHead+"#1=A();#2=A(1);#3=A( 'a,b' , (1,2) , B(3) ,4, 5);#4=A("+long+",2,3);#5=A(1,"+long+",3);"+
		"#6=A(1,/* a, comment */2,3\n4,5);#7=(A(1,2,3)B()C(4,(5,6),7));"+testTail)
	equal(t, f.Len(), 7)
	for in := range f.All() {
		for record := range in.Records() {
			for i := -1; i < 7; i++ {
				if got, want := in.Parameter(record, i), in.Parameters(record).At(i); got != want {
					t.Errorf("#%d, record %d, parameter %d: got %s, want %s", in.Number(), record, i, got.Raw(), want.Raw())
				}
			}
		}
	}
}

func TestChunksThatRepeatEachOthersNumbers(t *testing.T) {
	const half = "#1=A();\n#2=A();\n#3=A();\n#4=A();\n#5=A();\n#6=A();\n"
	for chunks := 1; chunks < 20; chunks++ {
		f, err := parse([]byte(testHead+half+half+testTail), Options{}, chunks)
		if err != nil || f.Len() != 6 || len(f.Errors) != 6 {
			t.Fatalf("in %d chunks: got %v, %s, %s", chunks, err, showInstances(f), showErrors(f))
		}
	}
}
