package product

import (
	"cmp"
	"slices"

	"offpage/schematic/step/internal/entity"
)

// basicAttribute is an entity that gives another instance an id, a name or a description.
type basicAttribute struct {
	name  string
	by    backRef
	value entity.Attr
}

var basicAttributeTypes = []basicAttribute{
	{"id", backRefOf("id_attribute.identified_item"), entity.AttrOf("id_attribute.attribute_value")},
	{"name", backRefOf("name_attribute.named_item"), entity.AttrOf("name_attribute.attribute_value")},
	{"description", backRefOf("description_attribute.described_item"), entity.AttrOf("description_attribute.attribute_value")},
}

var (
	aliases         = backRefOf("applied_identification_assignment.items")
	statuses        = backRefOf("action_status.assigned_action")
	addresses       = []backRef{backRefOf("organizational_address.organizations"), backRefOf("personal_address.people")}
	completeClasses = backRefOf("complete_membership.assigned_class")

	identificationRole = entity.AttrOf("identification_assignment.role")
	statusText         = entity.AttrOf("action_status.status")
	chosenMethod       = entity.AttrOf("action.chosen_method")
	productContexts    = entity.AttrOf("product.frame_of_reference")
	discipline         = entity.AttrOf("product_context.discipline_type")
)

func (x *Index) basicAttributes(e entity.Entity) (list detailList) {
	for _, kind := range basicAttributeTypes {
		for _, attribute := range x.referrersOf(e, kind.by) {
			list.add(kind.name, trimmedText(attribute, kind.value))
		}
	}
	return list
}

// labels returns the ids, names and other plain values that other instances give to e.
func (x *Index) labels(e entity.Entity) (list detailList) {
	if !e.Valid() {
		return nil
	}
	if method := e.Ref(chosenMethod); method.Valid() {
		list.add("method", nameOf(method), x.remark(method, nameOf(method)).String(), x.listProperties(method).String())
	}
	if source := e.Ref(externalSource); source.Valid() && !e.Is(libraryClassType) {
		list.add("library", sourceName(source), x.remark(source, sourceName(source)).String())
	}
	if e.Is(personInOrganisation) {
		for _, part := range []entity.Entity{e.Ref(thePerson, person), e.Ref(theOrganisation, organisation)} {
			list.addUnder(kindOf(part), x.own(part, displayName(part)))
		}
	}
	list = append(list, x.references[e]...)
	if !e.IsAny(titleBlockTypes...) {
		attributes, _ := x.titleData(e)
		list = append(list, attributes...)
	}
	if !x.isReferredTo(e) {
		return list
	}
	list = append(list, x.basicAttributes(e)...)
	for _, id := range x.referrersOf(e, aliases, identifications) {
		role, source := id.Ref(identificationRole), id.Ref(assignedSource)
		list.add(cmp.Or(nameOf(role), "id"), trimmedText(id, assignedID),
			sourceName(source), x.remark(source, sourceName(source)).String(), x.remark(role, nameOf(role)).String())
		x.shown.Add(id)
	}
	for _, status := range x.referrersOf(e, statuses) {
		list.add("status", trimmedText(status, statusText))
	}
	for _, address := range x.referrersOf(e, addresses...) {
		var lines []string
		for _, line := range x.stringsOf(address) {
			lines = append(lines, line.Value)
		}
		list.add("address", joinSet(", ", lines...), x.basicAttributes(address).String())
	}
	for _, association := range x.referrersOf(e, roles) {
		role := association.Ref(associatedRole)
		list.add("role", nameOf(role), x.remark(role, nameOf(role)).String())
	}
	for _, membership := range x.referrersOf(e, completeClasses) {
		list.add("members", "all are listed", x.remark(membership.Ref(classRole)).String())
	}
	return list
}

// readReferences notes the names and descriptions of the references between page connectors, on both connectors. It
// does not follow a reference into another file, so that each file can be read without the other.
func (x *Index) readReferences() {
	for _, e := range x.file.All(connectorReference) {
		name, description := nameAndDescription(e)
		if name == "" && description == "" {
			continue
		}
		for _, a := range relatedRepresentations {
			if _, external := e.Get(a).External(); !external {
				list := x.references[e.Ref(a)]
				list.add("link", name, description)
				x.references[e.Ref(a)] = slices.Clip(list)
			}
		}
	}
}

// contextDetails returns what the contexts and categories of a product say beyond the names of the categories.
func (x *Index) contextDetails(product entity.Entity) (list detailList) {
	for context := range product.Refs(productContexts) {
		field := context.Ref(contextDomain)
		list.add("discipline", trimmedText(context, discipline), nameOf(context), trimmedText(field, domainName), x.basicAttributes(field).String())
	}
	for _, category := range x.categoriesOf(product) {
		notes := x.remark(category, nameOf(category))
		for _, relationship := range x.relationshipsFrom(categoryHierarchy, category, before) {
			notes.addUnder("relationship", x.stringsOf(relationship))
		}
		if len(notes) > 0 {
			list.add("category", nameOf(category), notes.String())
		}
	}
	return list
}
