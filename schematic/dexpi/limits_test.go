package dexpi_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/dexpi"
)

// nested returns a drawing that places the first of so many symbols, each of which holds copies of the next.
func nested(depth, copies int) string {
	var entries []string
	for i := range depth {
		next := tag(fmt.Sprintf(`Symbol ComponentName="S%d"`, i+1), at(0, 0))
		if i == depth-1 {
			next = line(0, 0, 1, 1)
		}
		entries = append(entries, tag(fmt.Sprintf(`Equipment ComponentName="S%d"`, i), strings.Repeat(next, copies)))
	}
	return tag("ShapeCatalogue", entries...) + tag(`Equipment ComponentName="S0"`, at(50, 50))
}

func TestLimits(t *testing.T) {
	limit, after := []string{"limit"}, line(3, 3, 4, 4)
	const shown = "3,96 4,97"
	comparePictures(t, []pictureCase{
		{name: "symbols at the greatest depth", body: nested(schematic.MaxDepth, 1), want: "50,49 51,50"},
		{name: "symbols too deep", body: nested(schematic.MaxDepth+1, 1) + after, want: shown, codes: limit},
		{name: "ten copies thirty deep", body: nested(30, 10) + after, want: shown, codes: limit},
		{name: "a symbol in itself", want: "50,49 51,50", codes: []string{"cycle"},
			body: catalogue("A", line(0, 0, 1, 1), tag(`Symbol ComponentName="A"`, at(1, 1))) + tag(`Equipment ComponentName="A"`, at(50, 50))},
		{name: "elements too deep", body: strings.Repeat("<Label>", 50_000) + strings.Repeat("</Label>", 50_000) + after, want: shown, codes: limit},
	})
	for name, body := range map[string]string{
		"a long value in a long template": tag(`Equipment ID="e"`, attributes("A", strings.Repeat(" ", 1<<10)+strings.Repeat("x", 1<<20))) +
			tag(`Text ItemID="e" DependantAttribute="`+strings.Repeat("[A]", 100_000)+`"`, at(9, 9)),
		"a long value on many pipes": tag(`PipingNetworkSegment TagName="`+strings.Repeat("n", 1<<20)+`"`,
			attributes("A", strings.Repeat("x", 1<<20)), strings.Repeat("<CenterLine/>", 2000)),
		"many texts in a much used symbol": catalogue("T", strings.Repeat(tag(`Text DependantAttribute="[`+strings.Repeat("A", 1<<10)+`]"`, at(0, 0)), 500)) +
			strings.Repeat(tag(`Equipment ComponentName="T"`, at(9, 9)), 500),
		"endless hatching": tag(`Circle Radius="1e7" Filled="Hatch"`, at(50, 50)),
	} {
		t.Run(name, func(t *testing.T) {
			if file := read(drawing("", body)); file.Diagnostics[0].Code != "limit" {
				t.Errorf("got %v, want a limit", file.Diagnostics)
			}
		})
	}
}

var (
	geometry  = regexp.MustCompile(`^(d|transform|x|y|width|height|viewBox|stroke-width)$`)
	badNumber = regexp.MustCompile(`NaN|Inf`)
)

// checkSVG renders each sheet of the set, and fails unless the result is XML whose geometry is finite.
func checkSVG(t *testing.T, set *schematic.Set) {
	t.Helper()
	for _, s := range set.Sheets {
		var svg bytes.Buffer
		if err := render.SVG(&svg, s, render.Options{Sheets: set.Sheet}); err != nil {
			t.Fatal(err)
		}
		for decoder := xml.NewDecoder(&svg); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%s is not well formed: %v", s.Source, err)
			}
			start, _ := token.(xml.StartElement)
			for _, a := range start.Attr {
				if geometry.MatchString(a.Name.Local) && badNumber.MatchString(a.Value) {
					t.Fatalf("%s has %s=%q", s.Source, a.Name.Local, a.Value)
				}
			}
		}
	}
}

// Fuzzing bytes seldom leaves XML whole, so this spoils values and drops elements in XML that stays well formed.
func TestSpoiltValuesStillRender(t *testing.T) {
	spoilable := regexp.MustCompile(`"[^"]*"|>[^<>\n]+<|<\w[^<>]*/>`)
	values := []string{"", "0", "-1", "1e308", "-1e308", "1e-320", "NaN", "pump", "segment", "system", "valve", "#valve", "#drum", "/", "ROUND", "Nozzle", "Pipe"}
	systems := []string{"Comos", "AutoCAD", "PlantEngineer", "SPPID", ""}
	random := rand.New(rand.NewPCG(1, 2))
	spoil := func(name string) string {
		return spoilable.ReplaceAllStringFunc(fixture(t, name), func(match string) string {
			switch {
			case match == `"Offpage tests"`:
				return `"` + systems[random.IntN(len(systems))] + `"`
			case random.IntN(15) > 0:
				return match
			case match[0] == '<':
				return ""
			}
			return match[:1] + values[random.IntN(len(values))] + match[len(match)-1:]
		})
	}
	for range 150 {
		profile, _ := dexpi.ReadProfile("profile.xml", []byte(spoil("profile.xml")), dexpi.Options{})
		checkSVG(t, schematic.Link([]*schematic.File{read(spoil("feed.xml")), read(spoil("storage.xml"), profile)}, schematic.LinkOptions{}))
	}
}

func FuzzRead(f *testing.F) {
	profile := fixture(f, "profile.xml")
	f.Add(fixture(f, "storage.xml"), profile)
	f.Add(fixture(f, "feed.xml"), "")
	for _, system := range []string{"Comos", "AutoCAD", "PlantEngineer"} {
		f.Add(strings.Replace(fixture(f, "feed.xml"), "Offpage tests", system, 1), "")
	}
	f.Add(drawing("", nested(3, 2), tag(`BsplineCurve Degree="2"`, tag("ControlPoints", points(1, 1, 2, 3, 3, 1)), "<Knots><Knot>0</Knot></Knots>")), "")
	f.Add(drawing("", symbol(`ID="SP1" ComponentName="X"`, `<CrossPageConnection DrawingName="D" LinkLabel="L"/>`), tag("InformationFlow",
		attributes("SignalConveyingFunctionTypeRepresentation", "BusSignalConveying"), pipe(1, 1, 30, 1))), "")
	f.Add(`<?xml version="1.0" encoding="koi8-r"?><!DOCTYPE a [<!ENTITY b "c">]><PlantModel><![CDATA[&#x41;]]>`, "")
	f.Fuzz(func(t *testing.T, drawing, library string) {
		dexpi.Detect([]byte(drawing))
		profile, profileFile := dexpi.ReadProfile("profile.xml", []byte(library), dexpi.Options{})
		checkSVG(t, schematic.Link([]*schematic.File{read(drawing, profile), profileFile}, schematic.LinkOptions{}))
	})
}

// plantOf returns a Proteus file with so many pipes, each with a valve and a label.
func plantOf(lines int) []byte {
	body := []string{catalogue("V", line(-0.1, 0, 0.1, 0.1))}
	for i := range lines {
		x, y := float64(i%100), float64(i/100%100)
		valve := tag(fmt.Sprintf(`PipingComponent ID="v%d" TagName="V-%d" ComponentClass="GateValve" ComponentName="V"`, i, i), at(x, y), nodes(x, y, x+0.5, y),
			attributes("FluidCodeAssignmentClass", "CW", "PipingClassCodeAssignmentClass", "A1"), tag("Label", tag(`Text DependantAttribute="[TagName]" Height="0.2"`, at(x, y))))
		body = append(body, tag(fmt.Sprintf(`PipingNetworkSegment TagName="L-%d"`, i), valve, pipe(x+0.5, y, x+1, y), fmt.Sprintf(`<Connection ToID="v%d"/>`, (i+1)%lines)))
	}
	return []byte(drawing("", body...))
}

func benchmarkRead(b *testing.B, data []byte) {
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		dexpi.Read("plant.xml", data, dexpi.Options{})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, lines := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(lines, " lines"), func(b *testing.B) { benchmarkRead(b, plantOf(lines)) })
	}
}
