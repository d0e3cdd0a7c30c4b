package trace

import (
	"slices"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic/internal/graph"
)

// This file has the traces of tags and signals on a printed page. web/static/source/trace-printed.js is its twin.

// isRefused reports whether the trace would have to follow the lines of a printed page.
func (t *tracer) isRefused() bool {
	printed, kind := t.Nodes[t.start].Printed, t.result.Kind
	if printed == "" {
		return slices.ContainsFunc(t.targets, func(id graph.NodeID) bool { return t.Nodes[id].Printed != "" })
	}
	return kind != TraceRun && kind != TraceLine && (kind != TraceNetwork || printed != graph.PrintedSignal)
}

// printed lists all places of a tag or a signal.
func (t *tracer) printed() {
	start := &t.Nodes[t.start]
	t.result.Kind, t.result.All, t.result.Subject = TraceLine, false, start.PrintedSubject()
	t.result.Notice = prose.If(start.Printed == graph.PrintedTag, say.TagNotice) + prose.If(start.Printed == graph.PrintedSignal, say.SignalNotice)
	t.network()
}
