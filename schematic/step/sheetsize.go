package step

import (
	"offpage/schematic/geom"
	"offpage/schematic/internal/paper"
	"offpage/schematic/step/internal/figure"
)

// fitMargin is the room around the contents of a sheet that states no size, in millimetres.
const fitMargin = 5

// setSheetSize gives a sheet its size, and converts its contents to the model's coordinates: from the upper left
// corner, with Y down.
func (r *fileReader) setSheetSize(p *page) {
	var box figure.Box
	if p.source.Valid() {
		if box = r.library.Box(p.figures[0], p.sizeBox); !box.Valid() && p.figures[0].Box != nil {
			box = *p.figures[0].Box
		}
	}
	s := p.sheet
	if !box.Valid() {
		fitted := paper.Around(s.Bounds(), fitMargin)
		box = figure.Box{Frame: geom.Translate(fitted.Min), Size: fitted.Max.Sub(fitted.Min)}
	}
	m, _ := box.Frame.Invert()
	m = geom.Matrix{A: 1, D: -1, F: box.Size.Y}.Mul(m)
	paper.Apply(s, box.Size, m)
	for _, c := range p.copies {
		if c.connector != nil {
			// File.Settle replaces this box with that of the connector's graphics, if it has any.
			at := m.Apply(c.matrix.Origin())
			c.connector.Box = geom.Box{Min: at, Max: at}.Grow(invisibleConnectorSize / 2)
		}
	}
}
