package plant

import (
	"strings"
	"unicode"

	"offpage/schematic"
)

// lineOf returns the line that the item is a piece of, or nil. A line is a piping system. Where the system has no
// number, a segment that has a tag is a line of its own: AutoCAD writes the line number there.
func (m *Model) lineOf(it *Item) *schematic.Line {
	run := it.Parent
	if run == nil || run.Role != PipeRun || run.HoldsOrphans() || it.isInstrumentation() {
		return nil
	}
	for run.Parent != nil && run.Parent.Role == PipeRun && !run.Parent.HoldsOrphans() && (run.Parent.Name() != "" || run.tag() == "") {
		run = run.Parent
	}
	if run.line == nil {
		run.line = &schematic.Line{Name: m.Intern(run.lineNumber()), Data: &schematic.Data{Attributes: m.appendAttributes(nil, "", run)}}
		run.line.Data.Classes = m.classList(run.Class)
	}
	return run.line
}

// HoldsOrphans reports whether the run is the one in which COMOS gathers the components that are in no pipe.
func (it *Item) HoldsOrphans() bool { return strings.HasPrefix(it.Class, "Orphan") }

// lineNumber returns the name of a run, unless that only counts the segments of a line, as "S1" does, or is a blank
// form such as "?-?-?-?" or "MNc-". Lines of the same name are taken for one.
func (it *Item) lineNumber() string {
	if name := it.Name(); name != it.Value("SegmentNumber") && !isBlankForm(name) {
		return name
	}
	return ""
}

func isBlankForm(name string) bool {
	return strings.Trim(name, "?-") != name && !strings.ContainsFunc(name, unicode.IsDigit)
}

// FlowsBothWays reports whether a segment says that it has no one direction.
func (it *Item) FlowsBothWays() bool {
	return containsAny(plainClass(it.Value("FlowDirection", "Flow")), "dualflow", "bidirectional", "noflow")
}
