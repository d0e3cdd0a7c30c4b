package product

import (
	"strings"

	"offpage/schematic/step/internal/entity"
)

var (
	occurrenceType = entity.TypeOf("schematic_element_occurrence")
	definitionItem = entity.TypeOf("definition_of_schematic_element_occurrence")
	derivationItem = entity.TypeOf("derivation_of_schematic_element_definition")
	productType    = entity.TypeOf("product")
	versionType    = entity.TypeOf("product_definition_formation")
	viewType       = entity.TypeOf("product_definition")
	groupType      = entity.TypeOf("group")
	fileType       = entity.TypeOf("document_file")
	constraintType = entity.TypeOf("document_usage_constraint")
	predictedType  = entity.TypeOf("state_predicted")

	items              = entity.AttrOf("representation.items")
	representationName = entity.AttrOf("representation.name")
	mappingSource      = entity.AttrOf("mapped_item.mapping_source")
	mapped             = entity.AttrOf("representation_map.mapped_representation")
	inSet              = entity.AttrOf("area_in_set.in_set")
	drawingOfRevision  = entity.AttrOf("drawing_revision.drawing_identifier")
	drawingNumber      = entity.AttrOf("drawing_definition.drawing_number")

	presented      = entity.AttrOf("presented_item_representation.item")
	presentedItems = []entity.Attr{
		entity.AttrOf("symbolized_item.item"), entity.AttrOf("symbolized_class.item"),
		entity.AttrOf("applied_presented_item.items"), entity.AttrOf("draughting_presented_item.items"),
	}

	productID          = entity.AttrOf("product.id")
	versionID          = entity.AttrOf("product_definition_formation.id")
	versionDescription = entity.AttrOf("product_definition_formation.description")
	viewID             = entity.AttrOf("product_definition.id")
	viewDescription    = entity.AttrOf("product_definition.description")
	viewContext        = entity.AttrOf("product_definition.frame_of_reference")
	viewDocuments      = entity.AttrOf("product_definition_with_associated_documents.documentation_ids")
	contextName        = entity.AttrOf("application_context_element.name")
	contextDomain      = entity.AttrOf("application_context_element.frame_of_reference")
	contextStage       = entity.AttrOf("product_definition_context.life_cycle_stage")
	domainName         = entity.AttrOf("application_context.application")
	furtherContext     = entity.AttrOf("product_definition_context_association.frame_of_reference")
	furtherContextRole = entity.AttrOf("product_definition_context_association.role")

	assignedClass  = entity.AttrOf("classification_assignment.assigned_class")
	classRole      = entity.AttrOf("classification_assignment.role")
	externalID     = entity.AttrOf("externally_defined_item.item_id")
	externalSource = entity.AttrOf("externally_defined_item.source")
	sourceID       = entity.AttrOf("external_source.source_id")
	knownName      = entity.AttrOf("pre_defined_item.name")
	assignedID     = entity.AttrOf("identification_assignment.assigned_id")
	assignedSource = entity.AttrOf("external_identification_assignment.source")

	documentID       = entity.AttrOf("document.id")
	documentKind     = entity.AttrOf("document.kind")
	documentKindName = entity.AttrOf("document_type.product_data_type")
	assignedDocument = entity.AttrOf("document_reference.assigned_document")
	associatedRole   = entity.AttrOf("role_association.role")
	assignedPortion  = entity.AttrOf("document_usage_constraint_assignment.assigned_document_usage")
	portionRole      = entity.AttrOf("document_usage_constraint_assignment.role")
	portionSource    = entity.AttrOf("document_usage_constraint.source")
	portionSubject   = entity.AttrOf("document_usage_constraint.subject_element")
	portionValue     = entity.AttrOf("document_usage_constraint.subject_element_value")
	equivalentTo     = entity.AttrOf("document_product_association.related_product")
	mediumName       = entity.AttrOf("document_representation_type.name")

	assignedState       = entity.AttrOf("state_type_assignment.assigned_state_type")
	stateRole           = entity.AttrOf("state_type_assignment.role")
	assignedObservation = entity.AttrOf("state_observed_assignment.assigned_state_observed")
	observationRole     = entity.AttrOf("state_observed_assignment.role")
	ascribedState       = entity.AttrOf("ascribable_state.pertaining_state_type")
)

// link is an attribute that is followed backwards: from an instance to those that refer to it.
type link struct {
	owner entity.Type
	attr  entity.Attr
}

func linkOf(name string) link {
	owner, attr, _ := strings.Cut(name, ".")
	t := entity.TypeOf(owner)
	return link{t, t.Attr(attr)}
}

var (
	symbolisations  = linkOf("presented_item_representation.presentation")
	classifications = []link{linkOf("applied_classification_assignment.items"), linkOf("classification.classified")}
	references      = []link{linkOf("applied_document_reference.items"), linkOf("draughting_specification_reference.specified_items")}
	portions        = linkOf("applied_document_usage_constraint_assignment.items")
	possibilities   = linkOf("applied_state_type_assignment.items")
	observations    = linkOf("applied_state_observed_assignment.items")

	// statements are the links by which a fact is stated of something.
	statements = append(append([]link{symbolisations, portions, possibilities, observations}, classifications...), references...)

	usages          = linkOf("drawing_sheet_revision_usage.area")
	versions        = linkOf("product_definition_formation.of_product")
	views           = linkOf("product_definition.formation")
	furtherContexts = linkOf("product_definition_context_association.definition")
	categories      = linkOf("product_related_product_category.products")
	identifications = linkOf("applied_external_identification_assignment.items")
	roles           = linkOf("role_association.item_with_role")
	equivalences    = linkOf("document_product_equivalence.relating_document")
	media           = linkOf("document_representation_type.represented_document")
	ascriptions     = linkOf("ascribable_state.ascribed_state_observed")
)

var (
	classOrder = &order{"classes", [][2]link{
		{linkOf("subset.superset"), linkOf("subset.subset")},
		{linkOf("group_relationship.relating_group"), linkOf("group_relationship.related_group")},
	}}
	categoryOrder = &order{"categories", [][2]link{
		{linkOf("product_category_relationship.category"), linkOf("product_category_relationship.sub_category")},
	}}
	stateOrder = &order{"states", [][2]link{
		{linkOf("state_type_relationship.relating_state_type"), linkOf("state_type_relationship.related_state_type")},
	}}
	observationOrder = &order{"observed states", [][2]link{
		{linkOf("state_observed_relationship.relating_state_observed"), linkOf("state_observed_relationship.related_state_observed")},
	}}
	ascriptionOrder = &order{"ascriptions", [][2]link{
		{linkOf("ascribable_state_relationship.relating_ascribable_state"), linkOf("ascribable_state_relationship.related_ascribable_state")},
	}}
)

// labelled lists the types whose name and description are shown. An instance takes those of the first that it is.
var labelled = func() (list [][2]link) {
	for _, name := range strings.Fields(`product document group product_category classification_role object_role document_usage_role
		document_product_association product_definition_context_role state_type state_observed ascribable_state state_type_role
		state_observed_role state_type_relationship state_observed_relationship ascribable_state_relationship`) {
		list = append(list, [2]link{linkOf(name + ".name"), linkOf(name + ".description")})
	}
	return list
}()

func label(e entity.Entity) (name, description string) {
	for _, l := range labelled {
		if e.Is(l[0].owner) {
			return text(e, l[0].attr), text(e, l[1].attr)
		}
	}
	return "", ""
}

func nameOf(e entity.Entity) string {
	name, _ := label(e)
	return name
}

// text returns a string attribute; a string of spaces is empty.
func text(e entity.Entity, a entity.Attr) string { return strings.TrimSpace(e.Text(a)) }
