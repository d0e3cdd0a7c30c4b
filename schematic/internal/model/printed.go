package model

import (
	"slices"
	"strings"

	"offpage/schematic/internal/label"
)

// SetPrinted gives a sheet the texts among which [Link] looks for printed references.
func SetPrinted(s *Sheet, page *label.Page) { s.printed = page }

// Printed returns what [SetPrinted] was given, or nil.
func Printed(s *Sheet) *label.Page { return s.printed }

// AddPrinted adds a connector that [Link] made from a printed reference, or from a link that lies over the drawing.
func AddPrinted(s *Sheet, c *Connector) { c.printed, s.Connectors = true, append(s.Connectors, c) }

// IsPrinted reports whether [AddPrinted] added the connector.
func IsPrinted(c *Connector) bool { return c.printed }

// PlacesOf returns all places in the element's file that have its Tag, in page order. Its own is among them.
func (s *Sheet) PlacesOf(e *Element) []Place { return s.tagPlaces[e.Tag] }

// ConnectTags lets [Sheet.PlacesOf] answer for some sheets, which have their ids.
func ConnectTags(sheets []*Sheet) {
	byFile := map[string]map[string][]Place{}
	for _, s := range sheets {
		if byFile[s.Source] == nil {
			byFile[s.Source] = map[string][]Place{}
		}
		s.tagPlaces = byFile[s.Source]
		for _, e := range s.Elements {
			if e.Tag != "" {
				s.tagPlaces[e.Tag] = append(s.tagPlaces[e.Tag], Place{s.ID, e.ID, e.Name})
			}
		}
	}
}

// countRepeats numbers the pages of the file that have the same drawing and number, so that each has its own [PageKey].
func (f *File) countRepeats() {
	seen := map[PageKey]int{}
	for _, s := range f.Sheets {
		if s.repeat = 0; s.Page > 0 {
			key := PageKeyOf(s)
			seen[key]++
			s.repeat = seen[key]
		}
	}
}

// lostItsText reports whether a connector lies on a text that is among all of its sheet's, but not among those shown.
func (c *Connector) lostItsText(all, shown []DrawnText) bool {
	if c.printed {
		isUnder := func(t DrawnText) bool { return !t.Box.Intersect(c.Box).Empty() }
		return !slices.ContainsFunc(shown, isUnder) && slices.ContainsFunc(all, isUnder)
	}
	return c.Kind == TextLink && !slices.ContainsFunc(shown, func(t DrawnText) bool { return t.Box == c.Box && strings.TrimSpace(t.Text) == c.Name })
}
