package render

import (
	"encoding/base64"
	"io"
	"math"
	"slices"

	"offpage/render/internal/paint"
	"offpage/schematic"
	"offpage/schematic/geom"
)

const (
	thumbnailPixels      = 400      // the width or height that a thumbnail is drawn for; lines are then at least half a pixel wide
	thumbnailTargetBytes = 64 << 10 // a sheet that needs more is thinned out
	thumbnailMaxBytes    = 96 << 10 // nothing is added beyond this, even if the estimates were wrong

	nodeBytes    = 160 // the most markup around the data of one node or clip
	maxPathSteps = 500 // a very long path is reduced to about this many steps
	sizeClasses  = 10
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
	p.isThumbnail, p.data.places = true, p.sheet.PlacesForSteps(2*thumbnailPixels)
	p.merger.tiles, p.order.exact = p.sheet.Grid(1), false
	t := thumbnail{picture: p, pixel: max(p.sheet.Width, p.sheet.Height) / thumbnailPixels, smallImages: map[smallImageKey][]byte{}}
	t.chooseKeepRatios()
	t.walkSimplified(t.addSampled)
	return p.write(w)
}

// thumbnail chooses which marks fit in a thumbnail. It sorts them into classes by size and keeps whole classes, from
// the largest down. Of the first class that does not fit it keeps an even sample, and of smaller ones nothing.
type thumbnail struct {
	*picture
	pixel float64 // the size of a pixel in millimetres

	smallImages map[smallImageKey][]byte

	keepRatio   [sizeClasses]float64 // the share of each class's marks that is kept
	credit      [sizeClasses]float64 // grows by keepRatio with each mark, and a mark is kept each time it reaches 1
	markupBytes int                  // an estimate of the bytes used besides the data
}

// simpleMark is a mark as the thumbnail draws it.
type simpleMark struct {
	paint.Mark
	primitive schematic.Primitive
	textBar   bool // it is the bar that replaces a small text
	sizeClass int  // 0 for under one pixel, 1 for under two, 2 for under four, and so on
}

// walkSimplified visits the marks without their elements, layers and dashes, with small texts as bars and long paths
// simplified.
func (t *thumbnail) walkSimplified(visit func(*simpleMark)) {
	var mark simpleMark
	t.sheet.Walk(func(m *paint.Mark) {
		_, exponent := math.Frexp(max(m.Box.Width(), m.Box.Height(), t.pixel/2) / t.pixel)
		mark = simpleMark{Mark: *m, primitive: *m.Primitive, sizeClass: min(exponent, sizeClasses-1)}
		mark.Primitive = &mark.primitive
		mark.Element, mark.Layer, mark.IsSign, mark.Pen = nil, "", false, paint.Pen{Width: max(m.Pen.Width, t.pixel/2)}
		switch {
		case slices.ContainsFunc(m.Clips, func(c *schematic.Clip) bool { return c.Path.Len() > maxPathSteps }):
			return // the clip alone would cost too much
		case m.Stamp == paint.Notice, m.Text != nil && m.Text.Hidden:
			return // it could not be read
		case m.Image != nil:
			if mark.Image = t.smallImage(m.Image); mark.Image == nil {
				return
			}
		case m.Text != nil:
			if size := m.TextLine.Matrix.YAxis().Len() / t.pixel; size < 6 {
				mark.Shape, mark.Text, mark.textBar = &schematic.Shape{Path: midline(m.Text)}, nil, true
				mark.Stroke, mark.Fill, mark.Pen.Width = m.Fill, paint.Paint{}, math.Ceil(size)*t.pixel/2
			} else if m.Text.Lettering != nil {
				mark.Shape, mark.Text, mark.Matrix = &schematic.Shape{Path: m.Text.Lettering.Path(), NonZero: true}, nil, m.LetterMatrix()
				if !mark.Drawable() {
					return
				}
			}
		case m.Shape.Path.Len() > 2*maxPathSteps:
			mark.Shape, mark.Matrix = &schematic.Shape{Path: simplifyPath(m.Shape.Path, m.Matrix)}, geom.Identity()
			mark.Shape.NonZero = m.Shape.NonZero
		}
		visit(&mark)
	})
}

// chooseKeepRatios estimates the bytes that each size class needs, and shares out thumbnailTargetBytes.
func (t *thumbnail) chooseKeepRatios() {
	var bytes [sizeClasses]float64
	var clip *schematic.Clip
	t.walkSimplified(func(mark *simpleMark) {
		cost := t.dataBytes(mark)
		if !mark.Fill.None() {
			cost += nodeBytes // a fill or text is never merged, so it needs a node of its own
		}
		if mark.Clip != clip {
			cost, clip = cost+t.clipBytes(mark.Clips), mark.Clip
		}
		bytes[mark.sizeClass] += float64(cost)
	})
	budget := float64(thumbnailTargetBytes)
	for sizeClass := sizeClasses - 1; sizeClass >= 0; sizeClass-- {
		t.keepRatio[sizeClass] = min(1, budget/max(bytes[sizeClass], 1))
		budget = max(0, budget-bytes[sizeClass])
	}
}

// addSampled adds a mark if it is among those to keep and there is still room.
func (t *thumbnail) addSampled(mark *simpleMark) {
	if t.credit[mark.sizeClass] += t.keepRatio[mark.sizeClass]; t.credit[mark.sizeClass] < 1 {
		return
	}
	t.credit[mark.sizeClass]--
	node := nodeBytes + t.clipBytes(mark.Clips)
	if len(t.data.buf)+t.markupBytes+t.dataBytes(mark)+node > thumbnailMaxBytes {
		return
	}
	from, nodes := len(t.data.buf), len(t.nodes)
	if mark.Fill.None() && mark.Image == nil {
		s := t.styles.forMark(&mark.Mark)
		if mark.textBar {
			s = t.styles.intern(appearance{stroke: mark.Stroke, width: s.width, textBar: true})
		}
		// A thumbnail is a single tile, so there is no need to cut the path into runs.
		t.data.addPath(mark.Shape.Path, mark.Matrix)
		t.addRun(&mark.Mark, s, from, mark.Box, 0)
	} else {
		t.addMark(&mark.Mark)
	}
	t.markupBytes += (len(t.nodes) - nodes) * node
}

// dataBytes returns the most that a mark adds to the picture's data.
func (t *thumbnail) dataBytes(mark *simpleMark) int {
	if mark.Image != nil {
		return 2*nodeBytes + base64.StdEncoding.EncodedLen(len(mark.Image.Data))
	}
	if mark.Text != nil {
		return nodeBytes + 6*len(mark.TextLine.Value) + 48*len(mark.TextLine.Letters)
	}
	return t.pathBytes(mark.Shape.Path, mark.Matrix)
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

// simplifyPath returns a path of about maxPathSteps straight steps, in sheet coordinates. It keeps an even sample of
// the subpaths if there are many, and an even sample of the corners of each if they are long.
func simplifyPath(path geom.Path, m geom.Matrix) (simple geom.Path) {
	subpaths := 0
	for s := range path.Segments(m) {
		if s.Op == geom.Move {
			subpaths++
		}
	}
	subpathStride := 1 + 2*subpaths/maxPathSteps
	cornerStride := 1 + path.Len()/subpathStride/maxPathSteps
	subpath, corner := -1, 0
	var skipped []geom.Point // the last corner, if it was passed over
	for s := range path.Segments(m) {
		if s.Op == geom.Move {
			for _, end := range skipped {
				simple.LineTo(end)
			}
			subpath, corner, skipped = subpath+1, -1, skipped[:0]
		}
		switch corner++; {
		case subpath%subpathStride != 0:
		case s.Op == geom.Move:
			simple.MoveTo(s.To)
		case corner%cornerStride == 0:
			simple.LineTo(s.To)
			skipped = skipped[:0]
		default:
			skipped = append(skipped[:0], s.To)
		}
	}
	for _, end := range skipped {
		simple.LineTo(end)
	}
	return simple
}
