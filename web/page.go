package web

import (
	"crypto/sha256"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"offpage/render"
	"offpage/schematic"
	"offpage/templates"
)

var pages = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(templates.Files, "*.html")) })

// boot is what a page tells the front end about itself.
type boot struct {
	Mode    string       `json:"mode"`
	Theme   render.Theme `json:"theme"`
	Root    string       `json:"root"`
	Uploads bool         `json:"uploads,omitempty"`
	Version string       `json:"version,omitempty"`
}

func (b boot) element() string {
	var data strings.Builder
	_ = writeJSON(&data, b) // plain values into memory
	return `<script type="application/json" id="offpage_boot">` + strings.TrimSpace(data.String()) + "</script>\n"
}

// page is what the viewer's template is executed with.
type page struct {
	Title string
	Head  template.HTML // styles, scripts and data

	// A served page has a sheet inline, or else links to all of them.
	SVG     template.HTML
	Picture string // the SVG's version
	Root    string
	Sheets  []*schematic.Sheet
}

func (p page) write(w io.Writer) error { return pages().ExecuteTemplate(w, "viewer.html", p) }

// basePolicy starts every Content-Security-Policy: nothing is allowed but what follows it.
const basePolicy = "default-src 'none'; base-uri 'none'; form-action 'none'"

// hashSource returns the policy's name for an inline script or style.
func hashSource(content []byte) string {
	sum := sha256.Sum256(content)
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
