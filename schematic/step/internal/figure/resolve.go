package figure

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// figureState says how far the library has got with a figure.
type figureState uint8

const (
	notQueued figureState = iota
	queued
	resolving // meeting a figure in this state means that there is a cycle
	resolved
)

// resolve completes the parts of f that map other figures, removes those that would form a cycle, and works out the
// expansion of f.
func (l *Library) resolve(f *Figure) {
	if f.state != queued {
		return
	}
	f.state = resolving
	if f.Source.Is(pageConnector) {
		f.Connector = f
	}
	kept := f.Parts[:0]
	for _, p := range f.Parts {
		if p.Figure == nil || l.resolvePart(f, &p) {
			kept = append(kept, p)
		}
	}
	f.Parts = kept
	for i := range f.Parts {
		part := f.Parts[i].Expansion()
		f.Expansion.Depth = max(f.Expansion.Depth, part.Depth)
		f.Expansion.Size = min(f.Expansion.Size+part.Size, schematic.MaxFileSize+1)
		f.Expansion.Placements = min(f.Expansion.Placements+part.Placements, schematic.MaxFileSize+1)
	}
	if f.Expansion.Placements > 0 {
		f.Expansion.Placements += len(f.Parts)
	}
	f.state = resolved
}

// resolvePart completes the matrix and the role of a part that maps a figure. It reports whether the part is kept.
func (l *Library) resolvePart(f *Figure, p *Part) bool {
	inner := p.Figure
	if inner.state == resolving {
		p.Item.Problemf(schematic.Error, codes.Cycle, "it places a representation within itself and is not drawn; remove it from that representation's items")
		return false
	}
	l.resolve(inner)
	f.Background = cmp.Or(f.Background, inner.Background)
	if p.tiling != nil {
		return l.expandTiles(p)
	}
	p.Matrix.E, p.Matrix.F = p.Matrix.E+p.originShift.X*inner.Unit, p.Matrix.F+p.originShift.Y*inner.Unit
	if p.fromCameraWindow {
		p.Matrix = p.Matrix.Mul(geom.Scale(1/inner.Unit, 1/inner.Unit))
	}
	if isGeodetic(inner.Name) {
		p.Matrix = p.Matrix.Mul(geom.Matrix{B: 1, C: 1})
	}
	switch {
	case p.Role == RoleDefinition:
		f.Definition, f.Connector = cmp.Or(f.Definition, inner), cmp.Or(f.Connector, inner.Connector)
	case p.Role == RoleOriginal:
	case inner.Source.Is(occurrence), inner.Connector != nil:
		p.Role = RoleElement
	case p.Role == RoleElement && p.Name() == "":
		p.Role = RoleGraphics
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
