package typeface

import (
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Cluster is one or more characters that are drawn as a unit, such as a letter with its accents. Lengths are in
// multiples of the font size, with Y up.
type Cluster struct {
	Text    string
	Advance float64
	Missing bool // no font draws it, so it is a box

	face   *font.Face
	glyphs []placedGlyph
	given  geom.Path // an outline that is from no font, with Y down
}

// placedGlyph is one glyph of a cluster.
type placedGlyph struct {
	id    font.GID
	place geom.Matrix // positions the glyph in the cluster
}

// Shaper turns text into clusters. It is not safe for concurrent use.
//
// Most text needs only one glyph for each character. Text with combining marks, or in a script whose letters join or
// change places, is cut into runs of one direction, script and font. HarfBuzz shapes each run, and the runs are then
// put in order from left to right. For example, with capitals standing for Hebrew letters:
//
//	stored as  "to AB 12 C"
//	runs       "to "  "AB "  "12"  " C"    at the bidi levels 0, 1, 2 and 1
//	drawn as   "to C 12 BA"
type Shaper struct {
	library  *Library
	bold     bool
	builtIn  *font.Face // in the shaper's weight
	unshaped map[rune]*Cluster
	blanks   map[string]*Cluster
	given    map[*schematic.Glyph]*Cluster
	shaped   map[line][]*Cluster // so that a text which is met again gives the same clusters

	paragraph bidi.Paragraph
	segmenter shaping.Segmenter
	harfbuzz  shaping.HarfbuzzShaper
}

// line is a text with its base direction.
type line struct {
	text        string
	rightToLeft bool
}

// NewShaper returns a shaper that takes its fonts from the library. Only the built-in font has a bold weight.
func NewShaper(library *Library, bold bool) *Shaper {
	s := &Shaper{
		library: library, bold: bold, builtIn: library.builtIn,
		unshaped: map[rune]*Cluster{}, blanks: map[string]*Cluster{}, shaped: map[line][]*Cluster{},
		given: map[*schematic.Glyph]*Cluster{},
	}
	if bold {
		s.builtIn = font.NewFace(builtInBold())
	}
	return s
}

// face returns the font for r, or nil if none draws it.
func (s *Shaper) face(r rune) *font.Face {
	if face := s.library.face(r); face != s.library.builtIn {
		return face
	}
	return s.builtIn
}

// Append adds the clusters of a line of text from left to right. rightToLeft is the line's base direction.
// The same line gives the same pointers.
func (s *Shaper) Append(clusters []*Cluster, text string, rightToLeft bool) []*Cluster {
	text = norm.NFC.String(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= 0x300 && (paint.NeedsShaping(r) || unicode.IsMark(r)) }) {
		for _, r := range text {
			clusters = append(clusters, s.unshapedCluster(r))
		}
		return clusters
	}
	key := line{text, rightToLeft}
	if s.shaped[key] == nil {
		s.shaped[key] = s.shape([]rune(text), rightToLeft)
	}
	return append(clusters, s.shaped[key]...)
}

// Blank returns a cluster that stands for a text and draws nothing.
func (s *Shaper) Blank(text string) *Cluster {
	if s.blanks[text] == nil {
		s.blanks[text] = &Cluster{Text: text}
	}
	return s.blanks[text]
}

// Given returns the cluster for a glyph that a drawing brings with it.
func (s *Shaper) Given(g *schematic.Glyph) *Cluster {
	if s.given[g] == nil {
		s.given[g] = &Cluster{Text: g.Text, Advance: g.Advance, given: g.Path}
	}
	return s.given[g]
}

// endOfCyrillic is the first character after those whose widths in Arial are known.
const endOfCyrillic = 0x460

// unshapedCluster returns the cluster of a character that its neighbours do not change.
func (s *Shaper) unshapedCluster(r rune) *Cluster {
	c := s.unshaped[r]
	if c != nil {
		return c
	}
	c = &Cluster{Text: string(r), face: s.face(r)}
	if c.face == nil {
		c.Advance, c.Missing = paint.TextWidth(c.Text, s.bold), !isInvisible(r)
	} else {
		id, _ := c.face.NominalGlyph(r)
		c.Advance, c.glyphs = float64(c.face.HorizontalAdvance(id))/float64(c.face.Upem()), []placedGlyph{{id, geom.Identity()}}
	}
	// Built-in glyphs are scaled to Arial's widths, so that letters stand where they do in the SVG. Few change much, but
	// the hyphen in a tag would otherwise be as long as a dash.
	if c.face == s.builtIn && r < endOfCyrillic && c.Advance > 0 {
		width := paint.TextWidth(c.Text, s.bold)
		c.Advance, c.glyphs[0].place = width, geom.Scale(width/c.Advance, 1)
	}
	s.unshaped[r] = c
	return c
}

// ResolveFace returns the font for r. It implements [shaping.Fontmap] for the segmenter.
func (s *Shaper) ResolveFace(r rune) *font.Face {
	if face := s.face(r); face != nil {
		return face
	}
	return s.builtIn
}

// run is a stretch of one direction, script and font.
type run struct {
	level    bidi.Level
	clusters []*Cluster
}

// shape joins, reorders and stacks the characters as their scripts require.
func (s *Shaper) shape(text []rune, rightToLeft bool) (clusters []*Cluster) {
	const em = 2048
	var runs []run
	base := bidi.LeftToRight
	if rightToLeft {
		base = bidi.RightToLeft
	}
	levels := s.paragraph.Segment(text, base)
	for i := range levels.NumRuns() {
		span, direction := levels.Run(i), di.DirectionLTR
		if span.Level%2 == 1 { // odd levels read from right to left
			direction = di.DirectionRTL
		}
		whole := shaping.Input{Text: text, RunStart: span.Start, RunEnd: span.End, Direction: direction, Size: fixed.I(em)}
		for _, input := range s.segmenter.Split(whole, s) {
			input.Direction = direction
			runs = append(runs, run{span.Level, s.clustersOf(text, s.harfbuzz.Shape(input))})
		}
	}
	reorder(runs)
	for _, r := range runs {
		clusters = append(clusters, r.clusters...)
	}
	return clusters
}

// clustersOf makes clusters of a run's glyphs.
func (s *Shaper) clustersOf(text []rune, out shaping.Output) (clusters []*Cluster) {
	size := func(v fixed.Int26_6) float64 { return float64(v) / float64(out.Size) }
	for glyphs := out.Glyphs; len(glyphs) > 0; {
		first, n := glyphs[0], max(glyphs[0].GlyphsCount(), 1)
		runes := text[first.TextIndex():][:first.RunesCount()]
		if id, _ := s.builtIn.NominalGlyph(runes[0]); out.Face == s.builtIn && len(runes) == 1 && n == 1 && id == first.GlyphID {
			// Shaping left it as it was, so it takes Arial's width as it does in any other line.
			clusters, glyphs = append(clusters, s.unshapedCluster(runes[0])), glyphs[1:]
			continue
		}
		c := &Cluster{Text: string(runes), face: out.Face}
		for _, g := range glyphs[:n] {
			c.glyphs = append(c.glyphs, placedGlyph{g.GlyphID, geom.Translate(geom.Pt(c.Advance+size(g.XOffset), size(g.YOffset)))})
			c.Advance += size(g.Advance)
		}
		glyphs = glyphs[n:]
		if !slices.ContainsFunc(c.glyphs, func(p placedGlyph) bool { return p.id == 0 }) {
			clusters = appendCluster(clusters, c, out.Direction)
			continue
		}
		// The run's font lacks part of the cluster, so each character is looked up by itself in all the fonts.
		for _, r := range runes {
			clusters = append(clusters, s.unshapedCluster(r))
		}
	}
	return clusters
}

// appendCluster appends a cluster. A right-to-left one with several characters, such as the Arabic ligature of lam and
// alef, is split into one for each character, of which the leftmost draws it all. PDF readers reverse right-to-left
// text to get its reading order, and some would reverse the characters within a cluster while others would not.
func appendCluster(clusters []*Cluster, c *Cluster, direction di.Direction) []*Cluster {
	runes := []rune(c.Text)
	if direction != di.DirectionRTL || len(runes) == 1 {
		return append(clusters, c)
	}
	glyphs := c.glyphs
	for _, r := range slices.Backward(runes) {
		clusters = append(clusters, &Cluster{Text: string(r), Advance: c.Advance / float64(len(runes)), face: c.face, glyphs: glyphs})
		glyphs = nil
	}
	return clusters
}

// reorder puts runs from reading order into the order in which they stand, by rule L2 of the Unicode bidirectional algorithm.
func reorder(runs []run) {
	var highest bidi.Level
	for _, r := range runs {
		highest = max(highest, r.level)
	}
	for level := highest; level > 0; level-- {
		for from := 0; from < len(runs); from++ {
			to := from
			for to < len(runs) && runs[to].level >= level {
				to++
			}
			slices.Reverse(runs[from:to])
			from = to
		}
	}
}
