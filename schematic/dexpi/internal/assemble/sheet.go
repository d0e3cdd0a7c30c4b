// Package assemble makes the sheet from what a reader of either DEXPI format has gathered.
//
//	sheet.go     the order of the steps, and the title
//	released.go  the date of release
//	elements.go  the elements and their attributes
//	lines.go     the line that a pipe or a valve is a piece of
package assemble

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/network"
	"offpage/schematic/dexpi/internal/offpage"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/touch"
)

// Builder is what a reader adds items, graphics and connections to.
type Builder struct {
	*plant.Model
	*canvas.Canvas
	*network.Network
	lines map[*plant.Item]*schematic.Line // of each run
}

// New returns an empty builder. The function superclasses returns a class's direct superclasses.
func New(problems *schematic.Problems, superclasses func(class string) []string) *Builder {
	m := plant.New(problems, superclasses)
	return &Builder{m, canvas.New(m), network.New(m), map[*plant.Item]*schematic.Line{}}
}

// Finish builds the sheet and the connector pairs and stores them in file. A file with no drawing and no graphics gets
// no sheet.
func (m *Builder) Finish(file *schematic.File, hasDrawing bool) {
	m.DrawOfferedLabels()
	m.DrawPlaceholders()
	file.Schema, file.System, file.Instances = m.Intern(file.Schema), m.Intern(file.System), len(m.Items)
	if len(m.Graphics) == 0 && !hasDrawing {
		m.Addf(schematic.Warning, codes.NoSheets, 0, "this %s file, written by %s, holds plant data but no drawing; export it again with its graphics",
			file.Schema, cmp.Or(file.System, "an unnamed system"))
		return
	}
	m.readTitle()
	m.CheckMasks()
	m.AssignGraphics()
	m.Resolve(m.Graphics)
	m.AddTags()
	m.makeElements()
	file.Pairs = offpage.AddConnectors(m.Model, &m.Sheet, file.Path)
	m.Place()
	touch.ReportUnjoined([]*schematic.Sheet{&m.Sheet}, m.Problems, m.SpendOnGeometry)
	// The sheet is copied out, since a pointer into the model would keep the model and the file's text in memory.
	file.Sheets = []*schematic.Sheet{new(m.Sheet)}
}

// readTitle fills in the sheet's numbers and title. The title block's data wins over what the reader took from the
// drawing element.
func (m *Builder) readTitle() {
	s, title := &m.Sheet, m.Title
	s.Drawing = m.Intern(s.Drawing)
	if number := title.Value("DrawingNumber"); number != "" {
		s.Drawing, s.Alias = m.Intern(number), s.Drawing
	}
	s.Number = m.Intern(title.Value("SheetNumber"))
	s.Revision = m.Intern(cmp.Or(title.Value("RevisionNumber"), s.Revision, title.Value("Revision")))
	s.Released = releaseDate(title.Attributes)
	s.Title = m.Intern(cmp.Or(title.Value("DrawingName"), s.Title, title.Value("Title", "DrawingSubTitle")))
	if len(title.Attributes) > 0 {
		s.Data = &schematic.Data{Attributes: m.AppendAttributes(nil, "", title)}
	}
}
