package model

import (
	"slices"

	"offpage/schematic/geom"
)

// Limits on what a file may expand to. [File.Settle] leaves out and reports what goes past them.
const (
	MaxDepth      = 64         // placements within placements
	MaxSheetSize  = 5_000_000  // path steps, characters and symbol uses on one sheet
	MaxFileSize   = 50_000_000 // the same, on all sheets of one file
	MaxCoordinate = 1e9        // millimetres from a sheet's corner
)

// Limits on dashes, which viewers draw one by one. Past them a line is drawn solid, and [File.Settle] reports it.
const (
	MaxDashPattern = 64 // lengths in a [Pen]'s pattern
	MaxShapeDashes = 100_000
	MaxSheetDashes = 2_000_000
)

// Colour is None, Ink, Paper or a value from [RGB].
type Colour uint32

// The colours that depend on the theme.
//
// A sheet whose Background is Paper is a printed page, as in a PDF: a white or faint line on it is meant to be so.
const (
	None  Colour = iota // not painted
	Ink                 // the foreground: for what the file gives no colour
	Paper               // the background: for blanking

	rgbFlag Colour = 1 << 24
)

// RGB returns a fixed colour.
func RGB(r, g, b uint8) Colour { return rgbFlag | Colour(r)<<16 | Colour(g)<<8 | Colour(b) }

// RGB returns the components of a fixed colour; ok is false for None, Ink and Paper.
func (c Colour) RGB() (r, g, b uint8, ok bool) {
	return uint8(c >> 16), uint8(c >> 8), uint8(c), c&rgbFlag != 0
}

// The highest bits of a fixed colour hold how clear it is, from 0 for opaque to clearSteps.
const (
	clearShift = 25
	clearSteps = 125
)

// WithOpacity returns a fixed colour that lets what is beneath it show: 1 is opaque, and 0 is clear.
// None, Ink and Paper stay as they are.
func (c Colour) WithOpacity(opacity float64) Colour {
	if c&rgbFlag == 0 {
		return c
	}
	steps := 0.0
	if opacity < 1 {
		steps = (1 - max(opacity, 0)) * clearSteps
	}
	return c&(1<<clearShift-1) | Colour(steps+0.5)<<clearShift
}

// Opacity returns 1, or what was given to [Colour.WithOpacity] to within 0.004.
func (c Colour) Opacity() float64 { return 1 - float64(min(c>>clearShift, clearSteps))/clearSteps }

// Pen strokes a path. Its lengths are millimetres on paper, whatever the placement's scale.
type Pen struct {
	Colour Colour
	Width  float64   // 0 is the thinnest line that can be seen
	Dash   []float64 // drawn and blank lengths in turn; empty for a solid line
	Style  PenStyle
}

// PenStyle holds the details of a stroke. With the zero value, joins and the ends of solid lines are round, and dashes
// end where their pattern says.
type PenStyle struct {
	Cap Cap

	// MitreLimit is how many pen widths long a sharp corner may be before it is cut off. So 1 bevels every corner.
	// 0 makes corners round.
	MitreLimit float64
	DashPhase  float64 // how far into its pattern a line starts
}

// Cap is the shape of the ends of lines and dashes.
type Cap uint8

// The caps, apart from the default.
const (
	ButtCap Cap = iota + 1
	RoundCap
	SquareCap
)

// Item is a *[Shape], a *[Text] or a *[Use].
type Item interface {
	// size returns the number of path steps, characters and symbol uses that drawing the item takes. A symbol counts as at
	// most MaxFileSize + 1, so the sum cannot overflow.
	size() int
}

// Shape is a path that is filled, stroked, or both.
type Shape struct {
	Path  geom.Path
	Pen   *Pen // nil for no outline
	Fill  Colour
	Layer string // if empty, the layer of the enclosing Use

	// NonZero fills by the non-zero winding rule, and not by the even-odd rule.
	NonZero bool

	// Picture, if set, is painted in place of a fill, and Path is its outline.
	Picture *Picture
}

// Use draws a symbol at some position, either on a sheet or inside another symbol.
type Use struct {
	Symbol *Symbol
	Matrix geom.Matrix // from the symbol's coordinates to those of the enclosing symbol or sheet
	Clip   geom.Path   // in the enclosing coordinates; empty for none
	Layer  string      // for the items that have none

	// ClipNonZero finds the inside of Clip by the non-zero winding rule, and not by the even-odd rule.
	ClipNonZero bool

	// Unscaled keeps the symbol at its own size in millimetres on paper, as arrowheads and markers need. Matrix and the
	// enclosing uses move, turn and mirror it, but do not scale it.
	Unscaled bool
}

// Symbol is a group of graphics that is stored once and placed any number of times. Make one with [NewSymbol].
type Symbol struct {
	Name  string
	Items []Item // in painting order

	expandedSize, depth int
}

// NewSymbol returns a symbol made of the items. Any symbol that they use must have been made already, so a symbol can
// never contain itself.
func NewSymbol(name string, items []Item) *Symbol {
	s := &Symbol{Name: name, Items: items}
	s.complete()
	return s
}

// complete drops the nil items and works out the size and the depth, unless that is done already.
func (s *Symbol) complete() {
	if s.depth > 0 {
		return
	}
	s.depth = 2*MaxDepth + 1 // meanwhile, so that a symbol which was made to contain itself is too deep to be drawn
	s.Items = slices.DeleteFunc(s.Items, isNil)
	depth := 1
	for _, item := range s.Items {
		if use, ok := item.(*Use); ok {
			use.Symbol.complete()
			depth = max(depth, use.Symbol.depth+1)
		}
		s.expandedSize = min(s.expandedSize+item.size(), MaxFileSize+1)
	}
	s.depth = depth
}

func isNil(item Item) bool {
	switch item := item.(type) {
	case *Shape:
		return item == nil
	case *Text:
		return item == nil
	case *Use:
		return item == nil || item.Symbol == nil
	}
	return true
}

// Size returns the number of path steps, characters and uses that the symbol expands to,
// or MaxFileSize + 1 if that is more.
func (s *Symbol) Size() int { return s.expandedSize }

func (s *Shape) size() int { return 1 + s.Path.Len() + s.Picture.size() }

func (t *Text) size() int { return 1 + len(t.Value) }

func (u *Use) size() int { return 1 + u.Clip.Len() + u.Symbol.expandedSize }
