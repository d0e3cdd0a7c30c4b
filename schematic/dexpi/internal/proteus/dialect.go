package proteus

import (
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
)

// dialect holds one program's choices on the points that the schema leaves open.
type dialect struct {
	mirrorsAboutOwnX  bool // Axis Z = -1 mirrors a symbol about its own X axis, not left to right on the sheet
	heightIsCapHeight bool // a text's Height is that of its capitals, not the font size
	lineLayout        draw.LineLayout

	comos, autoCAD, xVisual, smartPlant bool // which program's repairs in quirks.go apply
}

// windowsLayout aligns the whole line of Arial, with the room above and below its letters, as Windows does.
var windowsLayout = draw.LineLayout{BaselineDrop: [3]float64{0.905, 0.347, -0.212}, LineSpacing: 1.15}

// smartPlantLayout has the wide line spacing of SmartPlant's ISO font.
var smartPlantLayout = draw.LineLayout{BaselineDrop: [3]float64{1.17, 0.35, -0.47}, LineSpacing: 1.64}

// autoCADLayout spaces lines by five thirds of the height of the capitals, as AutoCAD does.
var autoCADLayout = draw.LineLayout{BaselineDrop: draw.CapitalsLayout.BaselineDrop, LineSpacing: schematic.CapHeight * 5 / 3}

// dialects lists the known programs. A file gets the first entry with a name that occurs in its originating
// system or vendor.
var dialects = []struct {
	names []string
	dialect
}{
	{[]string{"p&id toolbox"}, dialect{lineLayout: draw.LineLayout{BaselineDrop: draw.DEXPILayout.BaselineDrop, LineSpacing: 1, DropsDownSheet: true}}},
	{[]string{"comos"}, dialect{mirrorsAboutOwnX: true, comos: true, lineLayout: windowsLayout}},
	{[]string{"autocad", "autodesk"}, dialect{mirrorsAboutOwnX: true, heightIsCapHeight: true, autoCAD: true, lineLayout: autoCADLayout}},
	{[]string{"aveva"}, dialect{mirrorsAboutOwnX: true, heightIsCapHeight: true, lineLayout: autoCADLayout}},
	{[]string{"sppid", "smartplant", "smart p"}, dialect{mirrorsAboutOwnX: true, smartPlant: true, lineLayout: smartPlantLayout}},
	{[]string{"plantengineer", "xvisual", "x-visual"}, dialect{mirrorsAboutOwnX: true, xVisual: true, lineLayout: windowsLayout}},
}

// dialectOf returns the dialect of the program that PlantInformation names. An unknown program gets that of the DEXPI
// group's own files.
func dialectOf(info *xmltree.Node) dialect {
	system := strings.ToLower(info.Attr("OriginatingSystem") + " " + info.Attr("OriginatingSystemVendor"))
	for _, d := range dialects {
		for _, name := range d.names {
			if strings.Contains(system, name) {
				return d.dialect
			}
		}
	}
	return dialect{lineLayout: draw.DEXPILayout}
}

// isVendor reports whether the file is from one of the known CAD programs. They all mirror as the DEXPI group does not.
func (d dialect) isVendor() bool { return d.mirrorsAboutOwnX }
