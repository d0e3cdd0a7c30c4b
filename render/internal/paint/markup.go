package paint

import (
	"cmp"
	"math"
	"slices"

	"offpage/internal/landing"
	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// HighlightOpacity is the opacity of a highlighter's stroke. A tint has [WatermarkOpacity].
const HighlightOpacity = 0.4

// The measures of marks, in millimetres on a sheet of a usual size. The viewer draws the same marks for printing, in
// web/static/features/paper/pen.js.
const (
	highlightWidth = 2.2
	ringWidth      = 0.8
	ringMargin     = 1.2
	badgeRadius    = 2.1
)

var (
	patterns  = [...][]float64{nil, {7, 2}, {2, 1.6}, {7, 1.5, 1.8, 1.5}, {4, 4}}
	hatching  = []float64{0.5, 0.8}
	arrowhead = geom.Polygon(geom.Pt(1.8, 0), geom.Pt(-1.5, -1.25), geom.Pt(-0.8, 0), geom.Pt(-1.5, 1.25))
)

// SetMarkup makes [Sheet.Walk] draw the highlights that concern this sheet, and their legend. It sets PageHeight.
func (s *Sheet) SetMarkup(all markup.Markup) {
	s.highlights = slices.DeleteFunc(slices.Clone(all), func(h markup.Highlight) bool {
		return len(h.Marks) > 0 && len(h.Marks[s.model.ID]) == 0
	})
	s.legend = s.layOutLegend()
	s.PageHeight = s.Height + s.legend.height
}

// marker draws the parts of a markup.
type marker struct {
	*walker
	visit func(*Mark)
	unit  float64 // the factor for all measures
}

// target is a mark with the geometry of what it marks.
type target struct {
	markup.Mark
	path geom.Path // empty if there is only a box
	box  geom.Box
}

// walkMarkedDrawing visits the drawing, and then the sheet's markup, if it has any: strokes first, then arrows and badges
// over all of them, and then the legend.
func (w *walker) walkMarkedDrawing(visit func(*Mark)) {
	s := w.sheet
	if len(s.highlights) == 0 {
		w.walkDrawing(visit)
		return
	}
	room, paths := newBadgePlacer(s), elementPaths{}
	w.walkDrawing(func(m *Mark) {
		room.addMark(m)
		paths.add(m)
		visit(m)
	})
	k := marker{w, visit, room.unit}
	find := s.targetFinder(paths)
	targets := make([][]target, len(s.highlights))
	for i, h := range s.highlights {
		for _, mark := range h.Marks[s.model.ID] {
			mark.Colour = cmp.Or(mark.Colour, h.Colour)
			if t := find(mark); !t.box.Empty() {
				targets[i] = append(targets[i], t)
			}
		}
		k.drawStrokes(targets[i], h.Pattern)
	}
	for _, t := range slices.Concat(targets...) {
		if a := t.Arrow; a != (schematic.Arrow{}) {
			k.arrow(geom.Pt(a.X, a.Y), a.Angle, t.Colour)
			room.addBox(geom.Rect(a.X, a.Y, 0, 0).Grow(2 * k.unit))
		}
	}
	room.leaders = true
	for i, h := range s.highlights {
		room.placeAll(targets[i], h.Key, k.placedBadge)
	}
	s.legend.draw(k)
}

// elementPaths has the lines that are drawn for each element.
type elementPaths map[*schematic.Element]*geom.Path

func (paths elementPaths) add(m *Mark) {
	if m.Element != nil && m.Shape != nil && m.Image == nil {
		paths[m.Element] = cmp.Or(paths[m.Element], &geom.Path{})
		paths[m.Element].Append(m.Shape.Path.Transform(m.Matrix))
	}
}

// targetFinder returns a function that finds a mark's geometry. Its box is empty if the sheet does not show it.
func (s *Sheet) targetFinder(paths elementPaths) func(markup.Mark) target {
	elements, boxes := map[string]*schematic.Element{}, map[string]geom.Box{}
	for _, e := range s.model.Elements {
		elements[e.ID], boxes[e.ID] = e, e.Box
	}
	for _, c := range s.model.Connectors {
		elements[c.ID], boxes[c.ID] = c.Element, c.Box
	}
	return func(mark markup.Mark) target {
		t := target{Mark: mark, box: geom.NoBox()}
		if box, ok := boxes[mark.ID]; ok {
			t.box = box
		} else if b := boxOfMark(mark); b != [4]float64{} {
			t.box = BoxOf(b).Intersect(geom.Rect(0, 0, s.Width, s.Height))
		}
		seen := map[*schematic.Element]bool{nil: true}
		for queue := []*schematic.Element{elements[mark.ID]}; len(queue) > 0; queue = queue[1:] {
			if e := queue[0]; !seen[e] {
				seen[e], queue = true, append(queue, e.Parts...)
				if paths[e] != nil {
					t.path.Append(*paths[e])
				}
			}
		}
		return t
	}
}

// boxOfMark returns the box of a mark that is about no element or connector. It is all zero if there is none.
func boxOfMark(mark markup.Mark) [4]float64 {
	if mark.ID == "" {
		return mark.Box
	}
	return landing.Box(mark.ID)
}

// drawStrokes draws a highlight's tints and strokes. The strokes that look alike are one path, so that they do not darken
// where they cross.
func (k marker) drawStrokes(targets []target, pattern uint) {
	type look struct {
		colour markup.Colour
		dashed bool
		width  float64
	}
	var looks []look
	paths := map[look]*geom.Path{}
	for _, t := range targets {
		ring := t.box.Grow(ringMargin * k.unit).Outline()
		if t.Tint {
			k.shape(ring, Highlight, exact(t.Colour), Paint{}, Pen{})
		}
		l, path := look{t.Colour, t.Dashed, highlightWidth}, t.path
		if path.Len() == 0 {
			l.width, path = ringWidth, ring
		}
		if paths[l] == nil {
			looks, paths[l] = append(looks, l), &geom.Path{}
		}
		paths[l].Append(path)
	}
	for _, l := range looks {
		k.stroke(*paths[l], l.colour, l.width, pattern, l.dashed)
	}
}

func (k marker) stroke(path geom.Path, colour markup.Colour, width float64, pattern uint, hatched bool) {
	pen := Pen{Width: width * k.unit}
	dash := patterns[pattern%uint(len(patterns))]
	if hatched {
		dash = hatching
	}
	if path.RoughLength(geom.Identity()) < schematic.MaxSheetDashes*k.unit {
		for _, length := range dash {
			pen.Dash = append(pen.Dash, length*k.unit)
		}
	}
	k.shape(path, Highlight, Paint{}, exact(colour), pen)
}

func (k marker) arrow(at geom.Point, degrees float64, colour markup.Colour) {
	m := geom.Translate(at).Mul(geom.Rotate(degrees * math.Pi / 180)).Mul(geom.Scale(k.unit, k.unit))
	k.shape(arrowhead.Transform(m), Annotation, exact(colour), inkPaint, Pen{Width: 0.25 * k.unit})
}

// badgeSize is the font size of a badge.
const badgeSize = 2.8

// badgeHalfWidth returns half the width of a badge: a circle for one character, and wider for more.
func badgeHalfWidth(text string) float64 {
	return max(badgeRadius, TextWidth(text, true)*badgeSize/2+0.9)
}

func (k marker) placedBadge(b badge) {
	if b.leadsTo != b.at {
		k.shape(geom.Polyline(b.at, b.leadsTo), Annotation, Paint{}, exact(b.colour), Pen{Width: leaderWidth * k.unit})
	}
	k.badge(b.text, b.at, b.colour)
}

func (k marker) badge(text string, at geom.Point, colour markup.Colour) {
	r := badgeRadius * k.unit
	toEnd := geom.Pt(badgeHalfWidth(text)*k.unit-r, 0)
	var outline geom.Path
	outline.ArcTo(at.Add(toEnd), geom.Pt(r, 0), geom.Pt(0, r), -math.Pi/2, math.Pi)
	outline.ArcTo(at.Sub(toEnd), geom.Pt(r, 0), geom.Pt(0, r), math.Pi/2, math.Pi)
	outline.Close()
	whiteness := exact(markup.Colour(schematic.RGB(255, 255, 255)))
	k.shape(outline, Annotation, exact(colour), whiteness, Pen{Width: 0.3 * k.unit})
	size := badgeSize * k.unit
	if slices.Contains([]string{"×", "+", "−", "→", "≠"}, text) {
		size *= 1.4 // signs are smaller than letters
	}
	baseline := at.Add(geom.Pt(0, size*schematic.CapHeight/2))
	k.text(&schematic.Text{Value: text, Matrix: geom.Translate(baseline), Size: size, Anchor: schematic.AtMiddle, Bold: true}, whiteness)
}

var (
	inkPaint   = Paint{ColourUse: ColourUse{Colour: schematic.Ink}}
	paperPaint = Paint{ColourUse: ColourUse{Colour: schematic.Paper}}
)

// exact returns the paint for a colour of a markup. Without a colour it is the foreground.
func exact(c markup.Colour) Paint {
	return Paint{ColourUse: ColourUse{Colour: max(schematic.Colour(c), schematic.Ink)}, Exact: true}
}

func (k marker) shape(path geom.Path, kind Stamp, fill, stroke Paint, pen Pen) {
	if k.start(&schematic.Primitive{Shape: &schematic.Shape{Path: path}, Matrix: geom.Identity()}) {
		k.mark.Stamp, k.mark.Fill, k.mark.Stroke, k.mark.Pen = kind, fill, stroke, pen
		k.visit(&k.mark)
	}
}

func (k marker) text(text *schematic.Text, fill Paint) {
	if k.start(&schematic.Primitive{Text: text, Matrix: text.Matrix}) && k.mark.TextLine.layOut(text, text.Matrix) {
		k.mark.Stamp, k.mark.Fill = Annotation, fill
		k.visit(&k.mark)
	}
}
