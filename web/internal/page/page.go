// Package page writes the HTML around the viewer, for the server and the offline export alike.
// page.go fills in the templates, issue.go names an export, and policy.go has the parts of a Content-Security-Policy.
package page

import (
	"encoding/json"
	"html/template"
	"io"
	"slices"
	"sync"

	"offpage/render"
	"offpage/review"
	"offpage/schematic"
	"offpage/templates"
)

// Templates returns the pages of package templates, parsed.
var Templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(templates.Files, "*.html")) })

// Boot is the settings that a page gives the front end when it starts.
type Boot struct {
	Mode    string       `json:"mode"` // "server", "site" or "page"
	Theme   render.Theme `json:"theme"`
	Root    string       `json:"root"`              // the URL of the viewer's home, ending in a slash
	Uploads bool         `json:"uploads,omitempty"` // whether the server takes dropped files
	Partial bool         `json:"partial,omitempty"` // whether the server is still reading the set
	Version string       `json:"version,omitempty"` // of the set; a static site adds it to the URLs of its data

	// Formats and Extensions are the titles and file extensions of the input formats, for the file picker.
	// Only a served page has them.
	Formats    []string `json:"formats,omitempty"`
	Extensions []string `json:"extensions,omitempty"`

	// AllowOrigins are those of the pages that the viewer talks to from a frame, besides its own.
	AllowOrigins []string `json:"allowOrigins,omitempty"`

	// Issue names an export.
	Issue Issue `json:"issue,omitzero"`

	// Dropped has the names of the files that were dropped on the viewer.
	Dropped []string `json:"dropped,omitempty"`

	// Trace is what an export opens with.
	Trace *schematic.Trace `json:"trace,omitempty"`

	// Review is the server's review file, or the review in an export.
	Review Review `json:"review,omitzero"`
}

// Review is a review in [Boot]. A served page has only its name, and asks for the rest.
type Review struct {
	Name    string                           `json:"name"`
	Entries []json.RawMessage                `json:"entries,omitempty"`
	Found   map[string]schematic.FoundAnchor `json:"found,omitempty"`   // by the id of a note
	Numbers map[string]int                   `json:"numbers,omitempty"` // likewise
}

// ReviewOf returns the review for an export of the set, or of a part of it.
func ReviewOf(r review.Review, set *schematic.Set) Review {
	entries := r.Entries()
	if len(entries) == 0 {
		return Review{}
	}
	found, numbers := map[string]schematic.FoundAnchor{}, map[string]int{}
	for _, note := range r.Notes(set) {
		found[note.ID()], numbers[note.ID()] = note.Found, note.Number
	}
	return Review{"review.json", entries, found, numbers}
}

// ScriptElement returns the settings as JSON in a script element.
func (b Boot) ScriptElement() string {
	data, _ := json.Marshal(b) // strings, booleans and finite numbers cannot fail; Marshal escapes <, > and &
	return `<script type="application/json" id="offpage_boot">` + string(data) + "</script>\n"
}

// Viewer is the data for the template viewer.html.
type Viewer struct {
	Title string
	Head  template.HTML // styles, scripts and data

	Partial bool // the set is still being read

	// The served page of a sheet holds its picture.
	SVG     template.HTML
	Picture string // the picture's version

	// Any other served page holds links to all the sheets.
	Root   string
	Sheets []*schematic.Sheet
}

// Write writes the page.
func (v Viewer) Write(w io.Writer) error { return Templates().ExecuteTemplate(w, "viewer.html", v) }

// Title returns the title of a page that shows the sheets.
func Title(sheets []*schematic.Sheet) string {
	if drawing := CommonDrawing(sheets); drawing != "" {
		return drawing + " · Offpage"
	}
	return "Offpage"
}

// CommonDrawing returns the drawing number that all the sheets share, or "" if they share none.
func CommonDrawing(sheets []*schematic.Sheet) string {
	if len(sheets) == 0 || slices.ContainsFunc(sheets, func(s *schematic.Sheet) bool { return s.Drawing != sheets[0].Drawing }) {
		return ""
	}
	return sheets[0].Drawing
}
