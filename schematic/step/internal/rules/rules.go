// Package rules checks which of the five mapped items of ISO/TS 10303-1205 stand in and map which schematic elements.
// It only reports: the reader draws what it can of a file that breaks them.
package rules

import (
	"slices"
	"sync/atomic"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	representation = entity.TypeOf("representation")
	occurrence     = entity.TypeOf("schematic_element_occurrence")
	definition     = entity.TypeOf("schematic_element_definition")
	sheet          = entity.TypeOf("drawing_sheet_revision")
	view           = entity.TypeOf("presentation_view")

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

// Checker checks one file. The reader tells it of the items that it meets anyway,
// which in a sound file are all, and then nothing need be read twice.
type Checker struct {
	file   *entity.File
	held   []atomic.Uint32 // a bit for each instance: it was met among an element's items
	faulty atomic.Bool     // one that was met breaks a rule
}

// New returns a checker that has met nothing.
func New(file *entity.File) *Checker {
	return &Checker{file: file, held: make([]atomic.Uint32, file.Len()/32+1)}
}

// Meet notes that a mapped item stands in the holder and maps the target. It is safe for concurrent use.
func (c *Checker) Meet(item, holder, target entity.Entity) {
	if r := c.hold(item); r != nil && (!holder.IsAny(r.standsIn.types...) || !target.IsAny(r.to.types...)) {
		c.faulty.Store(true)
	}
}

// hold marks an item as standing in some element and returns its rule, or nil if it has none or is another file's.
func (c *Checker) hold(item entity.Entity) *rule {
	for i := range rules {
		if item.Is(rules[i].item) && item.File() == c.file {
			c.held[item.Index()/32].Or(1 << (item.Index() % 32))
			return &rules[i]
		}
	}
	return nil
}

func (c *Checker) isHeld(item entity.Entity) bool {
	return c.held[item.Index()/32].Load()>>(item.Index()%32)&1 != 0
}

// Finish records what breaks the rules, whether it was met or not, for the file's Report.
func (c *Checker) Finish() {
	var unmet []entity.Entity
	for _, r := range rules {
		unmet = append(unmet, slices.DeleteFunc(c.file.All(r.item), c.isHeld)...)
	}
	if len(unmet) == 0 && !c.faulty.Load() {
		return
	}
	for _, holder := range c.file.All(representation) {
		for item := range holder.Refs(items) {
			if r := c.hold(item); r != nil {
				r.check(item, holder)
			}
		}
	}
	for _, item := range slices.DeleteFunc(unmet, c.isHeld) {
		item.Problemf(schematic.Note, codes.ItemUnused, "it is among the items of no element, so it has no effect; add it to one or remove it")
	}
}

func (r *rule) check(item, holder entity.Entity) {
	if !holder.IsAny(r.standsIn.types...) {
		item.Problemf(schematic.Warning, codes.ItemMisplaced, "it stands in %s, but a %s belongs among the items of %s; move it there",
			holder, r.item, r.standsIn.words)
	}
	if target := item.Ref(source).Ref(mapped); target.Valid() && !target.IsAny(r.to.types...) {
		item.Problemf(schematic.Warning, codes.ItemWrongTarget, "it maps %s, but a %s must map %s; correct its mapping_source",
			target, r.item, r.to.words)
	}
}
