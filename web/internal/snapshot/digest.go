package snapshot

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash"
	"hash/crc64"
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// digest hashes values into a version. Only content goes in, so versions are the same after a restart.
type digest struct {
	*bufio.Writer
	hash hash.Hash64
}

func newDigest() digest {
	h := crc64.New(crc64.MakeTable(crc64.ECMA))
	return digest{bufio.NewWriterSize(h, 512), h}
}

func (d digest) sum() string {
	_ = d.Flush() // writing to a hash cannot fail
	return fmt.Sprintf("%016x", d.hash.Sum64())
}

func (d digest) addNumbers(values ...float64) {
	for _, v := range values {
		_, _ = d.Write(binary.LittleEndian.AppendUint64(d.AvailableBuffer(), math.Float64bits(v)))
	}
}

func (d digest) addTexts(values ...string) {
	for _, v := range values {
		d.addNumbers(float64(len(v)))
		_, _ = d.WriteString(v)
	}
}

// addJSON adds a value's JSON. It ignores errors: the same error comes up, and is reported, when that JSON is requested.
func (d digest) addJSON(v any) { _ = json.NewEncoder(d).Encode(v) }

func (d digest) addMatrix(m geom.Matrix) { d.addNumbers(m.A, m.B, m.C, m.D, m.E, m.F) }

func (d digest) addPath(p geom.Path, m geom.Matrix) {
	d.addNumbers(float64(p.Len()))
	for s := range p.Segments(m) {
		d.addNumbers(float64(s.Op), s.To.X, s.To.Y)
		if s.Op == geom.Cubic || s.Op == geom.Arc {
			d.addNumbers(s.P1.X, s.P1.Y, s.P2.X, s.P2.Y)
		}
	}
}

func (d digest) addPrimitive(p *schematic.Primitive) {
	d.addTexts(p.Layer)
	if p.Element != nil {
		d.addTexts(p.Element.ID, p.Element.Name)
	}
	if t := p.Text; t != nil {
		d.addTexts(t.Value, t.Font)
		d.addNumbers(t.Size, t.Length, t.Spacing, float64(t.Colour), float64(t.Anchor))
		if t.Vertical {
			d.addTexts("vertical")
		}
		if t.Bold {
			d.addTexts("bold")
		}
		if t.Hidden {
			d.addTexts("hidden")
		}
		if t.Lettering != nil {
			for _, letter := range t.Lettering.Letters {
				// The number of steps tells one font from another, and is far quicker to add than the outline.
				d.addNumbers(letter.X, letter.Glyph.Advance, float64(letter.Glyph.Path.Len()))
			}
		}
		d.addMatrix(p.Matrix)
		return
	}
	if p.Shape.NonZero {
		d.addTexts("non-zero")
	}
	d.addPath(p.Shape.Path, p.Matrix)
	d.addNumbers(float64(p.Shape.Fill))
	if picture := p.Shape.Picture; picture != nil {
		d.addMatrix(p.Matrix.Mul(picture.Matrix))
		_, _ = d.Write(picture.Data)
	}
	if pen := p.Shape.Pen; pen != nil {
		d.addNumbers(float64(pen.Colour), pen.Width, float64(pen.Style.Cap), pen.Style.MitreLimit, pen.Style.DashPhase)
		d.addNumbers(pen.Dash...)
	}
}
