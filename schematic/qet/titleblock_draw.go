package qet

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// drawTitleBlock draws the title block below the frame or at its right. It returns the bottom right corner of the two.
func (f *folio) drawTitleBlock(c *draw.Canvas) geom.Point {
	name := f.node.Attr("titleblocktemplate")
	t := f.project.titleBlocks[name]
	if t == nil {
		f.Addf(schematic.Warning, codes.DanglingReference, f.node.Line,
			"the title block %.60q is not in the project, so the default one is drawn; choose it again in the folio's properties", name)
		t = f.project.titleBlocks[""]
	}
	frame := f.frame.box()
	width, place := frame.Width(), geom.Translate(geom.Pt(frame.Min.X, frame.Max.Y))
	if f.node.Attr("displayAt") == "right" {
		width, place = frame.Height(), draw.Place(frame.Max, -90)
	}
	if !f.Spend(draw.ItemCost * (len(t.rows) + len(t.columns) + len(t.cells))) {
		return frame.Max
	}
	layout, block := t.layoutFor(width), f.Canvas()
	block.Items = make([]schematic.Item, 0, len(t.cells)+1)
	for i, box := range layout.cells {
		if cell := &t.cells[i]; cell.drawLogo != nil {
			cell.drawLogo(block, box)
		} else {
			f.drawTitleField(block, cell, box)
		}
	}
	block.Shape(layout.lines, draw.Plain, schematic.None)
	c.Use(block.Symbol(""), place)
	return frame.Union(layout.outline.Transform(place)).Max
}

// titleLayout is the boxes and lines of a title block at one width.
type titleLayout struct {
	outline geom.Box
	cells   []geom.Box
	lines   geom.Path
}

func (t *titleBlock) layoutFor(width float64) *titleLayout {
	if known, ok := t.layouts.Load(width); ok {
		return known.(*titleLayout)
	}
	xs, ys := edges(t.columns, width), edges(t.rows, 0)
	layout := &titleLayout{outline: geom.Rect(0, 0, width, ys[len(t.rows)])}
	layout.lines = layout.outline.Outline()
	for _, cell := range t.cells {
		box := draw.Between(
			geom.Pt(xs[cell.column], ys[cell.row]),
			geom.Pt(xs[min(cell.column+cell.columns, len(t.columns))], ys[min(cell.row+cell.rows, len(t.rows))]))
		layout.cells = append(layout.cells, box)
		layout.lines.Append(box.Outline())
	}
	t.layouts.Store(width, layout)
	return layout
}

func (f *folio) drawTitleField(c *draw.Canvas, cell *titleCell, box geom.Box) {
	if cell.label == "" && cell.value == "" {
		return
	}
	text := " " + cell.value
	if cell.label != "" {
		text = " " + cell.label + ":" + text
	}
	text = expand(f.Context, text, f.fields, f.properties, f.project.builtIn, f.project.properties)
	block := c.Lines(draw.Run{Text: text, Font: cell.font, Colour: schematic.Ink}, cell.across, 0)
	if !cell.shrinks || block.Width <= box.Width() {
		c.TextIn(block, box, cell.across, cell.down)
		return
	}
	// The whole cell shrinks with its text, and stays centred.
	scale := box.Width() / block.Width
	top := box.Height()*(1-scale)/2 + (box.Height()-block.Height)*cell.down*scale
	c.Text(block, geom.Translate(box.Min.Add(geom.Pt(0, top))).Mul(geom.Scale(scale, scale)))
}
