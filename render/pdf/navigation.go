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

// wholePage returns a PDF destination that shows the whole page.
func (p *page) wholePage() string { return fmt.Sprintf("[%v /Fit]", p.ref) }

// destination returns a PDF destination that shows a box at the reader's current zoom.
func (p *page) destination(box geom.Box) string {
	corner := paint.HitBox(box).Grow(arrivalMargin).Min
	corner = p.toPage.Apply(geom.Pt(max(corner.X, 0), max(corner.Y, 0)))
	return fmt.Sprintf("[%v /XYZ %s null]", p.ref, pagePlaces.AppendAll(nil, corner.X, corner.Y))
}

func (d *document) writeLinks(p *page) (refs []object.Ref) {
	for _, link := range d.linker.Links(p.model) {
		if len(link.Destinations) == 0 {
			continue
		}
		parts := d.linker.Choices(link)
		if parts == nil {
			parts = []paint.Link{link}
		}
		for _, part := range parts {
			destination, description := d.destinationOf(part.Destinations[0]), object.Text(d.linker.Describe(p.model, part))
			for _, area := range part.Areas {
				refs = append(refs, d.file.Add("/Type /Annot /Subtype /Link /Rect %s /Border [0 0 0] /Dest %s /Contents %v", p.rectangle(area), destination, description))
			}
		}
	}
	return refs
}

func (d *document) destinationOf(to schematic.Target) string {
	p := d.byID[to.Sheet]
	if c := d.linker.Connector(to); c != nil {
		return p.destination(c.Box)
	}
	if to.Box != [4]float64{} {
		return p.destination(paint.BoxOf(to.Box))
	}
	return p.wholePage()
}

// writeNamedDestinations names each page and connector, so that "set.pdf#<sheet id>.<connector id>" opens there.
func (d *document) writeNamedDestinations() object.Ref {
	destinations := map[string]string{}
	for _, p := range d.pages {
		destinations[p.model.ID] = p.wholePage()
		for _, c := range p.model.Connectors {
			destinations[p.model.ID+"."+c.ID] = p.destination(c.Box)
		}
	}
	var names []byte
	for _, name := range slices.Sorted(maps.Keys(destinations)) {
		names = fmt.Appendf(names, "<%X> %s\n", name, destinations[name])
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
	return paint.CleanText(cmp.Or(s.Drawing, filepath.Base(s.Source)))
}

func sheetName(s *schematic.Sheet) string {
	name := cmp.Or(caption.InDrawing(caption.OwnNumber(s.Drawing, s.Number), s.Title), s.Number, s.ID)
	if s.Withdrawn {
		name += " (withdrawn)"
	} else if !s.Current && s.Revision != "" {
		name += " (superseded revision " + s.Revision + ")"
	}
	return paint.CleanText(name)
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
	d.file.Put(root, "/Type /Outlines%s /Count %d", d.writeBookmarkLevel(root, drawings), len(drawings)+len(d.pages))
	return root
}

// writeBookmarkLevel writes the children of a bookmark. It returns the /First and /Last entries for the parent's
// dictionary.
func (d *document) writeBookmarkLevel(parent object.Ref, level []*bookmark) string {
	refs := make([]object.Ref, len(level))
	for i := range refs {
		refs[i] = d.file.Reserve()
	}
	for i, b := range level {
		var relatives string
		if i > 0 {
			relatives += " /Prev " + refs[i-1].String()
		}
		if i+1 < len(refs) {
			relatives += " /Next " + refs[i+1].String()
		}
		if len(b.children) > 0 {
			relatives += fmt.Sprintf("%s /Count %d", d.writeBookmarkLevel(refs[i], b.children), len(b.children))
		}
		d.file.Put(refs[i], "/Title %v /Parent %v /Dest %s%s", object.Text(b.title), parent, b.page.wholePage(), relatives)
	}
	return fmt.Sprintf(" /First %v /Last %v", refs[0], refs[len(refs)-1])
}

// title names the document after its only sheet, or its first few drawings.
func (d *document) title() string {
	const maxNames = 3
	if len(d.pages) == 1 {
		return paint.Caption(d.pages[0].model)
	}
	var names []string
	for _, p := range d.pages {
		if name := drawingName(p.model); !slices.Contains(names, name) {
			if len(names) == maxNames {
				return strings.Join(names, ", ") + " and others"
			}
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}
