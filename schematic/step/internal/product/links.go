package product

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// link is one direction of a type of relationship between two things.
type link struct {
	from     backRef
	to       entity.Attr
	relation string // what the thing at from is to the other, as in "part of"; "" to use the relationship's own name
	role     string // what the other thing is to the relationship itself, as in "whole"

	// A link is listed if the thing at from is related to few others in this way. A pump is part of one unit, so that
	// is listed wherever the pump is mentioned. The unit's many parts are shown only on a symbol of the unit.
	listed bool
}

// linkEnd describes one side of a relationship.
type linkEnd struct {
	attr, role, relation string
	listed               bool
}

// links has both directions of each type of relationship. A subtype comes before its supertype.
var links = func() (list []link) {
	add := func(a, b linkEnd, types ...string) {
		for _, name := range types {
			t := entity.TypeOf(name)
			list = append(list,
				link{backRef{t, t.Attr(a.attr)}, t.Attr(b.attr), a.relation, b.role, a.listed},
				link{backRef{t, t.Attr(b.attr)}, t.Attr(a.attr), b.relation, a.role, b.listed})
		}
	}
	// between adds types whose attributes are called relating_ and related_ something.
	between := func(suffix string, a, b linkEnd, types ...string) {
		a.attr, b.attr = "relating_"+suffix, "related_"+suffix
		add(a, b, types...)
	}
	const version = "product_definition_formation"
	var (
		whole, part      = linkEnd{role: "whole", relation: "has part"}, linkEnd{role: "part", relation: "part of", listed: true}
		connected        = linkEnd{role: "connects", relation: "connected to"}
		design, built    = linkEnd{role: "design", relation: designOf}, linkEnd{role: "individual", relation: builtTo, listed: true}
		relating, plain  = linkEnd{role: "relates"}, linkEnd{role: "relates", listed: true}
		involves, member = linkEnd{role: "within", relation: "involves"}, linkEnd{role: "involves", relation: "involved in", listed: true}
	)
	between(version, whole, part, "composition_of_individual_product", "class_of_composition_of_product")
	between("action", whole, part, "composition_of_individual_activity", "class_of_composition_of_activity")
	between(version, connected, connected, "connection_of_individual_product", "class_of_connection_of_product")
	between("action", connected, connected, "connection_of_individual_activity", "class_of_connection_of_activity")
	between(version, linkEnd{role: "container", relation: "contains"}, linkEnd{role: "content", relation: "contained in", listed: true},
		"containment_of_individual_product", "class_of_containment_of_product")
	between(version, involves, member, "involvement_of_individual_product_in_connection", "class_of_involvement_of_product_in_connection")
	between(version, design, built, "product_design_version_to_individual")
	between("product", design, built, "product_design_to_individual")
	between(version, linkEnd{role: "plan", relation: "realised as", listed: true}, linkEnd{role: "realisation", relation: "planned as", listed: true},
		"product_planned_to_realized")
	between(version, relating, plain, "product_definition_formation_relationship")
	between("product", relating, plain, "product_relationship")
	between("action", relating, plain, "action_relationship")
	between("organization", relating, plain, "organization_relationship")
	add(linkEnd{"assigned_action", "activity", "involves", false}, linkEnd{"items", "involves", "involved in", true}, "applied_action_assignment")
	add(linkEnd{"assigned_group", "group", "has member", false}, linkEnd{"items", "member", "member of", true}, "applied_group_assignment")
	add(linkEnd{"the_organization", "organisation", "has member", false}, linkEnd{"the_person", "person", "member of", true}, "person_and_organization")
	add(linkEnd{"relating_document", "document", "", true}, linkEnd{"related_product", "product", "", true}, "document_product_association")
	add(linkEnd{"rep_1", "relates", "", false}, linkEnd{"rep_2", "relates", "", false}, "representation_relationship")
	add(linkEnd{"resultant", "", "union of", true}, linkEnd{"operand", "", "in the union", true}, "union")
	add(linkEnd{"resultant", "", "intersection of", true}, linkEnd{"operand", "", "has the intersection", false}, "intersection")
	add(linkEnd{"set_1", "", "complement of", true}, linkEnd{"set_2", "", "complement of", true}, "complement")
	add(linkEnd{"set_1", "", "same members as", true}, linkEnd{"set_2", "", "same members as", true}, "same_membership")
	add(linkEnd{"base", "", "has the power set", true}, linkEnd{"derived", "", "power set of", true}, "power_set")
	return list
}()

// linksFrom finds a link by its from.
var linksFrom = func() map[backRef]*link {
	table := make(map[backRef]*link, len(links))
	for i := range links {
		table[links[i].from] = &links[i]
	}
	return table
}()

const (
	standsFor = "stands for"
	builtTo   = "built to"
	designOf  = "design of" // never shown: "Also drawn as" lists the individuals of a design
)

// notLinks are the subtypes of those relationships that are read elsewhere.
var notLinks = []entity.Type{
	connectorReference, equivalences.owner, entity.TypeOf("drawing_sheet_revision_sequence"), entity.TypeOf("representation_relationship_with_transformation"),
}

// applies reports whether l is the most specific link for the relationship.
func (l *link) applies(relationship entity.Entity) bool {
	i := slices.IndexFunc(links, func(other link) bool { return other.from.attr == l.from.attr && relationship.Is(other.from.owner) })
	return i >= 0 && links[i].from == l.from
}

// eachLink calls visit for each thing that a relationship of an accepted kind ties e to.
func (x *Index) eachLink(e entity.Entity, accept func(*link) bool, visit func(l *link, relationship, other entity.Entity)) {
	for _, group := range x.groupsOf(e) {
		l := linksFrom[group.by]
		if l == nil || l.relation == designOf || !accept(l) || !x.spend(e, len(group.instances)) {
			continue
		}
		for _, relationship := range group.instances {
			if !l.applies(relationship) {
				continue
			}
			for other := range relationship.Refs(l.to) {
				if !x.spend(e, 1) {
					return
				}
				visit(l, relationship, other)
			}
		}
	}
}

// words says what the thing at l.from is to the other. Some relationships have no meaning but their name, which the
// words then include and which is also returned. A name does not show which way it runs, so the words keep the file's
// direction.
func (l *link) words(relationship entity.Entity) (relation, name string) {
	if l.relation != "" {
		return l.relation, ""
	}
	direction := "related to"
	if l.from.attr > l.to {
		direction = "related from"
	}
	if name = nameOf(relationship); name != "" {
		return direction + " (" + name + ")", name
	}
	return direction, ""
}

// listedLink is a relationship as it stands among the details of a thing.
type listedLink struct {
	relationship entity.Entity
	detail       detailList
}

// listLinks returns what a thing is part of, built to and the like. For a class it returns all its relationships.
func (x *Index) listLinks(e entity.Entity) (list []listedLink) {
	ofClass := e.Is(groupType) && !e.Is(elementType)
	accept := func(l *link) bool { return l.listed || ofClass && l.relation != "has member" }
	for _, member := range x.family(e) {
		x.eachLink(member, accept, func(l *link, relationship, other entity.Entity) {
			relation, name := l.words(relationship)
			listed := listedLink{relationship: relationship}
			listed.detail.add(relation, displayName(other), x.brief(other), relationshipDetails(relationship, x.own(relationship, name)).String())
			list = append(list, listed)
		})
	}
	return list
}

// relationshipDetails renames the details of a relationship, so that they can stand among those of a related thing.
func relationshipDetails(relationship entity.Entity, details detailList) (list detailList) {
	if !relationship.Is(personInOrganisation) {
		list.addUnder("relationship", details)
	}
	return list
}

// addLinks adds the things that a subject is related to. If the subject is itself a relationship, such as a
// connection, it also adds its ends, and if it is a property, what has it.
func (g *collector) addLinks(s subject) {
	// What an individual is built to is shown as a part. The design's own parts are not the individual's.
	accept := func(l *link) bool { return !s.design && l.relation != builtTo || s.design && l.listed }
	g.eachLink(s.Entity, accept, func(l *link, relationship, other entity.Entity) {
		relation, name := l.words(relationship)
		g.addRelated(s, relation, relationship, other, relationshipDetails(relationship, g.details(relationship, name)))
	})
	if s.drawn {
		return
	}
	for i := range links {
		if l := &links[i]; s.Is(l.from.owner) && l.applies(s.Entity) {
			for end := range s.Refs(l.to) {
				g.addRelated(s, l.role, s.Entity, end, nil)
			}
		}
	}
	for _, by := range properties {
		g.addRelated(s, "property of", entity.Entity{}, s.Ref(by.attr), nil)
	}
}

// addRelated adds a thing that a relationship leads to, with all its details and any more that are given.
func (g *collector) addRelated(s subject, relation string, relationship, e entity.Entity, more detailList) {
	if g.fits() && g.isUnderstood(e) {
		g.addRelatedWith(s, relation, e, append(g.detailsReachedBy(relationship, e, displayName(e)), more...))
	}
}

func (g *collector) addRelatedWith(s subject, relation string, e entity.Entity, details detailList) {
	r := schematic.Related{Relation: relation, Kind: kindOf(e), Name: displayName(e), Details: details.forModel(), Via: s.via, Through: s.through}
	g.size += 1 + sizeOf(r.Details)
	rank := 1
	if relation == standsFor {
		rank = 0
	}
	g.related.add(r, rank, viaRank[s.via])
}

// addIfDetailed adds a thing whose name is shown elsewhere, if there is more to say of it.
func (g *collector) addIfDetailed(s subject, relation string, e entity.Entity, more detailList) {
	if details := append(g.details(e, displayName(e)), more...); len(details) > 0 {
		g.addRelatedWith(s, relation, e, details)
	}
}
