package qet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

// readInformation reads an element's label, maker and so on. Older files have hyphens in the names.
func readInformation(n *xmltree.Node) (info variables) {
	for item := range n.Members("elementInformations") {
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
	device, copyCost := e.device(), 1
	if device != e {
		copyCost = patternCost // every output repeats a master's data for each slave
	}
	info := device.info
	if !e.folio.Spend(draw.ItemCost * len(info)) {
		return nil
	}
	var list attributes
	for _, name := range slices.Sorted(maps.Keys(info)) {
		switch value := info[name]; {
		case name == "label" || name == "formula" || !e.folio.Spend(copyCost*len(value)+draw.ItemCost*strings.Count(value, "%")):
		case name == "function" && strings.HasPrefix(value, "%p") && strings.Contains(value, "%t"):
			list.addTerminalSettings(value)
		default:
			list.add(heading(name), value)
		}
	}
	for _, names := range placeFields {
		if e.folio.project.placeFields[names.folio] && strings.TrimSpace(info[names.element]) == "" && !e.isArrow() {
			list.add(heading(names.element), e.folio.name(device.folio.fields[names.folio], names.element, device.folio.node.Line))
		}
	}
	if e.contactGroup != nil {
		list.add("Terminals", e.folio.name(strings.Join(e.groupNames(), ", "), "list of terminals", e.Line))
	}
	list.add("Label as saved", device.storedLabel)
	return list.data()
}

// placeFields names the two parts of a device's full name besides its label, as an element and as a folio has them.
var placeFields = [...]struct{ element, folio string }{{"plant", "plant"}, {"location", "locmach"}}

// findPlaceFields finds out whether the folios are of several plants or locations. If so, a device that states none is in
// its folio's, and K1 in one is not K1 in another.
func (p *project) findPlaceFields() {
	p.placeFields = map[string]bool{}
	for _, names := range placeFields {
		first := ""
		for _, f := range p.folios {
			value := f.fields[names.folio]
			if first = cmp.Or(first, value); value != "" && value != first {
				p.placeFields[names.folio] = true
			}
		}
	}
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
