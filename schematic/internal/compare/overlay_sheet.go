package compare

import (
	"cmp"
	"slices"

	"offpage/schematic/internal/model"
)

// The colours of an overlay. Orange and blue can be told apart with every common kind of colour blindness.
var (
	sameColour    = model.RGB(0x94, 0x94, 0x94)
	removedColour = model.RGB(0xc8, 0x4a, 0x00)
	addedColour   = model.RGB(0x00, 0x61, 0xd5)
)

// Overlay returns both revisions as one sheet, for any renderer: what is the same in grey, what only the old revision has
// in orange, and what only the new one has in blue. It has no elements or connectors.
//
// The change must come from [Compare] or [CompareSheets].
func (c *SheetChange) Overlay() *model.Sheet {
	s := cmp.Or(c.pair.after, c.pair.before)
	removed, added := c.Ink()
	overlay := withPlacements(s, slices.Concat(tinted(s, sameColour), tinted(c.InkApart(removed), removedColour), tinted(added, addedColour)))
	overlay.Drawing, overlay.Number, overlay.Revision, overlay.Title, overlay.Source = s.Drawing, s.Number, s.Revision, s.Title, s.Source
	overlay.Width, overlay.Height = max(s.Width, removed.Width), max(s.Height, removed.Height)
	overlay.Background, overlay.Current, overlay.CutOff = model.None, true, s.CutOff
	return overlay
}

// maxSolidSize is the size in millimetres up to which a filled shape, such as an arrowhead, stays filled in an overlay.
const maxSolidSize = 5

// tinted returns a sheet's graphics in one colour. Large areas are only outlined, so that they cover nothing.
func tinted(s *model.Sheet, colour model.Colour) (placements []model.Placement) {
	s.Walk(func(original *model.Primitive) {
		p := *original
		p.Element = nil
		if p.Text != nil {
			p.Text = new(*p.Text)
			p.Text.Colour = colour
			placements = append(placements, asPlacement(&p))
			return
		}
		shape, box := *p.Shape, p.Bounds()
		if shape.Pen != nil {
			shape.Pen = new(*shape.Pen)
			shape.Pen.Colour = colour
		}
		switch {
		case shape.Picture != nil && colour != sameColour:
			shape.Pen = &model.Pen{Colour: colour, Width: 0.5}
		case shape.Fill == model.None:
		case isBlank(shape.Fill, s):
			if colour != sameColour {
				shape.Fill = model.None
			} else {
				shape.Fill = model.Paper
			}
		case min(box.Width(), box.Height()) <= 1 || max(box.Width(), box.Height()) <= maxSolidSize:
			shape.Fill = colour
		default:
			shape.Fill, shape.Pen = model.None, cmp.Or(shape.Pen, &model.Pen{Colour: colour})
		}
		p.Shape = &shape
		placements = append(placements, asPlacement(&p))
	})
	return placements
}

// isBlank reports whether a fill only hides what lies beneath it.
func isBlank(fill model.Colour, s *model.Sheet) bool {
	return fill == model.Paper || fill == cmp.Or(s.Background, model.RGB(255, 255, 255))
}
