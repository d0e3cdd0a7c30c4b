package link

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/mention"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slug"
	"offpage/schematic/internal/sorting"
)

// linkTexts adds a [TextLink] connector for each text that names another drawing of the set.
func (l *linker) linkTexts() {
	numbers := mention.NewIndex(slices.Collect(maps.Keys(l.currentSheetsByDrawing)))
	for _, s := range l.set.Sheets {
		ownDrawing := fold.Text(s.Drawing)
		if len(numbers) > 0 && (len(l.currentSheetsByDrawing) > 1 || l.currentSheetsByDrawing[ownDrawing] == nil) {
			l.linkTextsOn(s, ownDrawing, numbers)
		}
	}
}

func (l *linker) linkTextsOn(s *model.Sheet, ownDrawing string, numbers mention.Index) {
	linkedElements := map[*model.Element]bool{}
	var linkedConnectors []*model.Connector
	for _, c := range s.Connectors {
		if len(c.Targets) > 0 {
			linkedElements[c.Element], linkedConnectors = true, append(linkedConnectors, c)
		}
	}
	var links []*model.Connector
	texts, folded := model.Texts(s)
	for i, key := range folded {
		text := texts[i]
		var targets []model.Target
		for named := range numbers.Find(key) {
			if named.Drawing == ownDrawing {
				continue
			}
			to := pickSheet(l.currentSheetsByDrawing[named.Drawing], named.Sheet)
			if to == nil {
				continue
			}
			if target := (model.Target{Sheet: to.ID, Inferred: true, Reason: "the text has the number of that drawing"}); !slices.Contains(targets, target) {
				targets = append(targets, target)
			}
		}
		// A text that belongs to a linked connector, or lies on one, gets no link: it would cover the more exact one.
		if len(targets) == 0 || text.Element != nil && linkedElements[text.Element] ||
			slices.ContainsFunc(linkedConnectors, func(c *model.Connector) bool {
				return c.Box.Contains(text.Box.Centre()) || model.IsPrinted(c) && text.Box.Contains(c.Box.Centre())
			}) {
			continue
		}
		slices.SortFunc(targets, func(a, b model.Target) int {
			return cmp.Compare(l.order[l.set.ByID[a.Sheet]], l.order[l.set.ByID[b.Sheet]])
		})
		c := &model.Connector{Name: strings.TrimSpace(text.Text), Kind: model.TextLink, Box: text.Box, Line: s.Line, Targets: targets}
		if text.Element != nil {
			c.Line = text.Element.Line
		}
		links = append(links, c)
	}
	slices.SortStableFunc(links, func(a, b *model.Connector) int { return sorting.Positions(a.Box, b.Box) })
	ids := slug.Namespace{}
	for _, c := range links {
		// Text links come and go with the other files that are loaded. The suffix keeps them from taking an id that an element
		// or a connector has.
		c.ID = ids.Unique(slug.Make(c.Name) + "--text")
	}
	s.Connectors = append(s.Connectors, links...)
}

// pickSheet returns the sheet of a drawing that has the number. Without a number it returns the first sheet, and so it
// does if the drawing's sheets are not numbered. It returns nil if that sheet is not loaded: another would mislead.
func pickSheet(sheets []*model.Sheet, number string) *model.Sheet {
	if number == "" || sheets[0].Number == "" {
		return sheets[0]
	}
	for _, s := range sheets {
		if fold.Number(s.Number) == fold.Number(number) {
			return s
		}
	}
	return nil
}
