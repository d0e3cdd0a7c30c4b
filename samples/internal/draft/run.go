package draft

import (
	"fmt"
	"math"

	"offpage/samples/internal/ap221"
	"offpage/schematic/geom"
)

// LineType is a kind of line.
type LineType struct {
	Name   string
	Pen    Pen
	Piping bool     // it has a direction of flow, flanges at nozzles and an arrow where it arrives
	Class  []string // as for a [Symbol]; a line whose name says what it is needs none
}

// Run draws a pipe, a wire or a signal from one symbol to the next, in horizontal and vertical lines.
// Each segment between two symbols is an element that is connected to both. For example,
//
//	s.StartRun(MainLine, "80-P-1", tank).X(50).Insert(GateValve, "HV-1").X(80).EndAt(pump)
//
// draws the segment 80-P-1 from the tank to a valve at x = 50, and the segment 80-P-1/2 from there to the pump.
// A pipe is drawn in the direction of its flow.
type Run struct {
	sheet    *Sheet
	lineType LineType
	number   string

	Last     *Element // the symbol that the run passed last
	at       geom.Point
	heading  geom.Point
	segment  *Element     // nil until the run moves on from Last
	points   []geom.Point // of the segment
	startGap float64      // how much of the next move lies inside Last and is not drawn
}

// StartRun begins a run at the centre of a symbol. The line is drawn from the symbol's port on.
// The line number may be empty.
func (s *Sheet) StartRun(lineType LineType, number string, from *Element) *Run {
	return &Run{sheet: s, lineType: lineType, number: number, Last: from, at: from.At, startGap: from.Definition.PortOffset}
}

// From moves the start to a point on the symbol's outline.
func (r *Run) From(x, y float64) *Run {
	r.at, r.startGap = geom.Pt(x, y), 0
	return r
}

// X runs horizontally.
func (r *Run) X(x float64) *Run { return r.move(geom.Pt(x, r.at.Y)) }

// Y runs vertically.
func (r *Run) Y(y float64) *Run { return r.move(geom.Pt(r.at.X, y)) }

// Forward runs further in the same direction.
func (r *Run) Forward(distance float64) *Run { return r.move(r.at.Add(r.heading.Mul(distance))) }

func (r *Run) move(to geom.Point) *Run {
	if to == r.at {
		return r
	}
	heading := to.Sub(r.at).Unit()
	switch {
	case r.segment == nil:
		r.beginSegment(heading)
	case heading == r.heading:
		r.points = r.points[:len(r.points)-1]
	}
	r.at, r.heading, r.points = to, heading, append(r.points, to)
	return r
}

// beginSegment starts a segment. The second segment of line 80-P-1 is tagged 80-P-1/2, and so on.
func (r *Run) beginSegment(heading geom.Point) {
	s, tag := r.sheet, r.number
	if tag != "" {
		if s.segmentCounts == nil {
			s.segmentCounts = map[string]int{}
		}
		if s.segmentCounts[tag]++; s.segmentCounts[tag] > 1 {
			tag = fmt.Sprintf("%s/%d", tag, s.segmentCounts[tag])
		}
	}
	start := r.at.Add(heading.Mul(r.startGap))
	r.segment, r.points = s.Place(&Symbol{Symbol: ap221.Symbol{Name: r.lineType.Name}, Class: r.lineType.Class}, tag, 0, 0), []geom.Point{start}
	r.connect(r.Last.portAt(start, "outlet"), &r.segment.Element)
	r.drawFlange(r.Last, start, heading)
}

func (r *Run) connect(from, to *ap221.Element) {
	if r.lineType.Piping {
		ap221.ConnectFlow(from, to)
	} else {
		ap221.Connect(from, to)
	}
}

func (r *Run) draw(mark ap221.Mark) { r.segment.Symbol.Marks = append(r.segment.Symbol.Marks, mark) }

// drawFlange draws a nozzle's flange, if the element has them, and returns its distance from the wall.
func (r *Run) drawFlange(e *Element, wall, outwards geom.Point) float64 {
	if !r.lineType.Piping || !e.Definition.HasNozzles {
		return 0
	}
	const neck = 2
	centre, side := wall.Add(outwards.Mul(neck)), outwards.Perp().Mul(1.6)
	r.draw(r.lineType.Pen.Polyline(centre.Add(side), centre.Sub(side)))
	return neck
}

// endSegment ends the segment at an element, leaving a gap before the current point.
func (r *Run) endSegment(to *Element, gap float64) {
	r.points[len(r.points)-1] = r.at.Sub(r.heading.Mul(gap))
	r.draw(r.lineType.Pen.Polyline(r.points...))
	r.connect(&r.segment.Element, to.portAt(r.points[len(r.points)-1], "inlet"))
	r.segment, r.Last, r.startGap = nil, to, gap
}

// Insert puts a symbol in the line, centred on the current point, and shows its tag.
func (r *Run) Insert(symbol *Symbol, tag string) *Run {
	e := r.sheet.Place(symbol, tag, r.at.X, r.at.Y)
	if e.Angle = math.Round(r.heading.Angle() * 180 / math.Pi); !symbol.Directional {
		e.Angle = math.Abs(math.Mod(e.Angle, 180))
	}
	r.sheet.showTag(e, r.heading.X == 0)
	r.endSegment(e, symbol.PortOffset)
	return r
}

// SaveLast stores r.Last in e, so that a branch or a signal can start there later.
func (r *Run) SaveLast(e **Element) *Run {
	*e = r.Last
	return r
}

// EndOnOutline ends the run at the current point, which lies on the element's outline.
func (r *Run) EndOnOutline(e *Element) {
	if neck := r.drawFlange(e, r.at, r.heading.Mul(-1)); neck > 0 {
		r.draw(r.lineType.Pen.Arrow(r.at.Sub(r.heading.Mul(neck)), r.heading))
	}
	r.endSegment(e, 0)
}

// EndAt runs straight towards the centre of an element and ends at its port.
func (r *Run) EndAt(e *Element) { r.move(e.At).endSegment(e, e.Definition.PortOffset) }

// Arrow shows the direction of flow at the current point.
func (r *Run) Arrow() *Run {
	r.draw(r.lineType.Pen.Arrow(r.at, r.heading))
	return r
}

// LabelNumber writes the line's number along it, centred on the current point.
func (r *Run) LabelNumber() *Run {
	text := r.lineType.Pen.Centred(r.at.X, r.at.Y+1.4, r.sheet.TagHeight, r.number)
	if r.heading.X == 0 {
		text.At = r.at.Sub(geom.Pt(1.4, 0))
		text = Upwards(text)
	}
	r.segment.Label(text)
	return r
}

// Branch begins another run at the current point of this one, with no symbol between them.
func (r *Run) Branch(lineType LineType) *Run {
	return r.sheet.StartRun(lineType, "", r.segment).From(r.at.X, r.at.Y)
}

// Position returns the current point.
func (r *Run) Position() geom.Point { return r.at }

// Number returns the number of the run's line.
func (r *Run) Number() string { return r.number }
