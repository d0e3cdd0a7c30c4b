package qet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

func TestRouting(t *testing.T) {
	const stored = `<segment orientation="vertical" length="10"/><segment orientation="horizontal" length="100"/><segment orientation="vertical" length="%d"/>`
	a, b := place("lamp", "a", 100, 100), place("lamp", "b", 200, 230)
	for _, c := range []struct{ name, b, wire, want string }{
		{"a level middle, on the grid", b, wire("a.s", "b.n", ""), "100,120 100,160 200,160 200,210"},
		{"from its other end", b, wire("b.n", "a.s", ""), "200,210 200,160 100,160 100,120"},
		{"its own position shifts the grid", b, wire("a.s", "b.n", `x="3" y="3"`), "100,120 100,163 200,163 200,210"},
		{"an upright middle", b, wire("a.n", "b.s", ""), "100,80 100,71 150,71 150,259 200,259 200,250"},
		{"both northwards", b, wire("a.n", "b.n", ""), "100,80 100,71 200,71 200,210"},
		{"to a turned symbol", turned(b, 1), wire("a.s", "b.s", ""), "100,120 100,230 180,230"},
		{"a stored path", b, wire("a.s", "b.n", "", fmt.Sprintf(stored, 80)), "100,120 100,130 200,130 200,210"},
		{"a stored path that misses", b, wire("a.s", "b.n", "", fmt.Sprintf(stored, 78)), "100,120 100,160 200,160 200,210"},
		{
			"one end by its id", place("lamp", "b", 200, 230, `<terminals><terminal id="7" x="0" y="-16" orientation="0"/></terminals>`),
			`<conductor element1="{a}" terminal1="{s}" terminal2="7"/>`, "100,120 100,160 200,160 200,210",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			equal(t, strings.Join(wireOutlines(read(folio("", a, c.b, c.wire)).Sheets[0]), "; "), c.want)
		})
	}
}

func TestOnlyWiresFromOneTerminalGetADot(t *testing.T) {
	dots := func(second string) (all []string) {
		s := read(folio("", place("lamp", "a", 100, 100), place("lamp", "twin", 100, 100), place("lamp", "b", 100, 300), place("lamp", "c", 200, 200),
			wire("a.s", "b.n", ""), second)).Sheets[0]
		for _, p := range shapes(s) {
			if p.Element.Role == schematic.RoleWire && p.Shape.Fill != schematic.None {
				all = append(all, bounds(p))
			}
		}
		return all
	}
	equal(t, fmt.Sprint(dots(wire("a.s", "c.n", ""))), "[98.5,148.5 101.5,151.5]")
	equal(t, len(dots(wire("twin.s", "c.n", ""))), 0)
}

func TestWhereAWiresNumberIs(t *testing.T) {
	for attributes, want := range map[string]string{
		`vertirotatetext="270"`:                                "00@117,208",
		`vertirotatetext="270" vertical-alignment="AlignLeft"`: "00@92,208",
		`vertirotatetext="0"`:                                  "00@105,216",
		`userx="150" usery="200" x="10"`:                       "00@176,196", // it reads upwards, as the wire is upright
		`userx="150" usery="200" rotation="0"`:                 "00@154,216",
		`displaytext="0"`:                                      "",
		`type="single" phase="3"`:                              "",
	} {
		equal(t, written(read(folio("", place("lamp", "a", 100, 100), place("lamp", "b", 100, 300), wire("a.s", "b.n", `num="00" `+attributes))).Sheets[0]), want)
	}
}

func TestOneTextPerFolioLabelsTheLongestWireOfANet(t *testing.T) {
	s := read(folio("", `<defaultconductor onetextperfolio="1"/>`,
		place("lamp", "a", 100, 100), place("terminal", "x", 100, 200), place("lamp", "b", 100, 500), place("lamp", "c", 100, 600),
		wire("a.s", "x.n", `num="short"`), wire("x.s", "b.n", `num="long"`), wire("b.s", "c.n", `num="other"`))).Sheets[0]
	equal(t, strings.HasSuffix(words(s), "|Folio:|long|other|"), true)
}

func TestADanglingWireCostsOnlyItself(t *testing.T) {
	set := read(folio("", place("lamp", "a", 100, 100), place("lamp", "b", 100, 200),
		wire("a.s", "gone.n", ""), wire("a.s", "b.gone", ""), `<conductor terminal1="1" terminal2="2"/>`, wire("a.s", "b.n", "")))
	equal(t, problems(set), "dangling-reference")
	equal(t, set.Count(schematic.Warning), 3)
	equal(t, fmt.Sprint(wireOutlines(set.Sheets[0])), "[100,120 100,180]")
}

// net lists what a trace from a wire reaches on each sheet. An element at which it stops is in brackets.
func net(t *testing.T, set *schematic.Set, sheet, id string) string {
	t.Helper()
	trace, ok := set.Follow(schematic.TraceRequest{Kind: schematic.TraceLine, From: schematic.Place{Sheet: sheet, ID: id}})
	if !ok {
		t.Fatalf("%s has no %s", sheet, id)
	}
	var sheets []string
	for _, s := range trace.Sheets {
		var names []string
		for _, e := range s.Elements {
			if e.Stop {
				e.ID = "(" + e.ID + ")"
			}
			names = append(names, e.ID)
		}
		slices.Sort(names)
		sheets = append(sheets, strings.Join(names, " "))
	}
	return strings.Join(sheets, "; ")
}

func TestANetPassesThroughTerminalsAndArrowsOnly(t *testing.T) {
	equal(t, net(t, readText(starter), "p-1", "0v"), "(h1) (h2) 0v 0v--2 2-e1 wire x1; (k1) 0v 1-e9")
	equal(t, net(t, readText(starter), "p-2", "21"), "(h3) (k1) 21")
	isolating := strings.Replace(starter, `X1</elementInformation>`, `X1</elementInformation><elementInformation name="potential_isolating">true</elementInformation>`, 1)
	equal(t, net(t, readText(isolating), "p-1", "wire"), "(h1) (h2) (x1) 0v wire")
}

func TestEqualNumbersDoNotJoinWires(t *testing.T) {
	set := read(folio("", place("lamp", "a", 100, 100), place("lamp", "b", 100, 200), place("lamp", "c", 100, 300), wire("a.s", "b.n", `num="1"`), wire("b.s", "c.n", `num="1"`)))
	equal(t, net(t, set, "p-1", "1"), "(lamp) (lamp--2) 1")
}

func TestStubsEndOnTheGridFromVersion0100(t *testing.T) {
	const short, onGrid = "100,83 100,74 200,74 200,210", "100,83 100,70 200,70 200,210"
	for _, c := range []struct{ version, storedStub, want string }{
		{"0.90", "10", short}, {"0.3", "", short}, {"0.100.0", "", onGrid}, {"0.200.1", "10", onGrid}, {"0.100.0", "-9", short},
	} {
		text := project(folio("", place("lamp", "a", 100, 103), place("lamp", "b", 200, 230),
			wire("a.n", "b.n", ""), wire("a.s", "b.s", "", `<segment orientation="vertical" length="`+c.storedStub+`"/>`)))
		equal(t, wireOutlines(readText(strings.Replace(text, "0.90", c.version, 1)).Sheets[0])[0], c.want)
	}
}

func TestAWireToARepeatedTerminalIDIsReported(t *testing.T) {
	const terminal = `<terminals><terminal id="7" x="0" y="-16" orientation="0"/></terminals>`
	set := read(folio("", place("lamp", "a", 100, 100), place("lamp", "b", 100, 200, terminal), place("lamp", "c", 200, 200, terminal),
		`<conductor element1="{a}" terminal1="{s}" terminal2="7"/>`))
	equal(t, problems(set), "dangling-reference")
	equal(t, len(wireOutlines(set.Sheets[0])), 0)
}
