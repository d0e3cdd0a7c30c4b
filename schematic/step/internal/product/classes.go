package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// classAndRole returns the class that an assignment puts its items in, and its role.
func classAndRole(assignment entity.Entity) (class, role entity.Entity) {
	return cmp.Or(assignment.Ref(assignedClass), assignment.Ref(assignedOrganisationClass)), cmp.Or(assignment.Ref(classRole), assignment.Ref(organisationClassRole))
}

func (g *collector) addClasses(s subject) {
	for assignment := range g.unseen(g.referrersOf(s.Entity, classifications...)) {
		if group, role := classAndRole(assignment); g.isUnderstood(group) {
			class := g.describeClass(group, true)
			name, description := nameAndDescription(role)
			class.Role, class.Reference = cmp.Or(description, name), strings.EqualFold(name, "reference") || strings.EqualFold(description, "reference")
			var more detailList
			more.addUnder("role", g.remark(role, class.Role, "reference"))
			more.addUnder("assignment", g.stringsOf(assignment))
			g.addClass(s, class, more)
		}
	}
	// A schematic element is itself a class, and may be a subset of another.
	if s.drawn {
		for relationship := range g.unseen(g.relationshipsFrom(classHierarchy, s.Entity, before)) {
			for _, group := range classHierarchy.ends(relationship, before) {
				if group != s.Entity && g.isUnderstood(group) {
					g.addClass(s, g.describeClass(group, true), relationshipDetails(relationship, g.stringsOf(relationship)))
				}
			}
		}
	}
}

// addClass adds a class, with more details that hold for this member only.
func (g *collector) addClass(s subject, class schematic.Class, more detailList) {
	if len(more) > 0 {
		if class.Details != nil {
			more = append(more, *class.Details...)
		}
		class.Details = more.forModel()
	}
	class.Via, class.Through = s.via, s.through
	g.size += len(class.Superclasses) + sizeOf(class.Details)
	g.memberships.add(class, viaRank[class.Via])
}

// listClasses returns the classes of a thing that has no symbol here, such as a document.
func (x *Index) listClasses(e entity.Entity) (list detailList) {
	for _, assignment := range x.referrersOf(e, classifications...) {
		if group, role := classAndRole(assignment); x.isUnderstood(group) {
			var notes detailList
			notes.add("a kind of", strings.Join(sortedNames(x.classesAbove(group), className), ", "))
			notes.addUnder("role", x.remark(role, "classification"))
			notes.addUnder("assignment", x.stringsOf(assignment))
			list.add("class", className(group), x.brief(group), notes.String())
		}
	}
	return list
}

func (x *Index) classesAbove(group entity.Entity) []entity.Entity {
	above, complete := x.ancestors(classHierarchy, group, acceptAll)
	if !complete {
		group.Problemf(schematic.Warning, codes.Limit, "a class has more than %d relationships above it, and only the nearest are shown; flatten the hierarchy", maxRelationships)
	}
	return above
}

type classKey struct {
	group     entity.Entity
	withFacts bool
}

// describeClass returns the facts of a class that are the same for all its members. It also adds the class and its
// superclasses to x.superclasses. Without withFacts, the details leave out what a symbol of the class shows as its own.
func (x *Index) describeClass(group entity.Entity, withFacts bool) schematic.Class {
	class, ok := x.classes[classKey{group, withFacts}]
	if ok {
		return class
	}
	_, class.Description = nameAndDescription(group)
	class.Name = className(group)
	class.Library, class.ID = x.libraryOf(group)
	details := x.own(group, class.Name, class.Description, class.ID)
	if withFacts {
		details = x.details(group, class.Name, class.Description, class.ID)
	}
	if group.Is(libraryClassType) {
		details.addUnder("library", x.remark(group.Ref(externalSource), class.Library))
	}
	above := x.classesAbove(group)
	for _, e := range append(above, group) {
		notes := x.addSuperclasses(e)
		if e == group {
			details = append(details, notes...)
			continue
		}
		class.Superclasses = append(class.Superclasses, className(e))
		if note := joinSet("; ", x.brief(e), append(notes, x.stated(entity.Entity{}, e)...).String()); note != "" {
			details.add("a kind of", className(e), note)
		}
	}
	class.Details = details.forModel()
	x.classes[classKey{group, withFacts}] = class
	return class
}

// addSuperclasses adds the direct superclasses of a class to x.superclasses. It returns what the relationships to
// them say.
func (x *Index) addSuperclasses(group entity.Entity) (notes detailList) {
	name := className(group)
	for _, relationship := range x.relationshipsFrom(classHierarchy, group, before) {
		notes = append(notes, relationshipDetails(relationship, x.stringsOf(relationship))...)
		for _, parent := range classHierarchy.ends(relationship, before) {
			if at, found := slices.BinarySearch(x.superclasses[name], className(parent)); !found && parent != group && len(x.superclasses[name]) < maxRelationships {
				x.superclasses[name] = slices.Insert(x.superclasses[name], at, className(parent))
			}
		}
	}
	return notes
}

// libraryOf returns the library that defines a class and its id there. Of several it takes the first by name.
func (x *Index) libraryOf(group entity.Entity) (library, id string) {
	if group.Is(externalID.Owner()) {
		return sourceName(group.Ref(externalSource)), trimmedText(group, externalID)
	}
	for i, e := range x.referrersOf(group, identifications) {
		if l, n := sourceName(e.Ref(assignedSource)), trimmedText(e, assignedID); i == 0 || cmp.Or(strings.Compare(l, library), strings.Compare(n, id)) < 0 {
			library, id = l, n
		}
	}
	return library, id
}

func className(group entity.Entity) string {
	name, description := nameAndDescription(group)
	return cmp.Or(name, nameOf(group.Ref(versions.attr)), trimmedText(group, externalID), idOf(group), description, "unnamed class")
}

func sourceName(source entity.Entity) string {
	return cmp.Or(trimmedText(source, sourceID), trimmedText(source, knownName))
}
