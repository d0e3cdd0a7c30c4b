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

// nestedSymbols returns a drawing that places the first of so many symbols, each of which holds copies of the next.
func nestedSymbols(depth, copies int) string {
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
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	limit, after := []string{"limit"}, line(3, 3, 4, 4)
	const shown = "3,96 4,97"
	comparePictures(t, []pictureCase{
		{name: "symbols at the greatest depth", body: nestedSymbols(schematic.MaxDepth, 1), want: "50,49 51,50"},
		{name: "symbols too deep", body: nestedSymbols(schematic.MaxDepth+1, 1) + after, want: shown, codes: limit},
		{name: "ten copies thirty deep", body: nestedSymbols(30, 10) + after, want: shown, codes: limit},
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
			if file := read(drawing("", body)); len(file.Diagnostics) == 0 || file.Diagnostics[0].Code != "limit" {
				t.Errorf("got %v, want a limit", file.Diagnostics)
			}
		})
	}
}

var (
	geometryAttribute = regexp.MustCompile(`^(d|transform|x|y|width|height|viewBox|stroke-width)$`)
	badNumber         = regexp.MustCompile(`NaN|Inf`)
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
				if geometryAttribute.MatchString(a.Name.Local) && badNumber.MatchString(a.Value) {
					t.Fatalf("%s has %s=%q", s.Source, a.Name.Local, a.Value)
				}
			}
		}
	}
}

// Fuzzing bytes seldom leaves XML whole, so this corrupts values and drops elements in XML that stays well formed.
func TestCorruptValuesStillRender(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	corruptible := regexp.MustCompile(`"[^"]*"|>[^<>\n]+<|<\w[^<>]*/>`)
	values := []string{"", "0", "-1", "1e308", "-1e308", "1e-320", "NaN", "pump", "segment", "system", "valve", "#valve", "#drum", "/", "ROUND", "Nozzle", "Pipe"}
	systems := []string{"Comos", "AutoCAD", "PlantEngineer", "SPPID", ""}
	random := rand.New(rand.NewPCG(1, 2))
	corrupt := func(name string) string {
		return corruptible.ReplaceAllStringFunc(fixture(t, name), func(match string) string {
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
	const rounds = 150
	drawn := 0
	for range rounds {
		profile, _ := dexpi.ReadProfile("profile.xml", []byte(corrupt("profile.xml")), dexpi.Options{})
		set := schematic.Link([]*schematic.File{read(corrupt("feed.xml")), read(corrupt("storage.xml"), profile)}, schematic.LinkOptions{})
		checkSVG(t, set)
		for _, s := range set.Sheets {
			if len(shapes(s)) > 0 {
				drawn++
			}
		}
	}
	if drawn < rounds {
		t.Errorf("only %d of %d corrupt files drew anything, so too little was checked", drawn, 2*rounds)
	}
}

func FuzzRead(f *testing.F) {
	profile := fixture(f, "profile.xml")
	f.Add(fixture(f, "storage.xml"), profile)
	f.Add(fixture(f, "feed.xml"), "")
	for _, system := range []string{"Comos", "AutoCAD", "PlantEngineer"} {
		f.Add(strings.Replace(fixture(f, "feed.xml"), "Offpage tests", system, 1), "")
	}
	f.Add(drawing("", nestedSymbols(3, 2), tag(`BsplineCurve Degree="2"`, tag("ControlPoints", points(1, 1, 2, 3, 3, 1)), "<Knots><Knot>0</Knot></Knots>")), "")
	f.Add(drawing("", connectorSymbol(`ID="SP1" ComponentName="X"`, `<CrossPageConnection DrawingName="D" LinkLabel="L"/>`), tag("InformationFlow",
		attributes("SignalConveyingFunctionTypeRepresentation", "BusSignalConveying"), pipe(1, 1, 30, 1))), "")
	f.Add(`<?xml version="1.0" encoding="koi8-r"?><!DOCTYPE a [<!ENTITY b "c">]><PlantModel><![CDATA[&#x41;]]>`, "")
	f.Fuzz(func(t *testing.T, drawing, library string) {
		dexpi.Detect([]byte(drawing))
		profile, profileFile := dexpi.ReadProfile("profile.xml", []byte(library), dexpi.Options{})
		checkSVG(t, schematic.Link([]*schematic.File{read(drawing, profile), profileFile}, schematic.LinkOptions{}))
	})
}
