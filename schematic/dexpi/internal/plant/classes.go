package plant

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
)

// maxSuperclasses limits how many superclasses are listed for one class, since a profile can define any number.
const maxSuperclasses = 32

// specificClass returns the item's class, unless that leaves the real one to an attribute. A CustomOperatedValve has it in
// TypeName. X-Visual gives no class but the XML element's name, and has it in CLASS.
func (it *Item) specificClass() string {
	switch {
	case strings.HasPrefix(it.Class, "Custom"):
		return truncateName(cmp.Or(it.Value("TypeName"), it.Class))
	case it.Class == "PipingComponent" || it.Class == "Equipment":
		return truncateName(cmp.Or(it.Value("CLASS"), it.Class))
	}
	return it.Class
}

// classesOf returns the item's class, and then its specific class if that is another.
func (m *Model) classesOf(it *Item) []schematic.Class {
	classes := m.classList(it.Class)
	if specific := it.specificClass(); specific != it.Class {
		return append(slices.Clip(classes), schematic.Class{Name: m.Intern(specific), Via: schematic.ViaOwn})
	}
	return classes
}

// classList returns the named class and its superclasses as a list of one entry. All elements of the class share that
// list.
func (m *Model) classList(name string) []schematic.Class {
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
