package touch

import (
	"iter"
	"math"

	"offpage/schematic/geom"
)

// The reasons for a connection that a reader has made from what an [Index] found.
const (
	AtPort  = "an end touches a port on the drawing"
	OnLines = "a pipe is drawn up to it"
)

// Index finds the things that have a port or a line at a point. The zero value is empty.
type Index[T any] struct {
	ports map[cell][]port[T]
	lines []lines[T]
}

// cell is a square of side [Distance]. Points that touch lie in the same cell or in neighbouring ones.
type cell struct{ x, y float64 }

func cellOf(p geom.Point) cell { return cell{math.Round(p.X / Distance), math.Round(p.Y / Distance)} }

type port[T any] struct {
	thing T
	at    geom.Point
}

type lines[T any] struct {
	thing   T
	outline Outline
	box     geom.Box
}

// AddPorts records the points at which a line can be attached to a thing.
func (x *Index[T]) AddPorts(thing T, points ...geom.Point) {
	const maxInCell = 16 // more ports at one point are not told apart
	if x.ports == nil {
		x.ports = map[cell][]port[T]{}
	}
	for _, at := range points {
		if c := cellOf(at); at.Finite() && len(x.ports[c]) < maxInCell {
			x.ports[c] = append(x.ports[c], port[T]{thing, at})
		}
	}
}

// AddLines records that a line can be attached to a thing anywhere on an outline.
func (x *Index[T]) AddLines(thing T, outline Outline) {
	x.lines = append(x.lines, lines[T]{thing, outline, outline.bounds().Grow(Distance)})
}

// PortsAt yields the things that have a port at a point.
func (x *Index[T]) PortsAt(at geom.Point) iter.Seq[T] {
	return func(yield func(T) bool) {
		centre := cellOf(at)
		for i := range 9 {
			for _, p := range x.ports[cell{centre.x + float64(i%3-1), centre.y + float64(i/3-1)}] {
				if p.at.Sub(at).Len() <= Distance && !yield(p.thing) {
					return
				}
			}
		}
	}
}

// LinesAt yields the things on whose lines a point lies, in the order in which they were added.
func (x *Index[T]) LinesAt(at geom.Point, spend Spend) iter.Seq[T] {
	return func(yield func(T) bool) {
		if !spend(len(x.lines)) {
			return
		}
		for i := range x.lines {
			if l := &x.lines[i]; l.box.Contains(at) && spend(l.outline.Size()) && l.outline.DistanceTo(at) <= Distance && !yield(l.thing) {
				return
			}
		}
	}
}
