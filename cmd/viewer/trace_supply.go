package main

import (
	"slices"

	"offpage/schematic"
)

// withoutContacts returns "sheet#id" of the coil or the breaker that shares a name with its contacts, and otherwise the name.
// Whoever asks what feeds K1 means its coil.
func withoutContacts(set *schematic.Set, name string) string {
	all, _ := set.FindElementsOrLines(name)
	others := slices.DeleteFunc(slices.Clone(all), func(place schematic.Place) bool {
		return slices.ContainsFunc(set.Sheet(place.Sheet).Elements, func(e *schematic.Element) bool {
			return e.ID == place.ID && e.Class == schematic.DeviceContact
		})
	})
	if len(all) == 1 || len(others) != 1 {
		return name
	}
	noteSpelling(name, others[0].Name)
	return others[0].Sheet + "#" + others[0].ID
}
