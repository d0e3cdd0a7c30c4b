package assemble

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
)

// makeElements fills in the sheet's elements with their parts, connections, roles and lines.
func (m *Builder) makeElements() {
	for _, it := range m.Items {
		if it.IsElement() {
			it.Element = &schematic.Element{Name: m.Intern(it.Name()), Symbol: m.Intern(plant.TruncateName(cmp.Or(it.Class, it.Symbol))), Line: it.Line}
			if kind := it.SpecificClass(); kind != it.Class {
				it.Element.Kind = m.Intern(kind)
			}
			if !it.PortsAreGuessed {
				it.Element.Ports = slices.Clone(it.Ports)
			}
			m.Sheet.Elements = append(m.Sheet.Elements, it.Element)
			if !it.Drawn && len(it.Ports) > 0 {
				m.AddClickTarget(it)
			}
		}
	}
	for _, it := range m.Items {
		e := it.Element
		if e == nil {
			continue
		}
		e.Data, e.OnLine = m.elementData(it), m.lineOf(it)
		for _, part := range slices.Concat(it.Children, it.Members) {
			// The file nests a signal line in its instrument, but on the sheet it is not a part of the instrument.
			if part.Element != nil && (part.Role == plant.Nozzle || !it.Drawn || draw.Gap(it.Body, part.Body) == 0 && !part.IsSignal) {
				e.Parts = append(e.Parts, part.Element)
			}
		}
	}
	m.FillElements()
}

const symbolAttribute = "SymbolName"

// elementData returns the item's class and attributes. A pipe also gets the attributes of its segment and line, and any
// item gets those of its parts that are not elements, under names such as "Casing: SubTagName".
func (m *Builder) elementData(it *plant.Item) *schematic.Data {
	if it.Symbol != "" && it.Class != "" {
		it.AddAttribute(symbolAttribute, plant.TruncateName(it.Symbol), "")
	}
	for run := it.Parent; it.Role == plant.Pipe && run != nil && run.Role == plant.PipeRun; run = run.Parent {
		for _, a := range run.Attributes {
			if !m.Spend(plant.AttributeCost+len(a.Name)+len(a.Value)+len(a.Unit), it.Line) {
				break
			}
			if it.Value(a.Name) == "" {
				it.AddAttribute(a.Name, a.Value, a.Unit)
			}
		}
	}
	data := &schematic.Data{Attributes: m.AppendAttributes(nil, "", it), HasRecords: it.Class != "", SymbolAttribute: symbolAttribute}
	for _, part := range it.Children {
		if part.Element == nil && part.Role == plant.Component {
			data.Attributes = m.AppendAttributes(data.Attributes, cmp.Or(part.Name(), part.Class)+": ", part)
		}
	}
	if it.Class != "" {
		data.Classes = m.ClassesOf(it)
	}
	return data
}
