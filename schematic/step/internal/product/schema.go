package product

import (
	"strings"

	"offpage/schematic/step/internal/entity"
)

var (
	elementType         = entity.TypeOf("schematic_element")
	representationType  = entity.TypeOf("representation")
	sheetType           = entity.TypeOf("drawing_sheet_revision")
	drawingRevisionType = entity.TypeOf("drawing_revision")
	connectorReference  = entity.TypeOf("reference_between_page_connectors")
	connectionType      = entity.TypeOf("product_definition_formation_relationship")
	individualType      = entity.TypeOf("product_as_individual")
	libraryClassType    = entity.TypeOf("externally_defined_class")
	organisationClass   = entity.TypeOf("organization_type")
	sameMembership      = entity.TypeOf("same_membership")
	occurrenceType      = entity.TypeOf("schematic_element_occurrence")
	definitionItem      = entity.TypeOf("definition_of_schematic_element_occurrence")
	derivationItem      = entity.TypeOf("derivation_of_schematic_element_definition")
	productType         = entity.TypeOf("product")
	versionType         = entity.TypeOf("product_definition_formation")
	viewType            = entity.TypeOf("product_definition")
	groupType           = entity.TypeOf("group")
	fileType            = entity.TypeOf("document_file")
	constraintType      = entity.TypeOf("document_usage_constraint")
	predictedType       = entity.TypeOf("state_predicted")

	// titleBlockTypes are those whose own values the reader of title blocks shows.
	titleBlockTypes = []entity.Type{sheetType, drawingRevisionType, entity.TypeOf("drawing_definition"), entity.TypeOf("drawing_sheet_revision_usage")}

	relatedRepresentations = []entity.Attr{connectorReference.Attr("rep_1"), connectorReference.Attr("rep_2")}

	groupName             = entity.AttrOf("group.name")
	groupDescription      = entity.AttrOf("group.description")
	documentName          = entity.AttrOf("document.name")
	documentDescription   = entity.AttrOf("document.description")
	representationContext = entity.AttrOf("representation.context_of_items")
	representationItems   = entity.AttrOf("representation.items")
	representationName    = entity.AttrOf("representation.name")
	mappingSource         = entity.AttrOf("mapped_item.mapping_source")
	mappedRepresentation  = entity.AttrOf("representation_map.mapped_representation")
	inSet                 = entity.AttrOf("area_in_set.in_set")
	drawingOfRevision     = entity.AttrOf("drawing_revision.drawing_identifier")
	drawingNumber         = entity.AttrOf("drawing_definition.drawing_number")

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

	assignedClass             = entity.AttrOf("classification_assignment.assigned_class")
	classRole                 = entity.AttrOf("classification_assignment.role")
	assignedOrganisationClass = entity.AttrOf("organization_type_assignment.assigned_organization_type")
	organisationClassRole     = entity.AttrOf("organization_type_assignment.role")
	externalID                = entity.AttrOf("externally_defined_item.item_id")
	externalSource            = entity.AttrOf("externally_defined_item.source")
	sourceID                  = entity.AttrOf("external_source.source_id")
	knownName                 = entity.AttrOf("pre_defined_item.name")
	assignedID                = entity.AttrOf("identification_assignment.assigned_id")
	assignedSource            = entity.AttrOf("external_identification_assignment.source")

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

// backRef is an attribute that is followed backwards, from an instance to those that refer to it.
type backRef struct {
	owner entity.Type
	attr  entity.Attr
}

func backRefOf(name string) backRef {
	owner, attr, _ := strings.Cut(name, ".")
	t := entity.TypeOf(owner)
	return backRef{t, t.Attr(attr)}
}

var (
	symbolisations  = backRefOf("presented_item_representation.presentation")
	classifications = []backRef{
		backRefOf("applied_classification_assignment.items"), backRefOf("classification.classified"), backRefOf("applied_organization_type_assignment.items"),
	}
	documentReferences = []backRef{backRefOf("applied_document_reference.items"), backRefOf("draughting_specification_reference.specified_items")}
	portions           = backRefOf("applied_document_usage_constraint_assignment.items")
	possibleStates     = backRefOf("applied_state_type_assignment.items")
	observations       = backRefOf("applied_state_observed_assignment.items")

	versions        = backRefOf("product_definition_formation.of_product")
	views           = backRefOf("product_definition.formation")
	furtherContexts = backRefOf("product_definition_context_association.definition")
	categories      = backRefOf("product_related_product_category.products")
	identifications = backRefOf("applied_external_identification_assignment.items")
	roles           = backRefOf("role_association.item_with_role")
	equivalences    = backRefOf("document_product_equivalence.relating_document")
	media           = backRefOf("document_representation_type.represented_document")
	ascriptions     = backRefOf("ascribable_state.ascribed_state_observed")
)

var (
	// A member of an operand is in their union, and one of an intersection is in each operand. Two complements are both
	// within their universe. Classes with the same members are each above the other.
	classHierarchy = &hierarchy{plural: "classes", relationships: [][2]backRef{
		sides("subset", "superset", "subset"), sides("group_relationship", "relating_group", "related_group"),
		sides("union", "resultant", "operand"), sides("intersection", "operand", "resultant"),
		sides("complement", "universe", "set_1"), sides("complement", "universe", "set_2"),
		sides("same_membership", "set_1", "set_2"), sides("same_membership", "set_2", "set_1"),
	}}
	categoryHierarchy = &hierarchy{relationships: [][2]backRef{sides("product_category_relationship", "category", "sub_category")}}
	quantityHierarchy = &hierarchy{relationships: [][2]backRef{sides("general_property_relationship", "relating_property", "related_property")}}

	stateHierarchy = &hierarchy{ofStates: true, relationships: [][2]backRef{
		sides("state_type_relationship", "relating_state_type", "related_state_type"),
	}}
	observationHierarchy = &hierarchy{plural: "observed states", ofStates: true, relationships: [][2]backRef{
		sides("state_observed_relationship", "relating_state_observed", "related_state_observed"),
	}}
	ascriptionHierarchy = &hierarchy{plural: "ascriptions", ofStates: true, relationships: [][2]backRef{
		sides("ascribable_state_relationship", "relating_ascribable_state", "related_ascribable_state"),
	}}
)

func sides(relationship, first, second string) [2]backRef {
	return [2]backRef{backRefOf(relationship + "." + first), backRefOf(relationship + "." + second)}
}
