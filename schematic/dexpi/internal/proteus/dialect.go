package proteus

import (
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
)

// dialect is how one program reads what the schema leaves open.
type dialect struct {
	flipsY    bool // Axis Z = -1 mirrors about the symbol's own X axis, not about the sheet's vertical
	capHeight bool // a text's Height is that of its capitals, not the font size
	leading   draw.Leading

	comos, autoCAD, xVisual bool // their files need the repairs in habits.go
}

// cells aligns whole lines of Arial with the position, as Windows does.
var cells = draw.Leading{Drop: [3]float64{0.905, 0.347, -0.212}, Pitch: 1.15}

// spacious is the leading of SmartPlant's ISO font.
var spacious = draw.Leading{Drop: [3]float64{1.17, 0.35, -0.47}, Pitch: 1.64}

// cad is the leading of AutoCAD's lines, five thirds of the capitals' height.
var cad = draw.Leading{Drop: draw.Plain.Drop, Pitch: schematic.CapHeight * 5 / 3}

// dialects is keyed by a part of the originating system's name or vendor. The first that matches counts.
var dialects = []struct {
	names []string
	dialect
}{
	{[]string{"p&id toolbox"}, dialect{leading: draw.Leading{Drop: draw.Official.Drop, Pitch: 1, Plumb: true}}},
	{[]string{"comos"}, dialect{flipsY: true, comos: true, leading: cells}},
	{[]string{"autocad", "autodesk"}, dialect{flipsY: true, capHeight: true, autoCAD: true, leading: cad}},
	{[]string{"aveva"}, dialect{flipsY: true, capHeight: true, leading: cad}},
	{[]string{"sppid", "smartplant", "smart p"}, dialect{flipsY: true, leading: spacious}},
	{[]string{"plantengineer", "xvisual", "x-visual"}, dialect{flipsY: true, xVisual: true, leading: cells}},
}

// dialectOf returns the DEXPI group's own dialect for a program that it does not know.
func dialectOf(info *xmltree.Node) dialect {
	system := strings.ToLower(info.Attr("OriginatingSystem") + " " + info.Attr("OriginatingSystemVendor"))
	for _, d := range dialects {
		for _, name := range d.names {
			if strings.Contains(system, name) {
				return d.dialect
			}
		}
	}
	return dialect{leading: draw.Official}
}
