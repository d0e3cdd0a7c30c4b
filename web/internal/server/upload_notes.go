package server

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/filename"
	"offpage/internal/prose"
	"offpage/schematic"
)

// uploadResult is the answer to an upload.
type uploadResult struct {
	Sheets []string     `json:"sheets"`           // the ids of the files' sheets
	Opened *int         `json:"opened,omitempty"` // how many of them the upload brought, if not all
	Notes  []uploadNote `json:"notes,omitempty"`
}

// uploadNote says what became of a file, where that is more than that its sheets were added.
type uploadNote struct {
	Text    string `json:"text"`
	Warning bool   `json:"warning,omitempty"`
}

// maxUploadNotes is how many notes a dropped folder gets.
const maxUploadNotes = 4

// openAs returns the path of the open file that has the name and the content of an uploaded one, or "". A browser does
// not tell from which folder a file was dropped, so plant/a.stp arrives as a.stp, and would be in the set twice.
func (h *handler) openAs(set *schematic.Set, f uploadedFile, dropped []string) string {
	for _, open := range set.Files {
		if filename.Base(open.Path) != filename.Base(f.name) || open.Path != f.name && slices.Contains(dropped, f.name) {
			continue
		}
		file, err := h.loader.OpenDocument(open.Path, url.PathEscape(filename.Base(open.Path)))
		if err != nil {
			continue
		}
		data, err := io.ReadAll(io.LimitReader(file, int64(len(f.data))+1))
		_ = file.Close() // it was only read
		if err == nil && bytes.Equal(data, f.data) {
			return open.Path
		}
	}
	return ""
}

// describeUpload says what an upload did to the set. dropped has the names of the files that were uploaded earlier.
func describeUpload(before, after *schematic.Set, files []uploadedFile, dropped []string) uploadResult {
	var result uploadResult
	brought, kept := map[string]bool{}, map[string]bool{}
	for _, f := range files {
		note, bringsSheets := describeFile(before, after, f, slices.Contains(dropped, f.name))
		if note.Text != "" {
			result.Notes = append(result.Notes, note)
		}
		for _, s := range sheetsFrom(after, f.path()) {
			brought[s.ID], kept[s.ID] = bringsSheets, !bringsSheets
		}
	}
	opened := 0
	result.Sheets = []string{}
	for _, s := range after.Sheets {
		if brought[s.ID] {
			opened++
		}
		if brought[s.ID] || kept[s.ID] {
			result.Sheets = append(result.Sheets, s.ID)
		}
	}
	if opened < len(result.Sheets) {
		result.Opened = &opened
	}
	result.Notes = append(result.Notes, describeSuppliedSymbols(before, after, files)...)
	if more := len(result.Notes) - maxUploadNotes; more > 1 {
		// The warnings come first, so that none is cut off in favour of a plain note.
		isWarning := func(n uploadNote) bool { return n.Warning }
		plain := slices.DeleteFunc(slices.Clone(result.Notes), isWarning)
		result.Notes = append(slices.DeleteFunc(result.Notes, func(n uploadNote) bool { return !isWarning(n) }), plain...)
		result.Notes = append(result.Notes[:maxUploadNotes], uploadNote{Text: fmt.Sprintf("There are %d more such files.", more)})
	}
	return result
}

// path returns the path under which the file is in the set.
func (f uploadedFile) path() string { return cmp.Or(f.openAs, f.name) }

// isFrom reports whether a path is that of a file, or of an entry in it.
func isFrom(path, file string) bool { return path == file || strings.HasPrefix(path, file+"/") }

func sheetsFrom(set *schematic.Set, file string) []*schematic.Sheet {
	return slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool { return !isFrom(s.Source, file) })
}

// describeFile says what became of one file, and whether the sheets under its name are its own and new.
func describeFile(before, after *schematic.Set, f uploadedFile, wasDropped bool) (note uploadNote, bringsSheets bool) {
	has := func(code string) bool {
		return slices.ContainsFunc(after.Diagnostics, func(d schematic.Diagnostic) bool { return d.Code == code && isFrom(d.File, f.path()) })
	}
	switch {
	case has(codes.LastGood):
		return uploadNote{f.name + prose.If(has(codes.Truncated), " is cut off") + prose.If(!has(codes.Truncated), " cannot be read") +
			", so the earlier sheets of that name are still shown.", true}, false
	case f.openAs != "":
		return uploadNote{Text: f.name + " is already open" + prose.If(f.openAs != f.name, " as "+f.openAs) + "."}, false
	}
	var sentences []string
	sheets := sheetsFrom(after, f.name)
	if note.Warning = has(codes.Truncated) && len(sheets) > 0; note.Warning {
		sentences = append(sentences, f.name+" is cut off, so parts of it may be missing.")
	}
	wasOpen := slices.ContainsFunc(before.Files, func(open *schematic.File) bool { return isFrom(open.Path, f.name) })
	switch {
	case wasOpen && wasDropped:
		sentences = append(sentences, f.name+" replaces the one that was dropped before.")
	case wasOpen:
		note.Warning = true
		sentences = append(sentences, f.name+" is shown in place of the served file of that name, until that is saved again or this one is removed.")
	default:
		if text, warning := describeRivals(before, after, f, sheets); text != "" {
			sentences, note.Warning = append(sentences, text), note.Warning || warning
		}
	}
	note.Text = strings.Join(sentences, " ")
	return note, true
}

// describeRivals says how a new file's sheets stand to those that were open already.
func describeRivals(before, after *schematic.Set, f uploadedFile, sheets []*schematic.Sheet) (text string, warning bool) {
	for _, s := range sheets {
		later := s.Revisions[slices.Index(s.Revisions, s.ID)+1:]
		if slices.ContainsFunc(later, func(id string) bool { return isFrom(after.Sheet(id).Source, f.name) }) {
			continue // only the file's latest revision of a sheet counts
		}
		for _, id := range s.Revisions {
			other := after.Sheet(id)
			wasCurrent := func(old *schematic.Sheet) bool {
				return old.Current && old.Source == other.Source && old.Line == other.Line
			}
			if isFrom(other.Source, f.name) || !slices.ContainsFunc(before.Sheets, wasCurrent) {
				continue
			}
			if s.Current && !other.Current {
				return f.name + " has a later revision than " + other.Source + ", and supersedes it.", false
			}
			if !s.Current && other.Current {
				text = f.name + " has an earlier revision than " + other.Source + ", which stays current."
			}
		}
	}
	if text != "" || len(sheets) == 0 {
		return text, false
	}
	for _, old := range before.Sheets {
		isDuplicate := func(s *schematic.Sheet) bool {
			return s.Drawing == old.Drawing && s.Number == old.Number && s.Revision == old.Revision &&
				(s.Drawing != "" || filename.Base(s.Source) == filename.Base(old.Source))
		}
		if slices.ContainsFunc(sheets, isDuplicate) {
			return f.name + " has sheets that " + old.Source + " has too. Both files are open now.", true
		}
	}
	return "", false
}

// describeSuppliedSymbols names the other files that lack fewer symbols than before.
func describeSuppliedSymbols(before, after *schematic.Set, files []uploadedFile) []uploadNote {
	missing := func(set *schematic.Set) map[string]int {
		counts := map[string]int{}
		for _, d := range set.Diagnostics {
			if d.Code == codes.MissingSymbol {
				counts[d.File] += max(d.Count, 1)
			}
		}
		return counts
	}
	was, is := missing(before), missing(after)
	var helped []string
	someLeft := false
	for _, f := range after.Files {
		if is[f.Path] < was[f.Path] && !slices.ContainsFunc(files, func(dropped uploadedFile) bool { return isFrom(f.Path, dropped.name) }) {
			helped, someLeft = append(helped, filename.Base(f.Path)), someLeft || is[f.Path] > 0
		}
	}
	if len(helped) == 0 {
		return nil
	}
	giver, takers := files[0].name, helped[0]
	if len(files) > 1 {
		giver = "The dropped files"
	}
	if len(helped) > 1 {
		takers = fmt.Sprintf("%d files", len(helped))
	}
	return []uploadNote{{Text: giver + " supplied " + prose.If(someLeft, "some of ") + "the missing symbols of " + takers + "."}}
}
