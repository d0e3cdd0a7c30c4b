package markup

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic"
)

// Table is a table that goes with marked sheets, on pages of its own.
type Table struct {
	Heading []string   `json:"heading"` // paragraphs above it; the first is its title
	Rows    [][]string `json:"rows"`    // the columns' titles first
}

// Schedule returns an isolation as a table for a permit: a row for each valve to shut, under the number that [OfTrace]
// gives it, and then all that stays open or is to check. web/static/features/paper/schedule.js is its twin.
func Schedule(set *schematic.Set, trace schematic.Trace, date string) Table {
	t := Table{
		Heading: []string{"Isolation schedule for " + trace.Subject, "Made on " + date + " from:"},
		Rows:    [][]string{{"No.", "Action", "Item", "Size", "Line", "Sheet", "Grid", "Remarks", "Lock no.", "Signature"}},
	}
	for _, traced := range trace.Sheets {
		if s := set.Sheet(traced.ID); s != nil {
			t.Heading = append(t.Heading, revisionLine(set, s))
		}
	}
	t.Heading = append(t.Heading, trace.Notice)

	add := func(number, action, remarks string, findings ...schematic.Finding) {
		var names, sheets []string
		var last schematic.Finding
		for _, last = range findings {
			names, sheets = appendNew(names, last.Caption()), appendNew(sheets, sheetName(set, last.Sheet))
		}
		t.Rows = append(t.Rows, []string{number, action, strings.Join(names, ", "), last.Size, last.Line, strings.Join(sheets, ", "), last.Grid, remarks, "", ""})
	}
	for _, f := range trace.Close {
		add(strconv.Itoa(f.Number), say.Shut, f.Reason, f)
	}
	if len(trace.Close) == 0 {
		add("", say.Shut, say.NoValve)
	}
	for _, f := range trace.Open {
		add(openBadge, say.StillOpen, f.Reason, f)
	}
	if len(trace.Open) == 0 {
		add("", say.StillOpen, say.NothingOpen+prose.If(len(trace.Warnings) > 0, say.ButCheck))
	}
	var reasons []string
	byReason := map[string][]schematic.Finding{}
	for _, f := range trace.Warnings {
		reasons, byReason[f.Reason] = appendNew(reasons, f.Reason), append(byReason[f.Reason], f)
	}
	for _, reason := range reasons {
		add("", say.ToCheck, reason, byReason[reason]...)
	}
	return t
}

// revisionLine says exactly which sheet is meant, as in "PID-100 / 2 · Feed · Rev. B · released 2024-03-31 · plant.stp".
func revisionLine(set *schematic.Set, s *schematic.Sheet) string {
	name := sheetName(set, s.ID)
	return prose.Join(" · ", name, prose.If(s.Title != name, s.Title), cmp.Or(prose.If(s.Revision != "", "Rev. "+s.Revision), "no revision is stated"),
		prose.If(s.Released != "", "released "+s.Released), prose.If(!s.Current, "NOT THE CURRENT REVISION"), s.Source[strings.LastIndexAny(s.Source, `/\`)+1:])
}

func appendNew(list []string, value string) []string {
	if slices.Contains(list, value) {
		return list
	}
	return append(list, value)
}
