package schematic

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"offpage/schematic/internal/sorting"
)

// notes returns the sentences that say what a list leaves out. Some may be empty.
func (l *lister) notes(list List) (notes []string) {
	var superseded, copies, shared, doubtful, partial int
	for _, s := range l.sheets {
		switch {
		case !s.Current:
			superseded++
		case !s.isLive():
			copies++
		case s.isRepeat:
			shared++
		case s.Doubt != "":
			doubtful++
		}
		if s.isLive() && s.HiddenLayerCount() > 0 {
			partial++
		}
	}
	if list.Kind != ListConnectors {
		notes = append(notes, l.unlisted(list.Kind, "", "Left out, because the files do not say what they are"), repeatedNames(list))
	}
	if list.Kind == ListValves || list.Kind == ListInstruments {
		notes = append(notes, l.unlisted(list.Kind, RoleFitting, "Fittings are in no list"))
	}
	return append(notes,
		stringIf(l.set.Count(Error) > 0, "The files have errors, so this list may be incomplete."),
		countedNote(partial, "What is on the hidden layers of %s is left out."),
		countedNote(doubtful, "For %s it is not certain which revision or copy is the one to work from."),
		stringIf(shared > 0 && list.Kind != ListConnectors, "A sheet that several drawings share is listed under the first of them."),
		countedNote(superseded, "Left out as superseded: %s."),
		countedNote(copies, "Left out as a copy of another: %s."))
}

func countedNote(sheets int, format string) string {
	return stringIf(sheets > 0, fmt.Sprintf(format, fmt.Sprint(sheets, " sheet", stringIf(sheets > 1, "s"))))
}

// unlisted counts the elements of a role that no list has, by their kinds.
// It passes over mere groups of other elements, and in a list about circuits, over what is connected to a pipe.
func (l *lister) unlisted(kind ListKind, role Role, lead string) string {
	counts := map[string]int{}
	for _, id := range l.liveNodes(func(r Role) bool { return r == role }) {
		n := &l.nodes[id]
		isGroup := n.Symbol == "" && len(n.Parts) > 0
		isPiping := slices.ContainsFunc(n.arcs, func(a arc) bool { return l.nodes[a.to].role.holdsFluid() })
		if !isGroup && !l.classes.isInLineInstrument(n) && (!isPiping || kind != ListDevices && kind != ListWires) {
			counts[cmp.Or(kindOf(n.Element), "Unnamed kind")]++
		}
	}
	kinds := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], sorting.Natural(a, b)) })
	for i, name := range kinds {
		kinds[i] = fmt.Sprintf("%s (%d)", name, counts[name])
	}
	return stringIf(len(kinds) > 0, lead+": "+firstFew(kinds)+".")
}

// repeatedNames points out the names that several rows have, which may be a mistake in the drawing.
func repeatedNames(list List) string {
	var names []string
	for rows := range runsOf(list.Rows, func(a, b ListRow) bool { return a.Cells[0] == b.Cells[0] }) {
		if len(rows) > 1 && rows[0].Cells[0] != "" {
			names = append(names, rows[0].Cells[0])
		}
	}
	if list.Kind == ListWires {
		return stringIf(len(names) > 0, "Used for several nets that are not joined: "+firstFew(names)+".")
	}
	return stringIf(len(names) > 0, "Taken as the name of several things: "+firstFew(names)+".")
}

func firstFew(words []string) string {
	const most = 8
	if len(words) <= most+1 {
		return strings.Join(words, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
}
