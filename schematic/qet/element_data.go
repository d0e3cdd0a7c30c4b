package qet

import (
	"maps"
	"slices"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/symbol"
)

// readInformation reads an element's label, maker and so on. Older files have hyphens in the names.
func readInformation(n *xmltree.Node) (info variables) {
	for item := range n.Child("elementInformations").Children() {
		if item.Text() == "" {
			continue
		}
		if info == nil {
			info = variables{}
		}
		info[strings.ReplaceAll(item.Attr("name"), "-", "_")] = item.Text()
	}
	return info
}

// data returns what is known about the element. A slave is a part of its master, and shows its master's data.
func (e *element) data() *schematic.Data {
	info := e.info
	if e.is(symbol.Slave) && e.partner != nil {
		info = e.partner.info
	}
	if len(info) == 0 || !e.folio.Spend(draw.ItemCost*len(info)) {
		return nil
	}
	var list attributes
	for _, name := range slices.Sorted(maps.Keys(info)) {
		switch value := info[name]; {
		case name == "label" || name == "formula" || !e.folio.Spend(len(value)+draw.ItemCost*strings.Count(value, "%")):
		case name == "function" && strings.HasPrefix(value, "%p") && strings.Contains(value, "%t"):
			list.addTerminalSettings(value)
		default:
			list.add(heading(name), value)
		}
	}
	return list.data()
}

// terminalSettings holds the words for the letters that [attributes.addTerminalSettings] reads.
var terminalSettings = map[string]string{
	"p": "Position in strip", "t": "Terminal type", "c": "Cable", "h": "Cable", "n": "Core", "b": "Bridge",
}

// addTerminalSettings adds what QElectroTech's terminal block generator keeps in a terminal's function field. For
// example, "%p%tFUSE%c-W1%n2" is a fuse terminal on core 2 of the cable -W1.
func (list *attributes) addTerminalSettings(code string) {
	var others []string
	cableIsH := strings.Contains(code, "%h") // the versions that write this use %c for something else
	for setting := range strings.SplitSeq(code, "%") {
		if len(setting) < 2 {
			continue
		}
		name, known := terminalSettings[setting[:1]]
		if known && (setting[0] != 'c' || !cableIsH) {
			list.add(name, setting[1:])
		} else {
			others = append(others, setting)
		}
	}
	list.add("Other terminal settings", strings.Join(others, ", "))
}

// headings holds the words for the names that are not plain English already.
var headings = map[string]string{
	"designation": "Article number", "manufacturer_reference": "Order number", "machine_manufacturer_reference": "Internal number",
	"unity": "Unit", "tension_protocol": "Voltage or protocol", "conductor_color": "Colour", "conductor_section": "Section",
	"locmach": "Location", "filename": "File", "indexrev": "Revision", "pos": "Position", "diagram_position": "Folio position",
	"designation_qty": "Quantity",
}

// heading returns the words by which people know a field of an element, a wire or a folio.
func heading(name string) string {
	if words, ok := headings[name]; ok {
		return words
	}
	if name != "" && name[0] >= 'a' && name[0] <= 'z' {
		name = strings.ToUpper(name[:1]) + name[1:]
	}
	return strings.ReplaceAll(name, "_", " ")
}

// attributes collects the values that are not empty.
type attributes []schematic.Attribute

func (list *attributes) add(name, value string) {
	if value = strings.TrimSpace(value); value != "" {
		*list = append(*list, schematic.Attribute{Name: name, Value: value})
	}
}

func (list *attributes) data() *schematic.Data {
	if len(*list) == 0 {
		return nil
	}
	return &schematic.Data{Attributes: *list}
}
