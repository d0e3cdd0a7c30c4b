package schematic

import "cmp"

// TraceKind says what a trace follows. docs/tracing.md has the rules of each.
type TraceKind string

// The kinds of trace.
const (
	TraceRun        TraceKind = "run"        // up to the nearest junctions
	TraceNetwork    TraceKind = "network"    // everything that is connected, in any way
	TraceLine       TraceKind = "line"       // a piping system or an electrical net
	TraceUpstream   TraceKind = "upstream"   // against the flow
	TraceDownstream TraceKind = "downstream" // along the flow
	TraceIsolate    TraceKind = "isolate"    // up to the nearest isolating valves
	TraceTo         TraceKind = "to"         // the shortest way to another element

	// TraceLoop follows the signals between instruments. From an instrument that is in no pipe, a run, a line and the
	// traces along the flow give this instead.
	TraceLoop TraceKind = "loop"
)

// Valid reports whether k is one of the kinds of trace.
func (k TraceKind) Valid() bool { return tracers[k] != nil }

// tracers has the function that does each kind of trace. web/static/source/trace.js has a twin of each.
var tracers = map[TraceKind]func(*search){
	TraceRun: (*search).run, TraceNetwork: (*search).network, TraceLine: (*search).line, TraceLoop: (*search).loop,
	TraceUpstream: (*search).upstream, TraceDownstream: (*search).downstream, TraceIsolate: (*search).isolate, TraceTo: (*search).way,
}

// TraceRequest is a question for [Set.Follow]. The ids of its places may be those of elements or of connectors.
type TraceRequest struct {
	Kind TraceKind
	From Place
	To   Place // for [TraceTo]

	// FromLine and ToLine let the place stand for the whole line that it is a piece of. A run and a network ignore them.
	FromLine, ToLine bool
}

// Trace lists the elements that can be reached from one element.
type Trace struct {
	From Place     `json:"from"`
	All  bool      `json:"all"` // the kind is [TraceNetwork]
	Kind TraceKind `json:"kind"`
	To   Place     `json:"to,omitzero"`

	// Subject is what people call the start, or the line that was traced.
	Subject string `json:"subject"`

	// Sheets is empty if there is no way to To. Sheets and their elements are in the order of their steps if they have
	// any, and otherwise in the set's order.
	Sheets []TracedSheet `json:"sheets"`

	// Close has the valves to shut, and Open the ways in or out that they leave. Both are nil unless the kind is
	// [TraceIsolate].
	Close []Finding `json:"close,omitzero"`
	Open  []Finding `json:"open,omitzero"`

	Warnings []Finding `json:"warnings,omitempty"` // why the answer may be wrong or incomplete
	Notice   string    `json:"notice,omitempty"`   // a sentence that must be shown with the answer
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

	Arrow Arrow `json:"arrow,omitzero"` // on the pipes of a trace along the flow
}

// Finding is an element about which a [Trace] has something to say.
type Finding struct {
	Place
	Label  string `json:"label,omitempty"` // as in [TracedElement]
	Reason string `json:"reason,omitempty"`
}

// Trace follows the run from the element or connector that has the id on the sheet, or its whole network if all is
// true. It returns false if there is no such element. [Set.Follow] has the other kinds of trace.
func (s *Set) Trace(sheetID, id string, all bool) (Trace, bool) {
	request := TraceRequest{Kind: TraceRun, From: Place{Sheet: sheetID, ID: id}}
	if all {
		request.Kind = TraceNetwork
	}
	return s.Follow(request)
}

// Follow does a trace. It returns false if the kind is not valid, or if the set lacks an element that the request names.
func (s *Set) Follow(request TraceRequest) (Trace, bool) {
	g := s.graph()
	start, target := g.find(request.From), g.find(request.To)
	if !request.Kind.Valid() || start == noNode || request.Kind == TraceTo && target == noNode {
		return Trace{}, false
	}
	t := g.newSearch(start)
	defer t.release()
	t.result = Trace{From: g.place(start), All: request.Kind == TraceNetwork, Kind: request.Kind, Subject: g.nodes[start].label}
	switch request.Kind {
	case TraceRun, TraceLine, TraceUpstream, TraceDownstream:
		if n := &g.nodes[start]; n.isInLoop() && (request.Kind == TraceRun || n.line == nil && n.count(fluid) == 0) {
			t.result.Kind = TraceLoop
		}
	case TraceTo:
		t.result.To, t.targets = g.place(target), []nodeID{target}
		if line := g.nodes[target].line; request.ToLine && line != nil {
			t.targets = line.pieces
		}
	}
	if line := g.nodes[start].line; request.FromLine && line != nil && request.Kind != TraceRun && request.Kind != TraceNetwork {
		t.startFromLine(line)
	}
	tracers[t.result.Kind](t)
	t.warnOfDoubts()
	t.listSheets()
	return t.result, true
}

// warnOfDoubts adds the warnings that concern every kind of trace.
func (t *search) warnOfDoubts() {
	warned := make([]bool, len(t.sheets))
	for _, id := range t.reached {
		n := &t.nodes[id]
		if sheet := &t.sheets[n.sheet]; !warned[n.sheet] {
			warned[n.sheet] = true
			t.warn(id, sheet.doubt)
			t.warn(id, stringIf(t.result.Kind == TraceIsolate, sheet.isolationDoubt))
		}
		t.warn(id, n.linkDoubt)
	}
	for _, c := range t.crossings {
		if c.inferred && !t.marks[c.from].warnedOfInference && !t.marks[c.to].warnedOfInference {
			t.marks[c.from].warnedOfInference = true
			t.warn(c.from, "a connection or link here is inferred, not stated in the files")
		}
	}
}

// listSheets puts the elements that were reached into the result.
func (t *search) listSheets() {
	order := t.order
	if order == nil {
		order = make([]nodeID, 0, len(t.reached))
		for id := range t.marks {
			if t.marks[id].reached {
				order = append(order, nodeID(id))
			}
		}
	}
	counts := make([]int, len(t.sheets))
	for _, id := range order {
		counts[t.nodes[id].sheet]++
	}
	alongFlow := t.result.Kind == TraceUpstream || t.result.Kind == TraceDownstream
	sheets, position := []TracedSheet{}, make([]int, len(t.sheets)) // positions count from 1
	for i, id := range order {
		n, m := &t.nodes[id], &t.marks[id]
		sheet := &t.sheets[n.sheet]
		if position[n.sheet] == 0 {
			sheets = append(sheets, TracedSheet{sheet.ID, sheet.Title, make([]TracedElement, 0, counts[n.sheet])})
			position[n.sheet] = len(sheets)
		}
		e := TracedElement{ID: n.ID, Name: n.Name, Label: n.otherLabel(), Stop: m.stop, Reason: m.reason}
		e.OtherLine, e.UnknownDirection = m.otherLine, m.unknownDirection
		if t.order != nil {
			e.Step = i + 1
		}
		if alongFlow {
			e.Arrow = t.arrow(id)
		}
		part := &sheets[position[n.sheet]-1]
		part.Elements = append(part.Elements, e)
	}
	t.result.Sheets = sheets
}

// warn adds a warning, unless the reason is empty.
func (t *search) warn(id nodeID, reason string) {
	if reason != "" {
		t.result.Warnings = append(t.result.Warnings, t.finding(id, reason))
	}
}

func (g *graph) finding(id nodeID, reason string) Finding {
	return Finding{g.place(id), g.nodes[id].otherLabel(), reason}
}

// Caption returns what people call the element.
func (f Finding) Caption() string { return cmp.Or(f.Label, f.Name) }
