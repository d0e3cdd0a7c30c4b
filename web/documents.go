package web

import (
	"encoding/json"
	"io"
	"strings"

	"offpage/render"
	"offpage/schematic"
)

// document is a kind of named document that the front end reads. The server gives each under /api/,
// a site has it in data/, and the one-file viewer holds it.
type document struct {
	name string // JSON unless it ends in .svg; a * stands for a sheet's id

	// write gets a nil sheet unless the name has a *.
	write func(w io.Writer, e *edition, v *sheetView) error

	// cache, if set, is where the server can keep the document for longer than one edition.
	cache func(v *sheetView) *cache

	// exported, if set, says for which sheets an export holds the document.
	exported func(e *edition, v *sheetView) bool
}

var documents = []document{
	{name: "set", write: writeSet},
	{name: "entries", write: writeEntries},
	{name: "catalogue", write: func(w io.Writer, e *edition, _ *sheetView) error { return writeJSON(w, e.set.Catalogue()) }},
	{
		name:  "sheets/*",
		write: func(w io.Writer, _ *edition, v *sheetView) error { return writeJSON(w, v.report(true)) },
		cache: func(v *sheetView) *cache { return v.data },
	},
	{name: "changes", write: writeChanges},
	{name: "compare/*", write: writeComparisons, exported: (*edition).comparable},
	{name: "saved/*", write: writeSaved, exported: func(*edition, *sheetView) bool { return false }},
	{name: "pictures/*.svg", write: writeInline, cache: pictureCache},
	{
		name: "thumbnails/*.svg",
		write: func(w io.Writer, e *edition, v *sheetView) error {
			return render.Thumbnail(w, v.sheet, render.Options{Theme: e.theme})
		},
		cache: pictureCache,
	},
}

func pictureCache(v *sheetView) *cache { return v.pictures }

func isPicture(name string) bool { return strings.HasSuffix(name, ".svg") }

// document returns the named document, made now if it is not cached, or nil if there is no such thing.
func (e *edition) document(name string) (*resource, error) {
	for _, d := range documents {
		var v *sheetView
		if prefix, suffix, perSheet := strings.Cut(d.name, "*"); perSheet {
			v = e.byID[strings.TrimSuffix(strings.TrimPrefix(name, prefix), suffix)]
		}
		if own, ok := d.nameFor(v); !ok || own != name {
			continue
		}
		store := e.cache
		if d.cache != nil {
			store = d.cache(v)
		}
		return store.get(name, func(w io.Writer) error { return d.write(w, e, v) })
	}
	return nil, nil
}

// nameFor returns the document's name for a sheet, or with nil for the set, and whether there is one.
func (d document) nameFor(v *sheetView) (string, bool) {
	if v == nil {
		return d.name, !strings.Contains(d.name, "*")
	}
	return strings.Replace(d.name, "*", v.sheet.ID, 1), strings.Contains(d.name, "*")
}

// writeJSON escapes <, > and &, so its output can stand in a script element.
func writeJSON(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }

func writeInline(w io.Writer, e *edition, v *sheetView) error {
	return render.SVG(w, v.sheet, render.Options{Theme: e.theme, Sheets: e.set.Sheet, Inline: true})
}

// writeExported writes the SVG that stands alone and links to its neighbours' files.
func (e *edition) writeExported(w io.Writer, v *sheetView) error {
	return render.SVG(w, v.sheet, render.Options{Theme: e.theme, Sheets: e.set.Sheet})
}

type sheetReport struct {
	schematic.SheetReport
	Version string `json:"version"`
	Picture string `json:"picture"`
}

func (v *sheetView) report(elements bool) sheetReport {
	return sheetReport{v.sheet.Report(elements), v.version, v.picture}
}

func writeSet(w io.Writer, e *edition, _ *sheetView) error {
	sheets := make([]sheetReport, len(e.sheets))
	for i, v := range e.sheets {
		sheets[i] = v.report(false)
	}
	return writeJSON(w, struct {
		Files       []*schematic.File      `json:"files"`
		Sheets      []sheetReport          `json:"sheets"`
		Diagnostics []schematic.Diagnostic `json:"diagnostics"`
		Version     string                 `json:"version"`
	}{append([]*schematic.File{}, e.set.Files...), sheets, append([]schematic.Diagnostic{}, e.set.Diagnostics...), e.version})
}

// writeEntries writes what the offline search looks through. Entries are rows, which halves their size.
func writeEntries(w io.Writer, e *edition, _ *sheetView) error {
	type sheetEntries struct {
		Sheet   string   `json:"sheet"`
		Current bool     `json:"current"`
		Entries [][6]any `json:"entries"`
	}
	sheets := make([]sheetEntries, len(e.sheets))
	for i, s := range e.set.Sheets {
		rows := [][6]any{}
		for _, entry := range s.Entries() {
			rows = append(rows, [6]any{entry.Key, entry.Kind, entry.Text, entry.ID, entry.Owner, entry.Box})
		}
		sheets[i] = sheetEntries{s.ID, s.Current, rows}
	}
	return writeJSON(w, sheets)
}
