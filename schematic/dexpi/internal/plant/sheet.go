package plant

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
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

// Finish builds the sheet and the connector pairs and stores them in file. A file with no drawing and no graphics gets
// no sheet.
func (m *Model) Finish(file *schematic.File, hasDrawing bool) {
	m.drawPlaceholders()
	file.Schema, file.System, file.Instances = m.Intern(file.Schema), m.Intern(file.System), len(m.items)
	if len(m.graphics) == 0 && !hasDrawing {
		m.Addf(schematic.Warning, codes.NoSheets, 0, "this %s file, written by %s, holds plant data but no drawing; export it again with its graphics",
			file.Schema, cmp.Or(file.System, "an unnamed system"))
		return
	}
	m.readTitle()
	m.checkMasks()
	m.assignGraphics()
	m.resolveConnections()
	m.addTags()
	m.makeElements()
	file.Pairs = m.makeConnectors(file.Path)
	m.Sheet.Placements = make([]schematic.Placement, 0, len(m.graphics))
	for _, g := range m.graphics {
		placement := schematic.Placement{Use: *g.use}
		if g.item != nil {
			placement.Element = g.item.element
		}
		m.Sheet.Placements = append(m.Sheet.Placements, placement)
	}
	box := m.paperBox(m.Sheet.Bounds())
	paper.Apply(&m.Sheet, geom.Pt(box.Width(), box.Height()), geom.Translate(box.Min.Mul(-1)))
	// The sheet is copied out, since a pointer into the model would keep the model and the file's text in memory.
	file.Sheets = []*schematic.Sheet{new(m.Sheet)}
}

// readTitle fills in the sheet's numbers and title. The title block's data wins over what the reader took from the
// drawing element.
func (m *Model) readTitle() {
	s, title := &m.Sheet, m.Title
	s.Drawing = m.Intern(s.Drawing)
	if number := title.Value("DrawingNumber"); number != "" {
		s.Drawing, s.Alias = m.Intern(number), s.Drawing
	}
	s.Number = m.Intern(title.Value("SheetNumber"))
	s.Revision = m.Intern(cmp.Or(title.Value("RevisionNumber"), s.Revision, title.Value("Revision")))
	s.Released = releaseDate(title.attributes)
	s.Title = m.Intern(cmp.Or(title.Value("DrawingName"), s.Title, title.Value("Title", "DrawingSubTitle")))
	if len(title.attributes) > 0 {
		s.Data = &schematic.Data{Attributes: m.appendAttributes(nil, "", title)}
	}
}

// LongerSide returns the longer side of a box, or 0 if it is empty.
func LongerSide(box geom.Box) float64 { return max(box.Width(), box.Height(), 0) }

// paperBox returns the box that becomes the sheet. That is the extent, if it has the size of real paper and meets the
// contents. Otherwise it is a box around the contents.
func (m *Model) paperBox(contents geom.Box) geom.Box {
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
func (m *Model) paperForOverflow(contents geom.Box) geom.Box {
	grown, outside, line := m.Extent.Union(contents.Grow(overhang)), 0, m.Sheet.Line
	for i := range m.graphics {
		if !m.extentHolds(m.Bounds.Of(m.graphics[i].use)) {
			outside++
		}
	}
	if !m.ExtentIsTight && 2*outside <= len(m.graphics) || LongerSide(grown) > LargestSheet {
		return m.Extent
	}
	m.Addf(schematic.Note, codes.SheetFitted, line, "graphics lie beyond the drawing's extent, so the sheet is enlarged to show them; correct the extent to set the size")
	return grown
}

// extentHolds reports whether the box lies within the extent, give or take a small tolerance.
func (m *Model) extentHolds(box geom.Box) bool {
	room := m.Extent.Grow(overhang)
	if m.ExtentIsTight {
		room = m.Extent.Grow(TouchDistance)
	}
	return room.Union(box) == room
}
