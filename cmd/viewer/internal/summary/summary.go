// Package summary presents a comparison to a reviewer: the result first, then what someone changed, then the new problems.
//
// summary.go arranges the changes in sections, which text.go words for a terminal and markdown.go for a pull request.
// overlays.go makes the pictures, and problems.go finds the problems that are new.
package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/schematic"
)

// Summary is a comparison, with the two sets that it is of.
type Summary struct {
	*schematic.Comparison
	Before, After *schematic.Set
	Problems      []schematic.Diagnostic // those that are new

	// All lists the differences that follow from other changes too. Otherwise they are only counted.
	All bool
}

// New compares two sets.
func New(before, after *schematic.Set) *Summary {
	r := &Summary{Comparison: schematic.Compare(before, after), Before: before, After: after}
	r.Problems = r.newProblems()
	return r
}

// result returns the sentences that say how the comparison came out. They hold no text from the files.
func (r *Summary) result() []string {
	if !r.Differs() {
		return []string{"No differences in " + terminal.Count(len(r.Sheets), "sheet")}
	}
	counts, following, folded := map[schematic.Status]int{}, 0, 0
	for i := range r.Sheets {
		sheet := &r.Sheets[i]
		if counts[sheet.Status]++; sheet.Status == schematic.Changed && !sheet.Edited() {
			following++
		}
		folded += len(consequencesOf(sheet))
	}
	lines := []string{fmt.Sprintf("%s changed, %d added, %d removed, %d the same",
		terminal.Count(counts[schematic.Changed], "sheet"), counts[schematic.Added], counts[schematic.Removed], counts[schematic.Same])}
	if counts[schematic.Changed]+counts[schematic.Same] == 0 && counts[schematic.Added] > 0 && counts[schematic.Removed] > 0 {
		lines = append(lines, "No sheet has the same drawing and sheet number on both sides, so none was compared")
	}
	if folded > 0 {
		lines = append(lines, prose.Join("; ",
			fmt.Sprintf("%s only %s from other changes", terminal.Count(folded, "difference"), follow(folded)),
			prose.If(following > 0, fmt.Sprintf("there is nothing else on %d of the changed sheets", following)),
			prose.If(!r.All, "--all lists them")))
	}
	return lines
}

func follow(count int) string { return "follow" + prose.If(count == 1, "s") }

// consequencesOf returns a sheet's consequences, with the links among them that start on it.
func consequencesOf(sheet *schematic.SheetChange) []schematic.Change {
	return slices.Concat(sheet.Consequences, slices.DeleteFunc(slices.Clone(sheet.Links), func(c schematic.Change) bool {
		return c.Follows == "" || cmp.Or(c.New, c.Old).ID == ""
	}))
}

// section lists the changes to one sheet, or those that many sheets have in common.
type section struct {
	sheet   *schematic.SheetChange // nil for common changes
	sheets  []int                  // the indexes of the sheets that have the common changes
	changes []schematic.Change
	folded  int // how many consequences are left out
}

// minCommon is the number of sheets from which the same change to their title data or loose texts is listed only once.
const minCommon = 4

// sections returns the common changes, and then a section for each sheet that someone changed.
func (r *Summary) sections() (common, sheets []section) {
	lists, sheetsWith := make([][]schematic.Change, len(r.Sheets)), map[string][]int{}
	keyOf := func(c schematic.Change) string {
		return prose.If(c.Kind == "sheet" || c.Kind == "text", fmt.Sprintf("%q", []any{c.Status, c.Kind, c.Name, c.Where, c.Fields}))
	}
	for i := range r.Sheets {
		lists[i] = ownChanges(&r.Sheets[i])
		for _, c := range lists[i] {
			if key := keyOf(c); key != "" && !slices.Contains(sheetsWith[key], i) {
				sheetsWith[key] = append(sheetsWith[key], i)
			}
		}
	}
	for i := range r.Sheets {
		own := section{sheet: &r.Sheets[i]}
		for _, c := range lists[i] {
			on := sheetsWith[keyOf(c)]
			if len(on) < minCommon {
				own.changes = append(own.changes, c)
			} else if on[0] == i {
				k := slices.IndexFunc(common, func(s section) bool { return slices.Equal(s.sheets, on) })
				if k < 0 {
					k, common = len(common), append(common, section{sheets: on})
				}
				common[k].changes = append(common[k].changes, c)
			}
		}
		if consequences := consequencesOf(own.sheet); r.All {
			own.changes = append(own.changes, consequences...)
		} else {
			own.folded = len(consequences)
		}
		if own.sheet.Edited() || len(own.changes) > 0 {
			sheets = append(sheets, own)
		}
	}
	return common, sheets
}

// ownChanges returns what someone changed on a sheet, without its links. Loose lines are only counted.
func ownChanges(sheet *schematic.SheetChange) (changes []schematic.Change) {
	for _, f := range sheet.OwnFields {
		changes = append(changes, schematic.Change{Status: schematic.Changed, Kind: "sheet", Fields: []schematic.Field{f}})
	}
	lines := map[schematic.Status]int{}
	for _, c := range sheet.Changes {
		if c.Kind == "line" {
			lines[c.Status]++
		} else {
			changes = append(changes, c)
		}
	}
	for _, status := range []schematic.Status{schematic.Added, schematic.Removed, schematic.Changed} {
		if lines[status] > 0 {
			changes = append(changes, schematic.Change{Status: status, Kind: terminal.Count(lines[status], "loose line")})
		}
	}
	return changes
}

// hasList reports whether a section says more than that its sheet has the common changes.
func (s section) hasList() bool {
	return len(s.changes) > 0 || s.sheet.Status != schematic.Changed && s.sheet.Status != schematic.Same
}

// describeSheets names sheets by their ids, with "a to b" for a run of them.
func (r *Summary) describeSheets(indexes []int, quote func(string) string) string {
	var runs []string
	for len(indexes) > 0 {
		n := 1
		for n < len(indexes) && indexes[n] == indexes[0]+n {
			n++
		}
		runs = append(runs, quote(r.Sheets[indexes[0]].ID)+prose.If(n > 1, " to "+quote(r.Sheets[indexes[n-1]].ID)))
		indexes = indexes[n:]
	}
	return strings.Join(runs, ", ")
}

// linkChange is a link that someone made or broke.
type linkChange struct {
	verb string
	schematic.Join
}

// linkChanges returns the links that were made and broken, without those that follow from other changes.
func (r *Summary) linkChanges() (changes []linkChange) {
	type end struct {
		status    schematic.Status
		sheet, id string
	}
	follows := map[end]bool{}
	for _, sheet := range r.Sheets {
		for _, c := range sheet.Links {
			if c.Follows != "" && c.New != nil {
				follows[end{schematic.Added, sheet.ID, c.New.ID}] = true
			} else if c.Follows != "" {
				follows[end{schematic.Removed, sheet.Before, c.Old.ID}] = true
			}
		}
	}
	add := func(verb string, status schematic.Status, joins []schematic.Join) {
		for _, j := range joins {
			if !follows[end{status, j.From.Sheet, j.From.ID}] {
				changes = append(changes, linkChange{verb, j})
			}
		}
	}
	add("link made", schematic.Added, r.Links.Added)
	add("link broken", schematic.Removed, r.Links.Removed)
	return changes
}
