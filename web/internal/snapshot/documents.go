package snapshot

import (
	"encoding/json"
	"io"
	"strings"

	"offpage/internal/wording"
	"offpage/render"
	"offpage/schematic"
	"offpage/web/internal/resource"
)

// Document is a kind of JSON or SVG document that the front end reads by name. The server gives it under /api/,
// a static site has it in data/, and the one-file viewer embeds it.
type Document struct {
	// Pattern is the document's name. If it has a *, there is one document for each sheet, with its id there.
	// A name that ends in .svg is a picture, and any other is JSON.
	Pattern string

	// Write writes the document. The sheet is nil unless Pattern has a *.
	Write func(w io.Writer, s *Snapshot, sheet *Sheet) error

	// cache returns the sheet's cache that keeps the document from one snapshot to the next.
	// If it is nil, the document is kept for one snapshot.
	cache func(*Sheet) *resource.Cache

	// exportIf reports whether an export holds the document for a sheet. If it is nil, an export always does.
	exportIf func(*Snapshot, *Sheet) bool
}

// Entries is the name of the one document that is only for other programs. The front end does not read it.
const Entries = "entries"

// Documents lists every kind of document. A new entry is served and exported without further changes.
var Documents = []Document{
	{Pattern: "set", Write: writeSet},
	{Pattern: Entries, Write: writeEntries},
	{Pattern: "search-index", Write: writeSearchData},
	{Pattern: "hits/*", Write: writeSearchData},
	{Pattern: "catalogue", Write: writeCatalogue},
	{Pattern: "lists", Write: writeLists},
	{Pattern: "cards/*", Write: writeCards, exportIf: hasDevices},
	{Pattern: "network", Write: writeTraceData},
	{Pattern: "sheets/*", Write: writeSheet, cache: dataCache},
	{Pattern: "anchors", Write: writeAnchors("sheets")},
	{Pattern: "anchors/*", Write: writeAnchors("sheets/")},
	{Pattern: "anchor-homes", Write: writeAnchors("homes")},
	{Pattern: "changes", Write: writeChanges},
	{Pattern: "compare/*", Write: writeComparisons, exportIf: (*Snapshot).canCompare},
	{Pattern: "saved/*", Write: writeLastSave, exportIf: func(*Snapshot, *Sheet) bool { return false }},
	{Pattern: "pictures/*.svg", Write: writeInlineSVG, cache: pictureCache},
	{Pattern: "thumbnails/*.svg", Write: writeThumbnail, cache: pictureCache},
}

func dataCache(sheet *Sheet) *resource.Cache { return sheet.dataCache }

func pictureCache(sheet *Sheet) *resource.Cache { return sheet.pictureCache }

// IsPicture reports whether the document with the name is SVG.
func IsPicture(name string) bool { return strings.HasSuffix(name, ".svg") }

// Document returns the document with the name, such as "sheets/pid-100-1", or nil if there is none.
// It is written when it is first asked for.
func (s *Snapshot) Document(name string) (*resource.Resource, error) {
	for _, d := range Documents {
		var sheet *Sheet
		if prefix, suffix, perSheet := strings.Cut(d.Pattern, "*"); perSheet {
			sheet = s.byID[strings.TrimSuffix(strings.TrimPrefix(name, prefix), suffix)]
		}
		if candidate, ok := d.nameFor(sheet); !ok || candidate != name {
			continue
		}
		cache := s.Cache
		if d.cache != nil {
			cache = d.cache(sheet)
		}
		return cache.Get(name, func(w io.Writer) error { return d.Write(w, s, sheet) })
	}
	return nil, nil
}

// Export calls create for each document that an export holds about a sheet, or about the set if sheet is nil.
// It caches nothing.
func (s *Snapshot) Export(sheet *Sheet, create func(name string, write func(io.Writer) error) error) error {
	for _, d := range Documents {
		if name, ok := d.nameFor(sheet); ok && (d.exportIf == nil || d.exportIf(s, sheet)) {
			if err := create(name, func(w io.Writer) error { return d.Write(w, s, sheet) }); err != nil {
				return err
			}
		}
	}
	return nil
}

// nameFor returns the document's name for a sheet, or for the set if sheet is nil.
// It returns false if the document is about the set and a sheet is given, or the other way round.
func (d Document) nameFor(sheet *Sheet) (string, bool) {
	perSheet := strings.Contains(d.Pattern, "*")
	if sheet == nil {
		return d.Pattern, !perSheet
	}
	return strings.Replace(d.Pattern, "*", sheet.ID, 1), perSheet
}

// WriteJSON writes a value as JSON. It escapes <, > and &, so the output is safe inside a script element.
func WriteJSON(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }

// WriteSVGFile writes a sheet as an SVG file that stands alone and links to the files of other sheets.
func (s *Snapshot) WriteSVGFile(w io.Writer, sheet *Sheet) error {
	return render.SVG(w, sheet.Sheet, render.Options{Theme: s.Theme, Sheets: s.Set.Sheet})
}

// SVGFile returns what [Snapshot.WriteSVGFile] writes, and caches it.
func (s *Snapshot) SVGFile(sheet *Sheet) (*resource.Resource, error) {
	return sheet.pictureCache.Get("file", func(w io.Writer) error { return s.WriteSVGFile(w, sheet) })
}

func writeInlineSVG(w io.Writer, s *Snapshot, sheet *Sheet) error {
	return render.SVG(w, sheet.Sheet, render.Options{Theme: s.Theme, Sheets: s.Set.Sheet, Inline: true})
}

func writeThumbnail(w io.Writer, s *Snapshot, sheet *Sheet) error {
	return render.Thumbnail(w, sheet.Sheet, render.Options{Theme: s.Theme})
}

func writeCatalogue(w io.Writer, s *Snapshot, _ *Sheet) error { return WriteJSON(w, s.Set.Catalogue()) }

func writeTraceData(w io.Writer, s *Snapshot, _ *Sheet) error { return WriteJSON(w, s.Set.TraceData()) }

// writeSheet writes a sheet's report with the words that the panel shows.
func writeSheet(w io.Writer, _ *Snapshot, sheet *Sheet) error {
	type element struct {
		schematic.ElementReport
		Summary schematic.Summary `json:"summary"`
	}
	report, elements := sheet.report(true), make([]element, len(sheet.Elements))
	for i, summary := range sheet.Summaries() {
		elements[i] = element{report.Elements[i], summary}
	}
	return WriteJSON(w, struct {
		sheetReport
		Elements    []element               `json:"elements"`
		ClassLabels map[string]string       `json:"classLabels,omitempty"`
		TitleData   []schematic.SummaryFact `json:"titleData,omitempty"`
	}{report, elements, classLabels(sheet.Sheet), titleData(sheet.Data)})
}

// titleData returns the few attributes of a sheet that the panel shows first, in words.
func titleData(data *schematic.Data) (facts []schematic.SummaryFact) {
	if data == nil {
		return nil
	}
	attributes := make([]wording.Attribute, len(data.Attributes))
	for i, a := range data.Attributes {
		attributes[i] = wording.Attribute(a)
	}
	for _, f := range wording.TitleData(attributes) {
		facts = append(facts, schematic.SummaryFact{Label: f.Label, Value: f.Value, Note: f.Note})
	}
	return facts
}

// sheetReport is the library's report of a sheet, with its versions added.
type sheetReport struct {
	schematic.SheetReport
	Version string `json:"version"`
	Picture string `json:"picture"`
}

func (sheet *Sheet) report(withElements bool) sheetReport {
	return sheetReport{sheet.Report(withElements), sheet.Version, sheet.PictureVersion}
}

func writeSet(w io.Writer, s *Snapshot, _ *Sheet) error {
	sheets := make([]sheetReport, len(s.Sheets))
	for i, sheet := range s.Sheets {
		sheets[i] = sheet.report(false)
	}
	return WriteJSON(w, struct {
		Files       []*schematic.File      `json:"files"`
		Sheets      []sheetReport          `json:"sheets"`
		Diagnostics []schematic.Diagnostic `json:"diagnostics"`
		Version     string                 `json:"version"`
	}{append([]*schematic.File{}, s.Set.Files...), sheets, append([]schematic.Diagnostic{}, s.Set.Diagnostics...), s.Version})
}

// writeEntries writes all that can be searched for, with each entry as a row. Programs rely on this form.
func writeEntries(w io.Writer, s *Snapshot, _ *Sheet) error {
	type sheetEntries struct {
		Sheet   string   `json:"sheet"`
		Current bool     `json:"current"`
		Entries [][6]any `json:"entries"`
	}
	sheets := make([]sheetEntries, len(s.Sheets))
	for i, sheet := range s.Sheets {
		rows := [][6]any{}
		for _, e := range sheet.Entries() {
			rows = append(rows, [6]any{e.Key, e.Kind, e.Text, e.ID, e.Owner, e.Box})
		}
		sheets[i] = sheetEntries{sheet.ID, sheet.Current, rows}
	}
	return WriteJSON(w, sheets)
}

// writeSearchData writes what the offline search looks through, or for a sheet, what it needs to show the hits there.
func writeSearchData(w io.Writer, s *Snapshot, sheet *Sheet) error {
	if sheet == nil {
		return WriteJSON(w, s.Set.SearchData(nil))
	}
	return WriteJSON(w, s.Set.SearchData(sheet.Sheet))
}
