package model

import (
	"cmp"

	"offpage/schematic/geom"
)

// Primitive is one shape or text with its final position, layer and clip on the sheet. Every output is drawn from
// primitives. Exactly one of Shape and Text is set.
type Primitive struct {
	Shape   *Shape
	Text    *Text
	Matrix  geom.Matrix // to the sheet, from the shape's path or from the text's own frame
	Layer   string
	Clip    *Clip    // nil for none; primitives under one clip share the pointer
	Element *Element // nil if it belongs to none
}

// Clip limits painting to the inside of a path in sheet coordinates. If Outer is set, that limits it too.
type Clip struct {
	Path    geom.Path
	NonZero bool // as in [Shape]
	Outer   *Clip

	box geom.Box
}

// Walk visits the sheet's primitives in painting order. The pointer is valid during the call only.
func (s *Sheet) Walk(visit func(*Primitive)) {
	w := walker{visit: visit}
	for i := range s.Placements {
		w.place(&s.Placements[i])
	}
}

// Walk visits the primitives of one placement, as [Sheet.Walk] does.
func (p *Placement) Walk(visit func(*Primitive)) {
	w := walker{visit: visit}
	w.place(p)
}

// walker expands nested symbols into primitives. It reuses one Primitive for all visits.
type walker struct {
	visit   func(*Primitive)
	current Primitive
}

func (w *walker) place(p *Placement) {
	w.current.Element = p.Element
	w.use(&p.Use, geom.Identity(), "", nil)
}

func (w *walker) use(u *Use, m geom.Matrix, layer string, clip *Clip) {
	if u.Clip.Len() > 0 {
		box := u.Clip.Bounds(m)
		if clip != nil {
			box = box.Intersect(clip.box)
		}
		clip = &Clip{Path: u.Clip.Transform(m), NonZero: u.ClipNonZero, Outer: clip, box: box}
	}
	m = m.Mul(u.Matrix)
	if u.Unscaled {
		m = m.Rigid()
	}
	layer = cmp.Or(u.Layer, layer)
	p := &w.current
	for _, item := range u.Symbol.Items {
		switch item := item.(type) {
		case *Use:
			w.use(item, m, layer, clip)
			continue
		case *Shape:
			p.Shape, p.Text, p.Matrix, p.Layer = item, nil, m, cmp.Or(item.Layer, layer)
		case *Text:
			p.Shape, p.Text, p.Matrix, p.Layer = nil, item, m.Mul(item.Matrix), cmp.Or(item.Layer, layer)
		}
		p.Clip = clip
		w.visit(p)
	}
}
