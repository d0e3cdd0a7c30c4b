// Package rules checks which of the five mapped items of ISO/TS 10303-1205 stand in and map which schematic elements.
// It only reports: the reader draws what it can of a file that breaks them.
package rules

import (
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	representation = entity.TypeOf("representation")
	occurrence     = entity.TypeOf("schematic_element_occurrence")
	definition     = entity.TypeOf("schematic_element_definition")
	sheet          = entity.TypeOf("drawing_sheet_revision")
	view           = entity.TypeOf("presentation_view")
	mappedItem     = entity.TypeOf("mapped_item")

	items  = entity.AttrOf("representation.items")
	source = entity.AttrOf("mapped_item.mapping_source")
	mapped = entity.AttrOf("representation_map.mapped_representation")
)

// allowed is some types of element, with the words for them.
type allowed struct {
	words string
	types []entity.Type
}

type rule struct {
	item         entity.Type
	standsIn, to allowed
}

var (
	anOccurrence = allowed{"an occurrence", []entity.Type{occurrence}}
	aDefinition  = allowed{"a definition", []entity.Type{definition}}

	rules = []rule{
		{entity.TypeOf("usage_of_schematic_element_occurrence"), allowed{"a drawing or an assembly", []entity.Type{definition, sheet, view}}, anOccurrence},
		{entity.TypeOf("definition_of_schematic_element_occurrence"), anOccurrence, allowed{"a definition or an occurrence", []entity.Type{definition, occurrence}}},
		{entity.TypeOf("derivation_of_schematic_element_definition"), aDefinition, aDefinition},
		{entity.TypeOf("connection_of_schematic_element_occurrence"), anOccurrence, anOccurrence},
		{entity.TypeOf("composition_of_schematic_element_occurrence"), anOccurrence, anOccurrence},
	}
)

// Check records what breaks the rules, for the file's Report. It may run while the sheets are read.
func Check(file *entity.File) {
	types := make([]entity.Type, len(rules))
	for i, r := range rules {
		types[i] = r.item
	}
	if file.Count(types...) == 0 {
		return
	}
	held := make([]bool, file.Len())
	for _, holder := range file.All(representation) {
		for item := range holder.Refs(items) {
			if !item.Is(mappedItem) || item.File() != file {
				continue
			}
			held[item.Index()] = true
			for i := range rules {
				if item.Is(rules[i].item) {
					rules[i].check(item, holder)
				}
			}
		}
	}
	for _, item := range file.All(types...) {
		if !held[item.Index()] {
			item.Problemf(schematic.Note, "item-unused", "it is among the items of no element, so it has no effect; add it to one or remove it")
		}
	}
}

func (r *rule) check(item, holder entity.Entity) {
	if !holder.IsAny(r.standsIn.types...) {
		item.Problemf(schematic.Warning, "item-misplaced", "it stands in %s, but a %s belongs among the items of %s; move it there",
			holder, r.item, r.standsIn.words)
	}
	if target := item.Ref(source).Ref(mapped); target.Valid() && !target.IsAny(r.to.types...) {
		item.Problemf(schematic.Warning, "item-wrong-target", "it maps %s, but a %s must map %s; correct its mapping_source",
			target, r.item, r.to.words)
	}
}
