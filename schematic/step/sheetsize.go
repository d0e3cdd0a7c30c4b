package step

import (
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
	"offpage/schematic/step/internal/figure"
)

// fitMargin is the room around the contents of a sheet that states no size, in millimetres.
const fitMargin = 5

// paperOf returns the box that states a sheet's size. It is not valid if there is none.
func (r *fileReader) paperOf(p *page) (box figure.Box) {
	if p.source.Valid() {
		if box = r.library.Box(p.figures[0], p.sizeBox); !box.Valid() && p.figures[0].Box != nil {
			box = *p.figures[0].Box
		}
	}
	return box
}

// applyPaper gives a sheet its size, and converts its contents to the model's coordinates: from the upper left
// corner, with Y down.
func (p *page) applyPaper() {
	s, box := p.sheet, p.paper
	if !box.Valid() {
		fitted := paper.Around(s.Bounds(), fitMargin)
		box = figure.Box{Frame: geom.Translate(fitted.Min), Size: fitted.Max.Sub(fitted.Min)}
	}
	m, _ := box.Frame.Invert()
	m = geom.Matrix{A: 1, D: -1, F: box.Size.Y}.Mul(m)
	paper.Apply(s, box.Size, m)
	for _, c := range s.Connectors {
		if c.Kind != schematic.CrossReference {
			// File.Settle replaces this box with that of the connector's graphics, if it has any.
			at := m.Apply(c.Box.Min)
			c.Box = geom.Box{Min: at, Max: at}.Grow(invisibleConnectorSize / 2)
		}
	}
}
