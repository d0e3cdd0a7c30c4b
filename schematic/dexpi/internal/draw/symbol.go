package draw

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Symbol is an entry of a catalogue or a profile.
type Symbol struct {
	Shapes *schematic.Symbol
	Texts  []Text // apart from the shapes, so that they stay readable where the symbol is mirrored
}

// Empty reports whether the symbol draws nothing.
func (s *Symbol) Empty() bool { return len(s.Shapes.Items) == 0 && len(s.Texts) == 0 }

// Boxes remembers the boxes of named symbols, so that measuring does not expand them. A group has no name, and is placed once.
type Boxes map[*schematic.Symbol]geom.Box

// Of returns a box around a use. For one that is turned by an odd angle it is not the tightest.
func (b Boxes) Of(use *schematic.Use) geom.Box {
	box, known := b[use.Symbol]
	if !known {
		box = geom.NoBox()
		for _, item := range use.Symbol.Items {
			switch item := item.(type) {
			case *schematic.Shape:
				box = box.Union(item.Path.Bounds(geom.Identity()))
			case *schematic.Text:
				box = box.Union(item.Cell().Transform(item.Matrix))
			case *schematic.Use:
				box = box.Union(b.Of(item))
			}
		}
		if use.Symbol.Name != "" {
			b[use.Symbol] = box
		}
	}
	return box.Transform(use.Matrix)
}

// Gap returns the distance between two boxes, which is 0 if they meet and infinite if either is empty.
func Gap(a, b geom.Box) float64 {
	return geom.Pt(max(0, a.Min.X-b.Max.X, b.Min.X-a.Max.X), max(0, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y)).Len()
}
