package load

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/render"
	"offpage/render/pdf"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// readToy is a reader as docs/adding-a-format.md describes it. It reads files such as toyCircuit.
func readToy(r *readRequest) *schematic.File {
	var problems schematic.Problems
	text, encoding := xmltree.Decode(r.data, r.encoding, &problems)
	file := &schematic.File{Encoding: encoding}
	box := schematic.NewSymbol("box", []schematic.Item{&schematic.Shape{Path: geom.Rect(0, 0, 8, 8).Outline(), Pen: &schematic.Pen{Colour: schematic.Ink}}})
	for page := range xmltree.Parse(text, &problems).All("sheet") {
		sheet := &schematic.Sheet{Title: page.Attr("title"), Number: page.Attr("title"), Line: page.Line, Width: 297, Height: 210}
		file.Sheets = append(file.Sheets, sheet)
		byName := map[string]*schematic.Element{}
		for n := range page.Children() {
			e := &schematic.Element{Name: n.Attr("name"), Line: n.Line, Role: schematic.Role(n.Name)}
			at := geom.Translate(geom.Pt(10*float64(len(sheet.Elements)), 10))
			sheet.Placements = append(sheet.Placements, schematic.Placement{Use: schematic.Use{Symbol: box, Matrix: at}, Element: e})
			sheet.Elements, byName[e.Name] = append(sheet.Elements, e), e
			for end := range strings.FieldsSeq(n.Attr("joins")) {
				if name, port, _ := strings.Cut(end, ":"); byName[name] != nil {
					e.Connections = append(e.Connections, schematic.Connection{To: byName[name], ToPort: schematic.Port{Name: port}})
				} else {
					problems.Addf(schematic.Warning, codes.DanglingReference, n.Line, "there is no %q; join the wire to something above it", name)
				}
			}
			if e.Role == schematic.RoleConnector {
				sheet.Connectors = append(sheet.Connectors, &schematic.Connector{Element: e, Keys: []string{e.Name}, Signal: n.Attr("signal")})
			}
			if to := n.Attr("to"); to != "" {
				file.Pairs = append(file.Pairs, schematic.Pair{A: schematic.End{File: r.path, Key: e.Name}, B: schematic.End{File: r.path, Key: to}, Line: n.Line})
			}
		}
	}
	file.Diagnostics = problems.List()
	return file
}

const toyCircuit = `<toy>
<sheet title="1"><device name="F1"/><connector name="out" to="in"/><wire name="L1" joins="F1:2 out"/></sheet>
<sheet title="2"><connector name="in"/><connector name="here" signal="24V"/><wire joins="in here"/></sheet>
<sheet title="3"><connector name="there" signal="24V"/><device name="H1"/><wire joins="there H1:X1"/><wire joins="H1:X2 H2"/></sheet>
</toy>`

func useToyFormat(t *testing.T, read func(*readRequest) *schematic.File) {
	saved := formats
	t.Cleanup(func() { formats = saved })
	formats = []*adapter{&stepFormat, &dexpiFormat, {
		Format:  Format{Name: "toy", Title: "Toy", Extensions: []string{".toy"}},
		detect:  func(head []byte) bool { return strings.HasPrefix(string(head), "<toy>") },
		read:    read,
		xmlKind: "a Toy project",
	}}
}

// askEverything puts each question to a set and draws it, and returns its report.
func askEverything(t *testing.T, set *schematic.Set) string {
	t.Helper()
	hits, _ := set.Search("1", 10)
	answers := []any{hits, set.TraceData(), schematic.Compare(set, set.Subset(nil, []string{"x"}))}
	for _, kind := range schematic.ListKinds() {
		answers = append(answers, set.List(kind))
	}
	for _, s := range set.Sheets {
		must(t, render.SVG(io.Discard, s, render.Options{}))
		for _, e := range s.Elements {
			trace, _ := set.Trace(s.ID, e.ID, true)
			answers = append(answers, trace)
		}
	}
	_, err := pdf.Write(io.Discard, set, set.Sheets, pdf.Options{})
	must(t, err)
	must(t, json.NewEncoder(io.Discard).Encode(answers))
	report, err := json.Marshal(set.Report(true))
	must(t, err)
	return string(report)
}

func TestAReaderThatFollowsTheGuideCanBeTraced(t *testing.T) {
	useToyFormat(t, readToy)
	inNewFolder(t, "a.toy", toyCircuit)
	set := loadPaths("a.toy")
	expect(t, set, "a.toy=1 a.toy=2 a.toy=3 a.toy:warning:dangling-reference")
	trace, _ := set.Trace(set.Sheets[0].ID, "l1", false)
	if text, _ := json.Marshal(trace); !strings.Contains(string(text), `"name":"H1"`) {
		t.Errorf("the net does not reach H1 through the pair and the signal: %s", text)
	}
	report := askEverything(t, set)
	set.Files[0].Settle(nil)
	equal(t, askEverything(t, schematic.Link(set.Files, schematic.LinkOptions{})), report)
}

func TestACarelessReaderBreaksNothing(t *testing.T) {
	place := func(s *schematic.Sheet, symbol *schematic.Symbol) {
		s.Placements = append(s.Placements, schematic.Placement{Use: schematic.Use{Symbol: symbol, Matrix: geom.Identity()}})
	}
	for name, c := range map[string]struct {
		spoil func(f *schematic.File, s *schematic.Sheet)
		want  string // in the report; if empty, the report must be that of the unspoilt file
	}{
		"nil and repeated entries": {func(f *schematic.File, s *schematic.Sheet) {
			e := s.Elements[0]
			f.Sheets, f.Successions = append(f.Sheets, nil, s), []schematic.Succession{{}}
			s.Elements, s.Connectors = append(s.Elements, nil, e), append(s.Connectors, nil)
			e.Parts, e.Connects, e.Connections = []*schematic.Element{nil}, []*schematic.Element{nil}, []schematic.Connection{{}}
			place(s, nil)
			place(s, schematic.NewSymbol("", []schematic.Item{nil, (*schematic.Text)(nil), &schematic.Use{}}))
		}, ""},
		"unlisted elements": {func(_ *schematic.File, s *schematic.Sheet) { s.Elements = nil }, ""},
		"an unlisted sheet": {func(_ *schematic.File, s *schematic.Sheet) { s.Connectors[0].LeadsTo = &schematic.Sheet{} }, ""},
		"settled, unnamed":  {func(f *schematic.File, _ *schematic.Sheet) { f.Settle(nil) }, ""},
		"an undrawn element": {func(_ *schematic.File, s *schematic.Sheet) {
			s.Elements[0].Connects = []*schematic.Element{{Name: "X9"}}
		}, `"id":"x9"`},
		"on two sheets": {func(f *schematic.File, s *schematic.Sheet) {
			f.Sheets[1].Placements, f.Sheets[1].Connectors[0].Element = s.Placements, s.Elements[0]
		}, codes.Internal},
		"a symbol in itself": {func(_ *schematic.File, s *schematic.Sheet) {
			symbol := &schematic.Symbol{}
			symbol.Items = []schematic.Item{&schematic.Use{Symbol: symbol}}
			place(s, symbol)
		}, codes.Limit},
		"no size": {func(_ *schematic.File, s *schematic.Sheet) { s.Width, s.Height = 0, math.Inf(1) }, `"width":38,"height":28`},
		"absurd places": {func(_ *schematic.File, s *schematic.Sheet) {
			s.Placements[0].Matrix.E, s.Placements[1].Matrix.A, s.Connectors[0].Box = 1e308, math.NaN(), geom.Rect(1e308, 0, 1, 1)
		}, codes.BadGeometry},
		"an endless pipe": {func(_ *schematic.File, s *schematic.Sheet) {
			pipe, line := s.Elements[2], &schematic.Shape{Path: geom.Polyline(geom.Point{}, geom.Pt(1e308, 0)), Pen: &schematic.Pen{}}
			s.Placements[2].Symbol = schematic.NewSymbol("", []schematic.Item{line})
			s.Elements[0].Role, pipe.Role, pipe.Connections = schematic.RoleEquipment, schematic.RolePipe, []schematic.Connection{{To: s.Elements[0], Flow: schematic.FlowIn}}
		}, codes.BadGeometry},
	} {
		t.Run(name, func(t *testing.T) {
			inNewFolder(t, "a.toy", toyCircuit)
			useToyFormat(t, readToy)
			unspoilt := askEverything(t, loadPaths("a.toy"))
			useToyFormat(t, func(r *readRequest) *schematic.File {
				file := readToy(r)
				c.spoil(file, file.Sheets[0])
				return file
			})
			if got := askEverything(t, loadPaths("a.toy")); !strings.Contains(got, c.want) || (got == unspoilt) != (c.want == "") {
				t.Errorf("want %q in %s", c.want, got)
			}
		})
	}
}

func TestAReaderThatReturnsNilCostsOnlyItsFile(t *testing.T) {
	useToyFormat(t, func(*readRequest) *schematic.File { return nil })
	inNewFolder(t, "a.toy", toyCircuit, "b.stp", drawing("B"))
	expect(t, loadPaths("a.toy", "b.stp"), "b.stp=B a.toy:error:internal")
}
