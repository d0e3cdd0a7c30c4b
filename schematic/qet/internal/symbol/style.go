package symbol

import (
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

type style struct {
	pen        *schematic.Pen
	fill       schematic.Colour
	hatched    bool
	hatchAngle float64
}

var (
	lineWeights = map[string]float64{"none": 0, "thin": 0.5, "normal": 1, "hight": 2, "eleve": 5}
	hatchAngles = map[string]float64{"hor": 0, "ver": 90, "fdiag": 45, "bdiag": 135}

	// colours are not those of CSS with the same names.
	colours = map[string]schematic.Colour{
		"none": schematic.None, "black": schematic.Ink, "white": schematic.Paper,
		"red": schematic.RGB(255, 0, 0), "green": schematic.RGB(0, 255, 0), "blue": schematic.RGB(0, 0, 255),
		"yellow": schematic.RGB(255, 255, 0), "cyan": schematic.RGB(0, 255, 255), "magenta": schematic.RGB(255, 0, 255),
		"gray": schematic.RGB(160, 160, 164), "lightgray": schematic.RGB(192, 192, 192),
		"orange": schematic.RGB(255, 128, 0), "purple": schematic.RGB(136, 28, 168), "brun": schematic.RGB(97, 44, 0),
	}
	colourFamilies = []string{"Pink", "Red", "Orange", "Yellow", "Brown", "Green", "Cyan", "Blue", "Purple", "White", "Gray"}
)

// style reads a part's style. As in QElectroTech, a value that is not known changes nothing.
func (p *painter) style(n *xmltree.Node) style {
	text := n.Attr("style")
	s, known := p.styles[text]
	if known {
		return s
	}
	colour, width, dash := schematic.Ink, 1.0, draw.Solid
	for name, value := range draw.Declarations(text) {
		switch name {
		case "line-style":
			dash = draw.NamedDash(value)
		case "line-weight":
			if weight, ok := lineWeights[value]; ok {
				width = weight
			}
		case "color":
			colour = namedColour(value, colour)
		case "filling":
			s.fill = namedColour(value, s.fill)
			s.hatchAngle, s.hatched = hatchAngles[value]
		}
	}
	if s.fill == schematic.Ink {
		s.fill = schematic.RGB(0, 0, 0) // ink would be lightened on a dark area, and white letters on it would be lost
	}
	if width > 0 {
		s.pen = draw.NewPen(colour, width, dash)
	}
	p.styles[text] = s
	return s
}

// namedColour reads one of the basic colours, or a name such as "HTMLPinkHotPink", which is a family and a CSS colour.
func namedColour(name string, fallback schematic.Colour) schematic.Colour {
	if colour, ok := colours[name]; ok {
		return colour
	}
	for _, family := range colourFamilies {
		if css, ok := strings.CutPrefix(name, "HTML"+family); ok {
			return draw.Colour(css, fallback)
		}
	}
	return fallback
}
