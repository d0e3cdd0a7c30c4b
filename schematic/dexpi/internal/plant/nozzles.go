package plant

import (
	"cmp"
	"slices"
	"strconv"

	"offpage/schematic"
)

// connectParts connects each nozzle to its equipment, and likewise the parts that have nozzles of their own, such as the
// sections of a column.
func (m *Model) connectParts() {
	for _, it := range m.items {
		switch {
		case it.Parent == nil:
		case it.Family == schematic.RoleNozzle:
			port := schematic.Port{Name: m.Intern(it.Name()), Chamber: m.chamberName(it.Location)}
			m.Connect(Connection{From: it, To: it.Parent, ToPort: port, Minor: it.Role != Nozzle})
		case it.Family != schematic.RoleEquipment || it.Parent.Family != schematic.RoleEquipment:
		case it.drawn && containsAny(plainClass(it.Class), "motor", "engine"):
			m.SetDriver(it.Parent, it)
		case it.hasNozzle() && containsAny(plainClass(it.Class), "chamber", "section", "boot"):
			m.Connect(Connection{From: it, To: it.Parent, ToPort: schematic.Port{Chamber: m.chamberName(it)}, Minor: true})
		}
	}
}

func (it *Item) hasNozzle() bool {
	return slices.ContainsFunc(it.children, func(part *Item) bool { return part.Family == schematic.RoleNozzle })
}

// chamberName returns a name that no other chamber of the same equipment has. It is empty if the item is no chamber.
func (m *Model) chamberName(chamber *Item) string {
	if chamber == nil || chamber.Class != "Chamber" || chamber.Parent == nil {
		return ""
	}
	if chamber.chamberName != "" {
		return chamber.chamberName
	}
	count, taken := 0, map[string]bool{}
	for _, it := range chamber.Parent.children {
		if it.Class == "Chamber" {
			count++
			name := cmp.Or(it.Name(), truncateName(it.Value("ChamberDescription")), "Chamber "+strconv.Itoa(count))
			if taken[name] {
				name += " (" + strconv.Itoa(count) + ")"
			}
			it.chamberName, taken[name] = m.Intern(name), true
		}
	}
	return chamber.chamberName
}
