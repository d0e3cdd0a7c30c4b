package printed

import (
	"slices"
	"strings"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
)

// UseDrawnTexts lets [Link] look for typed references among the texts of a settled file whose format states its links,
// grids and sheet numbers. It does nothing if no text outside the file's own connectors has the form of a reference.
func UseDrawnTexts(sheets []*model.Sheet) {
	hasTyped := func(s *model.Sheet) bool {
		return slices.ContainsFunc(model.DrawnTexts(s), func(t model.DrawnText) bool {
			if !strings.ContainsAny(t.Text, addressSigns) || !isLoose(s, t.Box, t.Element) {
				return false
			}
			a, ok := parseAddress(strings.TrimSpace(t.Text), nil)
			return ok && !a.form.isBare()
		})
	}
	if !slices.ContainsFunc(sheets, hasTyped) {
		return
	}
	parallel.For(len(sheets), func(i int) {
		s := sheets[i]
		page := &label.Page{Named: true, Labels: make([]label.Label, 0, len(model.DrawnTexts(s)))}
		for _, t := range model.DrawnTexts(s) {
			for _, l := range label.Join([]label.Run{{Word: label.Word{Text: t.Text, Box: t.Box}, Turn: t.Turn}}) {
				if !t.Slanted && isLoose(s, l.Box, t.Element) {
					page.Labels = append(page.Labels, l)
				}
			}
		}
		model.SetPrinted(s, page)
	})
}

// isLoose reports whether a text is within the sheet's grid, and is no part of a connector.
func isLoose(s *model.Sheet, box geom.Box, e *model.Element) bool {
	return s.Grid != nil && s.Grid.Area.Contains(box.Centre()) &&
		!slices.ContainsFunc(s.Connectors[:min(len(s.Connectors), maxCompared)], func(c *model.Connector) bool {
			return c.Element == e && model.CarriesLine(c) || !model.CarriesLine(c) && c.Box.Contains(box.Centre())
		})
}
