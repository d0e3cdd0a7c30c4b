// Package render draws a sheet as SVG.
//
// The picture is in millimetres with Y down, holds no script, needs no outside resource and keeps
// text as text. Connectors are links, and every connector and element can be reached by its id as a fragment.
// The same sheet and options give the same bytes, which are well-formed XML whatever names, texts
// and numbers the sheet holds.
//
// Text is set in Arial, or a font with its widths, whatever family the file asks for, and is fitted to
// its extent. A text with letter shapes of its own is drawn with those, under invisible text. Geometry that is infinite, undefined or of no length is left out, and a line with too
// many dashes is drawn solid. All functions are safe for concurrent use.
//
// Package internal/paint chooses colours, pens and text layout, for the PDF too. The files here make SVG of that:
//
//   - picture.go collects the <path> and <text> nodes, and write.go writes them.
//   - merge.go merges strokes into few paths, as far as order.go finds that it changes nothing.
//   - pathdata.go, text.go, image.go, style.go and link.go make path data, texts, pictures, style attributes and links.
//   - letters.go draws the letter shapes that a file gives.
//   - escape.go escapes users' text, and thumbnail.go draws thumbnails.
package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"offpage/render/internal/paint"
	"offpage/render/markup"
	"offpage/schematic"
)

// Theme chooses a picture's colours. The zero value stands for Paper.
type Theme string

// The themes.
const (
	Paper    Theme = paint.Paper    // on white, with every colour made legible and its hue kept
	Original Theme = paint.Original // the file's own colours and background, wherever they can be seen
	Dark     Theme = paint.Dark     // as Paper, on a dark background
	Mono     Theme = paint.Mono     // black on white, with coloured areas in light grey
)

// ParseTheme returns the theme with the given name, in any letter case. An empty name gives Paper.
func ParseTheme(name string) (Theme, error) {
	if name == "" {
		return Paper, nil
	}
	if lower := strings.ToLower(name); slices.Contains(paint.Themes[:], lower) {
		return Theme(lower), nil
	}
	return "", fmt.Errorf("unknown theme %q: use one of %s", name, strings.Join(paint.Themes[:], ", "))
}

// Options adjusts a picture. The zero value is the default.
type Options struct {
	Theme Theme

	// HideLayers names layers to leave out, with their links and ids.
	//
	// Deprecated: Call [schematic.Set.Subset] once and draw the sheets of its result. This option calls it for each
	// picture.
	HideLayers []string

	// Sheets finds the sheets that links lead to, as [schematic.Set.Sheet] does. If it returns nil,
	// that sheet was left out and nothing links to it. Without it, links name their destinations by id.
	Sheets func(id string) *schematic.Sheet

	// Inline makes markup for an HTML page with a strict Content-Security-Policy: it has no XML declaration
	// and no styles, links lead to "<sheet id>#<connector id>", and classes and data attributes
	// let a script change the theme, hide layers and find elements.
	Inline bool

	// Markup is drawn over the sheet. Its legend makes the picture higher than the sheet. Thumbnails have neither.
	Markup markup.Markup
}

// SVG writes a sheet as a picture. It fails only if the theme is unknown or w returns an error.
func SVG(w io.Writer, sheet *schematic.Sheet, options Options) error {
	p, err := newPicture(sheet, options)
	if err != nil {
		return err
	}
	defer p.release()
	p.sheet.SetMarkup(options.Markup)
	p.prepareLinks()
	p.sheet.Walk(p.addMark)
	return p.write(w)
}
