package snapshot

import (
	"cmp"
	"io"
	"strings"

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

// PictureKey tells a sheet of a partial set from the others. Unlike its id, it stays while more is read.
func PictureKey(sheet *schematic.Sheet) string {
	d := newDigest()
	d.addJSON([]any{sheet.Source, sheet.Line, sheet.Drawing, sheet.Number, sheet.Revision, sheet.Title})
	return d.sum()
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

// Picture returns the document "pictures/<id>.svg" or "thumbnails/<id>.svg", or nil if the name is another or there is no
// such sheet. If a key is given, the sheet must have that [PictureKey].
func (p *Partial) Picture(name, key string) (*resource.Resource, error) {
	kind, file, _ := strings.Cut(name, "/")
	draw := map[string]func(io.Writer, *schematic.Sheet, render.Options) error{"pictures": render.SVG, "thumbnails": render.Thumbnail}[kind]
	sheet := p.Set.Sheet(strings.TrimSuffix(file, ".svg"))
	if draw == nil || !IsPicture(name) || sheet == nil || key != "" && key != PictureKey(sheet) {
		return nil, nil
	}
	return p.cache.Get(name, func(w io.Writer) error {
		return draw(w, sheet, render.Options{Theme: cmp.Or(p.Theme, render.Paper), Inline: kind == "pictures"})
	})
}
