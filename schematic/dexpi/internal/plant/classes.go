package plant

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/internal/meaning"
)

// maxSuperclasses limits how many superclasses are listed for one class, since a profile can define any number.
const maxSuperclasses = 32

// SpecificClass returns the item's class, unless that leaves the real one to an attribute. A CustomOperatedValve has it in
// TypeName. X-Visual gives no class but the XML element's name, and has it in CLASS.
func (it *Item) SpecificClass() string {
	switch {
	case strings.HasPrefix(it.Class, "Custom"):
		return TruncateName(cmp.Or(it.Value("TypeName"), it.Class))
	case it.Class == "PipingComponent" || it.Class == "Equipment":
		return TruncateName(cmp.Or(it.Value("CLASS"), it.Class))
	}
	return it.Class
}

// ClassesOf returns the item's class, and then its specific class if that is another.
func (m *Model) ClassesOf(it *Item) []schematic.Class {
	classes := m.ClassList(it.Class)
	if specific := it.SpecificClass(); specific != it.Class {
		return append(slices.Clip(classes), schematic.Class{Name: m.Intern(specific), Via: schematic.ViaOwn})
	}
	return classes
}

// ClassList returns the named class and its superclasses as a list of one entry. All elements of the class share that
// list.
func (m *Model) ClassList(name string) []schematic.Class {
	if m.classes[name] != nil {
		return m.classes[name]
	}
	class := schematic.Class{Name: m.Intern(name), Library: "DEXPI", Via: schematic.ViaOwn}
	found, hierarchy := []string{class.Name}, map[string][]string{}
	for i := 0; i < len(found); i++ {
		direct := m.superclasses(found[i])
		for _, super := range direct[:min(len(direct), maxSuperclasses)] {
			if !slices.Contains(found, super) && len(found) <= maxSuperclasses {
				found = append(found, super)
			}
			if slices.Contains(found[1:], super) {
				hierarchy[found[i]] = append(hierarchy[found[i]], super)
			}
		}
	}
	if len(found) > 1 {
		class.Superclasses, class.Hierarchy = found[1:], hierarchy
	}
	m.classes[name] = []schematic.Class{class}
	return m.classes[name]
}

// IsSensor reports whether the item is the measuring end of a control loop.
func (it *Item) IsSensor() bool { return it.Class == "ProcessSignalGeneratingFunction" }

// IsSensingOrActuating reports whether the item is the measuring or the acting end of a control loop. Such an item has
// a Location, and the system that fulfils it as its Proxy.
func (it *Item) IsSensingOrActuating() bool {
	return it.IsSensor() || it.Class == "ActuatingFunction" || it.Class == "ActuatingElectricalFunction"
}

// IsInstrumentation reports whether the item belongs to a control loop, and no fluid passes through it.
func (it *Item) IsInstrumentation() bool {
	return it.IsSignal || it.Family == schematic.RoleInstrument || it.Connector != nil && strings.Contains(it.Class, "Signal")
}

// HoldsOrphans reports whether the run is the one in which COMOS gathers the components that are in no pipe.
func (it *Item) HoldsOrphans() bool { return strings.HasPrefix(it.Class, "Orphan") }

// FlowsBothWays reports whether a segment says that it has no one direction.
func (it *Item) FlowsBothWays() bool {
	return meaning.TraitsOf(it.Value("FlowDirection", "Flow")).Has(meaning.BothWays)
}

// IsMark reports whether the item only marks a place on a pipe, as a break between two piping classes does. It often
// stands on the port of a valve, and the pipe that ends there is connected to the valve.
func (it *Item) IsMark() bool {
	return strings.HasSuffix(it.Class, "Break") || it.Family == "" && it.Role == Component && !it.IsSignal
}

// IsCheckValve reports whether the item's class is that of a valve that lets the fluid through one way only.
func (it *Item) IsCheckValve() bool {
	return meaning.InPipe(it.SpecificClass(), it.Class).Role == schematic.RoleCheckValve
}
