package step

import (
	"cmp"
	"slices"
	"strings"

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

// personOrOrganisationName returns the name of a person, of an organisation, or of both as "person, organisation".
func personOrOrganisationName(e entity.Entity) string {
	if e.Is(personInOrganisation) {
		names := []string{personName(e.Ref(thePerson)), personOrOrganisationName(e.Ref(theOrganisation, organisation))}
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
