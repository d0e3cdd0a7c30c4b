package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

func (g *collector) addClasses(s subject) {
	for assignment := range g.unseen(g.referrersOf(s.Entity, classifications...)) {
		if group := assignment.Ref(assignedClass); group.Valid() {
			class := g.describeClass(group)
			name, description := nameAndDescription(assignment.Ref(classRole))
			class.Role, class.Reference = cmp.Or(description, name), strings.EqualFold(name, "reference") || strings.EqualFold(description, "reference")
			class.Via, class.Through = s.via, s.through
			g.addClass(class)
		}
	}
}

func (g *collector) addClass(class schematic.Class) {
	g.size += len(class.Superclasses)
	g.memberships.add(class, viaRank[class.Via])
}

// describeClass returns the facts of a class that are the same for all its members. It also adds the class and its
// superclasses to x.superclasses.
func (x *Index) describeClass(group entity.Entity) schematic.Class {
	class, ok := x.classes[group]
	if ok {
		return class
	}
	_, class.Description = nameAndDescription(group)
	class.Name, class.ID, class.Library = className(group), trimmedText(group, externalID), sourceName(group.Ref(externalSource))
	above, complete := x.walk(classHierarchy, group, before, acceptAll)
	if !complete {
		group.Problemf(schematic.Warning, codes.Limit, "a class has more than %d relationships above it, and only the nearest are shown; flatten the hierarchy", maxRelationships)
	}
	for _, superclass := range above {
		class.Superclasses = append(class.Superclasses, className(superclass))
	}
	for _, e := range append(above, group) {
		name := className(e)
		for _, relationship := range x.relationshipsFrom(classHierarchy, e, before) {
			for _, parent := range classHierarchy.ends(relationship, before) {
				if at, found := slices.BinarySearch(x.superclasses[name], className(parent)); !found && len(x.superclasses[name]) < maxRelationships {
					x.superclasses[name] = slices.Insert(x.superclasses[name], at, className(parent))
				}
			}
		}
	}
	x.classes[group] = class
	return class
}

func className(group entity.Entity) string {
	name, description := nameAndDescription(group)
	return cmp.Or(name, trimmedText(group, externalID), trimmedText(group, versionID), description, "unnamed class")
}

func sourceName(source entity.Entity) string {
	return cmp.Or(trimmedText(source, sourceID), trimmedText(source, knownName))
}
