package web

import (
	"cmp"
	"slices"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/schematic"
)

// edition is one state of a set as the front end sees it. But for its caches, it never changes.
type edition struct {
	set     *schematic.Set
	theme   render.Theme
	version string
	sheets  []*sheetView // in the set's order
	byID    map[string]*sheetView
	cache   *cache // of what depends on the whole set

	contents       map[contentKey]content
	connectorNames map[[2]string]string // by sheet and id
}

// sheetView is a sheet in an edition. Later editions take over its caches while their versions hold.
type sheetView struct {
	sheet            *schematic.Sheet
	version, picture string
	data, pictures   *cache

	change   *schematic.SheetChange // what became of it, if the edition is a comparison of two sets
	replaced *replacedSet           // where it stood before it was last saved; nil if it never was
}

// newEdition prepares a set. It renders nothing, and looks closely only at the sheets that previous,
// which may be nil, does not have.
func newEdition(set *schematic.Set, theme render.Theme, previous *edition) *edition {
	previous = cmp.Or(previous, &edition{})
	e := &edition{
		set: set, theme: cmp.Or(theme, render.Paper), byID: make(map[string]*sheetView, len(set.Sheets)), cache: &cache{},
		contents: make(map[contentKey]content, len(set.Sheets)), connectorNames: map[[2]string]string{},
	}
	for _, s := range set.Sheets {
		e.byID[s.ID] = &sheetView{sheet: s, data: &cache{}, pictures: &cache{}}
		e.sheets = append(e.sheets, e.byID[s.ID])
		for _, c := range s.Connectors {
			e.connectorNames[[2]string{s.ID, c.ID}] = c.Name
		}
	}
	contents := make([]content, len(e.sheets))
	_ = parallel.UntilError(len(e.sheets), func(i int) error {
		v, known := e.sheets[i], false
		if contents[i], known = previous.contents[keyOf(v.sheet)]; !known {
			contents[i] = contentOf(v.sheet)
		}
		e.stamp(v, contents[i])
		return nil
	})
	e.follow(previous)
	d := newDigest()
	for i, v := range e.sheets {
		e.contents[keyOf(v.sheet)] = contents[i]
		d.texts(v.version)
		old := previous.byID[v.sheet.ID]
		if old != nil && old.picture == v.picture {
			v.pictures = old.pictures
		}
		if old != nil && old.version == v.version {
			v.data = old.data
		}
	}
	d.value([]any{set.Files, set.Diagnostics})
	e.version = d.sum()
	return e
}

// onlyDrawing returns the drawing number that all the sheets share, or "".
func onlyDrawing(sheets []*schematic.Sheet) string {
	if len(sheets) == 0 || slices.ContainsFunc(sheets, func(s *schematic.Sheet) bool { return s.Drawing != sheets[0].Drawing }) {
		return ""
	}
	return sheets[0].Drawing
}

// title names the sheets in a browser's tab.
func title(sheets []*schematic.Sheet) string {
	if drawing := onlyDrawing(sheets); drawing != "" {
		return drawing + " · Offpage"
	}
	return "Offpage"
}
