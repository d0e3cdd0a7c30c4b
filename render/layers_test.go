package render_test

import (
	"bytes"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

func TestHideLayers(t *testing.T) {
	t.Parallel()
	notes := rt.Group(rt.Line(0, 1, 9, 1, rt.Black), rt.Text(5, 10, "note"), rt.Text(5, 20, "tag", func(t *schematic.Text) { t.Layer = "tags" }))
	notes.Layer = "notes"
	root := parse(t, draw(t, withIDs(rt.Sheet(notes, rt.Line(0, 2, 9, 2, rt.Black))), render.Options{HideLayers: []string{"notes", ""}}))
	equal(t, "paths", values(root.all("path"), "d"), "M0 2h9")
	equal(t, "texts", len(root.all("text")), 2)
	equal(t, "text", root.all("text")[0].text, "tag")
	equal(t, "notice", root.all("text")[1].text, "INCOMPLETE: 1 layer is left out.")
}

func TestHiddenLayersLeaveNoLinksOrIDs(t *testing.T) {
	t.Parallel()
	set, notes := rt.Layered(), []string{"notes"}
	noSheets := func(string) *schematic.Sheet { return nil }
	for _, c := range []struct {
		name       string
		options    render.Options
		ids, hrefs string
	}{
		{"hidden", render.Options{HideLayers: notes, Sheets: set.Sheet}, "shown|to-hidden", "d-2.svg#b|d-2.svg"},
		{"hidden, other sheets unknown", render.Options{HideLayers: notes}, "shown|to-hidden", "d-2.svg#b|d-2.svg#c"},
		{"hidden, other sheets left out", render.Options{HideLayers: notes, Sheets: noSheets}, "shown|to-hidden", ""},
		{"shown afterwards", render.Options{Sheets: set.Sheet}, "note|hidden|shown|to-hidden", "d-2.svg#a|d-2.svg#b|d-2.svg#c"},
	} {
		root := parse(t, draw(t, set.Sheets[0], c.options))
		equal(t, c.name+": ids", values(root.where(func(n *node) bool { return n.attr["id"] != "" }), "id"), c.ids)
		equal(t, c.name+": links", values(root.all("a"), "href"), c.hrefs)
	}
}

func TestHideLayersGivesWhatSubsetGives(t *testing.T) {
	t.Parallel()
	set, notes := rt.Layered(), []string{"notes"}
	subset := set.Subset(nil, notes)
	for i, sheet := range set.Sheets {
		got := draw(t, sheet, render.Options{HideLayers: notes, Sheets: set.Sheet})
		equal(t, sheet.ID, string(got), string(draw(t, subset.Sheets[i], render.Options{Sheets: subset.Sheet})))
	}
}

func TestHideLayersInAThumbnailOfAHandMadeSheet(t *testing.T) {
	t.Parallel()
	notes := rt.Group(rt.Line(0, 1, 9, 1, rt.Black))
	notes.Layer = "notes"
	var out bytes.Buffer
	if err := render.Thumbnail(&out, rt.Sheet(notes, rt.Line(0, 2, 9, 2, rt.Black)), render.Options{HideLayers: []string{"notes"}}); err != nil {
		t.Fatal(err)
	}
	equal(t, "paths", values(parse(t, out.Bytes()).all("path"), "d"), "M0 2h9")
}
