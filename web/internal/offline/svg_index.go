package offline

import (
	"html/template"
	"io"

	"offpage/schematic"
	"offpage/web/internal/page"
)

// indexStyle is the index page's style sheet. It is not in the template because the page's policy needs its hash.
const indexStyle = `
body { font: 15px/1.4 system-ui, sans-serif; margin: 0 auto; max-width: 90rem; padding: 1.5rem; }
h1 { font-size: 1.4rem; overflow-wrap: anywhere; }
h2 { font-size: 1.05rem; margin-top: 2rem; overflow-wrap: anywhere; }
ul { display: grid; gap: 1.25rem; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); list-style: none; padding: 0; }
li a { color: inherit; display: block; overflow-wrap: anywhere; text-decoration: none; }
img { aspect-ratio: 1.414; background: #8881; border: 1px solid #8886; border-radius: 4px; box-sizing: border-box; display: block; margin-bottom: .4rem; object-fit: contain; width: 100%; }
a:hover img { border-color: LinkText; }
small { display: block; opacity: .7; }
`

// drawingGroup is consecutive sheets of one drawing.
type drawingGroup struct {
	Drawing string
	Sheets  []*schematic.Sheet
}

// WriteSVGIndex writes the index.html for a folder that holds each of the sheets as <id>.svg. It needs no script.
func WriteSVGIndex(w io.Writer, sheets []*schematic.Sheet) error {
	var groups []drawingGroup
	for _, s := range sheets {
		if len(groups) == 0 || groups[len(groups)-1].Drawing != s.Drawing {
			groups = append(groups, drawingGroup{Drawing: s.Drawing})
		}
		last := &groups[len(groups)-1]
		last.Sheets = append(last.Sheets, s)
	}
	// Not every browser counts a neighbouring file as 'self'.
	policy := page.BasePolicy + "; img-src 'self' data: file:; style-src " + page.HashSource([]byte(indexStyle))
	return page.Templates().ExecuteTemplate(w, "list.html", map[string]any{"Title": page.Title(sheets), "Groups": groups, "Style": template.CSS(indexStyle), "Policy": policy})
}
