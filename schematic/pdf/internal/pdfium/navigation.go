package pdfium

import "offpage/schematic/geom"

// maxBookmarks limits the outline, whose entries may form a circle.
const maxBookmarks = 100_000

// Destination is a place in the file.
type Destination struct {
	Page int      // from 1; 0 for none
	Box  geom.Box // in the page's own coordinates; empty if only the page is stated
}

// Bookmark is an entry of the outline.
type Bookmark struct {
	Title string
	Depth int
	To    Destination
}

// Outline returns the bookmarks in reading order.
func (d *Document) Outline() (list []Bookmark) {
	seen := map[address]bool{0: true}
	var addChildren func(parent address, depth int)
	addChildren = func(parent address, depth int) {
		entry := d.call("FPDFBookmark_GetFirstChild", d.handle, parent)
		for ; !seen[entry] && len(list) < maxBookmarks; entry = d.call("FPDFBookmark_GetNextSibling", d.handle, entry) {
			seen[entry] = true
			list = append(list, Bookmark{d.text("FPDFBookmark_GetTitle", entry), depth, d.destination("FPDFBookmark", entry)})
			addChildren(entry, depth+1)
		}
	}
	addChildren(0, 0)
	return list
}

// destination returns where a link or bookmark leads within the file. kind starts the names of its functions.
func (d *Document) destination(kind string, handle address) Destination {
	const goTo, fitRectangle = 1, 5
	to := Destination{Box: geom.NoBox()}
	// PDFium would also give the destination of an action that leads to another file.
	if action := d.call(kind+"_GetAction", handle); action != 0 && d.call("FPDFAction_GetType", action) != goTo {
		return to
	}
	dest := d.call(kind+"_GetDest", d.handle, handle)
	if dest == 0 {
		return to
	}
	if page := int(int32(d.call("FPDFDest_GetDestPageIndex", d.handle, dest))) + 1; page <= d.PageCount {
		to.Page = page
	}
	out := d.out
	if d.call("FPDFDest_GetView", dest, out, out+4) == fitRectangle && d.word(out) == 4 {
		to.Box = d.box(out + 4)
	} else if d.call("FPDFDest_GetLocationInPage", dest, out, out+4, out+8, out+12, out+16, out+20) != 0 && d.word(out) != 0 && d.word(out+4) != 0 {
		to.Box = to.Box.Extend(d.point(out + 12))
	}
	return to
}
