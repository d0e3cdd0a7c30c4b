package draw

import (
	"math"
	"strings"
	"unicode/utf8"

	"offpage/internal/xmltree"
	"offpage/schematic/internal/metrics"
)

// Font is a typeface at one size.
type Font struct {
	Family string
	Size   float64 // in units

	Bold, Italic, Underline, StrikeOut, Condensed bool
}

// DefaultPoints is the size of a text that is given none.
const DefaultPoints = 9

// FontOfSize returns the default font. Qt rounds its size to whole units.
func (c *Context) FontOfSize(points float64) Font {
	return Font{Size: max(1, math.Round(points*c.UnitsPerPoint))}
}

// Font reads a node's font attribute, or else the size in points that older files keep in the attribute sizeName.
func (c *Context) Font(n *xmltree.Node, sizeName string) Font {
	if description := n.Attr("font"); description != "" {
		return c.ParseFont(description)
	}
	return c.FontOfSize(c.Number(n, sizeName, DefaultPoints))
}

// ParseFont reads Qt's description of a font: "family,points,pixels,hint,weight,italic,underline,strike-out,...".
// The name of a style, such as "Condensed", may come last.
func (c *Context) ParseFont(description string) Font {
	family, rest, _ := strings.Cut(description, ",")
	var fields [7]float64
	for i := range fields {
		var field string
		if field, rest, _ = strings.Cut(rest, ","); field != "" {
			fields[i], _ = xmltree.Number(field)
		}
	}
	points, pixels, weight := fields[0], fields[1], fields[3]
	font := c.FontOfSize(DefaultPoints)
	if points > 0 {
		font = c.FontOfSize(points)
	} else if pixels > 0 {
		font.Size = pixels
	}
	font.Family = family
	// Qt 5 counts weights up to 99, and Qt 6 from 100 to 900.
	font.Bold = weight > 57 && weight < 100 || weight >= 600
	font.Italic, font.Underline, font.StrikeOut = fields[4] > 0, fields[5] > 0, fields[6] > 0
	font.Condensed = strings.Contains(rest, "Condensed")
	return font
}

// The proportions of DejaVu Sans, which is QElectroTech's font on Linux.
const (
	ascent         = 0.928
	descent        = 0.236
	boldWidth      = 1.125
	condensedWidth = 0.9
	monospaceWidth = 0.602
	widthOverArial = 1.1 // on average
)

// Ascent returns the distance from the top of a line to its baseline.
func (f Font) Ascent() float64 { return math.Ceil(f.Size * ascent) }

// Height returns the height of a line.
func (f Font) Height() float64 { return f.Ascent() + math.Ceil(f.Size*descent) }

// wrappedSpacing returns the distance between the lines of a paragraph that is wrapped.
func (f Font) wrappedSpacing() float64 { return math.Round(f.Size * (ascent + descent)) }

// Width returns the length of a line of text. A family that is neither like Arial nor monospaced is measured as DejaVu Sans.
func (f Font) Width(text string) float64 {
	var ems float64
	switch f.Family {
	case "Arial", "Helvetica", "Liberation Sans", "Arimo":
		ems = metrics.Width(text)
	case "Monospace", "Courier", "Courier New", "Liberation Mono", "DejaVu Sans Mono":
		return float64(utf8.RuneCountInString(text)) * monospaceWidth * f.Size
	default:
		ems = dejaVuWidth(text)
	}
	if f.Bold {
		ems *= boldWidth
	}
	if f.Condensed {
		ems *= condensedWidth
	}
	return ems * f.Size
}

func dejaVuWidth(text string) (ems float64) {
	for _, r := range text {
		if r >= ' ' && r <= '~' {
			ems += float64(asciiWidths[r-' ']) / 1000
		} else {
			ems += min(1, metrics.Width(string(r))*widthOverArial)
		}
	}
	return ems
}

// asciiWidths holds the widths of DejaVu Sans from the space on, in thousandths of the font size.
var asciiWidths = [...]uint16{
	318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361, 318, 337,
	636, 636, 636, 636, 636, 636, 636, 636, 636, 636, 337, 337, 838, 838, 838, 531,
	1000, 684, 686, 698, 770, 632, 575, 775, 752, 295, 295, 656, 557, 863, 748, 787,
	603, 787, 695, 635, 611, 732, 684, 989, 685, 611, 685, 390, 337, 390, 838, 500,
	500, 613, 635, 550, 635, 615, 352, 635, 634, 278, 278, 579, 278, 974, 634, 612,
	635, 635, 411, 521, 392, 634, 592, 818, 592, 592, 525, 636, 337, 636, 838,
}
