package plant

import (
	"cmp"
	"slices"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// labelReach is how far a label may lie from its item and still be part of its element.
// Data tables at the foot of a sheet lie further, and would make the element's box span the page.
const labelReach = 20

// assignGraphics decides which item each label, and each graphic of a pipe run, belongs to.
// A label that is too far from its item belongs to none.
func (m *Model) assignGraphics() {
	for i := range m.graphics {
		g := &m.graphics[i]
		if g.item == nil || !g.isLabel && g.item.Role != PipeRun {
			continue
		}
		box := m.Bounds.Of(g.use)
		if g.item = resolve(g.item, func(pipe *Item) float64 { return draw.Gap(pipe.body, box) }); g.item == nil {
			continue
		}
		if !g.isLabel || draw.Gap(g.item.body, box) <= labelReach || !g.item.drawn && g.item.isElement() {
			g.item.referenced = true
		} else {
			g.item = nil
		}
	}
}

// isElement reports whether the item becomes an element of the sheet. It does if it is drawn, labelled or connected, or
// is an off-page connector. So does a named item that is not part of another component, such as a control loop.
func (it *Item) isElement() bool {
	switch {
	case it.referenced || it.Connector != nil:
		return true
	case it.Role > Pipe || it.gaveName && !it.drawn:
		return false
	}
	return it.drawn || (it.Parent == nil || it.Parent.Role >= PipeRun) && it.Name() != ""
}

// addClickTarget gives an invisible box to an element that draws nothing, so that the user can click on it and zoom to
// it. A tee, for example, may be only the point where three pipes meet.
func (m *Model) addClickTarget(it *Item) {
	spot := geom.NoBox().Extend(it.Ports[0])
	if it.Connector != nil {
		for _, port := range it.Ports {
			spot = spot.Extend(port)
		}
	}
	if !spot.Empty() {
		m.Draw(it, draw.Group(&schematic.Shape{Path: spot.Grow(1).Outline()}))
	}
}

// makeElements fills in the sheet's elements with their parts, connections, roles and lines.
func (m *Model) makeElements() {
	for _, it := range m.items {
		if it.isElement() {
			it.element = &schematic.Element{Name: m.Intern(it.Name()), Symbol: m.Intern(truncateName(cmp.Or(it.Class, it.Symbol))), Line: it.Line}
			m.Sheet.Elements = append(m.Sheet.Elements, it.element)
			if !it.drawn && len(it.Ports) > 0 {
				m.addClickTarget(it)
			}
		}
	}
	for _, it := range m.items {
		e := it.element
		if e == nil {
			continue
		}
		e.Data, e.OnLine = m.elementData(it), m.lineOf(it)
		for _, part := range slices.Concat(it.children, it.Members) {
			// The file nests a signal line in its instrument, but on the sheet it is not a part of the instrument.
			if part.element != nil && (part.Role == Nozzle || !it.drawn || draw.Gap(it.body, part.body) == 0 && !part.IsSignal) {
				e.Parts = append(e.Parts, part.element)
			}
		}
	}
	for _, c := range m.connections {
		c.addToElement()
	}
	m.assignRoles()
}

// elementData returns the item's class and attributes. A pipe also gets the attributes of its segment and line, and any
// item gets those of its parts that are not elements, under names such as "Casing: SubTagName".
func (m *Model) elementData(it *Item) *schematic.Data {
	if it.Symbol != "" && it.Class != "" {
		it.AddAttribute("SymbolName", truncateName(it.Symbol), "")
	}
	for run := it.Parent; it.Role == Pipe && run != nil && run.Role == PipeRun; run = run.Parent {
		for _, a := range run.attributes {
			if !m.Spend(attributeCost+len(a.Name)+len(a.Value)+len(a.Unit), it.Line) {
				break
			}
			if it.findAttribute(a.Name) < 0 {
				it.AddAttribute(a.Name, a.Value, a.Unit)
			}
		}
	}
	data := &schematic.Data{Attributes: m.appendAttributes(nil, "", it)}
	for _, part := range it.children {
		if part.element == nil && part.Role == Component {
			data.Attributes = m.appendAttributes(data.Attributes, cmp.Or(part.Name(), part.Class)+": ", part)
		}
	}
	if it.Class != "" {
		data.Classes = m.classesOf(it)
	}
	return data
}

// appendAttributes appends copies of the item's attributes to list, with the prefix before each name.
func (m *Model) appendAttributes(list []schematic.Attribute, prefix string, it *Item) []schematic.Attribute {
	if prefix != "" && !m.Spend(len(prefix)*len(it.attributes), it.Line) {
		return list
	}
	list = slices.Grow(list, len(it.attributes))
	for _, a := range it.attributes {
		list = append(list, schematic.Attribute{Name: m.Intern(prefix + a.Name), Value: m.Intern(a.Value), Unit: m.Intern(a.Unit)})
	}
	return list
}
