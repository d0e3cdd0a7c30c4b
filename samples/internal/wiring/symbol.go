package wiring

import (
	"cmp"
	"fmt"
	"strings"

	"offpage/internal/prose"
)

// Pitch is the distance between the poles of a symbol.
const Pitch = 30

// reach is how far the terminals of a pole are above and below the symbol's origin.
const reach = 30

// Symbol is the definition of a symbol.
type Symbol struct {
	file, name     string
	linkType, kind string // such as "master" and "coil"
	state          string // of a contact: NO or NC
	labelX         int    // where its label starts

	parts     []string
	terminals []terminal
}

type terminal struct {
	x, y                int
	heading, name, uuid string
}

// newSymbol starts a symbol. Symbols of one name need a variant that tells them apart.
func newSymbol(name string, variant ...string) *Symbol {
	words := append(strings.Fields(strings.ToLower(name)), variant...)
	return &Symbol{file: strings.Join(words, "_"), name: name, labelX: 16}
}

const (
	solid  = "line-style:normal;line-weight:normal;filling:none;color:black"
	dashed = "line-style:dashed;line-weight:thin;filling:none;color:black"
)

// line draws an open line through points, which are given as x, y, x, y and so on.
func (s *Symbol) line(style string, xy ...int) {
	text := "<polygon"
	for i, value := range xy {
		text += fmt.Sprintf(` %c%d="%d"`, "xy"[i%2], i/2+1, value)
	}
	s.parts = append(s.parts, text+xmlf(` closed="false" style="%s"/>`, style))
}

func (s *Symbol) box(x, y, width, height int) {
	s.parts = append(s.parts, xmlf(`<rect x="%d" y="%d" width="%d" height="%d" style="%s"/>`, x, y, width, height, solid))
}

func (s *Symbol) circle(x, y, radius int) {
	s.parts = append(s.parts, xmlf(`<ellipse x="%d" y="%d" width="%d" height="%[3]d" style="%s"/>`, x-radius, y-radius, 2*radius, solid))
}

// leftHalf draws the left half of a circle.
func (s *Symbol) leftHalf(x, y, radius int) {
	s.parts = append(s.parts, xmlf(`<arc x="%d" y="%d" width="%d" height="%[3]d" start="90" angle="180" style="%s"/>`, x-radius, y-radius, 2*radius, solid))
}

func (s *Symbol) text(x, y, points int, text string) {
	s.parts = append(s.parts, xmlf(`<text x="%d" y="%d" font="%s" text="%s"/>`, x, y, font(points), text))
}

// pin adds a terminal, and prints its name beside it.
func (s *Symbol) pin(x, y int, heading, name string) {
	s.terminals = append(s.terminals, terminal{x, y, heading, name, uuid(fmt.Sprint(s.file, x, y))})
	if name != "" {
		s.text(x+3, y+map[string]int{"n": 9, "s": -4}[heading], 5, name)
	}
}

// pole adds an upper and a lower terminal, with leads that leave a gap on each side of the origin.
func (s *Symbol) pole(x, gap int, upper, lower string) {
	s.line(solid, x, -reach, x, -gap)
	s.line(solid, x, gap, x, reach)
	s.pin(x, -reach, "n", upper)
	s.pin(x, reach, "s", lower)
	s.labelX = x + 16
}

func (s *Symbol) xml() string {
	var kind []string
	contacts := prose.If(s.state != "", fmt.Sprint(len(s.terminals)/2))
	for _, pair := range [][2]string{{"type", s.kind}, {"state", s.state}, {"number", contacts}} {
		if pair[1] != "" {
			kind = append(kind, xmlf(`<kindInformation name="%s" show="1">%s</kindInformation>`, pair[0], pair[1]))
		}
	}
	parts, right := s.parts, 0
	for _, t := range s.terminals {
		parts = append(parts, xmlf(`<terminal uuid="%s" x="%d" y="%d" orientation="%s" name="%s" type="Generic"/>`, t.uuid, t.x, t.y, t.heading, t.name))
		right = max(right, t.x)
	}
	return xmlf(`<element name="%s.elmt"><definition type="element" version="0.90" link_type="%s" width="%d" height="80" hotspot_x="40" hotspot_y="40">`+
		`<uuid uuid="%s"/><names><name lang="en">%s</name></names>`, s.file, cmp.Or(s.linkType, "simple"), right+60, uuid(s.file), s.name) + "\n" +
		enclose("kindInformations", kind) + enclose("description", parts) + "</definition></element>\n"
}
