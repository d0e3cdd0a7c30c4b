package assemble

import (
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
)

// lineOf returns the line that the item is a piece of, or nil. A line is a piping system. Where the system has no
// number, a segment that has a tag is a line of its own: AutoCAD writes the line number there.
func (m *Builder) lineOf(it *plant.Item) *schematic.Line {
	run := it.Parent
	if run == nil || run.Role != plant.PipeRun || run.HoldsOrphans() || it.IsInstrumentation() {
		return nil
	}
	for run.Parent != nil && run.Parent.Role == plant.PipeRun && !run.Parent.HoldsOrphans() && (run.Parent.Name() != "" || run.OwnTag() == "") {
		run = run.Parent
	}
	if m.lines[run] == nil {
		data := &schematic.Data{Attributes: m.AppendAttributes(nil, "", run), Classes: m.ClassList(run.Class), HasRecords: true}
		m.lines[run] = &schematic.Line{Name: m.Intern(lineNumber(run)), Data: data}
	}
	return m.lines[run]
}

// lineNumber returns the name of a run, unless that only counts the segments of a line, as "S1" does, or is a blank
// form such as "?-?-?-?" or "MNc-". Lines of the same name are taken for one.
func lineNumber(it *plant.Item) string {
	if name := it.Name(); name != it.Value("SegmentNumber") && !plant.IsBlankForm(name) {
		return name
	}
	return ""
}
