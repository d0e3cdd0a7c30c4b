package paint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/internal/caption"
	"offpage/internal/prose"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	minHitSize   = 2  // mm: a connector that is a line or a point can still be clicked
	maxDescribed = 12 // a description names at most this many destinations
)

// Link is a connector, with its clickable areas and the places that it leads to in this output.
type Link struct {
	*schematic.Connector
	HitBox       geom.Box           // around all of it; finite and never empty
	Areas        []geom.Box         // where it is clicked: one or more parts of HitBox
	Destinations []schematic.Target // those of its targets that are in the output
}

// Linker resolves connectors against the sheets of one output.
type Linker struct {
	// Sheets returns a sheet by its id, or nil if that sheet is left out. If Sheets is nil, every target is kept and is
	// described by its id.
	Sheets func(id string) *schematic.Sheet

	connectors map[*schematic.Sheet]map[string]*schematic.Connector // each sheet's connectors by id, filled on first use
}

// Links returns a sheet's links in stacking order, the lowest first: those that lead nowhere, then text links, then the
// rest. Within each group the larger come first. So a link never covers a more useful or a smaller one.
func (l *Linker) Links(sheet *schematic.Sheet) []Link {
	links := make([]Link, len(sheet.Connectors))
	for i, c := range sheet.Connectors {
		links[i] = Link{Connector: c, HitBox: HitBox(c.Box), Destinations: c.Targets}
		leftOut := func(t schematic.Target) bool {
			return l.Sheets != nil && t.Sheet != sheet.ID && l.Sheets(t.Sheet) == nil
		}
		if slices.ContainsFunc(c.Targets, leftOut) {
			links[i].Destinations = slices.DeleteFunc(slices.Clone(c.Targets), leftOut)
		}
	}
	slices.SortStableFunc(links, func(a, b Link) int {
		return cmp.Or(cmp.Compare(a.priority(), b.priority()), cmp.Compare(b.area(), a.area()))
	})
	setAreas(sheet, links)
	return links
}

func (l Link) priority() int {
	switch {
	case len(l.Destinations) == 0:
		return 0
	case l.Kind == schematic.TextLink:
		return 1
	}
	return 2
}

// area returns the size of the clickable box in whole square millimetres, so that rounding noise does not reorder equal
// boxes.
func (l Link) area() int64 { return int64(l.HitBox.Width()*l.HitBox.Height() + 0.4999) }

// HitBox grows a box until it is large enough to click and to highlight. A box that is empty or out of range is put at
// the sheet's top left corner.
func HitBox(box geom.Box) geom.Box {
	if valid := (geom.Box{}).Grow(schematic.MaxCoordinate); box.Empty() || !valid.Contains(box.Min) || !valid.Contains(box.Max) {
		box = geom.Box{}
	}
	padding := geom.Pt(max(minHitSize-box.Width(), 0), max(minHitSize-box.Height(), 0)).Mul(0.5)
	return geom.Box{Min: box.Min.Sub(padding), Max: box.Max.Add(padding)}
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

// Describe returns a link's tooltip: a line for each place that it leads to, or the reason why it leads nowhere.
func (l *Linker) Describe(from *schematic.Sheet, link Link) string {
	switch {
	case len(link.Targets) == 0:
		return "Not linked: " + CleanText(cmp.Or(link.Reason, "it has no partner"))
	case len(link.Destinations) == 0:
		return "Not linked: sheet " + CleanText(link.Targets[0].Sheet) + " was left out"
	}
	var lines []string
	for _, to := range link.Destinations[:min(len(link.Destinations), maxDescribed)] {
		lines = append(lines, CleanText(l.describeTarget(from, to)))
	}
	if more := len(link.Destinations) - maxDescribed; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(lines, "\n")
}

func (l *Linker) describeTarget(from *schematic.Sheet, to schematic.Target) string {
	place := to.Sheet
	if to.Sheet == from.ID {
		place = "this sheet, " + Caption(from)
	} else if l.Sheets != nil {
		place = Caption(l.Sheets(to.Sheet))
	}
	// On a sheet with a grid, a partner's name is usually the place that it leads back to, which would mislead here.
	if c := l.Connector(to); c != nil && c.Element != nil && c.Element.Cell != "" {
		place = c.Element.Cell + " on " + place
	} else if c != nil && c.Element == nil && from.Page > 0 {
		place = prose.Join(" on ", c.Signal, place)
	} else if c != nil && c.Name != "" {
		place = c.Name + " on " + place
	}
	if to.Inferred {
		place += " (inferred" + prose.If(from.Page > 0 && to.Reason != "", ", since "+to.Reason) + ")"
	}
	return "Go to " + place
}

// Caption names a sheet for a reader, as in "PID-100 sheet 2: Reactor".
func Caption(s *schematic.Sheet) string {
	return CleanText(cmp.Or(caption.Full(s.Drawing, s.Number, s.Title), s.ID))
}
