package compare

import (
	"fmt"
	"slices"
	"strconv"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

// Printed pages have no symbols or connections, and two prints of one drawing need not draw it with the same strokes.
// So they are compared as a person would: by their texts (printed_texts.go) and by their ink (printed_ink.go).
// printed_sheets.go pairs them, printed_letters.go tells letters from lines, and printed_groups.go shortens the list.

// printedSide is one revision of a printed page.
type printedSide struct {
	*model.Sheet
	texts      []*printedText
	textsAt    map[[2]int][]*printedText // by the cells that they touch
	graphics   []*graphic
	primitives []model.Primitive // one for each graphic
	textOf     []*printedText    // one for each graphic; nil if it is no letter
	ink        []model.Placement // what the other revision lacks
}

func (p *sheetPair) isPrinted() bool {
	return p.before != nil && p.after != nil && p.before.Page > 0 && p.after.Page > 0
}

// comparePrinted finds the changes of a printed page, and its ink.
func (p *sheetPair) comparePrinted() {
	before, after := newPrintedSide(p.before), newPrintedSide(p.after)
	changes := compareTexts(before, after)
	for _, c := range changes {
		if c.Kind == "element" {
			list := map[Status]*[]string{Added: &p.change.Added, Removed: &p.change.Removed, Moved: &p.change.Moved, Changed: &p.change.Changed}[c.Status]
			*list = append(*list, c.Name)
		}
	}
	inkChanges, summaries := compareInk(before, after)
	changes = gatherTexts(changes)
	sortByPosition(changes)
	sortByPosition(inkChanges)
	changes = append(changes, inkChanges...)
	for i := range changes {
		if c := &changes[i]; c.Where == "" && c.New != nil {
			c.Where = after.describePlace(c, c.New.Box)
		} else if c.Where == "" {
			c.Where = before.describePlace(c, c.Old.Box)
		}
	}
	// A number that is only the page's position is changed by the other pages.
	p.shifted = p.shifted || p.before.Number == strconv.Itoa(p.before.Page) && p.after.Number == strconv.Itoa(p.after.Page)
	p.recordSheetData(append(changes, summaries...))
	p.printedInk = [2]*model.Sheet{withPlacements(p.before, before.ink), withPlacements(p.after, after.ink)}
}

func newPrintedSide(s *model.Sheet) *printedSide {
	side := &printedSide{Sheet: s, textsAt: map[[2]int][]*printedText{}}
	var store graphicStore
	s.Walk(func(p *model.Primitive) {
		if p.Drawable() && (p.Text != nil || leavesInk(p.Shape)) {
			g := store.add(p)
			g.order, side.graphics = len(side.graphics), append(side.graphics, g)
			side.primitives = append(side.primitives, *p)
		}
	})
	side.listTexts()
	return side
}

// describePlace says where a change is by the nearest tag and the cell of the frame: "near R5, 2-B3".
func (s *printedSide) describePlace(c *Change, spot [4]float64) string {
	const reach = 10 // millimetres
	box := boxOf(spot)
	nearest, least := "", float64(reach)
	for _, t := range s.textsNear(box.Grow(reach)) {
		if d := gap(t.Box, box); d < least && t.isTag() && t.Text != c.Name {
			nearest, least = t.Text, d
		}
	}
	cell := s.Grid.Cell(box.Centre())
	if nearest == "" && cell == "" {
		return fmt.Sprintf("near %.0f, %.0f", box.Centre().X, box.Centre().Y)
	}
	return prose.Join(", ", prose.If(nearest != "", "near "+nearest), prose.If(cell != "", "in "+prose.If(cell != "" && cell[0] <= '9', "column ")+cell))
}

func sortByPosition(changes []Change) {
	slices.SortStableFunc(changes, func(a, b Change) int { return sorting.Positions(boxOf(a.latestSpot().Box), boxOf(b.latestSpot().Box)) })
}

// gap returns the distance between two boxes.
func gap(a, b geom.Box) float64 {
	return geom.Pt(max(a.Min.X-b.Max.X, b.Min.X-a.Max.X, 0), max(a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y, 0)).Len()
}

func boxOf(b [4]float64) geom.Box { return geom.Rect(b[0], b[1], b[2], b[3]) }

func spotIfAny(box geom.Box) *Spot {
	if box.Empty() {
		return nil
	}
	return &Spot{Box: model.ReportBox(box)}
}
