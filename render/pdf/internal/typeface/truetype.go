package typeface

import (
	"encoding/binary"
	"math"

	"github.com/go-text/typesetting/font/opentype"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// appendUint16s adds big-endian 16-bit numbers, signed or not.
func appendUint16s(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

func padTo4(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

// appendOutline adds an entry of the glyf table, and returns the box around it, in font units, and its number of points.
func appendOutline(glyf []byte, contours [][]contourPoint) (_ []byte, bounds geom.Box, points int) {
	if len(contours) == 0 {
		return glyf, geom.Box{}, 0
	}
	// Coordinates are clamped so that the step from any point to any other fits 16 bits.
	unit := func(v float64) float64 { return max(-16383, min(math.Round(v*UnitsPerEm), 16383)) }
	var ends, flags, xs, ys []byte
	var last geom.Point
	bounds = geom.NoBox()
	for _, contour := range contours {
		for _, p := range contour {
			at, flag := geom.Pt(unit(p.X), unit(p.Y)), byte(0)
			if p.onCurve {
				flag = 1
			}
			flags, xs, ys = append(flags, flag), appendUint16s(xs, int(at.X-last.X)), appendUint16s(ys, int(at.Y-last.Y))
			last, bounds = at, bounds.Extend(at)
		}
		ends = appendUint16s(ends, len(flags)-1)
	}
	glyf = appendUint16s(glyf, len(contours), int(bounds.Min.X), int(bounds.Min.Y), int(bounds.Max.X), int(bounds.Max.Y))
	glyf = appendUint16s(append(glyf, ends...), 0) // no hints
	return padTo4(append(append(append(glyf, flags...), xs...), ys...)), bounds, len(flags)
}

// TrueType returns a font file with the tables that a PDF needs, and the box around its glyphs in font units.
func (f *Font) TrueType() (file []byte, bounds geom.Box) {
	var glyf, loca, hmtx []byte
	var mostPoints, mostContours, widest int
	glyphs := append([]Glyph{{Cluster: &Cluster{Advance: 0.6, Missing: true}, Width: UnitsPerEm * 0.6}}, f.Glyphs...)
	for _, g := range glyphs {
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
		contours := g.contours()
		more, box, points := appendOutline(glyf, contours)
		glyf, hmtx, bounds = more, appendUint16s(hmtx, g.Width, int(box.Min.X)), bounds.Union(box)
		mostPoints, mostContours, widest = max(mostPoints, points), max(mostContours, len(contours)), max(widest, g.Width)
	}
	loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
	left, bottom, right, top := int(bounds.Min.X), int(bounds.Min.Y), int(bounds.Max.X), int(bounds.Max.Y)

	head := appendUint16s(nil, 1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, UnitsPerEm) // versions, checksum, magic number, flags, size
	head = append(head, make([]byte, 16)...)                                    // no dates
	head = appendUint16s(head, left, bottom, right, top, 0, 8, 2, 1, 0)         // plain style, left to right, long offsets
	hhea := appendUint16s(nil, 1, 0, UnitsPerEm*schematic.Ascent, -UnitsPerEm*schematic.Descent, 0, widest, left, 0, right, 1, 0, 0, 0, 0, 0, 0, 0, len(glyphs))
	maxp := appendUint16s(nil, 1, 0, len(glyphs), mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)
	table := func(name string, content []byte) opentype.Table {
		return opentype.Table{Tag: opentype.MustNewTag(name), Content: padTo4(content)}
	}
	return opentype.WriteTTF([]opentype.Table{
		table("glyf", glyf), table("head", head), table("hhea", hhea), table("hmtx", hmtx), table("loca", loca), table("maxp", maxp),
	}), bounds
}
