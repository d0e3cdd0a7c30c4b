package web

import (
	"html/template"
	"io"

	"offpage/schematic"
)

// listStyle is here, not in the template, because the page's policy names it by its hash.
const listStyle = `
body { font: 15px/1.4 system-ui, sans-serif; margin: 0 auto; max-width: 90rem; padding: 1.5rem; }
h1 { font-size: 1.4rem; overflow-wrap: anywhere; }
h2 { font-size: 1.05rem; margin-top: 2rem; overflow-wrap: anywhere; }
ul { display: grid; gap: 1.25rem; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); list-style: none; padding: 0; }
li a { color: inherit; display: block; overflow-wrap: anywhere; text-decoration: none; }
img { aspect-ratio: 1.414; background: #8881; border: 1px solid #8886; border-radius: 4px; box-sizing: border-box; display: block; margin-bottom: .4rem; object-fit: contain; width: 100%; }
a:hover img { border-color: LinkText; }
small { display: block; opacity: .7; }
`

// list is a page of thumbnails that needs no script.
type list struct {
	Title, Heading string
	Home           string // a link to the whole set, if this is not it
	Groups         []listGroup
}

type listGroup struct {
	Drawing string
	Cards   []card
}

type card struct {
	*schematic.Sheet
	Link, Picture string
}

func (l *list) add(s *schematic.Sheet, link, picture string) {
	if len(l.Groups) == 0 || l.Groups[len(l.Groups)-1].Drawing != s.Drawing {
		l.Groups = append(l.Groups, listGroup{Drawing: s.Drawing})
	}
	group := &l.Groups[len(l.Groups)-1]
	group.Cards = append(group.Cards, card{s, link, picture})
}

// listPolicy names file: because not every browser counts a neighbouring file as 'self'.
func listPolicy() string {
	return basePolicy + "; img-src 'self' data: file:; style-src " + hashSource([]byte(listStyle))
}

func (l *list) write(w io.Writer) error {
	return pages().ExecuteTemplate(w, "list.html", map[string]any{"List": l, "Style": template.CSS(listStyle), "Policy": listPolicy()})
}

// WriteIndex writes the index.html for a folder that holds each of the sheets as <id>.svg.
func WriteIndex(w io.Writer, sheets []*schematic.Sheet) error {
	index := list{Title: title(sheets), Heading: "Sheets"}
	for _, s := range sheets {
		index.add(s, s.ID+".svg", s.ID+".svg")
	}
	return index.write(w)
}
