package paint

import (
	"slices"
	"strconv"
	"strings"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Choices splits a printed reference to several pages, such as "6,17", into a link to each, since a file without a script
// can show no menu. It returns nil for any other link.
//
// Each page gets the part of the text that has its number. If some page's number is not there, the parts are equal.
func (l *Linker) Choices(link Link) []Link {
	if link.Element != nil || link.Kind == schematic.TextLink || len(link.Destinations) < 2 {
		return nil
	}
	choices := make([]Link, len(link.Destinations))
	spans := l.numberSpans(link)
	for i := range choices {
		span := [2]float64{float64(i) / float64(len(choices)), float64(i+1) / float64(len(choices))}
		if spans != nil {
			span = spans[i]
		}
		part := partOfText(link.HitBox, span)
		choices[i] = Link{link.Connector, part, []geom.Box{part}, link.Destinations[i : i+1]}
	}
	return choices
}

// numberSpans returns where each destination's number stands in the link's name, in fractions of its length, with half
// of the character on either side. It returns nil if one is missing.
func (l *Linker) numberSpans(link Link) (spans [][2]float64) {
	if l.Sheets == nil {
		return nil
	}
	words := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return ' '
		}
		return r
	}, link.Name)
	for _, to := range link.Destinations {
		sheet := l.Sheets(to.Sheet)
		if sheet == nil {
			return nil
		}
		number := sheet.Number
		if _, err := strconv.Atoi(number); err != nil {
			number = strconv.Itoa(sheet.Page)
		}
		at := strings.LastIndex(" "+words+" ", " "+number+" ")
		length := float64(len(words))
		span := [2]float64{max(float64(at)-0.5, 0) / length, min(float64(at+len(number))+0.5, length) / length}
		if at < 0 || slices.Contains(spans, span) {
			return nil
		}
		spans = append(spans, span)
	}
	return spans
}

// partOfText returns a span of a text's box. A text that is higher than wide is taken to read upwards.
func partOfText(box geom.Box, span [2]float64) geom.Box {
	if width, height := box.Width(), box.Height(); height > width {
		return geom.Rect(box.Min.X, box.Max.Y-span[1]*height, width, (span[1]-span[0])*height)
	}
	return geom.Rect(box.Min.X+span[0]*box.Width(), box.Min.Y, (span[1]-span[0])*box.Width(), box.Height())
}

// BoxOf turns x, y, width and height into a box.
func BoxOf(b [4]float64) geom.Box { return geom.Rect(b[0], b[1], b[2], b[3]) }
