package step

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	// touching is the distance in millimetres within which two things meet on paper.
	touching = 0.3

	// maxGap is the distance in millimetres that a pipe may stop short of what it is connected to.
	maxGap = 2

	// maxShapeWork limits the steps spent on arrows, loose ends and groups in one file, beyond one for each instance.
	maxShapeWork = 50_000_000
)

// shape is what an element draws, without its texts, as polylines in the sheet's coordinates.
type shape []stroke

type stroke struct {
	points []geom.Point
	filled bool
}

func (s stroke) isClosed() bool {
	return s.points[0].Sub(s.points[len(s.points)-1]).Len() < touching/10
}

func (s stroke) length() (sum float64) {
	for i := 1; i < len(s.points); i++ {
		sum += s.points[i].Sub(s.points[i-1]).Len()
	}
	return sum
}

func (s shape) size() (points int) {
	for _, stroke := range s {
		points += len(stroke.points)
	}
	return points
}

// spend counts work, and reports whether more may be done. The first time that it may not, it records a warning.
func (g *network) spend(work int) bool {
	if g.workLeft >= 0 && work > g.workLeft {
		g.problems.Addf(schematic.Warning, codes.Limit, 0,
			"finding flow arrows, loose pipe ends and the members of lines takes more than %d steps, and the rest are not found; split the file", maxShapeWork)
	}
	g.workLeft -= work
	return g.workLeft >= 0
}

func (g *network) shapeOf(n *node) (s shape) {
	placements := g.placements[n.page]
	if placements == nil {
		placements = map[*schematic.Element][]*schematic.Placement{}
		for i := range n.page.sheet.Placements {
			p := &n.page.sheet.Placements[i]
			placements[p.Element] = append(placements[p.Element], p)
		}
		g.placements[n.page] = placements
	}
	for _, placement := range placements[n.element] {
		if !g.spend(placement.Symbol.Size()) {
			return nil
		}
		placement.Walk(func(p *schematic.Primitive) {
			if p.Shape != nil {
				s = s.appendPath(p)
			}
		})
	}
	return s
}

func (s shape) appendPath(p *schematic.Primitive) shape {
	for segment := range p.Shape.Path.Segments(p.Matrix) {
		if segment.Op == geom.Move || len(s) == 0 {
			s = append(s, stroke{[]geom.Point{segment.To}, p.Shape.Fill != schematic.None && p.Shape.Fill != schematic.Paper})
			continue
		}
		last, chords := &s[len(s)-1], 1
		if segment.Op == geom.Arc || segment.Op == geom.Cubic {
			chords = 6
		}
		for i := 1; i <= chords; i++ {
			if next := segment.At(float64(i) / float64(chords)); next != last.points[len(last.points)-1] {
				last.points = append(last.points, next)
			}
		}
	}
	return s
}

// route returns the way that a pipe takes: its longest open polyline, and the others that continue it. It has no points
// or at least two.
func (s shape) route() []geom.Point {
	const maxPieces = 64
	pieces := slices.DeleteFunc(slices.Clone(s), stroke.isClosed)
	if len(pieces) == 0 || len(pieces) > maxPieces {
		return nil
	}
	slices.SortStableFunc(pieces, func(a, b stroke) int { return cmp.Compare(b.length(), a.length()) })
	route, pieces := slices.Clone(pieces[0].points), pieces[1:]
	for range 2 { // once for each end
		for i := 0; i < len(pieces); i++ {
			end, next := route[len(route)-1], slices.Clone(pieces[i].points)
			if next[0].Sub(end).Len() > touching {
				slices.Reverse(next)
			}
			if next[0].Sub(end).Len() <= touching {
				route, pieces, i = append(route, next[1:]...), slices.Delete(pieces, i, i+1), -1
			}
		}
		slices.Reverse(route)
	}
	return route
}

// touches reports whether any line of the shape comes within a distance of the point.
func (s shape) touches(p geom.Point, within float64) bool {
	for _, stroke := range s {
		for i := 1; i < len(stroke.points); i++ {
			if distanceToLine(p, stroke.points[i-1], stroke.points[i]) <= within {
				return true
			}
		}
	}
	return false
}

func distanceToLine(p, from, to geom.Point) float64 {
	along := to.Sub(from)
	t := min(1, max(0, p.Sub(from).Dot(along)/max(along.Dot(along), 1e-12)))
	return from.Lerp(to, t).Sub(p).Len()
}
