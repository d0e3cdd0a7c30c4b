package paint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/caption"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	minHitSize = 2  // mm: a connector that is a line or a point can still be clicked
	maxNamed   = 12 // destinations in one description
)

// Link is a connector as it is output.
type Link struct {
	*schematic.Connector
	Hit geom.Box           // where it is clicked; finite and never empty
	To  []schematic.Target // those of its targets that are in the output
}

// Linker resolves connectors against the sheets of one output.
type Linker struct {
	// Sheets returns a sheet by its id, or nil if it is left out. Without it every target is kept, and known by its id alone.
	Sheets func(id string) *schematic.Sheet

	connectors map[*schematic.Sheet]map[string]*schematic.Connector
}

// Links returns a sheet's connectors from the bottom up: those that lead nowhere, then text links,
// then the rest, and the larger first among each, so that nothing hides a better or smaller link.
func (l *Linker) Links(sheet *schematic.Sheet) []Link {
	links := make([]Link, len(sheet.Connectors))
	for i, c := range sheet.Connectors {
		links[i] = Link{c, HitBox(c.Box), c.Targets}
		leftOut := func(t schematic.Target) bool {
			return l.Sheets != nil && t.Sheet != sheet.ID && l.Sheets(t.Sheet) == nil
		}
		if slices.ContainsFunc(c.Targets, leftOut) {
			links[i].To = slices.DeleteFunc(slices.Clone(c.Targets), leftOut)
		}
	}
	slices.SortStableFunc(links, func(a, b Link) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(b.area(), a.area()))
	})
	return links
}

func (l Link) rank() int {
	switch {
	case len(l.To) == 0:
		return 0
	case l.Kind == schematic.TextLink:
		return 1
	}
	return 2
}

// area is in whole square millimetres, so that rounding noise does not reorder equal boxes.
func (l Link) area() int64 { return int64(l.Hit.Width()*l.Hit.Height() + 0.4999) }

// HitBox returns a box that is large enough to click and to mark. One that is nowhere is put at the sheet's corner.
func HitBox(box geom.Box) geom.Box {
	if reach := (geom.Box{}).Grow(schematic.MaxCoordinate); box.Empty() || !reach.Contains(box.Min) || !reach.Contains(box.Max) {
		box = geom.Box{}
	}
	lack := geom.Pt(max(minHitSize-box.Width(), 0), max(minHitSize-box.Height(), 0)).Mul(0.5)
	return geom.Box{Min: box.Min.Sub(lack), Max: box.Max.Add(lack)}
}

// Connector returns the connector that a target names, or nil.
func (l *Linker) Connector(to schematic.Target) *schematic.Connector {
	if l.Sheets == nil || to.Connector == "" {
		return nil
	}
	sheet := l.Sheets(to.Sheet)
	if sheet == nil {
		return nil
	}
	if l.connectors == nil {
		l.connectors = map[*schematic.Sheet]map[string]*schematic.Connector{}
	}
	byID := l.connectors[sheet]
	if byID == nil {
		byID = make(map[string]*schematic.Connector, len(sheet.Connectors))
		for _, c := range sheet.Connectors {
			byID[c.ID] = c
		}
		l.connectors[sheet] = byID
	}
	return byID[to.Connector]
}

// Describe says where a link of a sheet leads, a line for each place, or why it leads nowhere.
func (l *Linker) Describe(from *schematic.Sheet, link Link) string {
	switch {
	case len(link.Targets) == 0:
		return "Not linked: " + Clean(cmp.Or(link.Reason, "it has no partner"))
	case len(link.To) == 0:
		return "Not linked: sheet " + Clean(link.Targets[0].Sheet) + " was left out"
	}
	var lines []string
	for _, to := range link.To[:min(len(link.To), maxNamed)] {
		lines = append(lines, Clean(l.describe(from, to)))
	}
	if more := len(link.To) - maxNamed; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(lines, "\n")
}

func (l *Linker) describe(from *schematic.Sheet, to schematic.Target) string {
	place := to.Sheet
	if to.Sheet == from.ID {
		place = "this sheet, " + Caption(from)
	} else if l.Sheets != nil {
		place = Caption(l.Sheets(to.Sheet))
	}
	if c := l.Connector(to); c != nil && c.Name != "" {
		place = c.Name + " on " + place
	}
	if to.Inferred {
		place += " (inferred)"
	}
	return "Go to " + place
}

// Caption names a sheet for a reader, as in "PID-100 sheet 2: Reactor".
func Caption(s *schematic.Sheet) string {
	return Clean(cmp.Or(caption.Full(s.Drawing, s.Number, s.Title), s.ID))
}
