package richtext

import (
	"strings"

	"offpage/internal/xmltree"
)

// paragraph says where the lines of a paragraph stand. Its lengths are in units.
type paragraph struct {
	align float64
	margins

	lineHeight     float64 // 0 for the font's own
	lineHeightType string  // "minimum", "proportional", "fixed" or "line-distance"
	hasHeightType  bool    // the type is stated, and does not follow from the unit of the height
}

type margins struct{ top, bottom, left, right, indent float64 }

// applySpacing applies a property of a style sheet, if it is one that moves lines.
func (p *paragraph) applySpacing(name, value string) {
	number, _ := xmltree.Number(strings.TrimRight(value, "px%"))
	switch name {
	case "margin-top":
		p.top = number
	case "margin-bottom":
		p.bottom = number
	case "margin-left":
		p.left = number
	case "margin-right":
		p.right = number
	case "text-indent":
		p.indent = number
	case "-qt-line-height-type":
		p.lineHeightType, p.hasHeightType = value, true
	case "line-height":
		kind := "proportional"
		if strings.HasSuffix(value, "px") {
			kind = "minimum"
		}
		if p.lineHeight = number; strings.HasSuffix(value, "%") {
			p.lineHeight /= 100
		}
		if !p.hasHeightType {
			p.lineHeightType = kind
		}
	}
}

// spaceLine returns the height that a line takes in the paragraph, and how far below its top the letters start.
// natural and ascent are the height of the letters, and of their part above the baseline.
func (p *paragraph) spaceLine(natural, ascent float64) (height, drop float64) {
	const baselineOfFixed = 0.8
	switch {
	case p.lineHeight <= 0:
		return natural, 0
	case p.lineHeightType == "proportional":
		return natural * p.lineHeight, 0
	case p.lineHeightType == "fixed":
		return p.lineHeight, baselineOfFixed*p.lineHeight - ascent
	case p.lineHeightType == "line-distance":
		return natural + p.lineHeight, 0
	}
	return max(natural, p.lineHeight), max(0, p.lineHeight-natural)
}
