package render

import (
	"io"
	"math"
	"slices"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	thumbnailPixels = 400      // the longer side at which lines are half a pixel wide or more
	thumbnailTarget = 64 << 10 // bytes of drawing; a sheet that needs more is thinned out
	thumbnailLimit  = 96 << 10 // bytes of drawing, whatever the estimates were

	nodeBytes   = 160 // at most, around the data of a node or clip
	maxDetail   = 500 // steps that are kept of a very long path
	sizeClasses = 10
)

// Thumbnail writes a sheet as a rough picture of less than 100 KiB, for an <img> a few hundred pixels wide.
// It has no links or ids, small text is a faint bar, and a crowded sheet is thinned out evenly.
// Of the options, only Theme and HideLayers count.
func Thumbnail(w io.Writer, sheet *schematic.Sheet, options Options) error {
	options.Inline, options.Sheets = false, nil
	p, err := newPicture(sheet, options)
	if err != nil {
		return err
	}
	defer p.release()
	p.thumbnail, p.data.places = true, p.sheet.PlacesFor(2*thumbnailPixels)
	p.merger.tiles, p.merger.exact = p.sheet.Grid(1), false
	t := thumbnail{picture: p, pixel: max(p.sheet.Width, p.sheet.Height) / thumbnailPixels}
	t.plan()
	t.walk(t.add)
	return p.write(w)
}

// thumbnail keeps a sheet's largest marks, and an even sample of the largest size that does not fit whole.
type thumbnail struct {
	*picture
	pixel float64 // mm

	share [sizeClasses]float64 // of each class, the part that is kept
	owed  [sizeClasses]float64
	spent int // bytes besides the data
}

// rough is a mark as the thumbnail draws it.
type rough struct {
	paint.Mark
	primitive schematic.Primitive
	bar       bool // it stands in for a text
	class     int  // the logarithm of its size in pixels; 0 for less than one
}

func (t *thumbnail) walk(visit func(*rough)) {
	var r rough
	t.sheet.Walk(func(m *paint.Mark) {
		_, exponent := math.Frexp(max(m.Box.Width(), m.Box.Height(), t.pixel/2) / t.pixel)
		r = rough{Mark: *m, primitive: *m.Primitive, class: min(exponent, sizeClasses-1)}
		r.Primitive = &r.primitive
		r.Element, r.Layer, r.Sign, r.Pen = nil, "", false, paint.Pen{Width: max(m.Pen.Width, t.pixel/2)}
		switch {
		case slices.ContainsFunc(m.Clips, func(c *schematic.Clip) bool { return c.Path.Len() > maxDetail }):
			return // the clip alone would cost too much
		case m.Text != nil:
			if size := m.Line.Matrix.YAxis().Len() / t.pixel; size < 6 {
				r.Shape, r.Text, r.bar = &schematic.Shape{Path: midline(m.Text)}, nil, true
				r.Stroke, r.Fill, r.Pen.Width = m.Fill, paint.Paint{}, math.Ceil(size)*t.pixel/2
			}
		case m.Shape.Path.Len() > 2*maxDetail:
			r.Shape, r.Matrix = &schematic.Shape{Path: thin(m.Shape.Path, m.Matrix)}, geom.Identity()
		}
		visit(&r)
	})
}

func (t *thumbnail) plan() {
	var bytes [sizeClasses]float64
	var clip *schematic.Clip
	t.walk(func(r *rough) {
		cost := t.dataBytes(r)
		if !r.Fill.None() {
			cost += nodeBytes // it joins no other
		}
		if r.Clip != clip {
			cost, clip = cost+t.clipBytes(r.Clips), r.Clip
		}
		bytes[r.class] += float64(cost)
	})
	left := float64(thumbnailTarget)
	for class := sizeClasses - 1; class >= 0; class-- {
		t.share[class] = min(1, left/max(bytes[class], 1))
		left = max(0, left-bytes[class])
	}
}

func (t *thumbnail) add(r *rough) {
	if t.owed[r.class] += t.share[r.class]; t.owed[r.class] < 1 {
		return
	}
	t.owed[r.class]--
	node := nodeBytes + t.clipBytes(r.Clips)
	if len(t.data.buf)+t.spent+t.dataBytes(r)+node > thumbnailLimit {
		return
	}
	s, from, nodes := t.styles.of(&r.Mark), len(t.data.buf), len(t.nodes)
	if r.bar {
		s = t.styles.intern(look{stroke: r.Stroke, width: s.width, faint: true})
	}
	if r.Fill.None() {
		// In one run, since there are no tiles to share it among.
		t.data.addPath(r.Shape.Path, r.Matrix)
		t.addRun(&r.Mark, s, from, r.Box, 0)
	} else {
		t.picture.add(&r.Mark)
	}
	t.spent += (len(t.nodes) - nodes) * node
}

// dataBytes returns the most that a mark adds to the picture's data.
func (t *thumbnail) dataBytes(r *rough) int {
	if r.Text != nil {
		return nodeBytes + 6*len(r.Line.Value) + 48*len(r.Line.Letters)
	}
	return t.pathBytes(r.Shape.Path, r.Matrix)
}

func (t *thumbnail) clipBytes(clips []*schematic.Clip) (bytes int) {
	for _, clip := range clips {
		bytes += nodeBytes + t.pathBytes(clip.Path, geom.Identity())
	}
	return bytes
}

func (t *thumbnail) pathBytes(path geom.Path, m geom.Matrix) int {
	trial := pathData{buf: t.scratch[:0], places: t.data.places}
	trial.addPath(path, m)
	t.scratch = trial.buf
	return len(trial.buf)
}

// midline returns the line along the middle of a text, in its own frame.
func midline(text *schematic.Text) geom.Path {
	cell := text.Cell()
	middle := cell.Centre()
	if text.Vertical {
		return geom.Polyline(geom.Pt(middle.X, cell.Min.Y), geom.Pt(middle.X, cell.Max.Y))
	}
	return geom.Polyline(geom.Pt(cell.Min.X, middle.Y), geom.Pt(cell.Max.X, middle.Y))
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
