// Package trace follows connections from element to element. The files web/static/source/trace*.js do the same for pages
// without a server, and a test holds the two to the same answers.
package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
)

// Kind says what a trace follows. docs/tracing.md has the rules of each.
type Kind string

// The kinds of trace.
const (
	TraceRun        Kind = "run"        // up to the nearest junctions
	TraceNetwork    Kind = "network"    // everything that is connected, in any way
	TraceLine       Kind = "line"       // a piping system or an electrical net
	TraceUpstream   Kind = "upstream"   // against the flow
	TraceDownstream Kind = "downstream" // along the flow
	TraceIsolate    Kind = "isolate"    // up to the nearest isolating valves
	TraceTo         Kind = "to"         // the shortest way to another element
	TraceSupply     Kind = "supply"     // what feeds a device of a circuit, and what switches it

	// TraceLoop follows the signals between instruments. From an instrument that is in no pipe, a run, a line and the
	// traces along the flow give this instead.
	TraceLoop Kind = "loop"
)

// Valid reports whether k is one of the kinds of trace.
func (k Kind) Valid() bool { return traceFuncs[k] != nil }

// traceFuncs has the function that does each kind of trace. web/static/source/trace.js has a twin of each.
var traceFuncs = map[Kind]func(*tracer){
	TraceRun: (*tracer).run, TraceNetwork: (*tracer).network, TraceLine: (*tracer).line, TraceLoop: (*tracer).loop,
	TraceUpstream: (*tracer).upstream, TraceDownstream: (*tracer).downstream, TraceIsolate: (*tracer).isolate, TraceTo: (*tracer).way,
	TraceSupply: (*tracer).supply,
}

// Request is a question for [Set.Follow]. The ids of its places may be those of elements or of connectors.
type Request struct {
	Kind Kind
	From model.Place
	To   model.Place // for [TraceTo]

	// FromLine and ToLine let the place stand for the whole line that it is a piece of. A run and a network ignore them.
	FromLine, ToLine bool
}

// Extra is a further place in the question for an isolation.
type Extra struct {
	Kind ExtraKind `json:"kind"`
	model.Place
}

// ExtraKind says what an isolation does with an [Extra].
type ExtraKind string

// The kinds of [Extra].
const (
	ExtraAlso     ExtraKind = "also"      // isolate this too
	ExtraAlsoLine ExtraKind = "also-line" // isolate the whole line that this is a piece of too
	ExtraNot      ExtraKind = "not"       // do not rely on this valve
)

// Valid reports whether k is one of the kinds of [Extra].
func (k ExtraKind) Valid() bool { return k == ExtraAlso || k == ExtraAlsoLine || k == ExtraNot }

// Trace lists the elements that can be reached from one element.
type Trace struct {
	From model.Place `json:"from"`
	All  bool        `json:"all"` // the kind is [TraceNetwork]
	Kind Kind        `json:"kind"`
	To   model.Place `json:"to,omitzero"`

	// FromLine and Extras are the rest of the question for an isolation.
	FromLine bool    `json:"fromLine,omitempty"`
	Extras   []Extra `json:"extras,omitempty"`

	// Subject is what people call the start, or the line that was traced.
	Subject string `json:"subject"`

	// Sheets is empty if there is no way to To. Sheets and their elements are in the order of their steps if they have
	// any, and otherwise in the set's order.
	Sheets []TracedSheet `json:"sheets"`

	// Close has the valves to shut, and Open the ways in or out that they leave. Both are nil unless the kind is
	// [TraceIsolate], except that Open also says where a supply trace stops short.
	Close []Finding `json:"close,omitzero"`
	Open  []Finding `json:"open,omitzero"`

	// These are set by [TraceSupply] alone. Supply and Return run from the start to the source.
	Complete *bool        `json:"complete,omitempty"` // every terminal that the start needs was followed to a source
	Supply   []SupplyStep `json:"supply,omitzero"`
	Return   []SupplyStep `json:"return,omitempty"`
	Others   []SupplyStep `json:"others,omitempty"` // what is wired to the terminals by which the start takes no power
	Dead     []SupplyStep `json:"dead,omitempty"`   // the loads that depend on the start

	Warnings []Finding `json:"warnings,omitempty"` // why the answer may be wrong or incomplete
	Notice   string    `json:"notice,omitempty"`   // a sentence that must be shown with the answer

	// Refusal says why the question cannot be answered, as on a PDF page, whose lines are no nets. Sheets is then empty.
	Refusal string `json:"refusal,omitempty"`
}

// TracedSheet is the part of a [Trace] that lies on one sheet.
type TracedSheet struct {
	ID       string          `json:"id"`
	Title    string          `json:"title"`
	Elements []TracedElement `json:"elements"`
}

// TracedElement is an element that a [Trace] reaches.
type TracedElement struct {
	ID     string `json:"id"`
	Name   string `json:"name"`
	Label  string `json:"label,omitempty"`  // what people call it, if that is not its Name, such as "N1 of P-101"
	Stop   bool   `json:"stop,omitempty"`   // the trace does not go past it
	Reason string `json:"reason,omitempty"` // why the trace ends here; a run's or a line's own last piece has one without Stop
	Step   int    `json:"step,omitempty"`   // its place in flow order or along the way, from 1

	// OtherLine is true if a trace of a line ends at it because it is a piece of another.
	OtherLine bool `json:"otherLine,omitempty"`

	// UnknownDirection is true if it was reached only through a connection whose direction is not known.
	UnknownDirection bool `json:"unknownDirection,omitempty"`

	Arrow graph.Arrow `json:"arrow,omitzero"` // on the pipes of a trace along the flow
}

// Finding is an element about which a [Trace] has something to say.
type Finding struct {
	model.Place
	Label  string `json:"label,omitempty"` // as in [TracedElement]
	Reason string `json:"reason,omitempty"`

	// Number counts the valves to shut from 1, on the drawing and in the schedule. Point is set on them and on what they leave open.
	Number int `json:"number,omitempty"`
	graph.Point
}

// Follow does a trace. It returns false if the kind is not valid, or if the set lacks an element that the request names.
// Only an isolation takes extras.
func Follow(g *graph.Graph, request Request, extras ...Extra) (Trace, bool) {
	start, target := g.Find(request.From), g.Find(request.To)
	if !request.Kind.Valid() || start == graph.NoNode || request.Kind == TraceTo && target == graph.NoNode {
		return Trace{}, false
	}
	t := newTracer(g, start)
	defer t.release()
	t.result = Trace{From: g.Place(start), All: request.Kind == TraceNetwork, Kind: request.Kind}
	t.addStart(start, request.FromLine && request.Kind != TraceRun && request.Kind != TraceNetwork)
	t.result.Subject, t.result.FromLine = t.starts[0].subject, request.FromLine && request.Kind == TraceIsolate
	for _, extra := range extras {
		id := g.Find(extra.Place)
		if id == graph.NoNode || !extra.Kind.Valid() || request.Kind != TraceIsolate {
			return Trace{}, false
		}
		if t.result.Extras = append(t.result.Extras, Extra{extra.Kind, g.Place(id)}); extra.Kind == ExtraNot {
			t.rejected = append(t.rejected, id)
		} else {
			t.addStart(id, extra.Kind == ExtraAlsoLine)
		}
	}
	switch request.Kind {
	case TraceRun, TraceLine, TraceUpstream, TraceDownstream:
		if n := &g.Nodes[start]; n.IsInLoop() && (request.Kind == TraceRun || n.Line == nil && n.Count(graph.Fluid) == 0) {
			t.result.Kind = TraceLoop
		}
	case TraceTo:
		t.result.To, t.targets = g.Place(target), []graph.NodeID{target}
		if line := g.Nodes[target].Line; request.ToLine && line != nil {
			t.targets = line.Pieces
		}
	}
	switch {
	case t.isRefused():
		t.result.Refusal = say.LinesAreNoNets
	case g.Nodes[start].Printed != "":
		t.printed()
	default:
		traceFuncs[t.result.Kind](t)
	}
	t.addCommonWarnings()
	t.listSheets()
	return t.result, true
}

// addCommonWarnings adds the warnings that concern every kind of trace.
func (t *tracer) addCommonWarnings() {
	warned := make([]bool, len(t.Sheets))
	for _, id := range t.reached {
		n := &t.Nodes[id]
		if sheet := &t.Sheets[n.Sheet]; !warned[n.Sheet] {
			warned[n.Sheet] = true
			t.warn(id, sheet.Warning)
			t.warn(id, prose.If(t.result.Kind == TraceIsolate, sheet.IsolationWarning))
		}
		t.warn(id, n.LinkWarning)
	}
	var flowReasons []string
	for _, c := range t.crossings {
		if c.Reason != "" && !t.marks[c.from].warnedOfInference && !t.marks[c.To].warnedOfInference {
			t.marks[c.from].warnedOfInference = true
			t.warn(c.from, say.Inferred+": "+c.Reason)
		}
		if t.isAlongFlow() && c.FlowReason != "" && !slices.Contains(flowReasons, c.FlowReason) {
			flowReasons = append(flowReasons, c.FlowReason)
			t.warn(c.from, say.FlowInferred+" "+c.FlowReason)
		}
	}
}

// listSheets puts the elements that were reached into the result.
func (t *tracer) listSheets() {
	order := t.order
	if order == nil {
		order = make([]graph.NodeID, 0, len(t.reached))
		for id := range t.marks {
			if t.marks[id].reached {
				order = append(order, graph.NodeID(id))
			}
		}
	}
	counts := make([]int, len(t.Sheets))
	for _, id := range order {
		counts[t.Nodes[id].Sheet]++
	}
	sheets, position := []TracedSheet{}, make([]int, len(t.Sheets)) // positions count from 1
	for i, id := range order {
		n, m := &t.Nodes[id], &t.marks[id]
		sheet := &t.Sheets[n.Sheet]
		if position[n.Sheet] == 0 {
			sheets = append(sheets, TracedSheet{sheet.ID, sheet.Title, make([]TracedElement, 0, counts[n.Sheet])})
			position[n.Sheet] = len(sheets)
		}
		e := TracedElement{ID: n.ID, Name: n.Name, Label: n.OtherLabel(), Stop: m.stop, Reason: m.reason}
		e.OtherLine, e.UnknownDirection = m.otherLine, m.unknownDirection
		if t.order != nil {
			e.Step = i + 1
		}
		if t.isAlongFlow() {
			e.Arrow = t.Arrow(id)
		}
		part := &sheets[position[n.Sheet]-1]
		part.Elements = append(part.Elements, e)
	}
	t.result.Sheets = sheets
}

// warn adds a warning, unless the reason is empty.
func (t *tracer) warn(id graph.NodeID, reason string) {
	if reason != "" {
		t.result.Warnings = append(t.result.Warnings, finding(t.Graph, id, reason))
	}
}

func finding(g *graph.Graph, id graph.NodeID, reason string) Finding {
	return Finding{Place: g.Place(id), Label: g.Nodes[id].OtherLabel(), Reason: reason}
}

// Caption returns what people call the element.
func (f Finding) Caption() string { return cmp.Or(f.Label, f.Name) }

// maxNamed is how many elements a line of [Trace.WarningLines] names. web/static/features/paper/markup.js has its twin.
const maxNamed = 8

// WarningLines returns a line for each reason among the warnings, such as "V-1, V-2 and 3 more: its role is not known".
// A name that comes several times in a row, as that of a line's pieces does, is given once.
func (t Trace) WarningLines() (lines []string) {
	var reasons []string
	names := map[string][]string{}
	for _, w := range t.Warnings {
		if names[w.Reason] == nil {
			reasons = append(reasons, w.Reason)
		}
		names[w.Reason] = append(names[w.Reason], w.Caption())
	}
	for _, reason := range reasons {
		all := slices.Compact(names[reason])
		more := prose.If(len(all) > maxNamed, fmt.Sprintf(" and %d more", len(all)-maxNamed))
		lines = append(lines, strings.Join(all[:min(len(all), maxNamed)], ", ")+more+": "+reason)
	}
	return lines
}

func (t *tracer) isAlongFlow() bool {
	return t.result.Kind == TraceUpstream || t.result.Kind == TraceDownstream
}
