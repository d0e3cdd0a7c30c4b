package list

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/sorting"
)

// notes returns the sentences that say what a list leaves out. Some may be empty.
func (l *lister) notes(list List) (notes []string) {
	var superseded, copies, shared, doubtful, partial int
	for _, s := range l.Sheets {
		switch {
		case !s.Current:
			superseded++
		case !model.IsLive(s.Sheet):
			copies++
		case s.IsRepeat:
			shared++
		case s.Doubt != "":
			doubtful++
		}
		if model.IsLive(s.Sheet) && s.HiddenLayerCount() > 0 {
			partial++
		}
	}
	if list.Kind != ListConnectors {
		notes = append(notes, l.unlisted(list.Kind, "", "Left out, because the files do not say what they are"), repeatedNames(list))
	}
	if list.Kind == ListValves || list.Kind == ListInstruments {
		notes = append(notes, l.unlisted(list.Kind, model.RoleFitting, "Fittings are in no list"))
	}
	isLastGood := func(d model.Diagnostic) bool { return d.Code == codes.LastGood }
	return append(notes, l.printedNote(list.Kind),
		prose.If(slices.ContainsFunc(l.Set.Diagnostics, isLastGood), "Some rows may not be from the latest save of their files."),
		prose.If(l.Set.Count(model.Error) > 0, "The files have errors, so this list may be incomplete."),
		countedNote(partial, "What is on the hidden layers of %s is left out."),
		countedNote(doubtful, "For %s it is not certain which revision or copy is the one to work from."),
		prose.If(shared > 0 && list.Kind != ListConnectors, "A sheet that several drawings share is listed under the first of them."),
		countedNote(superseded, "Left out as superseded: %s."),
		countedNote(copies, "Left out as a copy of another: %s."))
}

func countedNote(sheets int, format string) string {
	return prose.If(sheets > 0, fmt.Sprintf(format, fmt.Sprint(sheets, " sheet", prose.If(sheets > 1, "s"))))
}

// unlisted counts the elements of a role that no list has, by their kinds.
// It passes over mere groups of other elements, and in a list about circuits, over what is connected to a pipe.
func (l *lister) unlisted(kind Kind, role model.Role, lead string) string {
	counts := map[string]int{}
	for _, id := range l.liveNodes(func(r model.Role) bool { return r == role }) {
		n := &l.Nodes[id]
		isGroup := n.Symbol == "" && len(n.Parts) > 0
		isPiping := slices.ContainsFunc(n.Arcs, func(a graph.Arc) bool { return model.HoldsFluid(l.Nodes[a.To].Role) })
		if !isGroup && !n.IsInLineInstrument() && (!isPiping || !slices.Contains([]Kind{ListDevices, ListWires, ListTerminals, ListCables}, kind)) {
			counts[cmp.Or(model.KindOf(n.Element), "Unnamed kind")]++
		}
	}
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], sorting.Natural(a, b)) })
	for i, name := range kinds {
		kinds[i] = fmt.Sprintf("%s (%d)", name, counts[name])
	}
	return prose.If(len(kinds) > 0, lead+": "+firstFew(kinds)+".")
}

// repeatedNames points out the names that several rows have, which may be a mistake in the drawing.
func repeatedNames(list List) string {
	var names []string
	for rows := range slice.Runs(list.Rows, func(a, b Row) bool { return a.Cells[0] == b.Cells[0] }) {
		if len(rows) > 1 && rows[0].Cells[0] != "" {
			names = append(names, rows[0].Cells[0])
		}
	}
	switch list.Kind {
	case ListCables:
		return "" // a cable has a row for each wire
	case ListWires:
		return prose.If(len(names) > 0, "Used for several nets that are not joined: "+firstFew(names)+".")
	}
	return prose.If(len(names) > 0, "Taken as the name of several things: "+firstFew(names)+".")
}

func firstFew(words []string) string {
	const most = 8
	if len(words) <= most+1 {
		return strings.Join(words, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
}
