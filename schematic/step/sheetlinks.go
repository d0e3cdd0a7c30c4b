package step

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// linkToSheets makes links from the elements that represent a whole sheet or drawing. For example, an overview has a box
// for each unit, and the file says that the box "Unit 100" represents drawing PID-100. A click on the box then opens
// that drawing's first sheet, provided that the pages are sorted.
//
// represented gives, for an element's Data, the sheets and drawing revisions that the element represents.
func linkToSheets(pages []*page, represented map[*schematic.Data][]entity.Entity) {
	if len(represented) == 0 {
		return
	}
	pagesOf := map[entity.Entity][]*page{} // by sheet, and by drawing revision
	for _, p := range pages {
		for _, e := range append(p.revisions(), p.source) {
			pagesOf[e] = append(pagesOf[e], p)
		}
	}
	for _, p := range pages {
		for _, c := range p.copies {
			for _, e := range represented[c.element.Data] {
				targets := pagesOf[e]
				if len(targets) == 0 {
					c.figures[0].Source.Problemf(schematic.Warning, codes.Unsupported,
						"it stands for a sheet or a drawing whose sheets are not in this file, so it is no link; join the two with page connectors")
					continue
				}
				// A sheet that several drawings share opens within the element's own drawing, if it is there.
				i := slices.IndexFunc(targets, func(target *page) bool { return target.sheet.Drawing == p.sheet.Drawing })
				if target := targets[max(i, 0)]; target != p {
					c.linkTo(target.sheet)
				}
			}
		}
	}
}

// linkTo makes a click on a placed element open a sheet. If the element is a page connector, that connector leads there.
// Otherwise it gets a cross-reference, which a trace does not follow.
func (c *placedCopy) linkTo(sheet *schematic.Sheet) {
	if c.connector != nil && c.connector.LeadsTo == nil {
		c.connector.LeadsTo = sheet
		return
	}
	link := &schematic.Connector{Kind: schematic.CrossReference, Element: c.element, LeadsTo: sheet}
	c.page.sheet.Connectors = append(c.page.sheet.Connectors, link)
}
