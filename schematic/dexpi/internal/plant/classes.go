package plant

import (
	"slices"

	"offpage/schematic"
)

// maxSuperclasses limits how many superclasses are listed for one class, since a profile can define any number.
const maxSuperclasses = 32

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
