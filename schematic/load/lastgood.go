package load

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
)

// inherit gives the input's documents the results of those that they replace. If it has lost
// them all, as when an editor empties a file before it writes, it keeps the old ones and says why.
func (in *input) inherit(old *input) {
	if old == nil {
		return
	}
	before := map[string]*result{}
	for _, d := range old.documents {
		before[d.path] = d.result
	}
	for _, d := range in.documents {
		d.result = before[d.path]
	}
	if len(in.documents) > 0 || len(in.problems) == 0 && in.passed == nil {
		return
	}
	for _, d := range old.documents {
		if d.result.worthKeeping() {
			kept := *d
			kept.frozen = true
			in.documents = append(in.documents, &kept)
		}
	}
	if len(in.documents) == 0 {
		return
	}
	if len(in.problems) == 0 {
		in.problems = append(in.problems, *in.passed)
	}
	in.problems[0].Severity = schematic.Error
	in.problems = append(in.problems, lastGoodNote(in.source.path))
	in.members = old.members
}

func (r *result) worthKeeping() bool {
	return r != nil && (len(r.good.Sheets) > 0 || r.profile != nil)
}

// follow settles what a new result shows, given the one before it: its own sheets, or if its save is
// broken the last good ones. A file that always had errors is not held back until it gets more.
func (r *result) follow(before *result) {
	r.good = r.file
	if !before.worthKeeping() {
		return
	}
	lostAll := len(r.file.Sheets) == 0 && r.profile == nil
	if !lostAll && (damage(r.file) <= damage(before.good) || hasError(before.good, codes.Truncated)) {
		return
	}
	if !slices.ContainsFunc(r.file.Diagnostics, isError) {
		return
	}
	shown := *before.good
	shown.Diagnostics = append(slices.Clip(r.file.Diagnostics), lastGoodNote(shown.Path))
	r.file, r.good, r.profile = &shown, before.good, before.profile
}

// damage weighs the errors that say that a part of the file was lost.
func damage(f *schematic.File) int {
	total := 0
	for _, d := range f.Diagnostics {
		switch d.Code {
		case codes.Truncated, codes.Unreadable, codes.Internal:
			total += 1 << 20
		case codes.Syntax, codes.DuplicateInstance, codes.DanglingReference:
			if isError(d) {
				total++
			}
		}
	}
	return total
}

func isError(d schematic.Diagnostic) bool { return d.Severity == schematic.Error }

func hasError(f *schematic.File, code string) bool {
	return slices.ContainsFunc(f.Diagnostics, func(d schematic.Diagnostic) bool { return isError(d) && d.Code == code })
}

func lastGoodNote(path string) schematic.Diagnostic {
	return schematic.Diagnostic{
		Severity: schematic.Note, Code: codes.LastGood, File: path,
		Message: "what is shown is the last good save of this file; mend its errors and save it again",
	}
}
