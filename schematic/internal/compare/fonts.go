package compare

import (
	"slices"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
)

// chosenFont returns the name of a text's font, or "" if that only stands for the system's default font. One version of
// a drawing program writes such a name where another writes none, and each system has its own.
func chosenFont(t *model.Text) string {
	switch strings.ToLower(t.Font) {
	case "default", "sans", "sans serif", "sans-serif", "system-ui", "ms shell dlg", "ms shell dlg 2", "segoe ui", ".applesystemuifont", ".sf ns text":
		return ""
	}
	return t.Font
}

// maxFontShift is how many millimetres a text may shift because its font is measured in another way.
const maxFontShift = 0.15

// matchDefaultFonts pairs texts that differ only by what the default font was when they were saved. Their letters may
// have other widths, so it is enough that their starts, their middles or their ends agree. One must name the font.
func matchDefaultFonts(olds, news []*graphic, move geom.Matrix, pair func(o, n *graphic)) (oldRest, newRest []*graphic) {
	inDefaultFont := func(g *graphic) bool { return g.text != nil && chosenFont(g.text) == "" }
	if !slices.ContainsFunc(olds, inDefaultFont) || !slices.ContainsFunc(news, inDefaultFont) {
		return olds, news
	}
	// The points of a text are its origin, and its top left, bottom right and bottom left corners.
	fits := func(o, n *graphic) bool {
		if o.text.Font+n.text.Font == "" || !sameStyle(o, n) || o.layer != n.layer ||
			!approx.SamePoint(move.Vector(o.points[3].Sub(o.points[1])), n.points[3].Sub(n.points[1])) {
			return false
		}
		return slices.ContainsFunc([]float64{0, 0.5, 1}, func(along float64) bool {
			return move.Apply(o.points[3].Lerp(o.points[2], along)).Sub(n.points[3].Lerp(n.points[2], along)).Len() <= maxFontShift
		})
	}
	return match.Nearest(olds, news, func(g *graphic) string { return prose.If(inDefaultFont(g), g.wording()) },
		func(g *graphic) geom.Point { return g.points[0] }, fits, pair)
}
