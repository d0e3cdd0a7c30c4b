package schematic

import (
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/trace"
)

// TraceKind says what a trace follows. docs/tracing.md has the rules of each.
type TraceKind = trace.Kind

// The kinds of trace. docs/tracing.md has the rules of each.
const (
	TraceRun        = trace.TraceRun
	TraceNetwork    = trace.TraceNetwork
	TraceLine       = trace.TraceLine
	TraceUpstream   = trace.TraceUpstream
	TraceDownstream = trace.TraceDownstream
	TraceIsolate    = trace.TraceIsolate
	TraceTo         = trace.TraceTo
	TraceLoop       = trace.TraceLoop
	TraceSupply     = trace.TraceSupply
)

// TraceRequest is a question for [Set.Follow].
type TraceRequest = trace.Request

// TraceExtra is a further thing to isolate, or a valve not to rely on, for [Set.FollowWith].
type TraceExtra = trace.Extra

// TraceExtraKind says which of these a [TraceExtra] is.
type TraceExtraKind = trace.ExtraKind

// The kinds of [TraceExtra].
const (
	TraceAlso     = trace.ExtraAlso     // isolate this too
	TraceAlsoLine = trace.ExtraAlsoLine // isolate the whole line that this is a piece of too
	TraceNot      = trace.ExtraNot      // do not rely on this valve
)

// Trace lists the elements that can be reached from one element.
type Trace = trace.Trace

// TracedSheet is the part of a [Trace] that lies on one sheet.
type TracedSheet = trace.TracedSheet

// TracedElement is an element that a [Trace] reaches.
type TracedElement = trace.TracedElement

// Finding is an element about which a [Trace] has something to say.
type Finding = trace.Finding

// SupplyStep is a device in the answer of a supply trace.
type SupplyStep = trace.SupplyStep

// Arrow is a place on a pipe and the direction in which it flows there.
type Arrow = graph.Arrow

// SetLine is a piping system or an electrical net, across all the sheets and files of a set.
type SetLine = graph.SetLine

// LineEnd is something that a line ends at: equipment, a device, a piece of another line, or the line's own connector if that
// leads out of the set.
type LineEnd = graph.LineEnd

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
func (s *Set) Follow(request TraceRequest) (Trace, bool) { return trace.Follow(s.graph(), request) }

// FollowWith is like [Set.Follow], for an isolation of several things or one that rejects valves. It returns false if another
// kind of trace is given extras.
func (s *Set) FollowWith(request TraceRequest, extras ...TraceExtra) (Trace, bool) {
	return trace.Follow(s.graph(), request, extras...)
}

// TraceData returns a value whose JSON lets the viewer trace without a server. Its form belongs to the viewer
// (web/static/source/trace-graph.js), and may change with any release.
func (s *Set) TraceData() any { return trace.Data(s.graph()) }

// Lines returns the lines of the current sheets, in the order of their first pieces.
func (s *Set) Lines() []SetLine { return s.graph().CurrentLines() }
