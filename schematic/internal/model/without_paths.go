package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/filename"
	"offpage/internal/lazy"
)

var (
	// quotedPath matches a path in a message, such as one that a file gives for another.
	quotedPath = lazy.Regexp(`"[^"]*[/\\][^"/\\]*\.\pL\w{0,4}"`)

	// absolutePath matches a text that is surely a path. A first slash does not show that, since references start with one too.
	absolutePath = lazy.Regexp(`^(?:[A-Za-z]:[/\\]|\\\\\w|(?i:file):/|/(?:home|Users|mnt|srv|tmp|var|Volumes)/)`)

	webAddress = lazy.Regexp(`^(?i:https?)://`)
	linePrefix = lazy.Regexp(`^:\d+`)
)

// WithoutPaths returns a set that names no folder and reports no source line.
func (s *Set) WithoutPaths() *Set {
	out, names := &Set{Signals: s.Signals, ByID: map[string]*Sheet{}}, s.namesWithoutFolders()
	for _, f := range s.Files {
		out.Files = append(out.Files, &File{Path: names[f.Path], Format: f.Format, Schema: f.Schema, System: f.System, Encoding: f.Encoding, Instances: f.Instances})
	}
	copier := subsetBuilder{removed: map[[2]string]bool{}, symbols: map[symbolUse]*Symbol{}}
	for _, original := range s.Sheets {
		sheet := new(*original)
		sheet.Source, sheet.Data, sheet.hidesLines = names[sheet.Source], sheet.Data.withoutPaths(), true
		if sheet.Data != original.Data || slices.ContainsFunc(sheet.Elements, func(e *Element) bool { return e.Data.withoutPaths() != e.Data }) {
			copier.hideLayers(sheet) // with none to hide, this copies the elements and renews the search index
			for _, e := range sheet.Elements {
				e.Data = e.Data.withoutPaths()
			}
		}
		sheet.Connectors = slices.Clone(sheet.Connectors)
		for i, c := range sheet.Connectors {
			if reason := withoutQuotedFolders(c.Reason); reason != c.Reason {
				sheet.Connectors[i] = new(*c)
				sheet.Connectors[i].Reason = reason
			}
		}
		out.Sheets, out.ByID[sheet.ID] = append(out.Sheets, sheet), sheet
	}
	longestFirst := slices.SortedFunc(maps.Keys(names), func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	for _, d := range s.Diagnostics {
		d.Message = withoutQuotedFolders(replacePositions(d.Message, longestFirst, names))
		if names[d.File] == "" || d.Code == codes.PassedOver {
			d.Message = folderMessage(d)
		}
		d.File, d.Line = cmp.Or(names[d.File], "input"), 0
		out.Diagnostics = append(out.Diagnostics, d)
	}
	return out
}

func (s *Sheet) reportLine(line int) int {
	if s.hidesLines {
		return 0
	}
	return line
}

// namesWithoutFolders returns what each file is called, by its path. Every file keeps its own name and stays apart from
// the others, since drawings are named after files and traces go by them.
func (s *Set) namesWithoutFolders() map[string]string {
	byName := map[string][]string{}
	add := func(path string) {
		if name := filename.Base(path); !slices.Contains(byName[name], path) {
			byName[name] = append(byName[name], path)
		}
	}
	for _, f := range s.Files {
		add(f.Path)
	}
	for _, sheet := range s.Sheets {
		add(sheet.Source)
	}
	for _, d := range s.Diagnostics {
		if !mayBeAboutFolder(d) {
			add(d.File)
		}
	}
	names, folders := map[string]string{}, map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		for _, path := range byName[name] {
			if names[path] = name; len(byName[name]) > 1 {
				folder := strings.TrimSuffix(path, name)
				folders[folder] = cmp.Or(folders[folder], len(folders)+1)
				names[path] = fmt.Sprintf("folder %d/%s", folders[folder], name)
			}
		}
	}
	return names
}

// fileExtension matches the end of a file's name, but not that of a folder such as "Issue 1.2".
var fileExtension = lazy.Regexp(`\.\pL\w{1,4}$`)

// mayBeAboutFolder reports whether a diagnostic's File may be a folder. The loader gives folders only these codes.
func mayBeAboutFolder(d Diagnostic) bool {
	switch d.Code {
	case codes.PassedOver, codes.NoSheets:
		return true
	case codes.Unreadable, codes.Limit:
		return d.Line == 0 && !fileExtension().MatchString(d.File)
	}
	return false
}

// folderMessage returns the message of a diagnostic that may be about a folder, without the names of what is in it.
func folderMessage(d Diagnostic) string {
	switch d.Code {
	case codes.PassedOver:
		return "some files beside the drawings were passed over, such as attachments, plots or CAD files"
	case codes.NoSheets:
		return "a file or folder that was given has no sheet to show"
	}
	return d.Message
}

// replacePositions replaces each "path:line" in a message with the name of the file.
func replacePositions(message string, paths []string, names map[string]string) string {
	if !strings.Contains(message, ":") {
		return message
	}
	for _, path := range paths {
		if before, after, found := strings.Cut(message, path); found && linePrefix().MatchString(after) {
			return replacePositions(before, paths, names) + names[path] + replacePositions(linePrefix().ReplaceAllString(after, ""), paths, names)
		}
	}
	return message
}

func withoutQuotedFolders(message string) string {
	return quotedPath().ReplaceAllStringFunc(message, func(quoted string) string {
		if webAddress().MatchString(quoted[1:]) {
			return quoted
		}
		return `"` + filename.Base(quoted)
	})
}

// withoutPaths returns d itself if it holds no path, and else a copy.
func (d *Data) withoutPaths() *Data {
	if d == nil {
		return nil
	}
	isPath := func(text string) bool { return strings.ContainsAny(text, `/\`) && absolutePath().MatchString(text) }
	isLocal := func(location string) bool {
		return filename.Base(location) != location && !webAddress().MatchString(location)
	}
	if !slices.ContainsFunc(d.Attributes, func(a Attribute) bool { return isPath(a.Value) }) &&
		!slices.ContainsFunc(d.Documents, func(doc Document) bool { return isLocal(doc.Location) || isPath(doc.ID) || isPath(doc.Name) }) {
		return d
	}
	out := *d
	out.Attributes, out.Documents = slices.Clone(d.Attributes), slices.Clone(d.Documents)
	for i, a := range out.Attributes {
		if isPath(a.Value) {
			out.Attributes[i].Value = filename.Base(a.Value)
		}
	}
	for i := range out.Documents {
		doc := &out.Documents[i]
		// A file's id or name is often its location, or the end of that.
		for _, text := range []*string{&doc.ID, &doc.Name, &doc.FileOf, &doc.Location} {
			if isPath(*text) || isLocal(doc.Location) && strings.HasSuffix(doc.Location, *text) {
				*text = filename.Base(*text)
			}
		}
	}
	return &out
}
