package proteus

import (
	"strings"

	"golang.org/x/image/colornames"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
)

// colour reads a Presentation's R, G and B, which run from 0 to 1 or from 0 to 255. Without them it uses the name of
// the colour.
func (r *reader) colour(style *xmltree.Node, fallback schematic.Colour) schematic.Colour {
	red, green, blue := r.number(style, "R", -1), r.number(style, "G", -1), r.number(style, "B", -1)
	switch most := max(red, green, blue); {
	case most > 1:
		return draw.Colour(red, green, blue, 255)
	case most >= 0:
		return draw.Colour(red, green, blue, 1)
	}
	if c, ok := colornames.Map[strings.ToLower(style.Attr("Color"))]; ok {
		return schematic.RGB(c.R, c.G, c.B)
	}
	return fallback
}

func (r *reader) pen(style *xmltree.Node, centreLine, signal bool) *schematic.Pen {
	width := draw.DefaultWidth
	// The schema makes the weight a string, so a word such as BYLAYER is no fault.
	if weight, ok := xmltree.Number(strings.TrimSuffix(style.Attr("LineWeight"), "mm")); ok {
		width = r.sizeInMM(weight, 0.05, 2)
	}
	dash := draw.Solid
	switch name := style.Attr("LineType"); {
	case centreLine && signal && name == "", centreLine && r.dialect.comos && (signal || name == "1"):
		dash = draw.Dashed
	case r.dialect.comos && name == "1": // COMOS gives this type to the lines of its frames, which are solid
	case name != "" && name != "0" && name != "Solid":
		dash = r.dash(style, name)
	}
	return r.Pens.Get(r.colour(style, schematic.Ink), width, dash)
}

// lineTypes has DEXPI's names and those of CAD systems, in lower case and without separators.
var lineTypes = map[string]draw.Dash{
	"solid": draw.Solid, "continuous": draw.Solid, "normal": draw.Solid, "bylayer": draw.Solid, "byblock": draw.Solid,
	"1": draw.Dot, "dot": draw.Dot, "dotted": draw.Dot,
	"2": draw.Dashed, "dash": draw.Dashed, "dashed": draw.Dashed,
	"3": draw.LongDash, "longdash": draw.LongDash,
	"4": draw.LongDashShortDash, "longdashshortdash": draw.LongDashShortDash, "center": draw.LongDashShortDash, "centerline": draw.LongDashShortDash,
	"5": draw.ShortDash, "shortdash": draw.ShortDash, "hidden": draw.ShortDash,
	"6": draw.LongDashShortDashShortDash, "longdashshortdashshortdash": draw.LongDashShortDashShortDash,
	"phantom": draw.LongDashShortDashShortDash, "dashdotdot": draw.LongDashShortDashShortDash,
	"7": draw.DashShortDash, "dashshortdash": draw.DashShortDash, "dashdot": draw.DashShortDash,
}

var separators = strings.NewReplacer(" ", "", "-", "", "_", "", "+", "")

func (r *reader) dash(style *xmltree.Node, name string) draw.Dash {
	dash, known := lineTypes[separators.Replace(strings.ToLower(name))]
	if !known {
		r.Addf(schematic.Warning, codes.Unsupported, style.Line, "the line type %.40q is unknown and is drawn solid; export it as a number from 0 to 7", name)
	}
	return dash
}
