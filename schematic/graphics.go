package schematic

import "offpage/schematic/geom"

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
	// size counts what the item expands to, saturating above MaxFileSize.
	size() int
}

// Shape is a path that is filled even-odd, stroked, or both.
type Shape struct {
	Path  geom.Path
	Pen   *Pen // nil for no outline
	Fill  Colour
	Layer string // empty to take that of the use around it
}

// Use places a symbol.
type Use struct {
	Symbol *Symbol
	Matrix geom.Matrix // from the symbol's coordinates to those around the use
	Clip   geom.Path   // in the coordinates around the use, even-odd; empty for none
	Layer  string      // for the items that have none

	// Unscaled is for terminators and markers, whose symbol is in millimetres on paper:
	// it is moved, turned and mirrored by Matrix and by the uses around it, but never scaled.
	Unscaled bool
}

// Symbol is graphics that are stored once and placed any number of times. Make one with [NewSymbol].
type Symbol struct {
	Name  string
	Items []Item // in painting order

	total, depth int
}

// NewSymbol returns a symbol of the items. The symbols that they use must be complete,
// which is why symbols cannot form a cycle.
func NewSymbol(name string, items []Item) *Symbol {
	s := &Symbol{Name: name, Items: items, depth: 1}
	for _, item := range items {
		s.total = min(s.total+item.size(), MaxFileSize+1)
		if use, ok := item.(*Use); ok {
			s.depth = max(s.depth, use.Symbol.depth+1)
		}
	}
	return s
}

// Size returns the number of path steps, characters and uses that the symbol expands to,
// or MaxFileSize + 1 if that is more.
func (s *Symbol) Size() int { return s.total }

func (s *Shape) size() int { return 1 + s.Path.Len() }
func (t *Text) size() int  { return 1 + len(t.Value) }
func (u *Use) size() int   { return 1 + u.Clip.Len() + u.Symbol.total }
