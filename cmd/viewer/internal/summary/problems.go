package summary

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"offpage/internal/filename"
	"offpage/internal/lazy"
	"offpage/schematic"
)

// position matches what a message says about places in a file, which shift with any edit: "#12", "a.stp:40", "line 7".
var position = lazy.Regexp(`(#|:|\bline )\d+`)

// problemKey is the same for a problem in two revisions.
type problemKey struct {
	severity            schematic.Severity
	code, file, message string
	sheet, uuid         string
}

// newProblems returns the problems of the new set that the old one does not have, or has less often. A problem is still
// the same after its line has shifted, its sheet was renumbered or its file renamed.
func (r *Summary) newProblems() (problems []schematic.Diagnostic) {
	names, files := map[string]string{}, map[string]string{} // what the old set's sheets and files are called in the new one
	for _, f := range slices.Concat(r.Before.Files, r.After.Files) {
		files[f.Path] = filename.Base(f.Path)
	}
	renamed := maps.Clone(files)
	for _, sheet := range r.Sheets {
		if before, after := r.Before.Sheet(sheet.Before), r.After.Sheet(sheet.ID); before != nil && sheet.Status != schematic.Removed {
			names[before.ID], names[before.Label()], renamed[before.Source] = after.ID, after.Label(), files[after.Source]
		}
	}
	if len(r.Before.Files) == 1 && len(r.After.Files) == 1 {
		renamed[r.Before.Files[0].Path] = files[r.After.Files[0].Path]
	}
	maps.Copy(names, renamed)
	oldKey, newKey := problemKeys(r.Before, names), problemKeys(r.After, files)
	known := map[problemKey]int{}
	for _, d := range r.Before.Diagnostics {
		key := oldKey(d)
		if d.Count > 1 { // it names only the first of its places
			key.sheet, key.uuid = "", ""
		}
		known[key] += max(d.Count, 1)
	}
	for _, d := range r.After.Diagnostics {
		key := newKey(d)
		if known[key] == 0 {
			key.sheet, key.uuid = "", ""
		}
		if known[key] -= max(d.Count, 1); known[key] < 0 {
			problems, known[key] = append(problems, d), 0
		}
	}
	return problems
}

// problemKeys returns the function that gives the keys of a set's problems, with some names replaced by others.
func problemKeys(set *schematic.Set, names map[string]string) func(schematic.Diagnostic) problemKey {
	var pairs []string
	for _, name := range slices.SortedFunc(maps.Keys(names), func(a, b string) int { return len(b) - len(a) }) { // "a-10" before "a-1"
		pairs = append(pairs, name, names[name])
	}
	replacer := strings.NewReplacer(pairs...)
	return func(d schematic.Diagnostic) problemKey {
		key := problemKey{
			severity: d.Severity, code: d.Code, file: cmp.Or(names[d.File], filename.Base(d.File)), sheet: cmp.Or(names[d.Sheet], d.Sheet),
			message: position().ReplaceAllString(replacer.Replace(d.Message), "$1"),
		}
		if sheet := set.Sheet(d.Sheet); sheet != nil && d.Element != "" {
			if i := slices.IndexFunc(sheet.Elements, func(e *schematic.Element) bool { return e.ID == d.Element }); i >= 0 {
				key.uuid = sheet.Elements[i].UUID
			}
		}
		return key
	}
}

// Unreliable says that a side could not be read in full. It is empty if both could.
func (r *Summary) Unreliable() string {
	subject := ""
	switch before, after := r.Before.Count(schematic.Error) > 0, r.After.Count(schematic.Error) > 0; {
	case before && after:
		subject = "Both revisions have"
	case before:
		subject = "The old revision has"
	case after:
		subject = "The new revision has"
	default:
		return ""
	}
	return subject + " errors, so the comparison may be wrong about what could not be read"
}
