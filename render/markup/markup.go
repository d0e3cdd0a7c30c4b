// Package markup describes what is drawn over sheets to point things out, as with a highlighter, and the legend that
// explains it. Give a [Markup] to render.SVG or pdf.Write in their options. [OfTrace] makes one from a trace.
package markup

import (
	"fmt"
	"strconv"

	"offpage/schematic"
)

// Markup is a list of highlights, in the order of the legend.
type Markup []Highlight

// Highlight is one entry of the legend, with the things that it marks. It appears on the sheets that it has marks on.
// One without any marks appears on every sheet, which is how to say that something could not be marked.
type Highlight struct {
	Name   string `json:"name"`
	Colour Colour `json:"colour"`

	// Key and Pattern tell highlights apart in black and white. The key is a few characters, such as "2", which are
	// repeated along the marks. Pattern 0 is a solid stroke, and 1 to 4 are dashed; higher numbers repeat these.
	Key     string `json:"key"`
	Pattern uint   `json:"pattern"`

	Marks map[string][]Mark `json:"marks"` // by sheet id
	Notes []Note            `json:"notes"`
}

// Mark is one thing on a sheet. An id that the sheet lacks is passed over, since its layer may have been left out.
type Mark struct {
	ID     string          `json:"id"`     // of an element, whose lines and those of its parts are marked, or of a connector
	Box    [4]float64      `json:"box"`    // x, y, width and height of a place to ring, if there is no ID
	Colour Colour          `json:"colour"` // if it is not that of the highlight
	Badge  string          `json:"badge"`  // a character or two beside it, in place of the highlight's key
	Tint   bool            `json:"tint"`   // its box is filled too
	Dashed bool            `json:"dashed"` // its stroke is finely hatched, to show that it is not certain
	Arrow  schematic.Arrow `json:"arrow"`
}

// Note is a paragraph under a highlight's name in the legend. It may begin with a sample of the marks that it explains.
type Note struct {
	Text   string `json:"text"`
	Bold   bool   `json:"bold"`
	Colour Colour `json:"colour"` // of the sample, if it is not that of the highlight
	Badge  string `json:"badge"`
	Dashed bool   `json:"dashed"`
	Arrow  bool   `json:"arrow"`
}

// Colour is a colour that no theme changes. It should show on light and dark paper, and under a white letter. In JSON it
// is "#rrggbb".
type Colour schematic.Colour

// UnmarshalText reads "#rrggbb".
func (c *Colour) UnmarshalText(text []byte) error {
	if len(text) == 7 && text[0] == '#' {
		if n, err := strconv.ParseUint(string(text[1:]), 16, 24); err == nil {
			*c = Colour(schematic.RGB(uint8(n>>16), uint8(n>>8), uint8(n)))
			return nil
		}
	}
	return fmt.Errorf("the colour %.20q is not of the form #rrggbb", text)
}
