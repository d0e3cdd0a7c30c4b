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
	"offpage/schematic/geom"
)

// Cluster is one or more characters that are drawn as one. Lengths are in font sizes, with Y up.
type Cluster struct {
	Text    string
	Advance float64
	Missing bool // no font draws it, so it is a box

	face  *font.Face
	parts []part
}

// part is a glyph of a cluster's font.
type part struct {
	id    font.GID
	place geom.Matrix // in the cluster, from font sizes
}

// Shaper turns text into clusters. It is not safe for concurrent use.
type Shaper struct {
	library *Library
	single  map[rune]*Cluster
	shaped  map[string][]*Cluster // so that a text which is met again gives the same clusters

	paragraph bidi.Paragraph
	segmenter shaping.Segmenter
	harfbuzz  shaping.HarfbuzzShaper
}

// NewShaper returns a shaper that takes its fonts from the library.
func NewShaper(library *Library) *Shaper {
	return &Shaper{library: library, single: map[rune]*Cluster{}, shaped: map[string][]*Cluster{}}
}

// Append adds the clusters of a line of text from left to right. The same text gives the same pointers.
func (s *Shaper) Append(clusters []*Cluster, text string) []*Cluster {
	text = norm.NFC.String(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= 0x300 && (paint.Shaped(r) || unicode.IsMark(r)) }) {
		for _, r := range text {
			clusters = append(clusters, s.alone(r))
		}
		return clusters
	}
	if s.shaped[text] == nil {
		s.shaped[text] = s.shape([]rune(text))
	}
	return append(clusters, s.shaped[text]...)
}

// endOfCyrillic is where the characters end whose widths in Arial are known.
const endOfCyrillic = 0x460

// alone returns the cluster of a character that its neighbours do not change.
func (s *Shaper) alone(r rune) *Cluster {
	c := s.single[r]
	if c != nil {
		return c
	}
	c = &Cluster{Text: string(r), face: s.library.face(r)}
	if c.face == nil {
		c.Advance, c.Missing = paint.Width(c.Text), !blank(r)
	} else {
		id, _ := c.face.NominalGlyph(r)
		c.Advance, c.parts = float64(c.face.HorizontalAdvance(id))/float64(c.face.Upem()), []part{{id, geom.Identity()}}
	}
	// Letters then stand where they do in the SVG. Most already do, but the hyphen of a tag would be a dash.
	if c.face == s.library.builtIn && r < endOfCyrillic && c.Advance > 0 {
		width := paint.Width(c.Text)
		c.Advance, c.parts[0].place = width, geom.Scale(width/c.Advance, 1)
	}
	s.single[r] = c
	return c
}

// ResolveFace lets the segmenter choose fonts.
func (s *Shaper) ResolveFace(r rune) *font.Face {
	if face := s.library.face(r); face != nil {
		return face
	}
	return s.library.builtIn
}

// run is a stretch of one direction, script and font.
type run struct {
	level    bidi.Level
	clusters []*Cluster
}

// shape joins, reorders and stacks the characters as their scripts require, in a line that starts at the left as the SVG's do.
func (s *Shaper) shape(text []rune) (clusters []*Cluster) {
	const em = 2048
	var runs []run
	levels := s.paragraph.Segment(text, bidi.LeftToRight)
	for i := range levels.NumRuns() {
		span, direction := levels.Run(i), di.DirectionLTR
		if span.Level%2 == 1 {
			direction = di.DirectionRTL
		}
		whole := shaping.Input{Text: text, RunStart: span.Start, RunEnd: span.End, Direction: direction, Size: fixed.I(em)}
		for _, input := range s.segmenter.Split(whole, s) {
			input.Direction = direction
			runs = append(runs, run{span.Level, s.gather(text, s.harfbuzz.Shape(input))})
		}
	}
	reorder(runs)
	for _, r := range runs {
		clusters = append(clusters, r.clusters...)
	}
	return clusters
}

// gather makes clusters of a run's glyphs.
func (s *Shaper) gather(text []rune, out shaping.Output) (clusters []*Cluster) {
	size := func(v fixed.Int26_6) float64 { return float64(v) / float64(out.Size) }
	for glyphs := out.Glyphs; len(glyphs) > 0; {
		first, n := glyphs[0], max(glyphs[0].GlyphsCount(), 1)
		runes := text[first.TextIndex():][:first.RunesCount()]
		c := &Cluster{Text: string(runes), face: out.Face}
		for _, g := range glyphs[:n] {
			c.parts = append(c.parts, part{g.GlyphID, geom.Translate(geom.Pt(c.Advance+size(g.XOffset), size(g.YOffset)))})
			c.Advance += size(g.Advance)
		}
		glyphs = glyphs[n:]
		if !slices.ContainsFunc(c.parts, func(p part) bool { return p.id == 0 }) {
			clusters = append(clusters, c)
			continue
		}
		// The run's font lacks some of it: each character may still be in another.
		for _, r := range runes {
			clusters = append(clusters, s.alone(r))
		}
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
