package render

import (
	"net/url"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// linkStyle shows nothing until a link is pointed at, focused or arrived at. Lengths are millimetres.
const linkStyle = `.connector:hover .hit,.connector:focus .hit{fill:#1c7ed6;fill-opacity:.12;stroke:#1c7ed6;stroke-width:.35}
.connector:focus{outline:none}
.unlinked:hover .hit{fill:#868e96;stroke:#868e96;cursor:help}
.inferred .hit,.unlinked .hit{stroke-dasharray:1.2 1.2}
.connector:target .hit,rect:target{fill:#ffd43b;fill-opacity:.3;stroke:#e8590c;stroke-width:.8}
g:target:not(.connector) path[stroke]{stroke:#e8590c}
g:target:not(.connector) text,g:target:not(.connector) path:not([stroke]){fill:#e8590c}`

const (
	linkCells    = 16
	linksPerCell = 64   // a connector in a greater crowd leaves its graphics in place
	linkMargin   = 0.75 // mm: a line that reaches no further into a connector only touches it
)

// links holds a sheet's connectors. They are written last, so that nothing takes their clicks,
// and each takes its element's graphics along unless that would change what hides what.
type links struct {
	linker   paint.Linker
	list     []paint.Link
	graphics map[*schematic.Element]*graphics

	grid  paint.Grid
	cells [linkCells * linkCells][]*graphics // those that have begun to be painted
	begun bool
}

// graphics is what a connector's element draws.
type graphics struct {
	element *schematic.Element
	core    geom.Box
	begun   bool
	covers  bool // it has a fill
	pinned  bool // it stays in its place in the painting order
	nodes   []node
}

func (p *picture) expectLinks() {
	l := &p.links
	l.linker, l.grid = paint.Linker{Sheets: p.options.Sheets}, p.sheet.Grid(linkCells)
	l.list = l.linker.Links(p.model)
	l.graphics = make(map[*schematic.Element]*graphics, len(l.list))
	for _, link := range l.list {
		if e := link.Element; e != nil {
			l.graphics[e] = &graphics{element: e, core: link.Hit.Grow(-linkMargin)}
		}
	}
}

// record notes that an element, or none, has painted within a box.
func (l *links) record(e *schematic.Element, covers bool, box geom.Box) {
	if l.begun {
		for cell := range l.grid.Span(box).Cells {
			for _, g := range l.cells[cell] {
				if (covers || g.covers) && g.element != e && !g.core.Intersect(box).Empty() {
					g.pinned = true
				}
			}
		}
	}
	if e == nil {
		return
	}
	g := l.graphics[e]
	if g == nil {
		return
	}
	g.covers = g.covers || covers
	if g.begun {
		return
	}
	g.begun, l.begun = true, true
	for cell := range l.grid.Span(g.core).Cells {
		if len(l.cells[cell]) == linksPerCell {
			g.pinned = true
			return
		}
		l.cells[cell] = append(l.cells[cell], g)
	}
}

// take moves a node to its connector's link, and reports whether it did.
func (l *links) take(n *node) bool {
	g := l.graphics[n.element]
	if g == nil || g.pinned {
		return false
	}
	g.nodes = append(g.nodes, *n)
	return true
}

func (w *writer) writeLink(link paint.Link) {
	tag, class := "g", "connector unlinked"
	if len(link.To) > 0 {
		if tag, class = "a", "connector"; link.To[0].Inferred {
			class += " inferred"
		}
	}
	// svgo's Link can give no id, and does not escape the address.
	b := append(append(w.scratch[:0], '<'), tag...)
	if link.ID != "" {
		b = appendAttribute(b, "id", link.ID)
	}
	if len(link.To) > 0 {
		b = appendAttribute(b, "href", w.address(link.To[0]))
	}
	b = appendAttribute(b, "class", class)
	if w.options.Inline {
		b = appendAttribute(b, "data-connector", link.ID)
	}
	w.emit(append(b, '>'))
	w.svg.Title(w.links.linker.Describe(w.model, link))
	if g := w.links.graphics[link.Element]; g != nil {
		for i := range g.nodes {
			w.writeNode(&g.nodes[i])
		}
		g.nodes = nil
		w.enter(nil, nil)
	}
	w.writeBox(link.Hit, `class="hit" fill="none" pointer-events="all"`)
	if tag == "a" {
		w.svg.LinkEnd()
	} else {
		w.svg.Gend()
	}
}

func (w *writer) address(to schematic.Target) string {
	// Ids from schematic.Link need no escaping; those of a sheet built by hand must not become a scheme or a path.
	address := url.QueryEscape(to.Sheet)
	switch {
	case w.options.Inline:
	case to.Sheet == w.model.ID && to.Connector != "":
		address = ""
	default:
		address += ".svg"
	}
	if to.Connector != "" {
		address += "#" + url.PathEscape(to.Connector)
	}
	return address
}
