// Package figure reads STEP representations into graphics in millimetres, with Y up.
//
// Each representation is read on its own, without following what it maps, so that many can be
// read at once and none twice. The figures are then joined, which finds cycles and counts what
// each one expands to before anything is expanded. Faults go to the instances' own reports.
package figure

import (
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
)

// Figure is a representation as it looks in one setting of inherited styles.
type Figure struct {
	Source entity.Entity
	Name   string
	Line   int
	Unit   float64 // millimetres in its unit of length
	Parts  []Part  // in painting order
	Ties   []Tie

	Box        *Box             // the largest planar_box among its items, or nil
	Background schematic.Colour // what an SXF attribute among its items states

	Definition *Figure // of an occurrence
	Connector  *Figure // the page connector that it is, or is defined by or derived from
	Extent     Extent

	context *context
	symbol  *schematic.Symbol
	state   progress
}

// Extent is what a figure expands to. Each count stops a little above its limit.
type Extent struct {
	Depth      int // placements within placements
	Size       int // as [schematic.Symbol.Size]
	Placements int // what must be placed one by one; 0 if [Figure.Symbol] shows it all
}

// Role says what a part or a tie is to its figure.
type Role uint8

// The roles.
const (
	Graphics    Role = iota // its own lines and texts, or a mapped figure that is no more than that
	Element                 // an occurrence, a connector or a named symbol
	Form                    // an occurrence's definition, or a definition's base
	Original                // the occurrence that this one names a copy of
	Connection              // what it is connected to
	Composition             // one of its parts
)

// Part is a run of a figure's own graphics, a dashed hatching or another figure.
type Part struct {
	Symbol *schematic.Symbol // its own graphics
	Figure *Figure
	Matrix geom.Matrix
	Layer  string
	Item   entity.Entity // that maps the Figure, or styles the Hatching
	Role   Role

	*Details // never nil, and shared by the many parts that have none
}

// Details are what few parts have.
type Details struct {
	Clip     geom.Path // in the coordinates around the part
	Hatching *Hatching
	Tag      string // the name that its item gives a symbol

	// The matrix is complete only once the mapped figure has been read, and with that its unit.
	shift  geom.Point // still to be added, for each millimetre in that unit
	window bool       // the matrix maps from that unit, as a camera's does
	tiling *tiling
}

var noDetails = &Details{}

// Name returns the name of an Element.
func (p *Part) Name() string {
	switch {
	case p.Figure.Source.Is(occurrence):
		return p.Figure.Name
	case p.Figure.Connector != nil:
		return ""
	}
	return symbolName(p.Tag, p.Figure.Name)
}

// Tie refers to an occurrence without drawing it.
type Tie struct {
	Role   Role
	Item   entity.Entity
	Target entity.Entity
	Figure *Figure // the target's, for a Composition
}

// Box is a planar_box: the rectangle from the origin of a frame to Size.
type Box struct {
	Frame geom.Matrix
	Size  geom.Point
}

// Valid reports whether there is a box.
func (b Box) Valid() bool { return b.Size.X > 0 && b.Size.Y > 0 }

func (b Box) outline() geom.Path { return geom.Box{Max: b.Size}.Outline().Transform(b.Frame) }

// Original returns the part by which an occurrence is defined by another, or nil.
func (f *Figure) Original() *Part {
	for i := range f.Parts {
		if f.Parts[i].Role == Original {
			return &f.Parts[i]
		}
	}
	return nil
}

// Extent returns what the part expands to.
func (p *Part) Extent() Extent {
	switch {
	case p.Hatching != nil:
		return Extent{Size: 1, Placements: 1}
	case p.Figure == nil:
		return Extent{Size: 1 + p.Clip.Len() + p.Symbol.Size()}
	}
	extent := p.Figure.Extent
	extent.Size += 1 + p.Clip.Len()
	// An occurrence and its definition are one level.
	if p.Role != Form || p.Item.Is(derivationItem) {
		extent.Depth++
	}
	if p.Role == Element || p.Role == Original {
		extent.Placements++
	}
	return extent
}
