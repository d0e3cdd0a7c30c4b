package load

import (
	"path/filepath"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic"
)

// inheritResults gives the input's files the results of those that they replace, for keepLastGood to fall back on.
// If the input has lost all its files, as when an editor empties a file before it writes, it keeps the old ones
// and reports why.
func (in *input) inheritResults(old *input) {
	if old == nil || old.source.isAdded() && !in.source.isAdded() { // an added file is no save of the one that it hid
		return
	}
	before := map[string]*readResult{}
	for _, d := range old.files {
		before[d.path] = d.result
	}
	for _, d := range in.files {
		d.result = before[d.path]
	}
	if len(in.files) > 0 || len(in.problems) == 0 && in.firstIgnored == nil {
		return
	}
	for _, d := range old.files {
		if d.result.hasContent() {
			kept := *d
			kept.isLost, kept.result = true, d.result.withoutErrors()
			in.files = append(in.files, &kept)
		}
	}
	if len(in.files) == 0 {
		return
	}
	if len(in.problems) == 0 {
		in.problems = append(in.problems, *in.firstIgnored)
	}
	in.problems[0].Severity = schematic.Error
	in.problems = append(in.problems, lastGoodNote(in.source.path))
	in.entries = old.entries
}

// withoutErrors returns the last good save without the errors of any save. It has no checksum, so it never passes for
// the result of reading the file.
func (r *readResult) withoutErrors() *readResult {
	shown := *r.lastGood
	shown.Diagnostics = slices.DeleteFunc(slices.Clone(shown.Diagnostics), isError)
	return &readResult{file: &shown, lastGood: r.lastGood, library: r.library, libraries: r.libraries, references: r.references}
}

// markStaleSheets puts in doubt the sheets of a new set that are kept from an earlier save, or that may be drawn with a
// library that is. Every output and every answer then says so.
func markStaleSheets(set *schematic.Set, files []*drawingFile) {
	byPath := make(map[string]*drawingFile, len(files))
	for _, d := range files {
		byPath[d.path] = d
	}
	for _, stale := range files {
		if stale.result.file == stale.result.lastGood {
			continue
		}
		name := filepath.Base(stale.path)
		if stale.isLost {
			name = filepath.Base(stale.state.source.path) // it may be an archive
		}
		for _, sheet := range set.Sheets {
			switch own := byPath[sheet.Source]; {
			case own == stale:
				sheet.Doubt = prose.Join(" ", sheet.Doubt, "This is not the latest save: "+name+" has errors.")
				sheet.CutOff = hasError(stale.result.lastGood, codes.Truncated)
			case own != nil && stale.isLibrary && own.format == stale.format:
				sheet.Doubt = prose.Join(" ", sheet.Doubt, "Its symbols may be from an earlier save: "+name+" has errors.")
			}
		}
	}
}

// hasContent reports whether there is a result, with sheets or a library to fall back on.
func (r *readResult) hasContent() bool {
	return r != nil && (len(r.lastGood.Sheets) > 0 || r.library != nil)
}

// keepLastGood makes a new result show the last good sheets, with its own errors, if its save is broken.
// A save is broken if it has an error, and has either lost all its sheets or more damage than the last good save.
// So a file that always had one syntax error still follows its saves, until it gets a second.
// A file that was already cut off follows any save that has sheets.
func (r *readResult) keepLastGood(before *readResult) {
	r.lastGood = r.file
	if !before.hasContent() {
		return
	}
	lostAll := len(r.file.Sheets) == 0 && r.library == nil
	if !lostAll && (damageScore(r.file) <= damageScore(before.lastGood) || hasError(before.lastGood, codes.Truncated)) {
		return
	}
	if !slices.ContainsFunc(r.file.Diagnostics, isError) {
		return
	}
	shown := *before.lastGood
	shown.Diagnostics = append(slices.Clip(r.file.Diagnostics), lastGoodNote(shown.Path))
	r.file, r.lastGood, r.library = &shown, before.lastGood, before.library
}

// damageScore adds up the errors that mean that a part of the file was lost.
// To lose the rest of the file counts for more than any number of single records.
func damageScore(f *schematic.File) int {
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
