package paint

import (
	"math"

	"offpage/render/markup"
	"offpage/schematic/geom"
)

// The measures of a cloud, in millimetres on a sheet of a usual size.
const (
	CloudWidth = 0.5
	cloudArc   = 5 // about the length of side that one arc spans
)

// Pin is how a comment looks on its sheet: a badge, and perhaps a cloud.
type Pin struct {
	Box   geom.Box // around all of it
	Cloud geom.Box // the area within the cloud; empty if there is none
	Draw  func(visit func(*Mark))
}

// Pins returns a pin for each mark. The badges keep clear of texts, of the sheet's markup and of each other.
// A mark on something that the sheet does not show gets a place along the sheet's top edge.
func (s *Sheet) Pins(marks []markup.Mark) []Pin {
	w, room, paths := newWalker(s), newBadgePlacer(s), elementPaths{}
	s.Walk(func(m *Mark) {
		room.addMark(m)
		paths.add(m)
	})
	find, unit, strays := s.targetFinder(paths), room.unit, 0
	pins := make([]Pin, len(marks))
	for i, mark := range marks {
		t, pin, at := find(mark), Pin{Cloud: geom.NoBox()}, geom.Point{}
		if t.box.Empty() {
			perRow := max(1, int(s.Width/unit/strayPitch.X))
			at = geom.Pt((float64(strays%perRow)+0.5)*strayPitch.X, (float64(strays/perRow)+0.5)*strayPitch.Y).Mul(unit)
			strays++
		} else {
			room.placeAll([]target{t}, "", func(b badge) { at = b.at })
		}
		half := geom.Pt(badgeHalfWidth(mark.Badge), badgeRadius).Mul(unit)
		pin.Box = geom.Box{Min: at.Sub(half), Max: at.Add(half)}.Grow(0.3 * unit)
		if mark.ID == "" && !t.box.Empty() {
			pin.Cloud, pin.Box = t.box, pin.Box.Union(t.box.Grow(cloudArc*unit))
		}
		pin.Draw = func(visit func(*Mark)) {
			k := marker{w, visit, unit}
			if !pin.Cloud.Empty() {
				pen := Pen{Width: CloudWidth * unit}
				if mark.Dashed {
					pen.Dash = []float64{1.5 * unit, 1.5 * unit}
				}
				k.shape(cloud(pin.Cloud, cloudArc*unit), Annotation, Paint{}, exact(mark.Colour), pen)
			}
			k.badge(mark.Badge, at, mark.Colour)
		}
		pins[i] = pin
	}
	return pins
}

// strayPitch is the distance between the pins of comments that have nothing to stand by.
var strayPitch = geom.Pt(14, 6)

// cloud returns arcs that bulge out from the sides of a box, as a revision cloud's do.
func cloud(box geom.Box, span float64) (path geom.Path) {
	corners := []geom.Point{box.Min, geom.Pt(box.Max.X, box.Min.Y), box.Max, geom.Pt(box.Min.X, box.Max.Y), box.Min}
	for i, from := range corners[:4] {
		count := max(1, math.Round(corners[i+1].Sub(from).Len()/span))
		half := corners[i+1].Sub(from).Mul(0.5 / count)
		for n := 0.0; n < count; n++ {
			path.ArcTo(from.Add(half.Mul(2*n+1)), half.Mul(-1), geom.Pt(half.Y, -half.X).Mul(0.7), 0, math.Pi)
		}
	}
	path.Close()
	return path
}
