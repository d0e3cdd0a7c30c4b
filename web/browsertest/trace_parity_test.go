package browsertest

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"offpage/samples"
	"offpage/schematic"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

var traceKinds = []schematic.TraceKind{
	schematic.TraceRun, schematic.TraceNetwork, schematic.TraceLine, schematic.TraceLoop,
	schematic.TraceUpstream, schematic.TraceDownstream, schematic.TraceIsolate, schematic.TraceTo, schematic.TraceSupply,
}

// traceRequests asks for each kind of trace from every nth element and connector, and from some that do not exist.
func traceRequests(set *schematic.Set, nth int) (requests []schematic.TraceRequest) {
	places := []schematic.Place{{Sheet: "nothing", ID: "p-101a"}}
	for _, s := range set.Sheets {
		places = append(places, schematic.Place{Sheet: s.ID, ID: "nothing"})
		for _, e := range s.Elements {
			places = append(places, schematic.Place{Sheet: s.ID, ID: e.ID})
		}
		for _, c := range s.Connectors {
			places = append(places, schematic.Place{Sheet: s.ID, ID: c.ID})
		}
	}
	for i, from := range places {
		for j, kind := range traceKinds {
			if (i+j)%nth == 0 {
				requests = append(requests, schematic.TraceRequest{Kind: kind, From: from, To: places[(i+i%23)%len(places)]})
			}
		}
		if i%nth == 0 {
			requests = append(requests, schematic.TraceRequest{Kind: schematic.TraceIsolate, From: from, FromLine: true})
		}
	}
	return requests
}

func askedKind(r schematic.TraceRequest) string {
	if r.FromLine {
		return "isolate-line"
	}
	return string(r.Kind)
}

func offlineRequest(r schematic.TraceRequest) any {
	return map[string]any{"kind": askedKind(r), "sheet": r.From.Sheet, "id": r.From.ID, "to": r.To}
}

func TestOfflineTracesAreTheServers(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFS(t, samples.Files)
	var calls []parityCall
	for _, r := range traceRequests(srv.Set(), 5) {
		query := url.Values{"kind": {askedKind(r)}, "sheet": {r.From.Sheet}, "id": {r.From.ID}, "toSheet": {r.To.Sheet}, "toID": {r.To.ID}}
		calls = append(calls, parityCall{[]any{offlineRequest(r)}, "/api/trace?" + query.Encode()})
	}
	if len(calls) < 500 {
		t.Fatalf("only %d traces", len(calls))
	}
	compareWithServer(t, srv, openOfflineSource(t, srv.Set()), "trace", calls)
}

// A random set has the odd cases that a tidy one lacks: rings, bypasses, chambers, contradictions and unknown roles.
func TestOfflineTracesOfARandomSetAreTheLibrarys(t *testing.T) {
	t.Parallel()
	set := randomPlant()
	compareTracesWithLibrary(t, set, traceRequests(set, 1))
}

func compareTracesWithLibrary(t *testing.T, set *schematic.Set, requests []schematic.TraceRequest) {
	tab := openOfflineSource(t, set)
	for batch := range slices.Chunk(requests, 500) {
		arguments := make([]any, len(batch))
		for i, r := range batch {
			arguments[i] = offlineRequest(r)
		}
		answers := browser.Eval[[]string](tab, fmt.Sprintf(`Promise.all(%s.map((r) => source.trace(r).then(JSON.stringify)))`, browser.Quote(arguments)))
		for i, r := range batch {
			expected := []byte("null")
			if trace, ok := set.Follow(r); ok {
				expected = webtest.Must(json.Marshal(trace))
			}
			var got, want any
			if webtest.Check(t, json.Unmarshal([]byte(answers[i]), &got), json.Unmarshal(expected, &want)); !reflect.DeepEqual(got, want) {
				t.Fatalf("%+v gives\n%s\nbut the library gives\n%s", r, answers[i], expected)
			}
		}
	}
}

func TestOfflineIsolationsOfSeveralThingsAreTheLibrarys(t *testing.T) {
	t.Parallel()
	set, random := randomPlant(), rand.New(rand.NewPCG(2, 3))
	var arguments []any
	var expected []string
	for _, r := range traceRequests(set, 1) {
		first, ok := set.Follow(r)
		if !ok || r.Kind != schematic.TraceIsolate {
			continue
		}
		sheet := pick(random, set.Sheet(r.From.Sheet), pick(random, set.Sheets...))
		kind := pick(random, schematic.TraceAlso, schematic.TraceAlsoLine, schematic.TraceNot)
		extras := []schematic.TraceExtra{{Kind: kind, Place: schematic.Place{Sheet: sheet.ID, ID: pick(random, sheet.Elements...).ID}}}
		if len(first.Close) > 0 {
			extras = append(extras, schematic.TraceExtra{Kind: schematic.TraceNot, Place: pick(random, first.Close...).Place})
		}
		trace, _ := set.FollowWith(r, extras...)
		arguments = append(arguments, map[string]any{"kind": askedKind(r), "sheet": r.From.Sheet, "id": r.From.ID, "extras": extras})
		expected = append(expected, string(webtest.Must(json.Marshal(trace))))
	}
	if len(expected) < 500 {
		t.Fatalf("only %d isolations", len(expected))
	}
	answers := browser.Eval[[]string](openOfflineSource(t, set), fmt.Sprintf(`Promise.all(%s.map((r) => source.trace(r).then(JSON.stringify)))`, browser.Quote(arguments)))
	for i := range expected {
		var got, want any
		if webtest.Check(t, json.Unmarshal([]byte(answers[i]), &got), json.Unmarshal([]byte(expected[i]), &want)); !reflect.DeepEqual(got, want) {
			t.Fatalf("%+v gives\n%s\nbut the library gives\n%s", arguments[i], answers[i], expected[i])
		}
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomPlant() *schematic.Set {
	piping := []schematic.Role{
		"", "equipment", "equipment", "nozzle", "nozzle", "pipe", "pipe", "pipe", "pipe", "fitting", "valve", "isolating-valve",
		"isolating-valve", "isolating-valve", "check-valve", "relief-valve", "instrument", "signal", "connector",
	}
	wiring := []schematic.Role{"", "device", "device", "terminal", "wire", "wire", "wire", "connector"}
	file := &schematic.File{Path: "random", Format: "step"}
	lines := []*schematic.Line{nil, nil, {}, {Name: "L-1"}, {Name: "L-2"}}
	for page := range 50 { // the last ten are sheets that a second drawing shares
		i, drawing := page%40, string(rune('D'+page/40))
		random := rand.New(rand.NewPCG(1, uint64(i)))
		sheet := &schematic.Sheet{Drawing: drawing, Number: strconv.Itoa(i % 37), Revision: string(rune('A' + i/37)), Line: i + 1, Width: 1, Height: 1}
		roles, line := pick(random, piping, piping, piping, wiring), &schematic.Line{Name: "own " + strconv.Itoa(i)}
		for j := range 12 {
			e := &schematic.Element{Name: pick(random, "", strconv.Itoa(j)), Role: pick(random, roles...), Symbol: pick(random, "a", "cap", "tee", "cooler", "vent")}
			e.Data = pick(random, nil, nil, &schematic.Data{Attributes: []schematic.Attribute{{Name: "Lock", Value: "LO"}}})
			if e.Role == schematic.RolePipe {
				e.OnLine = pick(random, line, line, line, pick(random, lines...))
			}
			for range min(j, pick(random, 1, 1, 1, 2)) {
				port := func() schematic.Port { return schematic.Port{Chamber: pick(random, "", "", "a", "b")} }
				e.Connections = append(e.Connections, schematic.Connection{
					To: sheet.Elements[max(0, j-pick(random, 1, 1, 2, 4))], Port: port(), ToPort: port(), Inferred: random.IntN(20) == 0,
					Flow: pick(random, "", schematic.FlowIn, schematic.FlowIn, schematic.FlowOut), FlowReason: pick(random, "", "", "an arrow"),
					Kind: pick(random, "", "", "", "", "", "", "", "", schematic.MechanicalConnection),
				})
			}
			if sheet.Elements = append(sheet.Elements, e); e.Role == schematic.RoleConnector {
				kind := pick(random, schematic.OffPage, schematic.OnPage)
				sheet.Connectors = append(sheet.Connectors, &schematic.Connector{Name: strconv.Itoa(random.IntN(10)), Kind: kind, Element: e})
			}
		}
		file.Sheets = append(file.Sheets, sheet)
	}
	file.Settle(&schematic.Problems{})
	return schematic.Link([]*schematic.File{file}, schematic.LinkOptions{})
}
