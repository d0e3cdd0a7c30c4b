package qet

import (
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/qet/internal/symbol"
)

// chooseFirstColumn decides whether columns count from 0 or from 1. That is a setting of the author's program and is not
// in the file, so the arrows vote: each has a text that names the column in which its partner is. So do the labels
// whose formula has their own column in it. On a tie it is 1.
func (p *project) chooseFirstColumn() {
	reader, loose := p.newDestinationReader(), p.looseArrows()
	var linkedVotes, typedVotes [2]int
	for e := range p.elements() {
		if !e.isArrow() {
			if first, ok := e.firstColumnOfLabel(); ok {
				linkedVotes[first]++
			}
			continue
		}
		to, ok := reader.destinationOf(e)
		for first := 0; ok && first < 2; first++ {
			column := to.column + 1 - first // the grids count from 1 so far
			if e.partner != nil && e.partner.place().column == column {
				linkedVotes[first]++
			} else if e.partner == nil && len(loose[place{to.folio, to.row, column}]) > 0 {
				typedVotes[first]++
			}
		}
	}
	if linkedVotes[0] > linkedVotes[1] || linkedVotes[0] == linkedVotes[1] && typedVotes[0] > typedVotes[1] {
		for _, f := range p.folios {
			f.sheet.Grid.FirstColumn = 0
		}
	}
}

// linkArrows makes a connector of each arrow.
func (p *project) linkArrows() {
	typed := p.followTypedDestinations()
	for e := range p.elements() {
		if !e.isArrow() {
			continue
		}
		c := &schematic.Connector{Kind: schematic.OnPage, Element: e.Element, Keys: []string{e.key}}
		if e.is(symbol.NextReport) {
			c.Kind = schematic.OffPage
		}
		partner := e.partner
		if partner == nil {
			c.Reason = "the arrow is linked to no other; link it in QElectroTech"
			partner, c.Name, c.LeadsTo = typed[e].partner, typed[e].text, typed[e].sheet
			if e.Name == "" && !slices.ContainsFunc(e.texts, func(t elementText) bool { return asName(t.Text) != "" }) {
				c.Name = e.Symbol
			}
		} else if label := partner.reference(p.Context, p.arrowPattern); !strings.Contains(label, "%") {
			// The stored label may be out of date. QElectroTech also works it out anew.
			e.showLabel(e.folio.name(label, "arrow's label", e.Line))
		}
		if partner != nil && partner.folio == e.folio {
			c.Kind = schematic.IntraPage
		}
		if partner != nil && e.is(symbol.NextReport) {
			p.addPair(e.key, partner.key, e.Line, e.partner == nil)
		}
		e.folio.sheet.Connectors = append(e.folio.sheet.Connectors, c)
	}
}
