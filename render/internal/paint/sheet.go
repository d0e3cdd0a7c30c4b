// Package paint makes every choice that the SVG and the PDF must share: what is drawn, in which colours, with which
// pens, where letters stand and where links lead. [Sheet.Walk] yields the result as marks, and the outputs only write
// those down.
//
//   - sheet.go has Sheet and Mark. walk.go turns the model's primitives into marks, and measure.go finds their boxes.
//   - paint.go describes a colour before a theme is chosen. palette.go applies a theme to it, with the arithmetic in
//     rgb.go.
//   - background.go finds the background that a sheet was drawn for. fill.go tells masks, areas and arrowheads apart,
//     and backdrop.go finds the fill that a line or text lies on. vanishing.go finds the fills that would not be seen.
//   - pen.go, clip.go, text.go and image.go prepare pens, clips, texts and pictures. sign.go draws the tolerance signs
//     that fonts lack.
//   - stamp.go writes warnings on a sheet that is superseded or incomplete, where inkmap.go finds room.
//   - markup.go draws highlights, with the badges that badges.go places and the legend from legend.go.
//   - comments.go draws the pins and clouds of comments.
//   - table.go lays out a table on sheets of its own.
//   - link.go orders and describes links, and link_areas.go finds where they are clicked.
//   - layers.go serves the HideLayers options. grid.go divides a sheet into cells.
package paint

import (
	"math"

	"offpage/render/internal/decimal"
	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Sheet is a sheet that is ready to be painted.
type Sheet struct {
	Width, Height float64 // mm, positive and finite
	PageHeight    float64 // Height, and that of the legend below the sheet if it has one

	model      *schematic.Sheet
	background RGB
	printed    bool // its colours are meant as they are on white paper: see [schematic.Paper]
	loneFills  map[placedShape]loneFill
	highlights markup.Markup
	legend     legend
}

// NewSheet prepares a sheet. A width or height that is not a usable length is replaced by that of A4.
func NewSheet(sheet *schematic.Sheet) *Sheet {
	lengthOr := func(length, fallback float64) float64 {
		if length >= 0.001 && length <= schematic.MaxCoordinate {
			return length
		}
		return fallback
	}
	// Colours are judged on the whole drawing, so that hiding a layer does not change those of the others.
	whole := sheet.WithAllLayers()
	s := &Sheet{Width: lengthOr(sheet.Width, 297), Height: lengthOr(sheet.Height, 210), model: sheet}
	s.PageHeight, s.printed = s.Height, sheet.Background == schematic.Paper
	if s.background = white; !s.printed {
		s.background = s.findBackground(whole)
		s.loneFills = findLoneFills(whole, s.background)
	}
	return s
}

// Places returns how many decimals a coordinate needs: micrometres, or finer on a sheet so small that it will be seen enlarged.
func (s *Sheet) Places() decimal.Places { return max(3, s.PlacesForSteps(50_000)) }

// PlacesForSteps returns how many decimals are needed to divide the sheet's longer side into at least the given number
// of steps.
func (s *Sheet) PlacesForSteps(steps float64) decimal.Places {
	return decimal.Places(max(0, min(math.Ceil(math.Log10(steps/max(s.Width, s.Height))), 6)))
}

// Mark is one shape, text or picture that is ready to be drawn: all its numbers are finite and within range. It is a
// picture if Image is set. It is a text if Primitive.Text is set, and then TextLine and Fill say how to draw it.
// If the text has a Lettering, that is painted, and the TextLine is only for finding and copying it.
type Mark struct {
	*schematic.Primitive
	Box   geom.Box          // the bounds, ignoring the pen's width and the clips
	Clips []*schematic.Clip // outermost first; the slice stays valid after the visit

	Fill, Stroke Paint // at least one of them is set, unless it is a picture
	Image        *Image
	Pen          Pen      // if Stroke is set
	TextLine     TextLine // if it is a text or a sign
	IsSign       bool     // the shape is drawn in place of the character in TextLine; see sign.go
	Stamp        Stamp

	// BackdropLayer is the layer of the fill that the mark lies on, if that can be hidden while the mark is shown.
	BackdropLayer string
}
