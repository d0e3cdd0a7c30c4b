package proteus

import (
	"math"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/touch"
)

// An item's Extent says where its program drew it. This file holds the item's graphics against that, and moves or
// reports those that lie elsewhere.

// Graphics are far from their extent if they are displaced by more than both of these.
const (
	farDistance = 5    // millimetres
	farFraction = 0.25 // of the extent's width or height
)

// maxFittedSize is the size, in path steps, of the largest symbol that is fitted into an extent, and maxFittedPorts is
// how many of the item's ports are asked whether it fits.
const (
	maxFittedSize  = 2000
	maxFittedPorts = 16
)

// shiftIntoExtent returns how far an item's graphics must be moved to stand in its extent, which is mostly not at all.
// The entry is the catalogue entry that the use places, or nil for the item's own shapes.
//
// Graphics are moved only if the rest of the item speaks for the extent: its position lies in it, and the move brings
// the lines nearer to its ports. X-Visual misplaces symbols by any distance, other programs are trusted unless it is far.
func (r *reader) shiftIntoExtent(p itemNode, use *schematic.Use, e *catalogueEntry) geom.Point {
	if p.item == nil || p.item.Role > plant.Nozzle || p.item.IsSignal {
		return geom.Point{}
	}
	box, extent := r.Bounds.Of(use), r.extent(p.node)
	far := isFar(box, extent)
	if !far && !r.dialect.xVisual {
		return geom.Point{}
	}
	shift, fits := r.fit(use, extent, p.item.Line)
	if !fits && e != nil && r.dialect.xVisual {
		// The entry's own extent serves where the item has none, or is turned by an odd angle.
		shift, fits = r.fit(&schematic.Use{Symbol: use.Symbol, Matrix: geom.Identity()}, r.extent(e.node), p.item.Line)
		shift = use.Matrix.Vector(shift)
	}
	at := r.location(p.node)
	positionAgrees := !at.Finite() || extent.Empty() || extent.Grow(farDistance).Contains(at)
	switch {
	case fits && shift.Len() <= touch.Distance:
	case fits && positionAgrees && bringsToPorts(use, shift, p.item.Ports):
		r.Addf(schematic.Note, codes.SymbolMoved, p.item.Line,
			"an item's graphics lie away from its extent, and are moved into it; if the drawing looks wrong there, correct the symbol's origin")
		return shift
	case far:
		r.Addf(schematic.Warning, codes.BadGeometry, p.item.Line,
			"the graphics of the %.80s %q lie %.3g mm from its extent, so it may be drawn in the wrong place; correct its position, its extent or its symbol's origin",
			p.node.Name, p.item.Name(), box.Centre().Sub(extent.Centre()).Len())
	}
	return geom.Point{}
}

// isFar reports whether a box is displaced from an extent. A box that is only larger or smaller is not: an extent may
// leave out a valve's actuator, or take in a vessel's nozzles.
func isFar(box, extent geom.Box) bool {
	if box.Empty() || extent.Empty() || canvas.LongerSide(extent) == 0 {
		return false
	}
	displaced := func(start, end, side float64) bool {
		return start*end > 0 && min(math.Abs(start), math.Abs(end)) > max(farDistance+touch.Distance, farFraction*side)
	}
	start, end := box.Min.Sub(extent.Min), box.Max.Sub(extent.Max)
	return displaced(start.X, end.X, extent.Width()) || displaced(start.Y, end.Y, extent.Height())
}

// fit returns the shift after which shapes of the use reach just to each of the extent's four sides. Others may pass
// them: a column's extent is that of its shell, and its jacket sticks out at both sides.
func (r *reader) fit(use *schematic.Use, extent geom.Box, line int) (shift geom.Point, ok bool) {
	size := use.Symbol.Size()
	if extent.Empty() || size > maxFittedSize || !r.Spend(size*(maxFittedPorts+size/32), line) {
		return shift, false
	}
	var across, down []span
	(&schematic.Placement{Use: *use}).Walk(func(p *schematic.Primitive) {
		if b := p.Bounds(); p.Shape != nil {
			across, down = append(across, span{b.Min.X, b.Max.X}), append(down, span{b.Min.Y, b.Max.Y})
		}
	})
	x, fitsAcross := fitSpans(across, span{extent.Min.X, extent.Max.X})
	y, fitsDown := fitSpans(down, span{extent.Min.Y, extent.Max.Y})
	return geom.Pt(x, y), fitsAcross && fitsDown
}

// span is what a box covers of one axis.
type span struct{ start, end float64 }

// fitSpans returns the shift that puts the start of one span and the end of another on those of the target. Of several,
// it takes 0 if it can, and otherwise the one that centres the spans best.
func fitSpans(spans []span, target span) (shift float64, ok bool) {
	whole := span{math.Inf(1), math.Inf(-1)}
	for _, s := range spans {
		whole = span{min(whole.start, s.start), max(whole.end, s.end)}
	}
	centring := (target.start + target.end - whole.start - whole.end) / 2
	for _, first := range spans {
		candidate := target.start - first.start
		for _, last := range spans {
			switch {
			case !(math.Abs(last.end+candidate-target.end) <= touch.Distance):
			case math.Abs(candidate) <= touch.Distance:
				return 0, true
			case !ok || math.Abs(candidate-centring) < math.Abs(shift-centring):
				shift, ok = candidate, true
			}
		}
	}
	return shift, ok
}

// bringsToPorts reports whether the shift brings the use's lines nearer to the ports, or there are no ports. It does
// not for a valve whose extent has the size of the valve and its actuator, but is centred on the valve.
func bringsToPorts(use *schematic.Use, shift geom.Point, ports []geom.Point) bool {
	gain, outline := 0.0, touch.OutlineOf(func(int) bool { return true }, use) // the caller has charged for it
	for _, port := range ports[:min(len(ports), maxFittedPorts)] {
		gain += outline.DistanceTo(port) - outline.DistanceTo(port.Sub(shift))
	}
	return len(ports) == 0 || gain > touch.Distance
}
