package terminal

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic"
)

// Trace prints a trace: its elements under their sheets, then what it has to say about them.
func Trace(set *schematic.Set, trace schematic.Trace) error {
	page := NewPage()
	if trace.Kind == schematic.TraceSupply {
		listSupply(page, trace)
	} else {
		listElements(page, set, trace)
	}
	if trace.Kind == schematic.TraceIsolate {
		listFindings(page, "To isolate "+trace.Subject+", shut", say.NoValve, trace.Close)
		listFindings(page, say.StillOpen, say.NothingOpen+prose.If(len(trace.Warnings) > 0, say.ButCheck), trace.Open)
	}
	if page.EndGroup(); len(trace.Warnings) > 0 {
		page.Line("%s:", say.ToCheck)
	}
	for _, line := range trace.WarningLines() {
		page.Line("  %s", line)
	}
	if page.EndGroup(); trace.Notice != "" {
		page.Line("%s", trace.Notice)
	}
	return page.Flush()
}

func listElements(page *Page, set *schematic.Set, trace schematic.Trace) {
	type row struct {
		sheet string
		schematic.TracedElement
	}
	var rows []row
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			rows = append(rows, row{sheet.ID, e})
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.Step, b.Step) })

	for i, r := range rows {
		if i == 0 || r.sheet != rows[i-1].sheet {
			page.EndGroup()
			page.Line("%s (%s)", set.Sheet(r.sheet).Label(), r.sheet)
		}
		isStart := r.sheet == trace.From.Sheet && r.ID == trace.From.ID && trace.Kind != schematic.TraceLine
		page.Line("  %s%s", cmp.Or(r.Label, r.Name), notesOn(r.TracedElement, isStart))
	}
	page.EndGroup()
	page.Line("%s on %s", Count(len(rows), "element"), Count(len(trace.Sheets), "sheet"))
}

func notesOn(e schematic.TracedElement, isStart bool) string {
	list := prose.Join("; ", prose.If(isStart, "start"), prose.If(e.UnknownDirection, "direction unknown"), prose.If(e.Reason != "", "ends: "+e.Reason))
	return prose.If(list != "", "  ("+list+")")
}

func listFindings(page *Page, heading, none string, findings []schematic.Finding) {
	page.EndGroup()
	if len(findings) == 0 {
		page.Line("%s: %s", heading, none)
		return
	}
	page.Line("%s:", heading)
	for _, f := range findings {
		number := prose.If(f.Number > 0, fmt.Sprintf("%d. ", f.Number))
		page.Line("  %s%s", number, prose.Join(": ", fmt.Sprintf("%s (%s#%s)", f.Caption(), f.Sheet, f.ID), f.Reason))
	}
}
