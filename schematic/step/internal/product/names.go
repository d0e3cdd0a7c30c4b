package product

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

var (
	personInOrganisation = entity.TypeOf("person_and_organization")
	thePerson            = personInOrganisation.Attr("the_person")
	theOrganisation      = personInOrganisation.Attr("the_organization")
	organisation         = entity.TypeOf("organization")
	organisationName     = organisation.Attr("name")
	organisationID       = organisation.Attr("id")
	person               = entity.TypeOf("person")
	personID             = person.Attr("id")
	personNames          = []entity.Attr{
		person.Attr("prefix_titles"), person.Attr("first_name"), person.Attr("middle_names"), person.Attr("last_name"), person.Attr("suffix_titles"),
	}
)

// PartyName returns the name of a person, of an organisation, or of both as "person, organisation".
func PartyName(e entity.Entity) string {
	if e.Is(personInOrganisation) {
		names := []string{personName(e.Ref(thePerson)), PartyName(e.Ref(theOrganisation, organisation))}
		return strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ", ")
	}
	return cmp.Or(trimmedText(e, organisationName), trimmedText(e, organisationID), personName(e))
}

func personName(e entity.Entity) string {
	var words []string
	for _, a := range personNames {
		for name := range e.Get(a).Items() {
			if word := figure.TrimName(name.Text()); word != "" {
				words = append(words, word)
			}
		}
	}
	return cmp.Or(strings.Join(words, " "), trimmedText(e, personID))
}

// nameAndDescription returns the first name and description that an instance has. A document or a class is asked
// before the other entities that it also is.
func nameAndDescription(e entity.Entity) (name, description string) {
	name = cmp.Or(trimmedText(e, groupName), trimmedText(e, documentName))
	description = cmp.Or(trimmedText(e, groupDescription), trimmedText(e, documentDescription))
	for _, a := range e.Attrs() {
		switch {
		case name == "" && a.String() == "name" && e.Get(a).IsText():
			name = trimmedText(e, a)
		case description == "" && a.String() == "description":
			description = trimmedText(e, a)
		}
	}
	return name, description
}

func nameOf(e entity.Entity) string {
	name, _ := nameAndDescription(e)
	return name
}

// displayName returns what to call an instance of any type. An individual or a part is called by its id.
func displayName(e entity.Entity) string {
	switch {
	case e.Is(drawingRevisionType):
		return cmp.Or(trimmedText(e.Ref(drawingOfRevision), drawingNumber), "unnumbered")
	case e.Is(representationType):
		return cmp.Or(figure.Name(e), "unnamed")
	case e.IsAny(person, organisation, personInOrganisation):
		return cmp.Or(PartyName(e), "unnamed")
	case e.Is(groupType):
		return className(e)
	}
	_, _, product := viewVersionProduct(e)
	name, description := nameAndDescription(e)
	return cmp.Or(trimmedText(product, productID), nameOf(product), name, idOf(e), description, "unnamed")
}

func idOf(e entity.Entity) string {
	if i := slices.IndexFunc(e.Attrs(), func(a entity.Attr) bool { return a.String() == "id" }); i >= 0 {
		return trimmedText(e, e.Attrs()[i])
	}
	return ""
}

// kindNames has plain words for the entities whose own names would not tell a reader much. The first that fits is used.
var kindNames = []struct {
	entity.Type
	name string
}{
	{sheetType, "sheet"},
	{drawingRevisionType, "drawing"},
	{occurrenceType, "element"},
	{elementType, "symbol"},
	{entity.TypeOf("connection_of_individual_product"), "connection"},
	{entity.TypeOf("connection_of_individual_activity"), "connection"},
	{entity.TypeOf("composition_of_individual_product"), "composition"},
	{entity.TypeOf("composition_of_individual_activity"), "composition"},
	{entity.TypeOf("containment_of_individual_product"), "containment"},
	{entity.TypeOf("involvement_of_individual_product_in_connection"), "involvement"},
	{entity.TypeOf("individual_involvement_in_activity"), "involvement"},
	{entity.TypeOf("property_definition"), "property"},
	{entity.TypeOf("action_property"), "property"},
	{entity.TypeOf("product_as_planned"), "planned individual"},
	{entity.TypeOf("product_as_realized"), "realised individual"},
	{entity.TypeOf("product_as_individual_version"), "individual"},
	{entity.TypeOf("product_as_individual_view"), "individual"},
	{individualType, "individual"},
	{entity.TypeOf("individual_activity"), "activity"},
	{entity.TypeOf("physical_quantity_range"), "range"},
	{quantitySpace, "quantity"},
	{personInOrganisation, "person"},
	{entity.TypeOf("state_type"), "state"},
	{predictedType, "prediction"},
	{entity.TypeOf("state_observed"), "observation"},
	{fileType, "document"},
	{organisation, "organisation"},
	{organisationClass, "class of organisation"},
}

// kindOf says in words what an instance is, such as "activity" or "class of person".
func kindOf(e entity.Entity) string {
	for _, k := range kindNames {
		if e.Is(k.Type) {
			return k.name
		}
	}
	if e.IsAny(productType, versionType, viewType) && !e.Is(groupType) {
		return "part"
	}
	return strings.ReplaceAll(strings.ReplaceAll(e.TypeName(), "_", " "), "+", " and ")
}

// Label tidies a name for display: "creation_date" becomes "Creation date".
func Label(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + strings.ReplaceAll(name[size:], "_", " ")
}

// inSentence undoes the capital letter of [Label]. A word such as "URL" keeps its own.
func inSentence(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if second, _ := utf8.DecodeRuneInString(name[size:]); !unicode.IsLower(second) {
		return name
	}
	return string(unicode.ToLower(first)) + name[size:]
}

// trimmedText returns a string attribute without the spaces around it.
func trimmedText(e entity.Entity, a entity.Attr) string { return strings.TrimSpace(e.Text(a)) }
