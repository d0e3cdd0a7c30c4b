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

// Pen strokes a path. Its lengths are millimetres on paper, whatever the placement's scale.
type Pen struct {
	Colour Colour
	Width  float64   // 0 is the thinnest line that can be seen
	Dash   []float64 // drawn and blank lengths in turn; empty for a solid line
}

// Item is a *[Shape], a *[Text] or a *[Use].
type Item interface {
	// size returns the number of path steps, characters and symbol uses that drawing the item takes. A symbol counts as at
	// most MaxFileSize + 1, so the sum cannot overflow.
	size() int
}

// Shape is a path that is filled, stroked, or both. Filling follows the even-odd rule.
type Shape struct {
	Path  geom.Path
	Pen   *Pen // nil for no outline
	Fill  Colour
	Layer string // if empty, the layer of the enclosing Use

	// Picture, if set, is painted in place of a fill, and Path is its outline.
	Picture *Picture
}

// Use draws a symbol at some position, either on a sheet or inside another symbol.
type Use struct {
	Symbol *Symbol
	Matrix geom.Matrix // from the symbol's coordinates to those of the enclosing symbol or sheet
	Clip   geom.Path   // in the enclosing coordinates, with the even-odd rule; empty for none
	Layer  string      // for the items that have none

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
