package plant

import (
	"slices"

	"offpage/schematic"
)

// maxSuperclasses bounds a class's ancestry, which a profile can make endless.
const maxSuperclasses = 32

// classOf returns the membership of a class, which all of its elements share.
func (m *Model) classOf(name string) []schematic.Class {
	if m.classes[name] != nil {
		return m.classes[name]
	}
	class := schematic.Class{Name: m.Keep(name), Library: "DEXPI", Via: schematic.ViaOwn}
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
