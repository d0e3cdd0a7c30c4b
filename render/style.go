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
	penPlaces        = decimal.Places(6)
	coveringPenWidth = 2.5 // mm: a stroke this wide hides what is under it, as a fill does
)

// nodeKind says which SVG element a node is written as.
type nodeKind uint8

const (
	pathNode nodeKind = iota
	textNode
	imageNode
	lettersNode
)

// appearance holds all that a node's style attributes depend on.
type appearance struct {
	fill, stroke          paint.Paint
	width                 float64
	dash                  string
	cap                   schematic.Cap // 0 if it has no stroke
	mitreLimit, dashPhase float64
	nonZero               bool
	unseen                bool // it is text that is there only to be found and copied
	kind                  nodeKind
	stamp                 paint.Stamp
	backdropLayer         string
	textBar               bool // it is the faint bar that replaces small text in a thumbnail
}

// covers reports whether a node with this appearance is meant to hide what lies beneath it.
func (a *appearance) covers() bool {
	return a.kind == imageNode ||
		a.kind == pathNode && (!a.fill.None() || a.width >= coveringPenWidth || a.stroke.Colour == schematic.Paper)
}

// style is an appearance that is used in a picture. All nodes that look alike point to the same style.
type style struct {
	appearance
	colourID   int32 // the same number, from 1, for all lines and texts that have the same paint
	nodeCount  int
	attributes string // set by setAttributes
	lastBatch  *batch // the batch that it was last drawn in, which saves a map lookup
}

// styles holds each of a picture's styles once.
type styles struct {
	list         []*style
	byAppearance map[appearance]*style
	colourIDs    map[paint.Paint]int32
	recent       [8]recentStyle // a cache that saves formatting and hashing for most marks
	oldest       int            // the entry of recent to replace next
}

type recentStyle struct {
	pen   paint.Pen
	style *style
}

func (s *styles) forMark(m *paint.Mark) *style {
	kind := pathNode
	if m.Text != nil {
		if kind = textNode; m.Text.Lettering != nil {
			kind = lettersNode
		}
	}
	nonZero := m.Shape != nil && m.Shape.NonZero && !m.Fill.None()
	var pen paint.Pen
	if !m.Stroke.None() {
		pen = m.Pen
	}
	for i := range s.recent {
		r := &s.recent[i]
		if r.pen.Width == pen.Width && r.style != nil && r.style.stroke == m.Stroke && r.style.fill == m.Fill &&
			r.pen.Style == pen.Style && r.style.nonZero == nonZero &&
			r.style.kind == kind && r.style.stamp == m.Stamp && r.style.backdropLayer == m.BackdropLayer && slices.Equal(r.pen.Dash, pen.Dash) {
			return r.style
		}
	}
	r := &s.recent[s.oldest]
	s.oldest = (s.oldest + 1) % len(s.recent)
	r.pen = paint.Pen{Width: pen.Width, Dash: append(r.pen.Dash[:0], pen.Dash...), Style: pen.Style}
	r.style = s.intern(appearance{
		fill: m.Fill, stroke: m.Stroke, kind: kind, stamp: m.Stamp, backdropLayer: m.BackdropLayer,
		width: penPlaces.Snap(pen.Width), dash: string(penPlaces.AppendAll(nil, pen.Dash...)),
		cap: pen.Cap(), mitreLimit: pen.Style.MitreLimit, dashPhase: pen.Style.DashPhase, nonZero: nonZero,
	})
	return r.style
}

// intern returns the style that has an appearance, and adds it if it is new.
func (s *styles) intern(a appearance) *style {
	if known := s.byAppearance[a]; known != nil {
		return known
	}
	if s.byAppearance == nil {
		s.byAppearance, s.colourIDs = map[appearance]*style{}, map[paint.Paint]int32{}
	}
	main := a.stroke
	if a.kind == textNode || a.kind == lettersNode {
		main = a.fill
	}
	if s.colourIDs[main] == 0 {
		s.colourIDs[main] = int32(len(s.colourIDs) + 1)
	}
	added := &style{appearance: a, colourID: s.colourIDs[main]}
	s.byAppearance[a], s.list = added, append(s.list, added)
	return added
}

// setAttributes gives each style its SVG attributes. It returns the most common pen width, which is written once, on
// the outermost group, and left out of the styles that have it.
func (s *styles) setAttributes(palette paint.Palette, inline bool) (inherited float64) {
	inherited = 1
	uses := map[float64]int{}
	for _, st := range s.list {
		if uses[st.width] += st.nodeCount; st.width > 0 && uses[st.width] > uses[inherited] {
			inherited = st.width
		}
	}
	for _, st := range s.list {
		st.attributes = st.format(palette, inherited, inline)
	}
	return inherited
}

// format returns the attributes for an appearance. Inline markup also gets those that a script needs.
func (a *appearance) format(palette paint.Palette, inheritedWidth float64, inline bool) string {
	var attributes, classNames []string
	if !a.fill.None() {
		attributes, classNames = append(attributes, attribute("fill", palette.Colour(a.fill).Hex())), append(classNames, "f-"+a.fill.Key())
	}
	if !a.stroke.None() {
		attributes, classNames = append(attributes, attribute("stroke", palette.Colour(a.stroke).Hex())), append(classNames, "s-"+a.stroke.Key())
	}
	if a.width > 0 && a.width != inheritedWidth {
		attributes = append(attributes, attribute("stroke-width", penPlaces.Format(a.width)))
	}
	attributes = a.appendOpacities(a.appendPenStyle(attributes))
	if a.nonZero {
		attributes = append(attributes, `fill-rule="nonzero"`)
	}
	if a.textBar {
		attributes = append(attributes, `stroke-opacity="0.4" stroke-linecap="butt"`)
	}
	if a.stamp != paint.NoStamp {
		attributes, classNames = append(attributes, `pointer-events="none"`), append(classNames, "sheet-stamp")
	}
	if a.kind == imageNode {
		classNames = append(classNames, "raster")
	}
	if inline {
		attributes = append(attributes, attribute("class", strings.Join(classNames, " ")))
	}
	if inline && a.backdropLayer != "" {
		attributes = append(attributes, attribute("data-backdrop-layer", a.backdropLayer))
	}
	return strings.Join(attributes, " ")
}

// appendPenStyle adds the attributes in which a stroke differs from the round, solid one of the outermost group.
func (a *appearance) appendPenStyle(attributes []string) []string {
	if a.dash != "" {
		attributes = append(attributes, attribute("stroke-dasharray", a.dash))
	}
	if a.dash != "" && a.dashPhase > 0 {
		attributes = append(attributes, attribute("stroke-dashoffset", penPlaces.Format(a.dashPhase)))
	}
	switch a.cap {
	case schematic.ButtCap:
		attributes = append(attributes, `stroke-linecap="butt"`)
	case schematic.SquareCap:
		attributes = append(attributes, `stroke-linecap="square"`)
	case schematic.RoundCap:
	}
	if a.mitreLimit > 0 {
		attributes = append(attributes, `stroke-linejoin="miter"`, attribute("stroke-miterlimit", penPlaces.Format(a.mitreLimit)))
	}
	return attributes
}

func (a *appearance) appendOpacities(attributes []string) []string {
	fill, stroke := a.fill.Colour.Opacity(), a.stroke.Colour.Opacity()
	switch {
	case a.unseen:
		fill = 0 // text with no fill at all could not be clicked or selected
	case a.stamp == paint.Highlight && a.fill.None():
		stroke = paint.HighlightOpacity
	case a.stamp == paint.Highlight || a.stamp == paint.Watermark:
		fill = paint.WatermarkOpacity
	}
	if fill < 1 {
		attributes = append(attributes, attribute("fill-opacity", penPlaces.Format(fill)))
	}
	if stroke < 1 {
		attributes = append(attributes, attribute("stroke-opacity", penPlaces.Format(stroke)))
	}
	return attributes
}

// palettesJSON returns the colours of every paint in every theme, as JSON.
func (s *styles) palettesJSON(sheet *paint.Sheet) string {
	type rasterStyle struct {
		Backing string  `json:"backing"`
		Opacity float64 `json:"opacity"`
	}
	type table struct {
		Background string            `json:"background"`
		Colours    map[string]string `json:"colours"`
		Raster     *rasterStyle      `json:"raster,omitempty"` // set if pictures are dimmed
	}
	themes := map[string]table{}
	for _, theme := range paint.Themes {
		palette, colours := sheet.Palette(theme), map[string]string{}
		for _, st := range s.list {
			for _, p := range [...]paint.Paint{st.fill, st.stroke} {
				if !p.None() {
					bare := paint.Paint{ColourUse: p.ColourUse} // for when the layer of its backdrop is hidden
					colours[p.Key()], colours[bare.Key()] = palette.Colour(p).Hex(), palette.Colour(bare).Hex()
				}
			}
		}
		var raster *rasterStyle
		if style := palette.ImageStyle(); style.Dimmed && s.byAppearance[appearance{kind: imageNode}] != nil {
			raster = &rasterStyle{style.Backing.Hex(), paint.DimmedOpacity}
		}
		themes[theme] = table{palette.Background.Hex(), colours, raster}
	}
	text, _ := json.Marshal(themes) // strings and finite numbers cannot fail
	return string(text)
}
