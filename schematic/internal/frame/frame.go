// Package frame reads what the frames of a file's pages say: each sheet's name, title, drawing number and revision, and
// its grid. It works on labels and lines, and knows no file format.
//
// grid.go reads the rows and columns. captions.go lists the words of title blocks, block.go finds the value that a
// caption stands for, and name.go and title.go choose among the values by looking at all the pages.
package frame

import (
	"cmp"
	"math"
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
)

// Page is a sheet with the labels and lines on it.
type Page struct {
	Sheet     *model.Sheet
	Printed   *label.Page
	Shapes    []*model.Shape // in the sheet's coordinates
	Bookmarks []string       // the entries of the file's outline that lead to it
}

// Read fills in the sheets of one file, and marks the labels that belong to their frames. A sheet whose name is not
// printed keeps its Number.
func Read(pages []Page) {
	views := make([]*view, len(pages))
	parallel.For(len(pages), func(i int) {
		v := newView(pages[i])
		v.Sheet.Grid = v.readGrid()
		v.findCaptions()
		views[i] = v
	})
	dropStrayCaptions(views)
	parallel.For(len(views), func(i int) { views[i].readNumbers() })
	readNames(views)
	readTitles(views)
}

// view is a page that is turned so that its frame is upright.
type view struct {
	Page
	turn   label.Turn
	texts  []*text  // the labels that read from left to right
	extent geom.Box // around all labels, since a frame need not fill its page
	rules  []geom.Box

	captions []*text
	name     *field // where the sheet's name stands; may be nil
}

// text is a label in a view.
type text struct {
	*label.Label
	box     geom.Box // upright
	caption kind     // what it is the caption of, if anything
	rest    string   // what follows the caption in the same label
}

// newView turns the page the way in which its frame's columns are numbered, or else the way that most of its text reads.
func newView(p Page) *view {
	var counts [4]int
	paper, extent := geom.Rect(0, 0, p.Sheet.Width, p.Sheet.Height), geom.NoBox()
	for _, l := range p.Printed.Labels {
		if paper.Contains(l.Box.Centre()) {
			counts[l.Turn], extent = counts[l.Turn]+1, extent.Union(l.Box)
		}
	}
	turns := []label.Turn{0, 1, 2, 3}
	slices.SortStableFunc(turns, func(a, b label.Turn) int { return cmp.Compare(counts[b], counts[a]) })
	var best *view
	bestScore := -1
	for _, turn := range turns {
		v := &view{Page: p, turn: turn, extent: turn.Upright(extent)}
		for i := range p.Printed.Labels {
			if l := &p.Printed.Labels[i]; l.Turn == turn && paper.Contains(l.Box.Centre()) {
				v.texts = append(v.texts, &text{Label: l, box: turn.Upright(l.Box)})
			}
		}
		score := min(len(v.columnLabels()), 1)
		for _, t := range v.texts {
			if v.inTitleArea(t) {
				if t.caption, t.rest = captionOf(t.Text); t.caption == sheetNumber || t.caption == drawingNumber {
					score |= 2
				}
			}
		}
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	if len(best.texts) > 0 {
		best.findRules()
	}
	return best
}

// across and down return where a text stands in the view, from 0 to 1.
func (v *view) across(t *text) float64 {
	return (t.box.Centre().X - v.extent.Min.X) / v.extent.Width()
}

func (v *view) down(t *text) float64 {
	return (t.box.Centre().Y - v.extent.Min.Y) / v.extent.Height()
}

// inTitleArea reports whether a text stands along the foot of the page or low on its right side.
func (v *view) inTitleArea(t *text) bool {
	return v.down(t) > 0.72 || v.across(t) > 0.8 && v.down(t) > 0.5
}

// findRules collects the level and upright lines, which part the cells of the frame.
func (v *view) findRules() {
	const minLength, slack = 1, 0.05 // mm
	for _, shape := range v.Shapes {
		if shape.Picture != nil {
			continue
		}
		for s := range shape.Path.Segments(geom.Identity()) {
			dx, dy := math.Abs(s.To.X-s.From.X), math.Abs(s.To.Y-s.From.Y)
			if (s.Op == geom.Line || s.Op == geom.Close) && min(dx, dy) < slack && max(dx, dy) > minLength {
				v.rules = append(v.rules, v.turn.Upright(geom.NoBox().Extend(s.From).Extend(s.To)))
			}
		}
	}
}

// cellOf returns the box that the nearest lines draw around a text. A side that has no line is infinitely far away.
func (v *view) cellOf(t *text) geom.Box {
	at, inf := t.box.Centre(), math.Inf(1)
	cell := geom.Box{Min: geom.Pt(-inf, -inf), Max: geom.Pt(inf, inf)}
	for _, r := range v.rules {
		// The length leaves out the strokes of letters that are drawn as lines.
		switch mid := r.Centre(); {
		case r.Width() > t.box.Height() && r.Min.X <= at.X && at.X <= r.Max.X && mid.Y < at.Y:
			cell.Min.Y = max(cell.Min.Y, mid.Y)
		case r.Width() > t.box.Height() && r.Min.X <= at.X && at.X <= r.Max.X:
			cell.Max.Y = min(cell.Max.Y, mid.Y)
		case r.Height() < 0.9*t.box.Height() || r.Min.Y > at.Y || at.Y > r.Max.Y || t.box.Grow(-0.3).Contains(geom.Pt(mid.X, at.Y)):
		case mid.X < at.X:
			cell.Min.X = max(cell.Min.X, mid.X)
		default:
			cell.Max.X = min(cell.Max.X, mid.X)
		}
	}
	return cell
}

// slot is a place in the frame, by which the same field is known on other pages.
type slot struct{ x, y int }

func slotAt(p geom.Point) slot { return slot{int(math.Round(p.X / 4)), int(math.Round(p.Y / 2))} }
