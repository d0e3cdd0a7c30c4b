package printed

import (
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
)

// fits reports whether a link of the file's own is made for a text, and does not just lie over it as one for a whole
// device does.
func fits(link label.Link, text geom.Box) bool {
	size := min(text.Width(), text.Height())
	around := text.Grow(2 * size)
	return link.Box.Contains(text.Centre()) && around.Contains(link.Box.Min) && around.Contains(link.Box.Max)
}

// links returns the page's own links, as many as can be compared with all its texts in good time.
func (p *page) links() []label.Link { return p.Links[:min(len(p.Links), 10*maxCompared)] }

// applyStatedLinks lets the file's own links say which page a reference means. A bare number may be a pin that has a
// link to its device, so for that the link must agree with the number.
func (p *page) applyStatedLinks() {
	for _, r := range p.refs {
		for _, link := range p.links() {
			if to := p.file[link.Sheet]; fits(link, r.Box) && (!r.form.isBare() || slices.Contains(r.sheets, to)) {
				r.statedTo, r.sheets, r.unsure, r.missing = to, []*page{to}, false, ""
				break
			}
		}
	}
}

// textUnder returns the label that names a link: the first whose middle it covers.
func (p *page) textUnder(link label.Link) string {
	for i := range p.Labels[:min(len(p.Labels), 10*maxCompared)] {
		if link.Box.Contains(p.Labels[i].Box.Centre()) {
			return p.Labels[i].Text
		}
	}
	return "link"
}

// adopts reports whether a link of the file's own lies on the reference and agrees with it. The reference then counts as stated.
func (r *reference) adopts(link label.Link) bool {
	to := r.page.file[link.Sheet]
	if !fits(link, r.Box) || !slices.ContainsFunc(r.landings, func(l landing) bool { return l.page == to }) {
		return false
	}
	r.statedTo = to
	return true
}
