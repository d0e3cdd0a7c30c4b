package fill

import (
	"cmp"
	"math"
	"slices"

	"offpage/schematic/geom"
)

// Hatch is a family of parallel lines.
type Hatch struct {
	Through geom.Point // a point of one line
	Angle   float64
	Repeat  geom.Point // the move that takes one line, with its dashes, to the next
	Start   geom.Point // where the dashes start on the line through Through
	Dash    []float64  // drawn and blank lengths in turn; empty for solid lines
}

// Spacing returns the signed distance between neighbouring lines.
func (h Hatch) Spacing() float64 { return geom.Polar(1, h.Angle).Cross(h.Repeat) }

// Count estimates the work of [Hatch.Lines] as the number of times that the lines cross the boundary. It is 0 if there
// are more than [MaxLines], since Lines then gives up at once.
func (h Hatch) Count(boundary geom.Path) int {
	across := geom.Polar(1/h.Spacing(), h.Angle).Perp()
	m := geom.Matrix{B: across.X, D: across.Y}
	if !(boundary.Bounds(m).Height() <= MaxLines) {
		return 0
	}
	count := 0.0
	for s := range boundary.Segments(m) {
		count += math.Abs(s.At(0.5).Y-s.From.Y) + math.Abs(s.To.Y-s.At(0.5).Y)
	}
	if !(count < MaxStrokes) {
		return MaxStrokes
	}
	return int(count)
}

// crossing is where the boundary cuts a line.
type crossing struct {
	line int
	x    float64
}

// Lines returns the parts of the lines that lie within the boundary, whose subpaths must be closed.
// Dashes are cut to length, since a pen would start its pattern again at every edge.
// It returns false past [MaxLines] or [MaxStrokes].
func (h Hatch) Lines(boundary geom.Path) (geom.Path, bool) {
	// In this frame the n-th line is y = n, with x in lengths from the start of its dashes.
	along := geom.Polar(1, h.Angle)
	frame := geom.Frame(h.Through.Add(along.Mul(h.Start.Sub(h.Through).Dot(along))), along, h.Repeat)
	inverse, ok := frame.Invert()
	box := boundary.Bounds(inverse)
	if !ok || !(box.Height() <= MaxLines) {
		return geom.Path{}, false
	}
	base := math.Floor(box.Min.Y)
	inverse.F -= base
	frame = frame.Mul(geom.Translate(geom.Pt(0, base)))

	var crossings []crossing
	for s := range boundary.Segments(inverse) {
		if crossings = appendCrossings(crossings, s); len(crossings) > MaxStrokes {
			return geom.Path{}, false
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(a.x, b.x)) })

	return h.strokes(crossings, frame)
}

// strokes draws from the first of the sorted crossings to the second, from the third to the fourth, and so on.
func (h Hatch) strokes(crossings []crossing, frame geom.Matrix) (path geom.Path, ok bool) {
	period := 0.0
	for _, length := range h.Dash {
		period += length
	}
	repeats := func(i int) float64 { return math.Ceil(crossings[i+1].x/period) - math.Floor(crossings[i].x/period) }
	dashes := 0.0
	for i := 0; period > 0 && i+1 < len(crossings); i += 2 {
		dashes += repeats(i) * float64(len(h.Dash)) / 2
	}
	if !(dashes <= MaxStrokes) {
		return path, false
	}
	for i := 0; i+1 < len(crossings); i += 2 {
		from, to, y := crossings[i].x, crossings[i+1].x, float64(crossings[i].line)
		stroke := func(a, b float64) {
			if a, b = max(a, from), min(b, to); b-a > 1e-7 {
				path.MoveTo(frame.Apply(geom.Pt(a, y)))
				path.LineTo(frame.Apply(geom.Pt(b, y)))
			}
		}
		if !(period > 0) {
			stroke(from, to)
			continue
		}
		for n := range int(repeats(i)) {
			x := (math.Floor(from/period) + float64(n)) * period
			for j, length := range h.Dash {
				if j%2 == 0 {
					stroke(x, x+max(length, dotLength))
				}
				x += length
			}
		}
	}
	return path, true
}

// dotLength is the length given to a dash of length 0, so that its round ends show as a dot.
const dotLength = 1e-3

// appendCrossings adds the places at which a step of the boundary cuts the lines y = n.
func appendCrossings(crossings []crossing, s geom.Segment) []crossing {
	// A curve is taken in pieces short enough to rise or fall throughout, or nearly so.
	pieces := 1
	if s.Op == geom.Arc || s.Op == geom.Cubic {
		pieces = 32
	}
	from := s.From
	for i := 1; i <= pieces; i++ {
		to := s.To
		if i < pieces {
			to = s.At(float64(i) / float64(pieces))
		}
		// A point on a line counts as below it, so that a corner there is one crossing or none.
		low, high := lineAbove(min(from.Y, to.Y)), lineAbove(max(from.Y, to.Y))
		for line := low; line < high && len(crossings) <= MaxStrokes; line++ {
			y := float64(line)
			x := from.Lerp(to, max(0, min((y-from.Y)/(to.Y-from.Y), 1))).X
			if pieces > 1 {
				x = bisect(s, float64(i-1)/float64(pieces), float64(i)/float64(pieces), y, from.Y < to.Y)
			}
			crossings = append(crossings, crossing{line, x})
		}
		from = to
	}
	return crossings
}

// lineAbove returns the first line at or above y. The margin keeps rounding from splitting an edge that lies on a line.
func lineAbove(y float64) int { return int(max(-1, min(math.Ceil(y-1e-9), MaxLines+2))) }

// bisect returns the x at which a curve has the height y, between two of its parameters.
func bisect(s geom.Segment, from, to, y float64, rising bool) float64 {
	for range 24 {
		if middle := (from + to) / 2; s.At(middle).Y < y == rising {
			from = middle
		} else {
			to = middle
		}
	}
	return s.At(from).X
}
