package plant

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
)

// The lengths between which the longer side of a drawing is believed, in millimetres.
const (
	SmallestSheet = 10
	LargestSheet  = 10_000
)

const (
	margin   = 10 // around the contents, where they decide the sheet's size
	overhang = 2  // how far the contents may pass the extent unremarked: the boxes of texts are estimates
)

// Finish gives the file its sheet and pairs. A file with no drawing and no graphics gets no sheet.
func (m *Model) Finish(file *schematic.File, hasDrawing bool) {
	m.fillGaps()
	file.Schema, file.System, file.Instances = m.Keep(file.Schema), m.Keep(file.System), len(m.items)
	if len(m.marks) == 0 && !hasDrawing {
		m.Addf(schematic.Warning, codes.NoSheets, 0, "this %s file, written by %s, holds plant data but no drawing; export it again with its graphics",
			file.Schema, cmp.Or(file.System, "an unnamed system"))
		return
	}
	m.readTitle()
	m.resolveMarks()
	m.resolveLinks()
	m.makeElements()
	file.Pairs = m.makeConnectors(file.Path)
	m.Sheet.Placements = make([]schematic.Placement, 0, len(m.marks))
	for _, k := range m.marks {
		placement := schematic.Placement{Use: *k.use}
		if k.item != nil {
			placement.Element = k.item.element
		}
		m.Sheet.Placements = append(m.Sheet.Placements, placement)
	}
	box := m.paperBox(m.Sheet.Bounds())
	paper.Apply(&m.Sheet, geom.Pt(box.Width(), box.Height()), geom.Translate(box.Min.Mul(-1)))
	// A copy, so that the sheet does not keep the model and with it the file's text.
	file.Sheets = []*schematic.Sheet{new(m.Sheet)}
}

// readTitle lets the title data overrule what the reader took from the drawing.
func (m *Model) readTitle() {
	s, title := &m.Sheet, m.Title
	s.Drawing = m.Keep(s.Drawing)
	if number := title.Value("DrawingNumber"); number != "" {
		s.Drawing, s.Alias = m.Keep(number), s.Drawing
	}
	s.Number = m.Keep(title.Value("SheetNumber"))
	s.Sole = true
	s.Revision = m.Keep(cmp.Or(title.Value("RevisionNumber"), s.Revision, title.Value("Revision")))
	s.Title = m.Keep(cmp.Or(title.Value("DrawingName"), s.Title, title.Value("Title", "DrawingSubTitle")))
	if len(title.attributes) > 0 {
		s.Data = &schematic.Data{Attributes: m.keepAttributes(nil, "", title)}
	}
}

// Side returns the longer side of a box, or 0 if it is empty.
func Side(box geom.Box) float64 { return max(box.Width(), box.Height(), 0) }

// paperBox returns the box that becomes the sheet: the extent, as far as it can be believed.
func (m *Model) paperBox(contents geom.Box) geom.Box {
	extent := m.Extent
	sound := min(extent.Width(), extent.Height()) >= 1 && Side(extent) >= SmallestSheet && Side(extent) <= LargestSheet
	switch {
	case sound && m.holds(contents):
		return extent
	case sound && !extent.Intersect(contents).Empty():
		return m.overflow(contents)
	case !extent.Empty() && !contents.Empty():
		m.Addf(schematic.Note, codes.SheetFitted, m.Sheet.Line,
			"the drawing's extent of %.4g × %.4g mm cannot be its paper, so the sheet is fitted to its contents; correct the extent to set the size", extent.Width(), extent.Height())
	}
	return paper.Around(contents, margin)
}

// overflow returns the paper for contents that pass the extent. Real paper stays, if most of the drawing is on it.
func (m *Model) overflow(contents geom.Box) geom.Box {
	grown, outside, line := m.Extent.Union(contents.Grow(overhang)), 0, m.Sheet.Line
	for i := range m.marks {
		if !m.holds(m.Boxes.Of(m.marks[i].use)) {
			outside++
		}
	}
	if !m.Snug && 2*outside <= len(m.marks) || Side(grown) > LargestSheet {
		return m.Extent
	}
	m.Addf(schematic.Note, codes.SheetFitted, line, "graphics lie beyond the drawing's extent, so the sheet is enlarged to show them; correct the extent to set the size")
	return grown
}

// holds reports whether the extent holds the box, or nearly so.
func (m *Model) holds(box geom.Box) bool {
	room := m.Extent.Grow(overhang)
	if m.Snug {
		room = m.Extent.Grow(Touch)
	}
	return room.Union(box) == room
}
