package qet_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet"
)

func TestDetect(t *testing.T) {
	for text, want := range map[string]bool{
		starter: true, `<?xml version="1.0"?><project version="0.3" title="">`: true, `<project><diagram cols="3"/>`: true,
		`<project name="app" default="build"><target/></project>`: false, `<project><modelVersion>4.0.0</modelVersion>`: false,
		`<definition><newdiagrams/>`: false, "": false,
	} {
		if got := qet.Detect([]byte(text)); got != want {
			t.Errorf("Detect(%.60q) = %v", text, got)
		}
	}
}

func TestStarterIsReadWhole(t *testing.T) {
	set := readText(starter)
	equal(t, fmt.Sprint(set.Diagnostics), "[]")
	equal(t, census(set), "3 folios, 2 arrows, 1 linked pairs, 2 cross references, 7 wires")
	s := set.Sheets[1]
	equal(t, fmt.Sprint(s.ID, " ", s.Number, " ", s.Title), "p-2 2 Control")
	contains(t, words(s), "|Starter: Control|Date: 31 Mar 2024|Folio: 2/3|", "|Isolate|first|")
	hits, _ := set.Search("Acme", 10)
	var places []string
	for _, hit := range hits {
		places = append(places, hit.Grid)
	}
	equal(t, strings.Join(places, " "), "1-A2 1-A4 2-C5") // the contacts have the data of their coil
}

func TestExtentHoldsTheFrameAndTheTitleBlock(t *testing.T) {
	for attributes, want := range map[string]string{
		``: "1050,720", `cols="18" rows="9"`: "1110,800", `displayAt="right"`: "1100,670", `height="160"`: "1050,240",
		`displaycols="false" displayrows="false"`: "1050,720",
	} {
		s := read(folio(attributes)).Sheets[0]
		equal(t, format(geom.Pt(s.Width, s.Height).Mul(1/unit)), want)
	}
}

func TestAnElementIsInTheCellOfItsOrigin(t *testing.T) {
	for _, c := range []struct {
		folio string
		x, y  int
		want  string
	}{
		{"", 85, 105, "A1"}, {"", 86, 106, "B2"}, {"", 2000, 100, ""}, {`displaycols="false"`, 70, 100, "B1"},
		{`displayrows="false"`, 70, 100, "A2"}, {`rows="30" rowsize="10"`, 70, 290, "AA1"},
	} {
		equal(t, read(folio(c.folio, place("lamp", "a", c.x, c.y))).Sheets[0].Elements[0].Cell, c.want)
	}
}

func titleBlock(value string) string {
	return `<titleblocktemplates><titleblocktemplate name="t"><grid rows="30" cols="r100%"><field row="0" col="0"><value>` +
		`<translation lang="fr">French</translation><translation lang="en">` + value + `</translation></value></field></grid></titleblocktemplate></titleblocktemplates>`
}

func TestTitleBlockVariables(t *testing.T) {
	for pattern, want := range map[string]string{
		"%folio-id of %{folio-total}": "1 of 2", "%folio, then %next-folio-num": "A1, then B2", "%nothing %{known}": "%nothing %{known}",
		"%client": "the folio's", "%site": "Works", "%released": "on 1 Feb 2024", "%loop": "%loop",
	} {
		set := read(titleBlock(pattern), `<properties><property name="client">the project's</property><property name="site">Works</property></properties>`,
			folio(`titleblocktemplate="t" folio="A%id" date="20240201"`, `<property name="client">the folio's</property>`,
				`<property name="released">on %date</property>`, `<property name="loop">%loop</property>`), folio(`folio="B%id"`))
		contains(t, words(set.Sheets[0]), "|"+want+"|")
	}
}

func TestTheAuthorsPathIsOnlyInATitleBlockThatShowsIt(t *testing.T) {
	const saved = `<properties><property name="savedfilepath">C:/secret/p.qet</property></properties>`
	set := read(saved, `<newdiagrams><report label="%f %savedfilepath"/></newdiagrams>`,
		folio("", place("next", "a", 100, 100, linkedTo("b"), shownLabel("")), place("previous", "b", 300, 100, linkedTo("a"), shownLabel("")),
			table("", "SELECT savedfilepath FROM project_summary_view")))
	var out bytes.Buffer
	if err := json.NewEncoder(&out).Encode(set.Report(true)); err != nil {
		t.Fatal(err)
	}
	if err := render.SVG(&out, set.Sheets[0], render.Options{}); err != nil {
		t.Fatal(err)
	}
	if _, hits := set.Search("secret", 1); hits > 0 || strings.Contains(out.String(), "secret") {
		t.Errorf("the path is found %d times, or is in:\n%s", hits, &out)
	}
	contains(t, words(read(saved, titleBlock("%savedfilepath"), folio(`titleblocktemplate="t"`)).Sheets[0]), "C:/secret/p.qet")
}

func TestAnSVGLogoIsDrawnAndNotPassedOn(t *testing.T) {
	set := readText(strings.Replace(starter, "</svg>", `<script>alert(1)</script><image href="other.png"/></svg>`, 1))
	equal(t, problems(set), "unsupported")
	var logo []string
	set.Sheets[0].Walk(func(p *schematic.Primitive) {
		if p.Shape != nil && p.Shape.Fill == schematic.RGB(0, 0x66, 0xcc) {
			logo = append(logo, bounds(*p))
		}
	})
	equal(t, fmt.Sprint(logo), "[15,435 75,455]")
	var out strings.Builder
	if err := render.SVG(&out, set.Sheets[0], render.Options{}); err != nil || strings.Contains(out.String(), "alert") || strings.Contains(out.String(), "other.png") {
		t.Errorf("the logo's markup is in the output, or the error is %v", err)
	}
}

func TestFreeTexts(t *testing.T) {
	for page, want := range map[string]string{
		"one\ntwo": "one@104,116 two@104,131",
		`<html><head><style>p{}</style></head><body style="font-size:18pt"><p>big</p></body></html>`: "big@104,127",
		`<p>a<b>b</b><br/>c &lt;i&gt;</p><script>alert(1)</script>`:                                  "a@104,116 b@111,116 c <i>@104,131",
		`<p>wide line</p><p align="right">x</p>`:                                                     "wide line@104,116 x@151,131",
		`<table cellspacing="0"><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>`:            "a@104,116 b@111,116 c@104,131",
	} {
		text := strings.ReplaceAll(html.EscapeString(page), "\n", "&#10;")
		equal(t, written(read(folio("", `<input x="100" y="100" text="`+text+`"/>`)).Sheets[0]), want)
	}
}

func TestShapes(t *testing.T) {
	all := shapes(read(folio("",
		`<shape type="Rectangle" x1="200" y1="150" x2="100" y2="100" z="2"/>`,
		`<shape type="2" x1="100" y1="100" x2="140" y2="120" z="1"><pen style="SolidLine"/><brush style="SolidPattern" color="#ff0000"/></shape>`,
		`<shape type="Polygon" z="3"><brush style="SolidPattern"/><points><point x="50" y="50"/><point x="60" y="50"/><point x="60" y="70"/></points></shape>`,
	)).Sheets[0])
	equal(t, bounds(all[0]), "100,100 140,120")
	equal(t, all[0].Shape.Fill, schematic.RGB(255, 0, 0))
	equal(t, bounds(all[1]), "100,100 200,150")
	dash := all[1].Shape.Pen.Dash // without a pen it is dashed: 4 and 2, with square caps
	equal(t, format(geom.Pt(dash[0], dash[1]).Mul(1/unit)), "5,1")
	equal(t, shapeOutline(&all[2]), "50,50 60,50 60,70")
	equal(t, all[2].Shape.Fill, schematic.None)
}

func TestAPictureIsScaledAndTurnedAboutItsCentre(t *testing.T) {
	fourByTwo := regexp.MustCompile(`>([^<]+)</image>`).FindStringSubmatch(starter)[1]
	set := read(folio("", `<image x="100" y="100" size="10" rotation="90">`+fourByTwo+`</image>`, `<image x="0">bm8gcGljdHVyZQ==</image>`))
	equal(t, problems(set), "bad-value")
	all := shapes(set.Sheets[0])
	equal(t, len(all), 1)
	equal(t, all[0].Shape.Picture.MediaType, "image/png")
	equal(t, bounds(all[0]), "92,81 112,121")
}

func TestShapesOfAnSVGLogo(t *testing.T) {
	// The logo's cell has its corner at 5,425, and doubles its size.
	for shape, want := range map[string]string{
		`<path d="M0,0h10v5H0z"/>`:                                            "5,425 25,435",
		`<path d="m10 10 5-5.5.5.5"/>`:                                        "25,434 36,445",
		`<path d="M10 10a5 5 0 0110 0"/>`:                                     "25,435 45,445",
		`<path d="M0 10Q5 0 10 10T20 10"/>`:                                   "5,435 45,455",
		`<g transform="translate(10 10) scale(2)"><circle r="2"/></g>`:        "17,437 33,453",
		`<rect width="10" height="4" transform="rotate(90 5 5)"/>`:            "17,425 25,445",
		`<rect width="10" height="4" style="display:none"/><defs><g/></defs>`: "",
	} {
		text := regexp.MustCompile(`<path d="M5 15.*?/>`).ReplaceAllString(starter, `<g fill="red">`+shape+`</g>`)
		got := ""
		readText(text).Sheets[0].Walk(func(p *schematic.Primitive) {
			if p.Shape != nil && p.Shape.Fill == schematic.RGB(255, 0, 0) {
				got += bounds(*p)
			}
		})
		equal(t, got, want)
	}
}
