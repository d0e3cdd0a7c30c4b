// Package figure reads STEP representations into graphics in millimetres, with Y up. A [Figure] is one representation:
// a sheet, a view, a symbol or an occurrence.
//
// Reading has two passes. The first reads each representation on its own, without following its mapped items, so that
// many can be read in parallel and none twice. The second resolves the mapped items. It finds cycles, and counts how
// large each figure would be when expanded, before anything is expanded. Problems are recorded on the instances; see
// package entity.
//
// # Files
//
//	figure.go     the types that callers see
//	library.go    the figures of one file, and the first pass
//	resolve.go    the second pass
//	reader.go     reading one representation, within limits; cache.go has its caches
//	items.go      choosing the code for each kind of item
//	mapped.go     items that place another representation
//	geometry.go   points, directions and placements; units.go has their units
//	curves.go     curves; spline.go has B-splines
//	fills.go      filled, hatched and tiled areas
//	text.go       texts; textstyle.go has their styles
//	symbols.go    terminators, markers and other predefined symbols
//	external.go   symbols that are only named, by their id in a library
//	style.go      colours, widths and line types
//	overrides.go  styles and invisibility that depend on where an item is placed
//	index.go      layers, invisibility and other facts that are stated outside an item
//	sxf.go        the conventions of SXF
package figure

import (
	"sync/atomic"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
)

// Figure is a representation, read with one set of inherited styles. A symbol that is placed once in red and once in
// blue gives two figures.
type Figure struct {
	Source    entity.Entity
	Name      string
	Line      int     // only of an occurrence
	Unit      float64 // millimetres in its unit of length
	Parts     []Part  // in painting order
	Relations []Relation

	Box        *Box             // the largest planar_box among its items, or nil
	Background schematic.Colour // the sheet's colour, if an SXF attribute within the figure states one
	taken      atomic.Bool      // a reader has started on it

	Definition *Figure // the symbol, if the figure is an occurrence
	Connector  *Figure // the page connector that it is, or is defined by or derived from
	Expansion  Expansion

	inherited *context
	symbol    *schematic.Symbol
	state     figureState
	round     uint8 // of [Library.Read], in which it was taken
}

// Expansion says how large a figure is once all that it maps is expanded. Each count stops a little above its limit,
// so that it cannot overflow.
type Expansion struct {
	Depth      int // how deeply its placements nest
	Size       int // its primitives, counted as by [schematic.Symbol.Size]
	Placements int // the parts that must be placed one by one; 0 if [Figure.Symbol] will do for all
}

// Role says what a part or a relation means to the figure that has it.
type Role uint8

// These are the roles of parts and relations.
const (
	RoleGraphics    Role = iota // lines and texts, its own or mapped, that are no element
	RoleElement                 // an occurrence, a connector or a named symbol
	RoleDefinition              // an occurrence's definition, or the definition that another is derived from
	RoleOriginal                // the occurrence that this one is an alias of: it names one copy of it
	RoleConnection              // an occurrence that this one is connected to
	RoleComposition             // an occurrence that is a part of this one
)

// Part is one piece of a figure: consecutive graphics of its own (Symbol), another figure that it maps (Figure), or a
// dashed hatching (Hatching).
type Part struct {
	Symbol *schematic.Symbol // its own graphics
	Figure *Figure
	Matrix geom.Matrix
	Item   entity.Entity // the item that maps the Figure, or the style of the Hatching
	Role   Role

	*Extras // never nil, and shared by the many parts that have none but a layer
}

// Extras holds the fields that few parts need, which keeps Part small.
type Extras struct {
	Layer    string
	Clip     geom.Path // in the coordinates of the figure that has the part
	Hatching *Hatching
	Tag      string // the name that the placing item gives to a symbol

	// The part's matrix depends on the mapped figure's unit of length, which is not known until that figure is read.
	// resolvePart then completes the matrix from these fields.
	originShift      geom.Point // is multiplied by that unit and added to the translation
	fromCameraWindow bool       // the matrix expects the mapped figure's unit and not millimetres
	tiling           *tiling
}

var noExtras = &Extras{}

// Name returns the name of a part whose role is RoleElement.
func (p *Part) Name() string {
	switch {
	case p.Figure.Source.Is(occurrence):
		return p.Figure.Name
	case p.Figure.Connector != nil:
		return ""
	}
	return symbolName(p.Tag, p.Figure.Name)
}

// Relation is a connection or a composition. It refers to an occurrence without drawing it.
type Relation struct {
	Role   Role
	Item   entity.Entity
	Target entity.Entity
	Figure *Figure        // the figure of the Target, for a composition only
	Flow   schematic.Flow // of a connection, seen from the figure that has it
}

// Box is a planar_box: the rectangle from the origin of a frame to Size.
type Box struct {
	Frame geom.Matrix
	Size  geom.Point
}

// Valid reports whether there is a box.
func (b Box) Valid() bool { return b.Size.X > 0 && b.Size.Y > 0 }

func (b Box) outline() geom.Path { return geom.Box{Max: b.Size}.Outline().Transform(b.Frame) }

// Original returns the part that maps the occurrence of which f is an alias, or nil if f is no alias.
func (f *Figure) Original() *Part {
	for i := range f.Parts {
		if f.Parts[i].Role == RoleOriginal {
			return &f.Parts[i]
		}
	}
	return nil
}

// Expansion returns how large the part is when expanded.
func (p *Part) Expansion() Expansion {
	switch {
	case p.Hatching != nil:
		return Expansion{Size: 1, Placements: 1}
	case p.Figure == nil:
		return Expansion{Size: 1 + p.Clip.Len() + p.Symbol.Size()}
	}
	expansion := p.Figure.Expansion
	expansion.Size += 1 + p.Clip.Len()
	// An occurrence and its definition count as one level of nesting.
	if p.Role != RoleDefinition || p.Item.Is(derivationItem) {
		expansion.Depth++
	}
	if p.Role == RoleElement || p.Role == RoleOriginal {
		expansion.Placements++
	}
	return expansion
}
