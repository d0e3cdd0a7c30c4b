package terminal

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/schematic"
)

// maxNamed is how many elements a warning names. The JSON has them all.
const maxNamed = 8

// Trace prints a trace: its elements under their sheets, then what it has to say about them.
func Trace(set *schematic.Set, trace schematic.Trace) error {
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

	page := NewPage()
	for i, r := range rows {
		if i == 0 || r.sheet != rows[i-1].sheet {
			page.EndGroup()
			page.Line("%s (%s)", set.Sheet(r.sheet).Label(), r.sheet)
		}
		isStart := r.sheet == trace.From.Sheet && r.ID == trace.From.ID && trace.Kind != schematic.TraceLine
		page.Line("  %s%s", cmp.Or(r.Label, r.Name), remarks(r.TracedElement, isStart))
	}
	page.EndGroup()
	page.Line("%s on %s", Count(len(rows), "element"), Count(len(trace.Sheets), "sheet"))
	if trace.Kind == schematic.TraceIsolate {
		listFindings(page, "To isolate "+trace.Subject+", shut", "no isolating valve was found", trace.Close)
		nothingOpen := "nothing that the files show"
		if len(trace.Warnings) > 0 {
			nothingOpen += ", but see what is to check"
		}
		listFindings(page, "Still open", nothingOpen, trace.Open)
	}
	listWarnings(page, trace.Warnings)
	if page.EndGroup(); trace.Notice != "" {
		page.Line("%s", trace.Notice)
	}
	return page.Flush()
}

func remarks(e schematic.TracedElement, isStart bool) string {
	var list []string
	if isStart {
		list = append(list, "start")
	}
	if e.UnknownDirection {
		list = append(list, "direction unknown")
	}
	if e.Reason != "" {
		list = append(list, "ends: "+e.Reason)
	}
	if list == nil {
		return ""
	}
	return "  (" + strings.Join(list, "; ") + ")"
}

func listFindings(page *Page, heading, none string, findings []schematic.Finding) {
	page.EndGroup()
	if len(findings) == 0 {
		page.Line("%s: %s", heading, none)
		return
	}
	page.Line("%s:", heading)
	for _, f := range findings {
		page.Line("  %s", strings.TrimSuffix(fmt.Sprintf("%s (%s#%s): %s", f.Caption(), f.Sheet, f.ID, f.Reason), ": "))
	}
}

// listWarnings prints a line for each reason, with the elements that it concerns.
func listWarnings(page *Page, warnings []schematic.Finding) {
	var reasons []string
	names := map[string][]string{}
	for _, w := range warnings {
		if names[w.Reason] == nil {
			reasons = append(reasons, w.Reason)
		}
		names[w.Reason] = append(names[w.Reason], w.Caption())
	}
	if page.EndGroup(); reasons != nil {
		page.Line("To check:")
	}
	for _, reason := range reasons {
		named := slices.Compact(names[reason])
		list := strings.Join(named[:min(len(named), maxNamed)], ", ")
		if len(named) > maxNamed {
			list += fmt.Sprintf(" and %d more", len(named)-maxNamed)
		}
		page.Line("  %s: %s", list, reason)
	}
}
