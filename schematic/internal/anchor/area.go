package anchor

import (
	"math"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// Area is a rectangle on a sheet, such as a cloud. It moves with the thing that was nearest to its middle.
type Area struct {
	Box [4]float64 `json:"box"`         // x, y, width and height
	At  [2]float64 `json:"at,omitzero"` // where that thing was
	Ink int        `json:"ink"`         // stands for what was drawn in and around the box
}

// AnchorArea returns an anchor for a rectangle. It returns false if there is no such sheet.
func (x *Index) AnchorArea(sheetID string, box [4]float64) (Anchor, bool) {
	s := x.byID[sheetID]
	if s == nil {
		return Anchor{}, false
	}
	centre, nearest, least := geom.Rect(box[0], box[1], box[2], box[3]).Centre(), &thing{}, math.Inf(1)
	for _, t := range s.contents().Things {
		off := geom.Pt(t.At[0], t.At[1]).Sub(centre)
		if distance := math.Abs(off.X) + math.Abs(off.Y); t.liesIn(box) && distance < least {
			nearest, least = t, distance
		}
	}
	a, _ := x.Anchor(sheetID, nearest.ID)
	a.Area = &Area{box, nearest.At, s.contents().Ink.within(box)}
	return a, true
}

// findArea is given what became of the thing in the area's middle, or of its sheet. Without that thing the area stays
// where it was, and may now hold something else.
func (x *Index) findArea(a Anchor, middle Found) Found {
	s, area := x.byID[middle.Sheet], a.Area
	if s == nil {
		return middle
	}
	found, isSure := Found{Sheet: s.ID, Box: area.Box, Moved: middle.Moved}, middle.Certainty == Sure
	if middle.Moved {
		at := s.contents().byID[middle.ID].At
		found.Box[0] += at[0] - area.At[0]
		found.Box[1] += at[1] - area.At[1]
	}
	found.Changed = s.contents().Ink.within(found.Box) != area.Ink
	switch {
	case isSure && a.ID == "":
		// It was around texts or lines only. Nothing says whether they were edited, or have made way for others.
		isSure = area.Ink == 0 || !found.Changed
	case isSure:
		// If it leaves something behind, it may have been about that.
		own := x.byID[x.findThing(Anchor{Sheet: a.Sheet, Signs: a.Signs}).Sheet]
		isSure = own != nil && !slices.ContainsFunc(own.contents().Things, func(t *thing) bool {
			return t.liesIn(area.Box) && (own != s || !t.liesIn(found.Box))
		})
	}
	found.Certainty = sureIf(isSure)
	return found
}

func (t *thing) liesIn(box [4]float64) bool {
	return t.place != 0 && geom.Rect(box[0], box[1], box[2], box[3]).Contains(geom.Pt(t.At[0], t.At[1]))
}

// inkMap divides a sheet into squares, and has for each a number that stands for the texts and corners in it.
type inkMap struct {
	Side    float64 `json:"side"` // of a square, in millimetres
	Columns int     `json:"columns"`
	Squares []int   `json:"squares"` // row by row
}

// inkColumns gives squares of 17.5 mm on A3.
const inkColumns = 24

func newInkMap(s *model.Sheet) inkMap {
	return inkMap{max(s.Width, s.Height, 1) / inkColumns, inkColumns, make([]int, inkColumns*inkColumns)}
}

// index returns the column or the row of a coordinate. What is beyond the sheet counts as at its edge.
func (m inkMap) index(mm float64) int {
	if !(mm > 0) {
		return 0
	}
	return int(min(mm/m.Side, inkColumns-1))
}

func (m inkMap) add(p *model.Primitive) {
	note := func(at geom.Point, what hash) {
		square := &m.Squares[m.index(halves(at.Y)/2)*inkColumns+m.index(halves(at.X)/2)]
		*square = (*square + int(what.with(hashPoint(at))>>48)) & 0xffff
	}
	if p.Text != nil {
		note(p.Bounds().Centre(), hashOf(p.Text.Value))
		return
	}
	from := geom.Point{}
	for segment := range p.Shape.Path.Segments(p.Matrix) {
		if segment.Op != geom.Close {
			note(segment.To, 0)
		}
		// A long line counts in the squares that it passes through, too.
		if steps := min(math.Round(segment.To.Sub(from).Len()/m.Side), inkColumns); segment.Op == geom.Line {
			for i := 1.0; i < steps; i++ {
				note(from.Lerp(segment.To, i/steps), 0)
			}
		}
		from = segment.To
	}
}

// within adds up the squares that a box touches.
func (m inkMap) within(box [4]float64) (sum int) {
	for row := m.index(box[1]); row <= m.index(box[1]+box[3]); row++ {
		for column := m.index(box[0]); column <= m.index(box[0]+box[2]); column++ {
			sum += m.Squares[row*inkColumns+column]
		}
	}
	return sum
}

func (m inkMap) all() int { return m.within([4]float64{0, 0, math.Inf(1), math.Inf(1)}) }
