package schematic

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

// catalogueOf returns the catalogue of a sheet "s" whose elements a, b, c and so on have the data.
func catalogueOf(data ...*Data) Catalogue {
	sheet := &Sheet{ID: "s"}
	for i, d := range data {
		name := string(rune('a' + i))
		sheet.Elements = append(sheet.Elements, &Element{ID: name, Name: name, Data: d})
	}
	return (&Set{Sheets: []*Sheet{sheet}}).Catalogue()
}

func placeIDs(places []Place) (ids string) {
	for _, p := range places {
		ids += p.ID
	}
	return ids
}

// outline writes a class tree as name[members](subclasses).
func outline(classes []CatalogueClass) string {
	var write func(c CatalogueClass) string
	write = func(c CatalogueClass) string {
		text := c.Name + "[" + placeIDs(c.Members) + "]"
		for _, name := range c.Subclasses {
			text += "(" + write(classes[slices.IndexFunc(classes, func(c CatalogueClass) bool { return c.Name == name })]) + ")"
		}
		return text
	}
	var roots []string
	for _, c := range classes {
		if c.Root {
			roots = append(roots, write(c))
		}
	}
	return strings.Join(roots, " ")
}

func TestCatalogueClassTree(t *testing.T) {
	in := func(classes ...Class) *Data { return &Data{Classes: classes} }
	diamond := map[string][]string{"pump": {"machine", "mover"}, "machine": {"thing"}, "mover": {"thing"}}
	for want, data := range map[string][]*Data{
		"thing[c](pump[a])(valve[b])": {
			in(Class{Name: "pump", Superclasses: []string{"thing"}}, Class{Name: "pump", Role: "again"}),
			in(Class{Name: "valve", Superclasses: []string{"thing"}}), in(Class{Name: "thing"}), nil,
		},
		"thing[](machine[](pump[a]))(mover[](pump[a]))": {in(Class{Name: "pump", Superclasses: []string{"machine", "mover", "thing"}, Hierarchy: diamond})},
		"x[b](y[](below[a]))": {
			in(Class{Name: "below", Superclasses: []string{"y", "x"}}), in(Class{Name: "x", Superclasses: []string{"y"}}),
		},
	} {
		if got := outline(catalogueOf(data...).Classes); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCataloguePartsAndStates(t *testing.T) {
	tripped := ObservedState{Name: "trip", Ascriptions: []Ascription{{State: "faulty"}, {State: "tripped"}}}
	c := catalogueOf(
		&Data{Parts: []Part{{ID: "P10"}}, ObservedStates: []ObservedState{{Name: "noisy"}, tripped, {Name: "mended", Predicted: true}}},
		&Data{Parts: []Part{{ID: "P2"}, {ID: "P10"}, {ID: "P10", Via: ViaSymbol}}, ObservedStates: []ObservedState{{Name: "noisy"}}},
		&Data{ObservedStates: []ObservedState{{Name: "worn", Predicted: true}}},
	)
	var got []string
	for _, p := range c.Parts {
		got = append(got, p.ID+":"+placeIDs(p.Places))
	}
	for _, s := range c.States {
		got = append(got, s.Name+":"+placeIDs(s.Members))
	}
	if want := []string{"P2:b", "P10:ab", "noisy:b", "tripped:a"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyTheSameIndividualIsDrawnAgain(t *testing.T) {
	const kind = "planned individual"
	var set Set
	for source, parts := range [][]Part{
		{{ID: "P-1", Kind: kind}, {ID: "P-1", Role: "built to"}, {ID: "7", Kind: kind}, {ID: "7", Kind: kind}, {Name: "pump", Kind: kind}, {Name: "pump", Kind: kind}},
		{{ID: "P-1", Kind: kind}, {ID: "P-1"}, {ID: "7", Kind: kind}},
	} {
		sheet := &Sheet{ID: string(rune('s' + source)), Source: string(rune('s' + source))}
		for i, p := range parts {
			sheet.Elements = append(sheet.Elements, &Element{ID: string(rune('a' + 10*source + i)), Data: &Data{Parts: []Part{p}}})
		}
		set.Sheets = append(set.Sheets, sheet)
	}
	var got []string
	for _, p := range set.Catalogue().Individuals {
		got = append(got, p.ID+":"+placeIDs(p.Places))
	}
	if want := []string{"7:cd", "P-1:ak"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEmptyCatalogueHasNoNull(t *testing.T) {
	if got, _ := json.Marshal(catalogueOf(nil)); string(got) != `{"parts":[],"classes":[],"states":[]}` {
		t.Errorf("got %s", got)
	}
}
