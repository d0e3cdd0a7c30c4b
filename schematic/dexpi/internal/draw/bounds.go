package draw

import (
	"offpage/schematic"
	"offpage/schematic/geom"
)

// BoundsCache remembers the bounding box of each named symbol, so that a symbol is measured once however often it is
// placed. A [Group] has no name and is placed only once, so it is not remembered.
type BoundsCache map[*schematic.Symbol]geom.Box

// Of returns a box around a placed symbol. Unless the symbol is turned by a multiple of 90 degrees, the box may be too
// large.
func (b BoundsCache) Of(use *schematic.Use) geom.Box {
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
