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

	representationItems  = entity.AttrOf("representation.items")
	representationName   = entity.AttrOf("representation.name")
	mappingSource        = entity.AttrOf("mapped_item.mapping_source")
	mappedRepresentation = entity.AttrOf("representation_map.mapped_representation")
	inSet                = entity.AttrOf("area_in_set.in_set")
	drawingOfRevision    = entity.AttrOf("drawing_revision.drawing_identifier")
	drawingNumber        = entity.AttrOf("drawing_definition.drawing_number")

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
	symbolisations     = backRefOf("presented_item_representation.presentation")
	classifications    = []backRef{backRefOf("applied_classification_assignment.items"), backRefOf("classification.classified")}
	documentReferences = []backRef{backRefOf("applied_document_reference.items"), backRefOf("draughting_specification_reference.specified_items")}
	portions           = backRefOf("applied_document_usage_constraint_assignment.items")
	possibleStates     = backRefOf("applied_state_type_assignment.items")
	observations       = backRefOf("applied_state_observed_assignment.items")

	// factAssignments are the attributes that state a fact about the instance that they refer to.
	factAssignments = append(append([]backRef{symbolisations, portions, possibleStates, observations}, classifications...), documentReferences...)

	usages          = backRefOf("drawing_sheet_revision_usage.area")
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
	classHierarchy = &hierarchy{"classes", [][2]backRef{
		{backRefOf("subset.superset"), backRefOf("subset.subset")},
		{backRefOf("group_relationship.relating_group"), backRefOf("group_relationship.related_group")},
	}}
	categoryHierarchy = &hierarchy{"categories", [][2]backRef{
		{backRefOf("product_category_relationship.category"), backRefOf("product_category_relationship.sub_category")},
	}}
	stateHierarchy = &hierarchy{"states", [][2]backRef{
		{backRefOf("state_type_relationship.relating_state_type"), backRefOf("state_type_relationship.related_state_type")},
	}}
	observationHierarchy = &hierarchy{"observed states", [][2]backRef{
		{backRefOf("state_observed_relationship.relating_state_observed"), backRefOf("state_observed_relationship.related_state_observed")},
	}}
	ascriptionHierarchy = &hierarchy{"ascriptions", [][2]backRef{
		{backRefOf("ascribable_state_relationship.relating_ascribable_state"), backRefOf("ascribable_state_relationship.related_ascribable_state")},
	}}
)

// namedTypes lists the name and description attributes of the types that have them. An instance of several of these
// types uses the first.
var namedTypes = func() (list [][2]backRef) {
	for _, name := range strings.Fields(`product document group product_category classification_role object_role document_usage_role
		document_product_association product_definition_context_role state_type state_observed ascribable_state state_type_role
		state_observed_role state_type_relationship state_observed_relationship ascribable_state_relationship`) {
		list = append(list, [2]backRef{backRefOf(name + ".name"), backRefOf(name + ".description")})
	}
	return list
}()

func nameAndDescription(e entity.Entity) (name, description string) {
	for _, l := range namedTypes {
		if e.Is(l[0].owner) {
			return trimmedText(e, l[0].attr), trimmedText(e, l[1].attr)
		}
	}
	return "", ""
}

func nameOf(e entity.Entity) string {
	name, _ := nameAndDescription(e)
	return name
}

// trimmedText returns a string attribute without the spaces around it.
func trimmedText(e entity.Entity, a entity.Attr) string { return strings.TrimSpace(e.Text(a)) }
