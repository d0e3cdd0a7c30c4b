package render

import (
	"encoding/json"
	"slices"
	"strings"

	"offpage/render/internal/decimal"
	"offpage/render/internal/paint"
	"offpage/schematic"
)

const (
	penPlaces = decimal.Places(6)
	broadPen  = 2.5 // mm: a stroke so wide hides what is under it as a fill does
)

// look is all that the attributes of a node's style depend on.
type look struct {
	fill, stroke paint.Paint
	width        float64
	dash         string
	text         bool
	faint        bool // it stands in for small text in a thumbnail
}

// covers reports whether what is drawn so is meant to hide what lies beneath it.
func (l *look) covers() bool {
	return !l.text && (!l.fill.None() || l.width >= broadPen || l.stroke.Colour == schematic.Paper)
}

type style struct {
	look
	colour     int32 // numbers the paint of a line or text, from 1
	nodes      int
	attributes string
	lane       *lane // that it was last drawn in
}

// styles holds each of a picture's styles once.
type styles struct {
	list    []*style
	byLook  map[look]*style
	colours map[paint.Paint]int32
	recent  [8]recentStyle // spares the formatting and hashing, for all but a few marks
	oldest  int
}

type recentStyle struct {
	pen   paint.Pen
	style *style
}

func (s *styles) of(m *paint.Mark) *style {
	var pen paint.Pen
	if !m.Stroke.None() {
		pen = m.Pen
	}
	for i := range s.recent {
		r := &s.recent[i]
		if r.pen.Width == pen.Width && r.style != nil && r.style.stroke == m.Stroke && r.style.fill == m.Fill &&
			r.style.text == (m.Text != nil) && slices.Equal(r.pen.Dash, pen.Dash) {
			return r.style
		}
	}
	r := &s.recent[s.oldest]
	s.oldest = (s.oldest + 1) % len(s.recent)
	r.pen = paint.Pen{Width: pen.Width, Dash: append(r.pen.Dash[:0], pen.Dash...)}
	r.style = s.intern(look{
		fill: m.Fill, stroke: m.Stroke, text: m.Text != nil,
		width: penPlaces.Snap(pen.Width), dash: string(penPlaces.AppendAll(nil, pen.Dash...)),
	})
	return r.style
}

func (s *styles) intern(l look) *style {
	if known := s.byLook[l]; known != nil {
		return known
	}
	if s.byLook == nil {
		s.byLook, s.colours = map[look]*style{}, map[paint.Paint]int32{}
	}
	main := l.stroke
	if l.text {
		main = l.fill
	}
	if s.colours[main] == 0 {
		s.colours[main] = int32(len(s.colours) + 1)
	}
	added := &style{look: l, colour: s.colours[main]}
	s.byLook[l], s.list = added, append(s.list, added)
	return added
}

// settle gives each style its attributes, and returns the pen width that they inherit: the commonest.
func (s *styles) settle(palette paint.Palette, classes bool) (inherited float64) {
	inherited = 1
	uses := map[float64]int{}
	for _, each := range s.list {
		if uses[each.width] += each.nodes; each.width > 0 && uses[each.width] > uses[inherited] {
			inherited = each.width
		}
	}
	for _, each := range s.list {
		var attributes, names []string
		if !each.fill.None() {
			attributes, names = append(attributes, attribute("fill", palette.Colour(each.fill).Hex())), append(names, "f-"+each.fill.Key())
		}
		if !each.stroke.None() {
			attributes, names = append(attributes, attribute("stroke", palette.Colour(each.stroke).Hex())), append(names, "s-"+each.stroke.Key())
		}
		if each.width > 0 && each.width != inherited {
			attributes = append(attributes, attribute("stroke-width", penPlaces.Format(each.width)))
		}
		if each.dash != "" {
			attributes = append(attributes, attribute("stroke-dasharray", each.dash), `stroke-linecap="butt"`)
		}
		if each.faint {
			attributes = append(attributes, `stroke-opacity="0.4" stroke-linecap="butt"`)
		}
		if classes {
			attributes = append(attributes, attribute("class", strings.Join(names, " ")))
		}
		each.attributes = strings.Join(attributes, " ")
	}
	return inherited
}

// palettes returns the colours of every paint in every theme, as JSON.
func (s *styles) palettes(sheet *paint.Sheet) string {
	type table struct {
		Background string            `json:"background"`
		Colours    map[string]string `json:"colours"`
	}
	themes := map[string]table{}
	for _, theme := range paint.Themes {
		palette, colours := sheet.Palette(theme), map[string]string{}
		for _, each := range s.list {
			for _, p := range [...]paint.Paint{each.fill, each.stroke} {
				if !p.None() {
					colours[p.Key()] = palette.Colour(p).Hex()
				}
			}
		}
		themes[theme] = table{palette.Background.Hex(), colours}
	}
	text, _ := json.Marshal(themes) // maps of strings cannot fail
	return string(text)
}
