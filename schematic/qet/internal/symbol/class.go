package symbol

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/circuit"
	"offpage/schematic/qet/internal/draw"
)

// classOfMaster has what the kinds of master say about a symbol.
var classOfMaster = map[string]schematic.DeviceClass{
	"coil": schematic.DeviceCoil, "protection": schematic.DeviceBreaker, "commutator": schematic.DeviceSwitch, "plc": schematic.DevicePLC,
}

// readClass finds what the symbol is, and what its terminals do. It needs the graphics.
func (d *Definition) readClass(n *xmltree.Node, fileName string) {
	s := circuit.Symbol{
		Names:    namesOf(n, fileName),
		Graphics: schematic.Use{Symbol: d.Graphics, Matrix: geom.Scale(draw.Millimetres, draw.Millimetres)},
	}
	switch d.LinkType {
	case NextReport, PreviousReport, TerminalBlock:
		return
	case Master:
		s.Stated = classOfMaster[d.Kind]
	case Slave:
		s.Stated = schematic.DeviceContact
	}
	for _, t := range d.Terminals {
		s.Terminals = append(s.Terminals, circuit.Terminal{At: t.At.Mul(draw.Millimetres), Facing: t.Heading.Vector(), Name: t.Name})
	}
	d.Class, d.Conduction = circuit.Read(s)
}

// namesOf returns a symbol's names: in English, in French, which most were first given, in the other languages, and that of its file.
func namesOf(n *xmltree.Node, fileName string) (names []string) {
	rank := func(name *xmltree.Node) string {
		return cmp.Or(map[string]string{"en": "1", "fr": "2"}[name.Attr("lang")], name.Attr("lang"))
	}
	for _, name := range slices.SortedStableFunc(n.Members("names"), func(a, b *xmltree.Node) int { return cmp.Compare(rank(a), rank(b)) }) {
		names = append(names, name.Text())
	}
	return append(names, strings.TrimSuffix(fileName, ".elmt"))
}
