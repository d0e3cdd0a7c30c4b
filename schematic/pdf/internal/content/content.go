// Package content holds what was read from a PDF, as plain values. Sheet names, grids, references and tags are found in
// these, without the engine.
//
// Positions are those of the sheet: millimetres from the top left of the page as it is shown, with Y down.
package content

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Document is a whole file.
type Document struct {
	Pages   []*Page    // all of them, in order; one that could not be read is empty
	Outline []Bookmark // in reading order
}

// Page is one page.
type Page struct {
	Number int              // its position in the file, from 1
	Label  string           // the page label that the file gives it, such as "iv"; mostly empty
	Sheet  *schematic.Sheet // has its size, and its position as Number and Line
	Runs   []Run            // in content order, and then those from annotations
	Links  []Link

	// Shapes are its paths and pictures, in content order and without their clips.
	Shapes []*schematic.Shape
}

// Run is the text of one drawing operation. That may be a single letter, a word, or several texts that are far apart.
type Run struct {
	Text      string     // that of all its Chars
	Chars     []Char     // never empty
	Box       geom.Box   // around its Chars
	Direction geom.Point // the unit vector in which it reads: (1, 0) for level text, (0, -1) for text that reads upwards
	Size      float64    // the font size
	Colour    schematic.Colour
	Hidden    bool // it is not painted, as over a scan or over letters that are drawn with strokes
	Annotated bool // it is from an annotation, such as "AutoCAD SHX Text", so only its box is exact; it is Hidden too
}

// Char is one glyph of a run. A gap that the file makes by moving on, and not with a space, has none.
type Char struct {
	Text    string     // mostly one character; several for a ligature, and U+FFFD if the file does not say
	Origin  geom.Point // where it starts on the baseline
	Advance float64    // its width along the run's direction
	Box     geom.Box   // around its cell, which is Advance wide and one font size high

	// Element is for those who find things in the text to set. The glyph then becomes part of that element's graphics,
	// which gives the element its box and lets it be highlighted.
	Element *schematic.Element
}

// Link is a link annotation that leads to a page of the same file. Those to addresses, files and scripts are not read.
type Link struct {
	Box geom.Box
	To  Destination
}

// Destination is a place in the file.
type Destination struct {
	Page int      // from 1; 0 for none
	Box  geom.Box // the point or area to show; empty if only the page is stated
}

// Bookmark is an entry of the outline.
type Bookmark struct {
	Title string
	Depth int // 0 at the top
	To    Destination
}
