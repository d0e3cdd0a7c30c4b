package render

import (
	"cmp"
	"net/url"

	"offpage/internal/landing"
	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// linkStyle is the CSS that highlights a link when it is hovered, focused or the target of the URL. Lengths are
// millimetres.
//
// Firefox does not scroll an SVG file to its target, so there the last rule fits the whole sheet into the window.
const linkStyle = `.connector:hover .hit,.connector:focus .hit{fill:#1c7ed6;fill-opacity:.12;stroke:#1c7ed6;stroke-width:.35}
.connector:focus{outline:none}
.unlinked:hover .hit{fill:#868e96;stroke:#868e96;cursor:help}
.inferred .hit,.unlinked .hit{stroke-dasharray:1.2 1.2}
.connector:target .hit,rect:target{fill:#ffd43b;fill-opacity:.3;stroke:#e8590c;stroke-width:.8}
g:target:not(.connector) path[stroke]{stroke:#e8590c}
g:target:not(.connector) text,g:target:not(.connector) path:not([stroke]){fill:#e8590c}
@supports (-moz-appearance:none){svg:root:has(:target){width:100%;height:100%}}`

const (
	linkCells       = 16   // along each side of the grid
	maxLinksPerCell = 64   // any further connector in a cell leaves its graphics in place
	linkMargin      = 0.75 // mm: a line that reaches no further into a connector only touches it
)

// links holds a sheet's connectors. They are written last, so that nothing lies over them and takes their clicks.
//
// A connector's graphics move into its link, and so to the top, unless that would change the picture. For example, if a
// white box was painted over half of a connector, moving the connector would uncover that half. Its graphics then stay
// in place, and the link holds only the clickable box.
type links struct {
	linker   paint.Linker
	list     []paint.Link
	graphics map[*schematic.Element]*connectorGraphics

	grid       paint.Grid
	cells      [linkCells * linkCells][]*connectorGraphics // for each cell, the connectors in it that were painted so far
	anyPainted bool
}

// connectorGraphics is what a connector's element draws.
type connectorGraphics struct {
	element      *schematic.Element
	innerBox     geom.Box // the clickable box less linkMargin
	painted      bool     // its first shape or text was painted
	covers       bool     // it has a fill
	staysInPlace bool     // it cannot move into the link
	nodes        []node
}

func (p *picture) prepareLinks() {
	l := &p.links
	l.linker, l.grid = paint.Linker{Sheets: p.options.Sheets}, p.sheet.Grid(linkCells)
	l.list = l.linker.Links(p.model)
	l.graphics = make(map[*schematic.Element]*connectorGraphics, len(l.list))
	for _, link := range l.list {
		// A cross reference is only a part of its element: a click on a coil must not follow the link to one of its contacts.
		if e := link.Element; e != nil && link.Kind != schematic.CrossReference {
			l.graphics[e] = &connectorGraphics{element: e, innerBox: link.HitBox.Grow(-linkMargin)}
		}
	}
}

// record notes that something was painted within a box. e is its element, or nil. An earlier connector that it overlaps
// must stay in place if either of the two hides what is beneath it.
func (l *links) record(e *schematic.Element, covers bool, box geom.Box) {
	if l.anyPainted {
		for cell := range l.grid.Span(box).Cells {
			for _, g := range l.cells[cell] {
				if (covers || g.covers) && g.element != e && !g.innerBox.Intersect(box).Empty() {
					g.staysInPlace = true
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
	if g.painted {
		return
	}
	g.painted, l.anyPainted = true, true
	for cell := range l.grid.Span(g.innerBox).Cells {
		if len(l.cells[cell]) == maxLinksPerCell {
			g.staysInPlace = true
			return
		}
		l.cells[cell] = append(l.cells[cell], g)
	}
}

// moveIntoLink keeps a node to be written inside its connector's link, and reports whether it did.
func (l *links) moveIntoLink(n *node) bool {
	g := l.graphics[n.element]
	if g == nil || g.staysInPlace {
		return false
	}
	g.nodes = append(g.nodes, *n)
	return true
}

func (w *writer) writeLink(link paint.Link) {
	tag, class := "g", "connector unlinked"
	if len(link.Destinations) > 0 {
		if tag, class = "a", "connector"; link.Destinations[0].Inferred {
			class += " inferred"
		}
	}
	w.writeLinkTag(tag, link.ID, class, link)
	if g := w.links.graphics[link.Element]; g != nil {
		for i := range g.nodes {
			w.writeNode(&g.nodes[i])
		}
		g.nodes = nil
		w.switchGroups(nil, nil)
	}
	for _, area := range link.Areas {
		w.writeBox(area, hitAttributes)
	}
	if tag == "a" {
		w.svg.LinkEnd()
	} else {
		w.svg.Gend()
	}
	for _, choice := range w.links.linker.Choices(link) {
		w.writeLinkTag("a", "", "connector choice", choice)
		w.writeBox(choice.HitBox, hitAttributes)
		w.svg.LinkEnd()
	}
}

const hitAttributes = `class="hit" fill="none" pointer-events="all"`

// writeLandings writes an invisible box for each place that a link lands on, which shows when it is the URL's target.
func (w *writer) writeLandings() {
	for _, box := range w.model.Landings {
		w.writeBox(paint.HitBox(paint.BoxOf(box)), attribute("id", landing.ID(box))+` fill="none" pointer-events="none"`)
	}
}

// writeLinkTag opens a link, and writes its tooltip. svgo's Link can give no id, and does not escape the address.
func (w *writer) writeLinkTag(tag, id, class string, link paint.Link) {
	b := append(append(w.scratch[:0], '<'), tag...)
	if id != "" {
		b = appendAttribute(b, "id", id)
	}
	if len(link.Destinations) > 0 {
		href := w.href(link.Destinations[0])
		if b = appendAttribute(b, "href", href); !w.options.Inline {
			b = appendAttribute(b, "xlink:href", href) // Inkscape reads only this
		}
	}
	b = appendAttribute(b, "class", class)
	if w.options.Inline && id != "" {
		b = appendAttribute(b, "data-connector", id)
	}
	w.writeScratch(append(b, '>'))
	w.svg.Title(w.links.linker.Describe(w.model, link))
}

// href returns the URL of a target, relative to this sheet.
func (w *writer) href(to schematic.Target) string {
	// Ids from schematic.Link need no escaping, but an id on a sheet built by hand must not turn into a scheme or a path.
	address, id := url.QueryEscape(to.Sheet), cmp.Or(to.Connector, landing.ID(to.Box))
	switch {
	case w.options.Inline:
	case to.Sheet == w.model.ID && id != "":
		address = ""
	default:
		address += ".svg"
	}
	if id != "" {
		address += "#" + url.PathEscape(id)
	}
	return address
}
