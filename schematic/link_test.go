package schematic_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

func TestFanOutAndSupersededSheets(t *testing.T) {
	one, old, two, ten := newSheet("D", "1", "A"), newSheet("D", "2", "A"), newSheet("D", "2", "B"), newSheet("D", "10", "A")
	one.connector("out", schematic.OffPage)
	for _, p := range []sheetBuilder{old, two, ten} {
		p.connector("in", schematic.OnPage)
	}
	set := link(settledFile("a", []schematic.Pair{pair("a", "in", "out"), pair("a", "out", "in")}, ten, two, old, one))
	expect(t, "links", links(set), "d-1#out>d-2#in", "d-1#out>d-10#in", "d-2-a#in>d-1#out", "d-2#in>d-1#out", "d-10#in>d-1#out")
	expect(t, "codes", codes(set))
	expect(t, "revisions", set.Sheet("d-2-a").Revisions, "d-2-a", "d-2")
}

func TestIntraPagePairsStayOnTheirSheet(t *testing.T) {
	one, two := newSheet("D", "1", ""), newSheet("D", "2", "")
	for _, p := range []sheetBuilder{one, two} {
		p.connector("a", schematic.IntraPage)
		p.connector("b", schematic.IntraPage)
	}
	set := link(settledFile("f", []schematic.Pair{pair("f", "a", "b")}, one, two))
	expect(t, "links", links(set), "d-1#a>d-1#b", "d-1#b>d-1#a", "d-2#a>d-2#b", "d-2#b>d-2#a")
	expect(t, "codes", codes(set))
}

func TestKindsThatDoNotGoTogether(t *testing.T) {
	for _, c := range []struct {
		a, b            schematic.Kind
		apart, mismatch bool
	}{
		{schematic.OffPage, schematic.OnPage, true, false},
		{schematic.OffPage, schematic.OffPage, true, true},
		{schematic.OffPage, schematic.OnPage, false, true},
		{schematic.IntraPage, schematic.IntraPage, true, true},
		{schematic.Page, schematic.Page, true, false},
		{schematic.Page, schematic.Page, false, false},
	} {
		one, two := newSheet("D", "1", ""), newSheet("D", "2", "")
		one.connector("a", c.a)
		map[bool]sheetBuilder{false: one, true: two}[c.apart].connector("b", c.b)
		set := link(settledFile("f", []schematic.Pair{pair("f", "a", "b")}, one, two))
		if got := strings.Join(codes(set), "") == "connector-kind-mismatch"; got != c.mismatch || len(links(set)) != 2 {
			t.Errorf("%+v: %v, %v", c, set.Diagnostics, links(set))
		}
	}
}

func TestEndsInOtherFiles(t *testing.T) {
	for name, c := range map[string]struct {
		far          schematic.End
		link, code   string
		reasonPhrase string
	}{
		"by file":         {far: schematic.End{File: "dir/b.stp", Key: "in"}, link: "a#out>b#in"},
		"by base name":    {far: schematic.End{File: "elsewhere/b.stp", Key: "in"}, link: "a#out>b#in"},
		"by drawing":      {far: schematic.End{Drawing: "b", Key: "in"}, link: "a#out>b#in"},
		"by key alone":    {far: schematic.End{Key: "in"}, link: "a#out>b#in"},
		"a drawing alone": {far: schematic.End{Drawing: "B"}, link: "a#out>b"},
		"no such number":  {far: schematic.End{Drawing: "B", Key: "9"}, link: "a#out>b", code: "sheet-link"},
		"no such drawing": {far: schematic.End{Drawing: "C-7"}, code: "unlinked-connector", reasonPhrase: `"C-7"`},
		"no such file":    {far: schematic.End{File: "c.stp", Key: "in"}, code: "unlinked-connector", reasonPhrase: `"c.stp"`},
		"on no sheet":     {far: schematic.End{File: "a.stp", Key: "x", Name: "GHOST"}, code: "unplaced-connector", reasonPhrase: `"GHOST"`},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := newSheet("A", "", ""), newSheet("B", "", "")
			a.connector("out", schematic.OffPage)
			b.connector("in", schematic.OnPage)
			hasStatedPartner := []schematic.Pair{{A: schematic.End{File: "a.stp", Key: "out"}, B: c.far}}
			set := link(settledFile("a.stp", hasStatedPartner, a), settledFile("dir/b.stp", nil, b))
			var got, code string
			if all := links(set); len(all) > 0 {
				got = all[0]
			}
			for _, d := range set.Diagnostics {
				if d.File == "a.stp" {
					code += d.Code
				}
			}
			reason := set.Sheet("a").Connectors[0].Reason
			if got != c.link || code != c.code || !strings.Contains(reason, c.reasonPhrase) || (reason == "") != (got != "") {
				t.Errorf("link %q, code %q, reason %q", got, code, reason)
			}
		})
	}
}

func TestPairingByName(t *testing.T) {
	file := func(drawing, name string, kind schematic.Kind) *schematic.File {
		p := newSheet(drawing, "", "")
		p.connector(name, kind)
		return settledFile(drawing, nil, p)
	}
	a, b, c := file("A", "Steam", schematic.OffPage), file("B", "STEAM", schematic.OnPage), file("C", "steam", schematic.OnPage)
	expect(t, "one candidate", links(link(a, b)), "a#steam>b#steam?", "b#steam>a#steam?")
	expect(t, "one candidate", codes(link(a, b)))
	expect(t, "two candidates", links(link(a, b, c)))
	expect(t, "two candidates", codes(link(a, b, c)), "ambiguous-link", "unlinked-connector")
	expect(t, "no inference", links(schematic.Link([]*schematic.File{a, b}, schematic.LinkOptions{NoInfer: true})))
}

func TestTextsThatNameADrawing(t *testing.T) {
	others := settledFile("others", nil, newSheet("PID-100", "1", ""), newSheet("PID-100", "2", ""), newSheet("PID-100-A", "", ""),
		newSheet("100", "", ""), newSheet("ЭЛ 7", "", ""))
	for text, want := range map[string]string{
		"PID-100": "pid-100-1", "see pid-100.": "pid-100-1", "(ＰＩＤ－１００)": "pid-100-1", "図面PID-100参照": "pid-100-1", "dwg.PID-100": "pid-100-1",
		"PID-100/2": "pid-100-2", "PID-100 SH. 02": "pid-100-2", "PID-100, лист 2": "pid-100-2", "PID-100 sheet 9": "",
		"PID-100-A": "pid-100-a", "см. эл 7": "el-7",
		"PID-1000": "", "XPID-100": "", "X-PID-100": "", "PID-100-B": "", "100": "", "OWN-1": "",
	} {
		files := []*schematic.File{settledFile("own", nil, newSheet("OWN-1", "", "").text(nil, text, 10, 10)), others}
		got := ""
		for _, c := range link(files...).Sheet("own-1").Connectors {
			if c.Kind == schematic.TextLink && c.Targets[0].Inferred && c.Box.Width() > 0 {
				got += c.Targets[0].Sheet
			}
		}
		if got != want {
			t.Errorf("%q leads to %q, want %q", text, got, want)
		}
		expect(t, "no inference", links(schematic.Link(files, schematic.LinkOptions{NoInfer: true})))
	}
}

func TestTooManyLinks(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	one, two := newSheet("D", "1", ""), newSheet("D", "2", "")
	for range 1100 {
		one.connector("a", schematic.OffPage)
		two.connector("b", schematic.OnPage)
	}
	set := link(settledFile("f", []schematic.Pair{pair("f", "a", "b")}, one, two))
	expect(t, "codes", codes(set), "limit")
	first, last := set.Sheets[0].Connectors[0], set.Sheets[1].Connectors[1099]
	if len(first.Targets) != 1100 || len(last.Targets) != 0 || last.Reason == "" {
		t.Errorf("the first connector has %d targets; the last has %d and the reason %q", len(first.Targets), len(last.Targets), last.Reason)
	}
}

func TestDiagnosticsFindTheirPlace(t *testing.T) {
	p := newSheet("D", "1", "")
	e := p.element("V-1", 0, 0)
	var problems schematic.Problems
	problems.Addf(schematic.Warning, "unsupported", e.Line+5, "raster")
	problems.Addf(schematic.Warning, "unsupported", e.Line, "raster")
	f := &schematic.File{Path: "f", Format: "test", Sheets: []*schematic.Sheet{p.Sheet}}
	f.Settle(&problems)
	d := link(f).Diagnostics[0]
	expect(t, "diagnostic", []string{d.String(), d.Sheet, d.Element}, "f:100: warning: raster (2 times) [unsupported]", "d-1", "v-1")
}

func TestManyWarningsDoNotHideAnError(t *testing.T) {
	var problems schematic.Problems
	for i := range 102 {
		problems.Addf(schematic.Warning, "limit", 1, "label %d is cut short", i)
	}
	problems.Addf(schematic.Error, "limit", 2, "the rest is left out")
	var last []string
	for _, d := range problems.List()[100:] {
		last = append(last, d.String())
	}
	expect(t, "diagnostics", last, ":1: warning: more problems of this kind follow; mend those listed and run again to see them (2 times) [limit]",
		":2: error: the rest is left out [limit]")
}

func TestWhatAReaderGuessesIsInferred(t *testing.T) {
	first, second := newSheet("D", "1", ""), newSheet("D", "2", "")
	for _, name := range []string{"same", "sheet", "typed"} {
		first.connector(name, schematic.OffPage)
		second.connector(name+" in", schematic.OnPage)
	}
	second.Connectors[0].Name, first.Connectors[1].LeadsTo = "same", second.Sheet
	for _, c := range first.Connectors {
		c.Reason = "the file links it to nothing"
	}
	typed := pair("f", "typed", "typed in")
	typed.Inferred = true
	f := settledFile("f", []schematic.Pair{typed}, first, second)
	expect(t, "inferred", links(link(f)), "d-1#sheet>d-2?", "d-1#typed>d-2#typed-in?", "d-2#typed-in>d-1#typed?")
	expect(t, "stated", links(schematic.Link([]*schematic.File{f}, schematic.LinkOptions{NoInfer: true})))
}
