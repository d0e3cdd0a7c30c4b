package web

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

// digest makes versions. They follow from content alone, so they are the same after a restart.
type digest struct {
	*bufio.Writer
	hash hash.Hash64
}

func newDigest() digest {
	h := crc64.New(crc64.MakeTable(crc64.ECMA))
	return digest{bufio.NewWriterSize(h, 512), h}
}

func (d digest) sum() string {
	_ = d.Flush() // a hash does not fail
	return fmt.Sprintf("%016x", d.hash.Sum64())
}

func (d digest) numbers(values ...float64) {
	for _, v := range values {
		_, _ = d.Write(binary.LittleEndian.AppendUint64(d.AvailableBuffer(), math.Float64bits(v)))
	}
}

func (d digest) texts(values ...string) {
	for _, v := range values {
		d.numbers(float64(len(v)))
		_, _ = d.WriteString(v)
	}
}

// value adds a report. One that cannot be encoded fails again, and is reported, when it is asked for.
func (d digest) value(v any) { _ = json.NewEncoder(d).Encode(v) }

func (d digest) path(p geom.Path, m geom.Matrix) {
	d.numbers(float64(p.Len()))
	for s := range p.Segments(m) {
		d.numbers(float64(s.Op), s.To.X, s.To.Y)
		if s.Op == geom.Cubic || s.Op == geom.Arc {
			d.numbers(s.P1.X, s.P1.Y, s.P2.X, s.P2.Y)
		}
	}
}

func (d digest) primitive(p *schematic.Primitive) {
	d.texts(p.Layer)
	if p.Element != nil {
		d.texts(p.Element.ID, p.Element.Name)
	}
	if t := p.Text; t != nil {
		d.texts(t.Value, t.Font)
		d.numbers(t.Size, t.Length, t.Spacing, float64(t.Colour), float64(t.Anchor))
		if t.Vertical {
			d.texts("vertical")
		}
		for _, corner := range [...]geom.Point{{}, {X: 1}, {Y: 1}} {
			at := p.Matrix.Apply(corner)
			d.numbers(at.X, at.Y)
		}
		return
	}
	d.path(p.Shape.Path, p.Matrix)
	d.numbers(float64(p.Shape.Fill))
	if pen := p.Shape.Pen; pen != nil {
		d.numbers(float64(pen.Colour), pen.Width)
		d.numbers(pen.Dash...)
	}
}

// content is the digests of what a sheet's own file says of it. They cost a walk over the sheet.
type content struct{ graphics, elements string }

// contentKey is the same for every set's copy of a sheet, for as long as its file is not read again.
type contentKey struct {
	placements *schematic.Placement
	elements   **schematic.Element
}

func keyOf(s *schematic.Sheet) (key contentKey) {
	if len(s.Placements) > 0 {
		key.placements = &s.Placements[0]
	}
	if len(s.Elements) > 0 {
		key.elements = &s.Elements[0]
	}
	return key
}

func contentOf(s *schematic.Sheet) content {
	graphics, elements := newDigest(), newDigest()
	var clip *schematic.Clip
	s.Walk(func(p *schematic.Primitive) {
		if p.Clip != clip {
			clip = p.Clip
			graphics.texts("clip")
			for c := clip; c != nil; c = c.Outer {
				graphics.path(c.Path, geom.Identity())
			}
		}
		graphics.primitive(p)
	})
	alone := *s
	alone.Beyond = nil
	for _, e := range alone.Report(true).Elements {
		elements.value(e)
	}
	return content{graphics.sum(), elements.sum()}
}

// stamp sets the sheet's versions from its content and from its links, which other files have a say in.
func (e *edition) stamp(v *sheetView, own content) {
	s, d := v.sheet, newDigest()
	d.texts(own.graphics, string(e.theme), s.ID, s.Label(), s.Revision)
	d.numbers(s.Width, s.Height, float64(s.Background))
	for _, c := range s.Connectors {
		d.texts(c.ID, c.Name, string(c.Kind), c.Reason)
		d.numbers(c.Box.Min.X, c.Box.Min.Y, c.Box.Max.X, c.Box.Max.Y)
		for _, to := range c.Targets {
			// The picture names each destination.
			d.texts(to.Sheet, to.Connector, e.set.Sheet(to.Sheet).Label(), e.connectorNames[[2]string{to.Sheet, to.Connector}])
			if to.Inferred {
				d.texts("inferred")
			}
		}
	}
	v.picture = d.sum()

	d.texts(own.elements)
	d.value(s.Report(false))
	for i := 0; i < len(s.Elements) && len(s.Beyond) > 0; i++ {
		d.value(s.Beyond[s.Elements[i]])
	}
	v.version = d.sum()
}
