package pdf

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/caption"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// arrivalMargin is how many millimetres are shown above and to the left of the connector that a link opens at.
const arrivalMargin = 10

// destination returns the view of a connector at the reader's own zoom, or of the whole page for nil.
func (p *page) destination(c *schematic.Connector) string {
	if c == nil {
		return fmt.Sprintf("[%v /Fit]", p.ref)
	}
	corner := paint.HitBox(c.Box).Grow(arrivalMargin).Min
	corner = p.toPage.Apply(geom.Pt(max(corner.X, 0), max(corner.Y, 0)))
	return fmt.Sprintf("[%v /XYZ %s null]", p.ref, pagePlaces.AppendAll(nil, corner.X, corner.Y))
}

func (d *document) writeLinks(p *page) (refs []object.Ref) {
	for _, link := range d.linker.Links(p.model) {
		if len(link.To) == 0 {
			continue
		}
		to := link.To[0]
		refs = append(refs, d.file.Add("/Type /Annot /Subtype /Link /Rect %s /Border [0 0 0] /Dest %s /Contents %v",
			p.rectangle(link.Hit), d.byID[to.Sheet].destination(d.linker.Connector(to)), object.Text(d.linker.Describe(p.model, link))))
	}
	return refs
}

// writeNames names each page and connector, so that "set.pdf#<sheet id>.<connector id>" opens there.
func (d *document) writeNames() object.Ref {
	places := map[string]string{}
	for _, p := range d.pages {
		places[p.model.ID] = p.destination(nil)
		for _, c := range p.model.Connectors {
			places[p.model.ID+"."+c.ID] = p.destination(c)
		}
	}
	var names []byte
	for _, name := range slices.Sorted(maps.Keys(places)) {
		names = fmt.Appendf(names, "<%X> %s\n", name, places[name])
	}
	return d.file.Add("/Names [%s]", names)
}

type bookmark struct {
	title    string
	page     *page
	children []*bookmark
}

// drawingName returns a sheet's drawing number, or else the name of its file.
func drawingName(s *schematic.Sheet) string {
	return paint.Clean(cmp.Or(s.Drawing, filepath.Base(s.Source)))
}

func sheetName(s *schematic.Sheet) string {
	name := cmp.Or(caption.InDrawing(s.Number, s.Title), s.ID)
	if !s.Current && s.Revision != "" {
		name += " (superseded revision " + s.Revision + ")"
	}
	return paint.Clean(name)
}

func (d *document) writeBookmarks() object.Ref {
	var drawings []*bookmark
	byName := map[string]*bookmark{}
	for _, p := range d.pages {
		name := drawingName(p.model)
		if byName[name] == nil {
			byName[name] = &bookmark{title: name, page: p}
			drawings = append(drawings, byName[name])
		}
		byName[name].children = append(byName[name].children, &bookmark{title: sheetName(p.model), page: p})
	}
	root := d.file.Reserve()
	d.file.Put(root, "/Type /Outlines%s /Count %d", d.writeLevel(root, drawings), len(drawings)+len(d.pages))
	return root
}

// writeLevel writes the children of a bookmark, and returns its entries that lead to them.
func (d *document) writeLevel(parent object.Ref, level []*bookmark) string {
	refs := make([]object.Ref, len(level))
	for i := range refs {
		refs[i] = d.file.Reserve()
	}
	for i, b := range level {
		var kin string
		if i > 0 {
			kin += " /Prev " + refs[i-1].String()
		}
		if i+1 < len(refs) {
			kin += " /Next " + refs[i+1].String()
		}
		if len(b.children) > 0 {
			kin += fmt.Sprintf("%s /Count %d", d.writeLevel(refs[i], b.children), len(b.children))
		}
		d.file.Put(refs[i], "/Title %v /Parent %v /Dest %s%s", object.Text(b.title), parent, b.page.destination(nil), kin)
	}
	return fmt.Sprintf(" /First %v /Last %v", refs[0], refs[len(refs)-1])
}

// title names the document after its only sheet, or its first few drawings.
func (d *document) title() string {
	const most = 3
	if len(d.pages) == 1 {
		return paint.Caption(d.pages[0].model)
	}
	var names []string
	for _, p := range d.pages {
		if name := drawingName(p.model); !slices.Contains(names, name) {
			if len(names) == most {
				return strings.Join(names, ", ") + " and others"
			}
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}
