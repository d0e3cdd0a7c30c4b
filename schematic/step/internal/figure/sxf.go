package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/curve"
	"offpage/schematic/step/internal/entity"
)

// SXF is the subset of AP202 for Japanese public works. It encodes in names what the schema has no attribute for.
const (
	sxfPrefix     = "$$SXF_"
	sxfGeodetic   = sxfPrefix + "FG_"
	sxfGroup      = sxfPrefix + "G_"
	sxfPart       = sxfPrefix + "P_"
	sxfAttribute  = sxfGroup + "$$ATR"
	sxfRaster     = sxfGroup + "$$RASTER$$" // before version 3
	sxfDummyLayer = sxfPrefix + "dummy_layer_for_subfigure"
	sxfEmptyHatch = "Area_control"
)

func isSXF(file *entity.File) bool {
	return slices.ContainsFunc(file.Syntax.Header.Description, func(s string) bool { return strings.Contains(s, "SCADEC") })
}

// isGeodetic reports whether a figure's name marks a view in surveyors' coordinates, where X points north and Y east.
func isGeodetic(name string) bool { return strings.HasPrefix(name, sxfGeodetic) }

// symbolName returns the name by which a user knows a placed symbol: its own tag, or else its figure's name.
// It is empty for a scaled view and for a group that only carries attributes.
func symbolName(tag, figure string) string {
	if !strings.HasPrefix(figure, sxfPrefix) {
		return cmp.Or(tag, figure)
	}
	for _, prefix := range []string{sxfGroup, sxfPart} {
		if name, ok := strings.CutPrefix(figure, prefix); ok && !strings.HasPrefix(name, "$$") {
			return TrimName(name)
		}
	}
	return ""
}

// Title returns a figure's name without the prefix that SXF gives it.
func (f *Figure) Title() string { return symbolName("", f.Name) }

// readSXFName reads what SXF encodes in a subfigure's name: a geodetic view, a raster image (画像) or the background
// colour (背景色).
func (r *reader) readSXFName(c *context) {
	f := r.figure
	c.geodetic = c.geodetic != isGeodetic(f.Name)
	if !strings.HasPrefix(f.Name, sxfAttribute) && !strings.HasPrefix(f.Name, sxfRaster) {
		return
	}
	// The fields are the kind of attribute, a number, what the figure is, the attribute's name and its value.
	switch fields := strings.Split(f.Name, "$$")[2:]; {
	case strings.HasPrefix(f.Name, sxfRaster), len(fields) >= 5 && (fields[2] == "画像" || fields[3] == "画像"):
		f.Source.Problemf(schematic.Warning, codes.Unsupported, "a raster image is not drawn; open its file, which is delivered beside the drawing, on its own")
	case len(fields) >= 5 && fields[2] == "背景色":
		var levels []uint8
		for part := range strings.SplitSeq(fields[4], "_") {
			if level, err := strconv.ParseUint(TrimName(part), 10, 8); err == nil {
				levels = append(levels, uint8(level))
			}
		}
		if len(levels) == 3 {
			f.Background = schematic.RGB(levels[0], levels[1], levels[2])
		}
	}
}

// fitSXF sizes and places an SXF text, whose character cells fill its extent.
//
// The literal's name says whether the text was anchored at its baseline, middle or top. For the baseline, SXF's own
// writer puts the point half a height too high, which is corrected here.
func (l *literal) fitSXF(text *schematic.Text, name string, geodetic bool) {
	height := cmp.Or(max(l.extent.Y, 0), l.height, defaultHeight)
	anchor, rise := 0.0, 0.0 // the anchor's height above the placement, and above the text's bottom edge
	switch {
	case strings.HasPrefix(name, sxfPrefix+"baseline"):
		anchor = -height / 2
	case strings.HasPrefix(name, sxfPrefix+"middleline"):
		anchor, rise = height/2, height/2
	case strings.HasPrefix(name, sxfPrefix+"topline"):
		anchor, rise = height, height
	}
	frame := l.frame.Mul(geom.Translate(geom.Pt(0, anchor)))
	if geodetic {
		frame = frame.Mul(geom.Scale(1, -1)) // so that it reads the right way round once X and Y are swapped
	}
	origin := geom.Pt(0, schematic.Descent*height-rise)
	text.Size, text.Length, text.Spacing = height, l.extent.X, l.spacing
	if l.vertical && l.extent.X > 0 {
		origin = geom.Pt(l.extent.X*(1-float64(text.Anchor))/2, height-rise)
		text.Size, text.Length, text.Anchor = l.extent.X, height, schematic.AtStart
	}
	text.Matrix, l.width = frame.Mul(geom.Translate(origin)), 0
}

// readClothoid reads the transition curve of roads and railways.
func (r *reader) readClothoid(e entity.Entity) curve.Curve {
	frame, placed := r.readPlacement(e, clothoidPosition)
	constant, ok := e.Real(clothoidConstant)
	if !placed || !ok {
		return nil
	}
	if constant == 0 {
		badGeometry(e, "its constant is zero; give it a length")
		return nil
	}
	size, turn, unit := math.Abs(constant), math.Copysign(1, constant), math.SqrtPi
	if r.sxf {
		// Its parameter is the length along it, and the name "1" makes it turn clockwise.
		unit = 1 / size
		if TrimName(e.Text(itemName)) == "1" {
			turn = -turn
		}
	}
	size *= r.units.length
	return curve.Clothoid{Frame: frame.Mul(geom.Scale(size, size*turn)), Unit: unit}
}
