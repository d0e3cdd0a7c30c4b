package pdf

import (
	"fmt"
	"strings"

	"offpage/render/internal/paint"
	"offpage/render/markup"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
)

// writeComments writes the comments of a page as annotations: a sticky note for a pin, and a rectangle with a cloudy border
// for a cloud. Each has its own picture, so it looks the same in every reader, and prints.
func (d *document) writeComments(p *page) (refs []object.Ref) {
	var comments []markup.Comment
	var marks []markup.Mark
	for _, c := range d.options.Comments {
		if c.Sheet == p.model.ID || c.Sheet == "" && p == d.pages[0] {
			comments, marks = append(comments, c), append(marks, c.Mark)
		}
	}
	if len(comments) == 0 {
		return nil
	}
	for i, pin := range p.sheet.Pins(marks) {
		comment, rectangle := comments[i], p.rectangle(pin.Box)
		c := d.newCanvas(p)
		pin.Draw(c.draw)
		d.content = c.buf
		picture := d.file.AddStream(c.buf, fmt.Sprintf(" /Type /XObject /Subtype /Form /BBox %s /Resources <<%s>>", rectangle, c.resources(d.font)))
		kind := "/Text /Name /Comment"
		if !pin.Cloud.Empty() {
			outer, inner := pin.Box.Transform(p.toPage), pin.Cloud.Transform(p.toPage)
			margins := pagePlaces.AppendAll(nil, inner.Min.X-outer.Min.X, inner.Min.Y-outer.Min.Y, outer.Max.X-inner.Max.X, outer.Max.Y-inner.Max.Y)
			kind = fmt.Sprintf("/Square /BE <</S /C /I 1>> /BS <</W %.2f>> /RD [%s]", paint.CloudWidth*p.toPage.A, margins)
		}
		r, g, b, _ := schematic.Colour(comment.Mark.Colour).RGB()
		common := fmt.Sprintf("/Type /Annot /P %v /Rect %s /Subj %v /C [%s]", p.ref, rectangle, object.Text(comment.Title), appendColour(nil, paint.RGB{R: r, G: g, B: b}))
		note := d.file.Add("%s /Subtype %s /F 4 /AP <</N %v>> %s", common, kind, picture, postEntries(comment.Posts[0]))
		refs = append(refs, note)

		// A reader shows a reply under its note. One that does not know of replies would draw each, so they have an empty picture.
		reply := fmt.Sprintf("%s /Subtype /Text /IRT %v /AP <</N %v>>", common, note, d.emptyPicture())
		for _, post := range comment.Posts[1:] {
			refs = append(refs, d.file.Add("%s /F 28 %s", reply, postEntries(post)))
		}
		if comment.Closed != nil {
			refs = append(refs, d.file.Add("%s /F 30 /StateModel (Review) /State (Completed) %s", reply, postEntries(*comment.Closed)))
		}
	}
	return refs
}

func (d *document) emptyPicture() object.Ref {
	if d.empty == 0 {
		d.empty = d.file.AddStream(nil, " /Type /XObject /Subtype /Form /BBox [0 0 1 1] /Resources <<>>")
	}
	return d.empty
}

// postEntries returns the entries of an annotation that say who wrote what, and when.
func postEntries(p markup.Post) string {
	entries := fmt.Sprintf("/T %v /Contents %v /M (D:%s) /CreationDate (D:%[3]s)",
		object.Text(p.Author), object.Text(strings.ReplaceAll(p.Text, "\n", "\r")), p.Date.UTC().Format("20060102150405Z"))
	if p.ID != "" {
		entries += " /NM " + object.Text(p.ID).String()
	}
	return entries
}
