package step

import (
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// linkToSheets gives a connector to each element that stands for a sheet or a drawing revision. links has those, by
// the element's data. The pages are in order, so a drawing opens at its first sheet.
func linkToSheets(pages []*page, links map[*schematic.Data][]entity.Entity) {
	if len(links) == 0 {
		return
	}
	pagesOf := map[entity.Entity][]*page{}
	for _, p := range pages {
		for _, e := range append(p.revisions(), p.source) {
			pagesOf[e] = append(pagesOf[e], p)
		}
	}
	for _, p := range pages {
		for _, c := range p.copies {
			for _, e := range links[c.element.Data] {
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

// linkTo makes the copy open a sheet. A page connector keeps its kind, and anything else becomes a cross-reference,
// through which no line runs.
func (c *placedCopy) linkTo(sheet *schematic.Sheet) {
	if c.connector != nil && c.connector.LeadsTo == nil {
		c.connector.LeadsTo = sheet
		return
	}
	link := &schematic.Connector{Kind: schematic.CrossReference, Element: c.element, LeadsTo: sheet}
	c.page.sheet.Connectors = append(c.page.sheet.Connectors, link)
}
