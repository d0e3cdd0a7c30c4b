package model

import (
	"slices"

	"offpage/schematic/geom"
)

// Drawable reports whether the primitive's coordinates are finite and within [MaxCoordinate]. Renderers skip
// primitives that are not drawable; [File.Settle] has already reported them.
func (p *Primitive) Drawable() bool {
	allowed := geom.Box{}.Grow(MaxCoordinate)
	if p.Text != nil {
		cell := p.Text.Cell()
		return allowed.Contains(p.Matrix.Apply(cell.Min)) && allowed.Contains(p.Matrix.Apply(cell.Max)) && allowed.Contains(p.Matrix.Origin())
	}
	return p.Shape.Path.Within(allowed, p.Matrix)
}

// Sound is the former name of [Primitive.Drawable].
//
// Deprecated: Use [Primitive.Drawable].
func (p *Primitive) Sound() bool { return p.Drawable() }

// Bounds returns the box around everything that is drawn on the sheet. A reader can use it to fit a sheet to its
// contents.
func (s *Sheet) Bounds() geom.Box {
	limited := Sheet{Placements: slices.Clone(s.Placements)}
	limited.applyLimits(MaxSheetSize, &Problems{})
	box := geom.NoBox()
	limited.Walk(func(p *Primitive) {
		if p.Drawable() {
			box = box.Union(p.Bounds())
		}
	})
	return box
}

// Bounds returns the box around what the primitive paints, not counting its pen's width.
func (p *Primitive) Bounds() geom.Box {
	var box geom.Box
	if p.Text != nil {
		box = p.Text.Cell().Transform(p.Matrix)
	} else {
		box = p.Shape.Path.Bounds(p.Matrix)
	}
	if p.Clip != nil {
		box = box.Intersect(p.Clip.box)
	}
	return box
}
