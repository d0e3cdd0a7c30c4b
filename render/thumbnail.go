package render

import (
	"io"
	"math"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	thumbnailPixels = 400      // the longer side at which lines are half a pixel wide or more
	thumbnailSteps  = 6000     // a sheet with more is thinned out
	thumbnailBytes  = 96 << 10 // of drawing; the rest of the file is under 1 KiB
	nodeBytes       = 160      // at most, around a node's data
)

// Thumbnail writes a sheet as a rough picture of less than 100 KiB, for an <img> a few hundred pixels wide.
// It has no links or ids, small text is a faint bar, and a crowded sheet is thinned out evenly.
// Of the options, only Theme and HideLayers count.
func Thumbnail(w io.Writer, sheet *schematic.Sheet, options Options) error {
	options.Inline = false
	p, err := newPicture(sheet, options)
	if err != nil {
		return err
	}
	defer p.release()
	p.thumbnail, p.data.places = true, p.sheet.PlacesFor(2*thumbnailPixels)
	p.merger.tiles, p.merger.exact = p.sheet.Grid(1), false
	t := thumbnail{picture: p, pixel: max(p.sheet.Width, p.sheet.Height) / thumbnailPixels}
	t.plan()
	p.sheet.Walk(t.add)
	return p.write(w)
}

// thumbnail keeps a sheet's largest marks, and an even sample of the largest size that does not fit whole.
type thumbnail struct {
	*picture
	pixel float64 // mm

	share [sizeClasses]float64 // of each class, the part that is kept
	owed  [sizeClasses]float64
	spent int // bytes besides the data
	clip  *schematic.Clip
}

const (
	sizeClasses = 10
	maxDetail   = 500 // steps in one shape
)

// class sorts a mark by the logarithm of its size in pixels. What is less than a pixel is of class 0.
func (t *thumbnail) class(m *paint.Mark) int {
	_, exponent := math.Frexp(max(m.Box.Width(), m.Box.Height(), t.pixel/2) / t.pixel)
	return min(exponent, sizeClasses-1)
}

func (t *thumbnail) plan() {
	var steps [sizeClasses]float64
	if sheetSize(t.model) > thumbnailSteps {
		t.sheet.Walk(func(m *paint.Mark) {
			cost := 2
			if m.Shape != nil {
				cost = min(m.Shape.Path.Len(), 2*maxDetail)
			}
			if m.Shape != nil && !m.Fill.None() {
				cost += 12 // it is a node of its own
			}
			steps[t.class(m)] += float64(cost)
		})
	}
	left := float64(thumbnailSteps)
	for class := sizeClasses - 1; class >= 0; class-- {
		t.share[class] = min(1, left/max(steps[class], 1))
		left = max(0, left-steps[class])
	}
}

func (t *thumbnail) add(full *paint.Mark) {
	class := t.class(full)
	if t.owed[class] += t.share[class]; t.owed[class] < 1 {
		return
	}
	t.owed[class]--
	primitive, m := *full.Primitive, *full
	primitive.Element, primitive.Layer, m.Primitive = nil, "", &primitive
	if m.Shape != nil {
		m.Pen = paint.Pen{Width: max(m.Pen.Width, t.pixel/2)}
		if m.Shape.Path.Len() > 2*maxDetail {
			primitive.Shape, primitive.Matrix = &schematic.Shape{Path: thin(m.Shape.Path, m.Matrix)}, geom.Identity()
		}
	}
	if !t.afford(&m) {
		return
	}
	before := len(t.nodes)
	if m.Text != nil && m.Line.Matrix.YAxis().Len() < 6*t.pixel {
		t.addBar(&m)
	} else {
		t.picture.add(&m)
	}
	for _, n := range t.nodes[before:] {
		t.spent += nodeBytes + len(n.clips)*nodeBytes/2
	}
}

// afford reports whether a mark is sure to fit in the bytes that are left, and pays for its clips.
func (t *thumbnail) afford(m *paint.Mark) bool {
	clips := 0
	if m.Clip != t.clip {
		for _, clip := range m.Clips {
			clips += t.measure(clip.Path, geom.Identity()) + nodeBytes
		}
	}
	need, nodes := 0, 1
	if m.Text != nil {
		need = 2*nodeBytes + 6*len(m.Line.Value) + 48*len(m.Line.Letters)
	} else {
		need = t.measure(m.Shape.Path, m.Matrix)
	}
	if len(t.data.buf)+t.spent+clips+need+nodes*nodeBytes*(1+len(m.Clips)) > thumbnailBytes {
		return false
	}
	t.spent, t.clip = t.spent+clips, m.Clip
	return true
}

// measure returns the length of a path's data.
func (t *thumbnail) measure(path geom.Path, m geom.Matrix) int {
	if path.Len() > thumbnailBytes {
		return thumbnailBytes
	}
	trial := pathData{buf: t.scratch[:0], places: t.data.places}
	trial.addPath(path, m)
	t.scratch = trial.buf
	return len(trial.buf)
}

// addBar draws a line along the middle of a text.
func (t *thumbnail) addBar(m *paint.Mark) {
	cell := m.Text.Cell()
	middle := cell.Centre()
	from, to := geom.Pt(cell.Min.X, middle.Y), geom.Pt(cell.Max.X, middle.Y)
	if m.Text.Vertical {
		from, to = geom.Pt(middle.X, cell.Min.Y), geom.Pt(middle.X, cell.Max.Y)
	}
	width := math.Ceil(m.Line.Matrix.YAxis().Len()/t.pixel) * t.pixel / 2
	m.Shape, m.Text = &schematic.Shape{Path: geom.Polyline(from, to)}, nil
	t.addStroke(m, t.styles.intern(look{stroke: m.Fill, width: width, faint: true}))
}

// thin returns a path on the sheet with about maxDetail steps: an even sample
// of the subpaths if they are many, and of the corners of each if they are long.
func thin(path geom.Path, m geom.Matrix) (thinned geom.Path) {
	subpaths := 0
	for s := range path.Segments(m) {
		if s.Op == geom.Move {
			subpaths++
		}
	}
	everySubpath := 1 + 2*subpaths/maxDetail
	everyCorner := 1 + path.Len()/everySubpath/maxDetail
	subpath, corner := -1, 0
	var skipped []geom.Point // the last corner, if it was passed over
	for s := range path.Segments(m) {
		if s.Op == geom.Move {
			for _, end := range skipped {
				thinned.LineTo(end)
			}
			subpath, corner, skipped = subpath+1, -1, skipped[:0]
		}
		switch corner++; {
		case subpath%everySubpath != 0:
		case s.Op == geom.Move:
			thinned.MoveTo(s.To)
		case corner%everyCorner == 0:
			thinned.LineTo(s.To)
			skipped = skipped[:0]
		default:
			skipped = append(skipped[:0], s.To)
		}
	}
	for _, end := range skipped {
		thinned.LineTo(end)
	}
	return thinned
}
