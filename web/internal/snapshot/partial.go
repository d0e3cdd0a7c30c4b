package snapshot

import (
	"cmp"
	"io"

	"offpage/render"
	"offpage/schematic"
	"offpage/web/internal/resource"
)

// Partial is the sheets that have been read while a set is still loading. It has their names and pictures, and no more.
type Partial struct {
	Set   *schematic.Set // from load.Loader.Partial
	Share float64        // of the input that is read
	Theme render.Theme

	cache resource.Cache
}

// PictureKey tells a sheet of a partial set from the others. Unlike its id, and the names of a PDF's page, it stays
// while more is read.
func PictureKey(sheet *schematic.Sheet) string {
	d := newDigest()
	d.addJSON([]any{sheet.Source, sheet.Page})
	if sheet.Page == 0 {
		d.addJSON([]any{sheet.Line, sheet.Drawing, sheet.Number, sheet.Revision, sheet.Title})
	}
	return d.sum()
}

// FindByKey returns the sheet that has a [PictureKey], or nil. id is what it was last called.
func FindByKey(set *schematic.Set, id, key string) *schematic.Sheet {
	if sheet := set.Sheet(id); sheet != nil && PictureKey(sheet) == key {
		return sheet
	}
	for _, sheet := range set.Sheets {
		if PictureKey(sheet) == key {
			return sheet
		}
	}
	return nil
}

// Report returns what stands for the document "set". It leaves out all that only the whole set can say.
func (p *Partial) Report() any {
	sheets := make([]map[string]any, len(p.Set.Sheets))
	for i, s := range p.Set.Sheets {
		r := s.Report(false)
		sheets[i] = map[string]any{
			"id": r.ID, "source": r.Source, "line": r.Line, "drawing": r.Drawing, "number": r.Number, "revision": r.Revision, "title": r.Title,
			"width": r.Width, "height": r.Height, "picture": PictureKey(s),
		}
		if r.Page > 0 {
			sheets[i]["page"] = r.Page
		}
	}
	return map[string]any{"partial": true, "progress": p.Share, "sheets": sheets}
}

// Picture draws a sheet for the folder "pictures" or "thumbnails".
func (p *Partial) Picture(folder string, sheet *schematic.Sheet) (*resource.Resource, error) {
	return p.cache.Get(folder+"/"+sheet.ID, func(w io.Writer) error {
		theme := cmp.Or(p.Theme, render.Paper)
		if folder == "thumbnails" {
			return render.Thumbnail(w, sheet, render.Options{Theme: theme})
		}
		return render.SVG(w, sheet, render.Options{Theme: theme, Inline: true})
	})
}
