package typeface

import (
	"encoding/binary"
	"math"

	"github.com/go-text/typesetting/font/opentype"

	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	// Units is the font size in the units of a Font's outlines and advances.
	Units = 2000

	// MaxAdvance is the longest advance that a glyph can have, in font sizes.
	MaxAdvance = 16

	maxGlyphs = math.MaxUint16 - 1
)

// Glyph is a cluster as it is used: with its spacing in its advance, so that a reader of the PDF finds no gap in a word.
type Glyph struct {
	*Cluster
	Step int // the advance, in Units

	// Turned lays the glyph on its side, so that it is upright in a line that runs down the page.
	Turned bool
}

// Font gathers glyphs and numbers them from 1. Number 0 is a box. The zero value is empty.
type Font struct {
	Glyphs []Glyph // by number, less one

	numbers map[Glyph]uint16
}

// Number returns a glyph's number, or 0 if the font is full.
func (f *Font) Number(g Glyph) uint16 {
	n, ok := f.numbers[g]
	if !ok && len(f.Glyphs) < maxGlyphs {
		if f.numbers == nil {
			f.numbers = map[Glyph]uint16{}
		}
		f.Glyphs = append(f.Glyphs, g)
		n = uint16(len(f.Glyphs))
		f.numbers[g] = n
	}
	return n
}

// point is a point of a TrueType contour, which is made of lines and quadratic curves.
type point struct {
	geom.Point
	on bool // it is on the outline, not a control point
}

// contours returns the glyph's outline in font sizes.
func (g Glyph) contours() (contours [][]point) {
	place := geom.Identity()
	if g.Turned {
		place = geom.Matrix{B: 1, C: -1, E: schematic.Ascent, F: -g.Advance / 2}
	}
	if g.Missing {
		return box(max(g.Advance, 0.5), place)
	}
	for _, part := range g.parts {
		scale := 1 / float64(g.face.Upem())
		m := place.Mul(part.place).Mul(geom.Scale(scale, scale))
		outline, _ := g.face.GlyphDataOutline(part.id)
		for _, s := range outline.Segments {
			var p [3]geom.Point
			for i, arg := range s.Args {
				p[i] = m.Apply(geom.Pt(float64(arg.X), float64(arg.Y)))
			}
			if s.Op == opentype.SegmentOpMoveTo || len(contours) == 0 {
				contours = append(contours, []point{{p[0], true}})
				continue
			}
			switch c := &contours[len(contours)-1]; s.Op {
			case opentype.SegmentOpQuadTo:
				*c = append(*c, point{p[0], false}, point{p[1], true})
			case opentype.SegmentOpCubeTo:
				*c = appendCubic(*c, p[0], p[1], p[2])
			default:
				*c = append(*c, point{p[0], true})
			}
		}
	}
	return contours
}

// appendCubic adds as many quadratic curves as keep within a unit of a cubic one.
func appendCubic(contour []point, c1, c2, to geom.Point) []point {
	from := contour[len(contour)-1].Point
	curve := geom.Segment{Op: geom.Cubic, From: from, P1: c1, P2: c2, To: to}
	stray := to.Sub(from).Sub(c2.Sub(c1).Mul(3)).Len() * math.Sqrt(3) / 36 // of a single curve; it falls with the cube of their number
	n := max(1, min(math.Ceil(math.Cbrt(stray*Units)), 8))
	for i := 0.0; i < n; i++ {
		start, middle, end := curve.At(i/n), curve.At((i+0.5)/n), curve.At((i+1)/n)
		contour = append(contour, point{middle.Mul(2).Sub(start.Lerp(end, 0.5)), false}, point{end, true})
	}
	return contour
}

// box returns the hollow rectangle that stands for a missing glyph.
func box(advance float64, m geom.Matrix) [][]point {
	const margin, stroke = 0.07, 0.06
	outer := geom.Rect(margin, 0, advance-2*margin, schematic.CapHeight)
	inner := outer.Grow(-stroke)
	corner := func(x, y float64) point { return point{m.Apply(geom.Pt(x, y)), true} }
	return [][]point{
		{corner(outer.Min.X, outer.Min.Y), corner(outer.Min.X, outer.Max.Y), corner(outer.Max.X, outer.Max.Y), corner(outer.Max.X, outer.Min.Y)},
		{corner(inner.Min.X, inner.Min.Y), corner(inner.Max.X, inner.Min.Y), corner(inner.Max.X, inner.Max.Y), corner(inner.Min.X, inner.Max.Y)},
	}
}

// words adds 16-bit numbers, signed or not.
func words(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

// appendOutline adds an entry of the glyf table, and returns the box around it, in Units, and its number of points.
func appendOutline(glyf []byte, contours [][]point) (_ []byte, bounds geom.Box, points int) {
	if len(contours) == 0 {
		return glyf, geom.Box{}, 0
	}
	// Within this reach, the step from any point to any other fits 16 bits.
	unit := func(v float64) float64 { return max(-16383, min(math.Round(v*Units), 16383)) }
	var ends, flags, xs, ys []byte
	var last geom.Point
	bounds = geom.NoBox()
	for _, contour := range contours {
		for _, p := range contour {
			at, flag := geom.Pt(unit(p.X), unit(p.Y)), byte(0)
			if p.on {
				flag = 1
			}
			flags, xs, ys = append(flags, flag), words(xs, int(at.X-last.X)), words(ys, int(at.Y-last.Y))
			last, bounds = at, bounds.Extend(at)
		}
		ends = words(ends, len(flags)-1)
	}
	glyf = words(glyf, len(contours), int(bounds.Min.X), int(bounds.Min.Y), int(bounds.Max.X), int(bounds.Max.Y))
	glyf = words(append(glyf, ends...), 0) // no hints
	return padded(append(append(append(glyf, flags...), xs...), ys...)), bounds, len(flags)
}

// TrueType returns a font file with the tables that a PDF needs, and the box around its glyphs in Units.
func (f *Font) TrueType() (file []byte, bounds geom.Box) {
	var glyf, loca, hmtx []byte
	var mostPoints, mostContours, widest int
	glyphs := append([]Glyph{{Cluster: &Cluster{Advance: 0.6, Missing: true}, Step: Units * 0.6}}, f.Glyphs...)
	for _, g := range glyphs {
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
		contours := g.contours()
		more, box, points := appendOutline(glyf, contours)
		glyf, hmtx, bounds = more, words(hmtx, g.Step, int(box.Min.X)), bounds.Union(box)
		mostPoints, mostContours, widest = max(mostPoints, points), max(mostContours, len(contours)), max(widest, g.Step)
	}
	loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
	left, bottom, right, top := int(bounds.Min.X), int(bounds.Min.Y), int(bounds.Max.X), int(bounds.Max.Y)

	head := words(nil, 1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, Units) // versions, checksum, magic number, flags, size
	head = append(head, make([]byte, 16)...)                       // no dates
	head = words(head, left, bottom, right, top, 0, 8, 2, 1, 0)    // plain style, left to right, long offsets
	hhea := words(nil, 1, 0, Units*schematic.Ascent, -Units*schematic.Descent, 0, widest, left, 0, right, 1, 0, 0, 0, 0, 0, 0, 0, len(glyphs))
	maxp := words(nil, 1, 0, len(glyphs), mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)
	table := func(name string, content []byte) opentype.Table {
		return opentype.Table{Tag: opentype.MustNewTag(name), Content: padded(content)}
	}
	return opentype.WriteTTF([]opentype.Table{
		table("glyf", glyf), table("head", head), table("hhea", hhea), table("hmtx", hmtx), table("loca", loca), table("maxp", maxp),
	}), bounds
}
