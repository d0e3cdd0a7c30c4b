package canvas

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
	"offpage/schematic/internal/touch"
)

// The range, in millimetres, in which the longer side of a real sheet of paper lies.
const (
	SmallestSheet = 10
	LargestSheet  = 10_000
)

const (
	margin   = 10 // the room left around the contents when the sheet is fitted to them
	overhang = 2  // how far the contents may pass the extent without counting as outside; text boxes are only estimates
)

// LongerSide returns the longer side of a box, or 0 if it is empty.
func LongerSide(box geom.Box) float64 { return max(box.Width(), box.Height(), 0) }

// paperBox returns the box that becomes the sheet. That is the extent, if it has the size of real paper and meets the
// contents. Otherwise it is a box around the contents.
func (m *Canvas) paperBox(contents geom.Box) geom.Box {
	extent := m.Extent
	plausible := min(extent.Width(), extent.Height()) >= 1 && LongerSide(extent) >= SmallestSheet && LongerSide(extent) <= LargestSheet
	switch {
	case plausible && m.extentHolds(contents) && m.ExtentIsTight:
		return extent.Union(contents.Grow(overhang)) // or else the outermost lines would lie on the sheet's edge
	case plausible && m.extentHolds(contents):
		return extent
	case plausible && !extent.Intersect(contents).Empty():
		return m.paperForOverflow(contents)
	case !extent.Empty() && !contents.Empty():
		m.Addf(schematic.Note, codes.SheetFitted, m.Sheet.Line,
			"the drawing's extent of %.4g × %.4g mm cannot be its paper, so the sheet is fitted to its contents; correct the extent to set the size", extent.Width(), extent.Height())
	}
	return paper.Around(contents, margin)
}

// paperForOverflow returns the sheet's box when some contents lie outside the extent. The extent grows to hold them if
// it is tight, or if more than half of the graphics lie outside it. A few stray lines do not enlarge the paper.
func (m *Canvas) paperForOverflow(contents geom.Box) geom.Box {
	grown, outside, line := m.Extent.Union(contents.Grow(overhang)), 0, m.Sheet.Line
	for i := range m.Graphics {
		if !m.extentHolds(m.Bounds.Of(m.Graphics[i].Use)) {
			outside++
		}
	}
	if !m.ExtentIsTight && 2*outside <= len(m.Graphics) || LongerSide(grown) > LargestSheet {
		return m.Extent
	}
	m.Addf(schematic.Note, codes.SheetFitted, line, "graphics lie beyond the drawing's extent, so the sheet is enlarged to show them; correct the extent to set the size")
	return grown
}

// extentHolds reports whether the box lies within the extent, give or take a small tolerance.
func (m *Canvas) extentHolds(box geom.Box) bool {
	room := m.Extent.Grow(overhang)
	if m.ExtentIsTight {
		room = m.Extent.Grow(touch.Distance)
	}
	return room.Union(box) == room
}

// Place puts the graphics on the sheet, each with the element of its item, and gives the sheet its size.
func (m *Canvas) Place() {
	m.Sheet.Placements = make([]schematic.Placement, len(m.Graphics))
	for i, g := range m.Graphics {
		if m.Sheet.Placements[i].Use = *g.Use; g.Item != nil {
			m.Sheet.Placements[i].Element = g.Item.Element
		}
	}
	box := m.paperBox(m.Sheet.Bounds())
	paper.Apply(&m.Sheet, geom.Pt(box.Width(), box.Height()), geom.Translate(box.Min.Mul(-1)))
}
