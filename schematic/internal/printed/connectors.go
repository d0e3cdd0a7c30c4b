package printed

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/internal/slug"
)

const statedReason = "the file has a link here"

// makeConnectors adds the page's connectors to its sheet. The suffixes of their ids keep them from taking the id of an
// element, and keep each kind's ids the same when the other kind comes or goes.
func (p *page) makeConnectors() {
	s, ids := p.sheet, slug.Namespace{}
	add := func(c *model.Connector, suffix string) {
		c.Line, c.ID = s.Line, ids.Unique(cmp.Or(slug.Make(c.Name), "link")+suffix)
		model.AddPrinted(s, c)
	}
	slices.SortStableFunc(p.refs, func(a, b *reference) int { return inReadingOrder(a.Box, b.Box) })
	for _, link := range p.links() {
		to := model.Target{Sheet: p.file[link.Sheet].sheet.ID, Reason: statedReason}
		if link.To.Width() > 0 {
			to.Box = model.ReportBox(link.To)
		}
		onReference := slices.ContainsFunc(p.refs, func(r *reference) bool { return r.adopts(link) })
		if !onReference && (link.Sheet != p.position || link.To.Width() > 0) {
			add(&model.Connector{Name: p.textUnder(link), Kind: model.TextLink, Box: link.Box, Targets: []model.Target{to}}, "--link")
		}
	}
	for _, r := range p.refs {
		r.connector = &model.Connector{Name: r.Text, Kind: model.Page, Box: r.Box}
		switch {
		case s.Page == 0: // its format states the lines and the devices, and this is only a text beside them
			r.connector.Kind, r.signal = model.TextLink, ""
		case r.isDevice:
			r.connector.Kind = model.CrossReference
		case len(r.landings) == 1 && r.landings[0].page == p:
			r.connector.Kind = model.IntraPage
		}
		add(r.connector, "--ref")
	}
}

// setTargets turns the landings of the page's references into targets.
func (p *page) setTargets() {
	for _, r := range p.refs {
		c := r.connector
		for _, to := range r.landings {
			target := model.Target{Sheet: to.page.sheet.ID, Inferred: to.page != r.statedTo, Reason: to.why}
			switch {
			case to.partner != nil && to.partner.connector != nil:
				target.Connector = to.partner.connector.ID
			case to.name != nil:
				target.Box = model.ReportBox(to.name.Box)
			case to.partner != nil:
				target.Box = model.ReportBox(to.partner.Box)
			default:
				target.Box = model.ReportBox(to.box)
			}
			if !target.Inferred {
				target.Reason = statedReason + prose.If(r.confirmed, ", and "+to.why)
			}
			c.Targets = append(c.Targets, target)
		}
		if len(c.Targets) == 0 {
			c.Reason = fmt.Sprintf("it names %s, which is not in the set", r.missing)
		}
	}
}

// reportMissing returns one warning for each file whose references name sheets or drawings that are not there.
func reportMissing(pages []*page) (list []model.Diagnostic) {
	const mostNamed = 6
	for file := range slice.Runs(pages, (*page).inFileOf) {
		var first *reference
		var names []string
		for _, p := range file {
			for _, r := range p.refs {
				if r.missing != "" && p.sheet.Current {
					first, names = cmp.Or(first, r), append(names, r.missing)
				}
			}
		}
		if first == nil {
			continue
		}
		count := len(names)
		if names = slice.Distinct(names); len(names) > mostNamed+1 {
			names = append(names[:mostNamed], fmt.Sprintf("%d more", len(names)-mostNamed))
		}
		s := first.page.sheet
		d := model.Diagnostic{
			Severity: model.Warning, Code: codes.UnknownSheet, File: s.Source, Line: s.Line, Sheet: s.ID, Element: first.connector.ID,
			Message: fmt.Sprintf("references name what is not in the set: %s; open the whole set, or correct them", prose.List(names, "and")),
		}
		if count > 1 {
			d.Count = count
		}
		list = append(list, d)
	}
	return list
}
