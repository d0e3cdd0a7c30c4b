package richtext

import (
	"math"
	"strings"

	"golang.org/x/net/html"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

var alignments = map[string]float64{"center": draw.Middle, "right": draw.End}

// styleOf returns the style of an element's content.
func (p *parser) styleOf(token html.Token) style {
	s := p.style()
	if endsParagraph(token.Data) {
		s.margins = margins{} // they are not inherited
	}
	switch s.tag = token.Data; s.tag {
	case "b", "strong", "th":
		s.Font.Bold = true
	case "i", "em":
		s.Font.Italic = true
	case "u":
		s.Font.Underline = true
	case "s":
		s.Font.StrikeOut = true
	case "sub", "sup":
		s.shift(s.tag == "sup")
	}
	for _, a := range token.Attr {
		switch a.Key {
		case "align":
			s.align = alignments[a.Val]
		case "color":
			s.Colour = draw.Colour(a.Val, s.Colour)
		case "style":
			for name, value := range draw.Declarations(a.Val) {
				p.applyProperty(&s, name, value)
			}
		}
	}
	return s
}

func (p *parser) applyProperty(s *style, name, value string) {
	switch name {
	case "font-family":
		family, _, _ := strings.Cut(value, ",")
		s.Font.Family = strings.Trim(family, `'"`)
	case "font-size":
		if size, ok := xmltree.Number(strings.TrimRight(value, "ptx")); ok && strings.HasSuffix(value, "px") {
			s.Font.Size = max(size, 1)
		} else if ok {
			s.Font.Size = p.FontOfSize(size).Size
		}
	case "font-weight":
		weight, _ := xmltree.Number(value)
		s.Font.Bold = value == "bold" || weight > 500
	case "font-style":
		s.Font.Italic = value != "normal"
	case "text-decoration":
		s.Font.Underline, s.Font.StrikeOut = strings.Contains(value, "underline"), strings.Contains(value, "line-through")
	case "color":
		s.Colour = draw.Colour(value, s.Colour)
	case "background-color":
		s.Background = draw.Colour(value, schematic.None)
	case "text-align":
		s.align = alignments[value]
	case "vertical-align":
		if value == "sub" || value == "super" {
			s.shift(value == "super")
		}
	default:
		if isParagraph(s.tag) || strings.Contains(name, "line-height") {
			s.applySpacing(name, value)
		}
	}
}

// shift makes the text a superscript or a subscript.
func (s *style) shift(up bool) {
	s.Font.Size = max(1, math.Floor(s.Font.Size*2/3))
	if s.Rise = -s.Font.Height() / 6; up {
		s.Rise = s.Font.Height() / 2
	}
}
