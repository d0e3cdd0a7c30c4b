package schematic

import (
	"offpage/schematic/internal/model"
)

// Limits on what a file may expand to. Settling a file leaves out and reports what goes past them.
const (
	MaxDepth      = model.MaxDepth
	MaxSheetSize  = model.MaxSheetSize
	MaxFileSize   = model.MaxFileSize
	MaxCoordinate = model.MaxCoordinate
)

// Limits on dashes. Past them a line is drawn solid, and reported.
const (
	MaxDashPattern = model.MaxDashPattern
	MaxShapeDashes = model.MaxShapeDashes
	MaxSheetDashes = model.MaxSheetDashes
)

// Colour is None, Ink, Paper or a value from [RGB].
type Colour = model.Colour

// The colours that depend on the theme.
//
// A sheet whose Background is Paper is a printed page, as in a PDF: a white or faint line on it is meant to be so.
const (
	None  = model.None
	Ink   = model.Ink
	Paper = model.Paper
)

// RGB returns a fixed colour.
func RGB(r, g, b uint8) Colour { return model.RGB(r, g, b) }

// Pen strokes a path.
type Pen = model.Pen

// PenStyle holds the details of a stroke: its caps, its corners and where its dashes start.
type PenStyle = model.PenStyle

// Cap is the shape of the ends of lines and dashes.
type Cap = model.Cap

// The caps, apart from the default.
const (
	ButtCap   = model.ButtCap
	RoundCap  = model.RoundCap
	SquareCap = model.SquareCap
)

// Item is a *[Shape], a *[Text] or a *[Use].
type Item = model.Item

// Shape is a path that is filled, stroked, or both.
type Shape = model.Shape

// Use draws a symbol at some position, either on a sheet or inside another symbol.
type Use = model.Use

// Symbol is a group of graphics that is stored once and placed any number of times.
type Symbol = model.Symbol

// NewSymbol returns a symbol made of the items. Any symbol that they use must have been made already, so a symbol can
// never contain itself.
func NewSymbol(name string, items []Item) *Symbol { return model.NewSymbol(name, items) }

// Text is one line of characters.  It has a coordinate system of its own, called its frame.
type Text = model.Text

// Lettering is a text in the letter shapes that its file gives.
type Lettering = model.Lettering

// Letter is a glyph on the baseline of a text.
type Letter = model.Letter

// Glyph is the shape of a character.
type Glyph = model.Glyph

// The proportions of a line of text, in font sizes.
const (
	Ascent    = model.Ascent
	Descent   = model.Descent
	CapHeight = model.CapHeight
)

// Anchor says which point along a text lies at its origin.
type Anchor = model.Anchor

// The anchors.
const (
	AtStart  = model.AtStart
	AtMiddle = model.AtMiddle
	AtEnd    = model.AtEnd
)

// Picture is a raster image that fills a [Shape].
type Picture = model.Picture

// PictureReader makes the pictures of one file.
type PictureReader = model.PictureReader

// ErrPictureTooLarge is wrapped by the error for a picture that goes past a limit.
var ErrPictureTooLarge = model.ErrPictureTooLarge

// Primitive is one shape or text with its final position, layer and clip on the sheet.
type Primitive = model.Primitive

// Clip limits painting to the inside of a path in sheet coordinates.
type Clip = model.Clip
