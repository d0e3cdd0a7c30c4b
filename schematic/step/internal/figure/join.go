package figure

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

type progress uint8

const (
	unlisted progress = iota
	listed
	joining
	joined
)

// join completes the parts that map other figures, cuts cycles and works out the extent.
func (l *Library) join(f *Figure) {
	if f.state != listed {
		return
	}
	f.state = joining
	if f.Source.Is(pageConnector) {
		f.Connector = f
	}
	kept := f.Parts[:0]
	for _, p := range f.Parts {
		if p.Figure == nil || l.joinPart(f, &p) {
			kept = append(kept, p)
		}
	}
	f.Parts = kept
	for i := range f.Parts {
		part := f.Parts[i].Extent()
		f.Extent.Depth = max(f.Extent.Depth, part.Depth)
		f.Extent.Size = min(f.Extent.Size+part.Size, schematic.MaxFileSize+1)
		f.Extent.Placements = min(f.Extent.Placements+part.Placements, schematic.MaxFileSize+1)
	}
	if f.Extent.Placements > 0 {
		f.Extent.Placements += len(f.Parts)
	}
	f.state = joined
}

// joinPart reports whether the part is kept.
func (l *Library) joinPart(f *Figure, p *Part) bool {
	inner := p.Figure
	if inner.state == joining {
		p.Item.Problemf(schematic.Error, codes.Cycle, "it places a representation within itself and is not drawn; remove it from that representation's items")
		return false
	}
	l.join(inner)
	f.Background = cmp.Or(f.Background, inner.Background)
	if p.tiling != nil {
		return l.tile(p)
	}
	p.Matrix.E, p.Matrix.F = p.Matrix.E+p.shift.X*inner.Unit, p.Matrix.F+p.shift.Y*inner.Unit
	if p.window {
		p.Matrix = p.Matrix.Mul(geom.Scale(1/inner.Unit, 1/inner.Unit))
	}
	if isGeodetic(inner.Name) {
		p.Matrix = p.Matrix.Mul(geom.Matrix{B: 1, C: 1})
	}
	switch {
	case p.Role == Form:
		f.Definition, f.Connector = cmp.Or(f.Definition, inner), cmp.Or(f.Connector, inner.Connector)
	case p.Role == Original:
	case inner.Source.Is(occurrence), inner.Connector != nil:
		p.Role = Element
	case p.Role == Element && p.Name() == "":
		p.Role = Graphics
	}
	return true
}

// Symbol returns all that the figure draws as one symbol. It is not safe for concurrent use.
func (f *Figure) Symbol() *schematic.Symbol {
	if f.symbol != nil {
		return f.symbol
	}
	if len(f.Parts) == 1 && f.Parts[0].Symbol != nil && f.Parts[0].Clip.Len() == 0 {
		f.symbol = f.Parts[0].Symbol
		return f.symbol
	}
	items := make([]schematic.Item, 0, len(f.Parts))
	for i := range f.Parts {
		p := &f.Parts[i]
		use := schematic.Use{Symbol: p.Symbol, Matrix: p.Matrix, Clip: p.Clip, Layer: p.Layer}
		switch {
		case p.Hatching != nil:
			use.Symbol = p.Hatching.Symbol(geom.Identity())
		case p.Figure != nil:
			use.Symbol = p.Figure.Symbol()
		}
		items = append(items, &use)
	}
	f.symbol = schematic.NewSymbol(f.Name, items)
	return f.symbol
}
