package draft

import (
	"fmt"
	"math"

	"offpage/samples/internal/ap221"
	"offpage/schematic/geom"
)

// Service is a kind of line.
type Service struct {
	Name   string
	Pen    Pen
	Piping bool // it has flanges at nozzles and an arrow where it arrives
}

// Run draws a pipe, a wire or a signal from one symbol to the next, along the axes.
// Each stretch between two symbols is an element that is connected to both.
type Run struct {
	sheet   *Sheet
	service Service
	number  string

	Last    *Element // the symbol that it last left
	at      geom.Point
	heading geom.Point
	stretch *Element     // nil until the run moves on from Last
	points  []geom.Point // of the stretch
	skip    float64      // what the next move leaves undrawn, being inside Last
}

// Start begins a run at the centre of a symbol; it is drawn from the symbol's reach on.
// The number may be empty.
func (s *Sheet) Start(service Service, number string, from *Element) *Run {
	return &Run{sheet: s, service: service, number: number, Last: from, at: from.At, skip: from.Kind.Reach}
}

// At moves the start to a point on the symbol's outline.
func (r *Run) At(x, y float64) *Run {
	r.at, r.skip = geom.Pt(x, y), 0
	return r
}

// X runs horizontally.
func (r *Run) X(x float64) *Run { return r.move(geom.Pt(x, r.at.Y)) }

// Y runs vertically.
func (r *Run) Y(y float64) *Run { return r.move(geom.Pt(r.at.X, y)) }

// On runs further in the same direction.
func (r *Run) On(distance float64) *Run { return r.move(r.at.Add(r.heading.Mul(distance))) }

func (r *Run) move(to geom.Point) *Run {
	if to == r.at {
		return r
	}
	heading := to.Sub(r.at).Unit()
	switch {
	case r.stretch == nil:
		r.begin(heading)
	case heading == r.heading:
		r.points = r.points[:len(r.points)-1]
	}
	r.at, r.heading, r.points = to, heading, append(r.points, to)
	return r
}

// begin opens a stretch. The second of a line is called number/2, and so on.
func (r *Run) begin(heading geom.Point) {
	s, tag := r.sheet, r.number
	if tag != "" {
		if s.segments == nil {
			s.segments = map[string]int{}
		}
		if s.segments[tag]++; s.segments[tag] > 1 {
			tag = fmt.Sprintf("%s/%d", tag, s.segments[tag])
		}
	}
	start := r.at.Add(heading.Mul(r.skip))
	r.stretch, r.points = s.Place(&Symbol{Symbol: ap221.Symbol{Name: r.service.Name}}, tag, 0, 0), []geom.Point{start}
	ap221.Connect(&r.stretch.Element, &r.Last.Element)
	r.flange(r.Last, start, heading)
}

func (r *Run) draw(mark ap221.Mark) { r.stretch.Symbol.Marks = append(r.stretch.Symbol.Marks, mark) }

// flange draws a nozzle's flange, if the element has them, and returns its distance from the wall.
func (r *Run) flange(e *Element, wall, outwards geom.Point) float64 {
	if !r.service.Piping || !e.Kind.Nozzles {
		return 0
	}
	const neck = 2
	centre, side := wall.Add(outwards.Mul(neck)), outwards.Perp().Mul(1.6)
	r.draw(r.service.Pen.Through(centre.Add(side), centre.Sub(side)))
	return neck
}

// finish closes the stretch a distance before the present point, at an element.
func (r *Run) finish(to *Element, short float64) {
	r.points[len(r.points)-1] = r.at.Sub(r.heading.Mul(short))
	r.draw(r.service.Pen.Through(r.points...))
	ap221.Connect(&r.stretch.Element, &to.Element)
	r.stretch, r.Last, r.skip = nil, to, short
}

// Fit puts a symbol in the line, centred on the present point, and shows its tag.
func (r *Run) Fit(symbol *Symbol, tag string) *Run {
	e := r.sheet.Place(symbol, tag, r.at.X, r.at.Y)
	if e.Angle = math.Round(r.heading.Angle() * 180 / math.Pi); !symbol.Directional {
		e.Angle = math.Abs(math.Mod(e.Angle, 180))
	}
	r.sheet.showTag(e, r.heading.X == 0)
	r.finish(e, symbol.Reach)
	return r
}

// Keep stores the symbol that the run last left, for a branch or a signal to come.
func (r *Run) Keep(e **Element) *Run {
	*e = r.Last
	return r
}

// Into ends the run at the present point, which lies on the element's outline.
func (r *Run) Into(e *Element) {
	if neck := r.flange(e, r.at, r.heading.Mul(-1)); neck > 0 {
		r.draw(r.service.Pen.Arrow(r.at.Sub(r.heading.Mul(neck)), r.heading))
	}
	r.finish(e, 0)
}

// To runs straight towards the centre of an element and ends at its reach.
func (r *Run) To(e *Element) { r.move(e.At).finish(e, e.Kind.Reach) }

// Arrow shows the direction of flow at the present point.
func (r *Run) Arrow() *Run {
	r.draw(r.service.Pen.Arrow(r.at, r.heading))
	return r
}

// Number writes the line's number along it, centred on the present point.
func (r *Run) Number() *Run {
	text := r.service.Pen.Centred(r.at.X, r.at.Y+1.4, r.sheet.TagHeight, r.number)
	if r.heading.X == 0 {
		text.At = r.at.Sub(geom.Pt(1.4, 0))
		text = Upwards(text)
	}
	r.stretch.Label(text)
	return r
}

// Branch begins another run at the present point of this one, with no symbol between them.
func (r *Run) Branch(service Service) *Run {
	return r.sheet.Start(service, "", r.stretch).At(r.at.X, r.at.Y)
}

// Here returns the present point.
func (r *Run) Here() geom.Point { return r.at }
