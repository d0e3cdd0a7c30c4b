// Package mappingrules checks the five kinds of mapped item of ISO/TS 10303-1205. Each may be listed only by certain
// kinds of schematic element, and may map only certain kinds. The package only reports: a file that breaks these rules
// is still drawn as far as possible.
package mappingrules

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

// allowedTypes is a list of types, with the words that name them in a message.
type allowedTypes struct {
	description string
	types       []entity.Type
}

type rule struct {
	item           entity.Type
	listedBy, maps allowedTypes
}

var (
	anOccurrence = allowedTypes{"an occurrence", []entity.Type{occurrence}}
	aDefinition  = allowedTypes{"a definition", []entity.Type{definition}}

	rules = []rule{
		{entity.TypeOf("usage_of_schematic_element_occurrence"), allowedTypes{"a drawing or an assembly", []entity.Type{definition, sheet, view}}, anOccurrence},
		{entity.TypeOf("definition_of_schematic_element_occurrence"), anOccurrence, allowedTypes{"a definition or an occurrence", []entity.Type{definition, occurrence}}},
		{entity.TypeOf("derivation_of_schematic_element_definition"), aDefinition, aDefinition},
		{entity.TypeOf("connection_of_schematic_element_occurrence"), anOccurrence, anOccurrence},
		{entity.TypeOf("composition_of_schematic_element_occurrence"), anOccurrence, anOccurrence},
	}
)

// Checker checks one file. Package figure tells it of each mapped item that it reads. In a correct file those are all
// the items, so nothing has to be read twice.
type Checker struct {
	file           *entity.File
	listed         []atomic.Uint32 // one bit for each instance, set if some element lists it
	foundViolation atomic.Bool     // a visited item breaks a rule
}

// New returns a checker for the file.
func New(file *entity.File) *Checker {
	return &Checker{file: file, listed: make([]atomic.Uint32, file.Len()/32+1)}
}

// Visit notes that a mapped item is listed by the holder and maps the target. It is safe for concurrent use.
func (c *Checker) Visit(item, holder, target entity.Entity) {
	if r := c.markListed(item); r != nil && (!holder.IsAny(r.listedBy.types...) || !target.IsAny(r.maps.types...)) {
		c.foundViolation.Store(true)
	}
}

// markListed notes that some element lists the item, and returns the item's rule. It returns nil if no rule applies or
// the item is in another file.
func (c *Checker) markListed(item entity.Entity) *rule {
	for i := range rules {
		if item.Is(rules[i].item) && item.File() == c.file {
			c.listed[item.Index()/32].Or(1 << (item.Index() % 32))
			return &rules[i]
		}
	}
	return nil
}

func (c *Checker) isListed(item entity.Entity) bool {
	return c.listed[item.Index()/32].Load()>>(item.Index()%32)&1 != 0
}

// Finish records a problem on every item that breaks a rule, whether it was visited or not.
func (c *Checker) Finish() {
	var unvisited []entity.Entity
	for _, r := range rules {
		for item := range c.file.Each(r.item) {
			if !c.isListed(item) {
				unvisited = append(unvisited, item)
			}
		}
	}
	if len(unvisited) == 0 && !c.foundViolation.Load() {
		return
	}
	for _, holder := range c.file.All(representation) {
		for item := range holder.Refs(items) {
			if r := c.markListed(item); r != nil {
				r.check(item, holder)
			}
		}
	}
	for _, item := range slices.DeleteFunc(unvisited, c.isListed) {
		item.Problemf(schematic.Note, codes.ItemUnused, "it is among the items of no element, so it has no effect; add it to one or remove it")
	}
}

func (r *rule) check(item, holder entity.Entity) {
	if !holder.IsAny(r.listedBy.types...) {
		item.Problemf(schematic.Warning, codes.ItemMisplaced, "it stands in %s, but a %s belongs among the items of %s; move it there",
			holder, r.item, r.listedBy.description)
	}
	if target := item.Ref(source).Ref(mapped); target.Valid() && !target.IsAny(r.maps.types...) {
		item.Problemf(schematic.Warning, codes.ItemWrongTarget, "it maps %s, but a %s must map %s; correct its mapping_source",
			target, r.item, r.maps.description)
	}
}
