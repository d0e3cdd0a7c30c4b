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

// resolveMarks decides which element each mark belongs to.
func (m *Model) resolveMarks() {
	for i := range m.marks {
		k := &m.marks[i]
		if k.item == nil || !k.label && k.item.Role != Run {
			continue
		}
		box := m.Boxes.Of(k.use)
		if k.item = resolve(k.item, box); k.item == nil {
			continue
		}
		if !k.label || draw.Gap(k.item.body, box) <= labelReach || !k.item.drawn && k.item.isElement() {
			k.item.needed = true
		} else {
			k.item = nil
		}
	}
}

// isElement is true of what is drawn or connected, and of the outermost things that have a name, such as loops.
func (it *Item) isElement() bool {
	switch {
	case it.needed || it.Connector != nil:
		return true
	case it.Role > Pipe || it.merged && !it.drawn:
		return false
	}
	return it.drawn || (it.Parent == nil || it.Parent.Role >= Run) && it.Name() != ""
}

// markSpot gives a place to zoom to, and to click on, to what draws nothing: a tee is only where lines meet.
func (m *Model) markSpot(it *Item) {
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

// makeElements fills in the sheet's elements with their parts and connections.
func (m *Model) makeElements() {
	for _, it := range m.items {
		if it.isElement() {
			it.element = &schematic.Element{Name: m.Keep(it.Name()), Symbol: m.Keep(clip(cmp.Or(it.Class, it.Symbol))), Line: it.Line}
			m.Sheet.Elements = append(m.Sheet.Elements, it.element)
			if !it.drawn && len(it.Ports) > 0 {
				m.markSpot(it)
			}
		}
	}
	for _, it := range m.items {
		e := it.element
		if e == nil {
			continue
		}
		e.Data = m.describe(it)
		for _, part := range slices.Concat(it.children, it.Members) {
			// A signal line hangs from its instrument in the file, but is no part of it on the sheet.
			if part.element != nil && (part.Role == Nozzle || !it.drawn || draw.Gap(it.body, part.body) == 0 && !part.Signal) {
				e.Parts = append(e.Parts, part.element)
			}
		}
	}
	for _, link := range m.links {
		link[0].element.Connects = append(link[0].element.Connects, link[1].element)
	}
}

// attributeCost is the number of bytes that an attribute takes besides its characters.
const attributeCost = 48

// describe returns the item's class and attributes, with those of its line and of its parts that are not elements.
func (m *Model) describe(it *Item) *schematic.Data {
	if it.Symbol != "" && it.Class != "" {
		it.Set("SymbolName", clip(it.Symbol), "")
	}
	for run := it.Parent; it.Role == Pipe && run != nil && run.Role == Run; run = run.Parent {
		for _, a := range run.attributes {
			if !m.Afford(attributeCost+len(a.Name)+len(a.Value)+len(a.Unit), it.Line) {
				break
			}
			if it.find(a.Name) < 0 {
				it.Set(a.Name, a.Value, a.Unit)
			}
		}
	}
	data := &schematic.Data{Attributes: m.keepAttributes(nil, "", it)}
	for _, part := range it.children {
		if part.element == nil && part.Role == Thing {
			data.Attributes = m.keepAttributes(data.Attributes, cmp.Or(part.Name(), part.Class)+": ", part)
		}
	}
	if it.Class != "" {
		data.Classes = m.classOf(it.Class)
	}
	return data
}

func (m *Model) keepAttributes(list []schematic.Attribute, prefix string, it *Item) []schematic.Attribute {
	if prefix != "" && !m.Afford(len(prefix)*len(it.attributes), it.Line) {
		return list
	}
	list = slices.Grow(list, len(it.attributes))
	for _, a := range it.attributes {
		list = append(list, schematic.Attribute{Name: m.Keep(prefix + a.Name), Value: m.Keep(a.Value), Unit: m.Keep(a.Unit)})
	}
	return list
}
