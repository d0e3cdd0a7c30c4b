package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

func (g *gatherer) addClasses(s subject) {
	for assignment := range g.fresh(g.users(s.Entity, classifications...)) {
		if group := assignment.Ref(assignedClass); group.Valid() {
			class := g.class(group)
			name, description := label(assignment.Ref(classRole))
			class.Role, class.Reference = cmp.Or(description, name), strings.EqualFold(name, "reference") || strings.EqualFold(description, "reference")
			class.Via, class.Through = s.via, s.through
			g.addClass(class)
		}
	}
}

func (g *gatherer) addClass(class schematic.Class) {
	g.size += len(class.Superclasses)
	g.members.add(class, nearness[class.Via])
}

// class describes a class apart from any member, and enters what is above it in the hierarchy.
func (x *Index) class(group entity.Entity) schematic.Class {
	class, ok := x.classes[group]
	if ok {
		return class
	}
	_, class.Description = label(group)
	class.Name, class.ID, class.Library = className(group), text(group, externalID), sourceName(group.Ref(externalSource))
	above, whole := x.walk(classOrder, group, before, always)
	if !whole {
		group.Problemf(schematic.Warning, codes.Limit, "a class has more than %d relationships above it, and only the nearest are shown; flatten the hierarchy", maxReach)
	}
	for _, superclass := range above {
		class.Superclasses = append(class.Superclasses, className(superclass))
	}
	for _, e := range append(above, group) {
		name := className(e)
		for _, relationship := range x.leading(classOrder, e, before) {
			for _, parent := range classOrder.ends(relationship, before) {
				if at, found := slices.BinarySearch(x.hierarchy[name], className(parent)); !found && len(x.hierarchy[name]) < maxReach {
					x.hierarchy[name] = slices.Insert(x.hierarchy[name], at, className(parent))
				}
			}
		}
	}
	x.classes[group] = class
	return class
}

func className(group entity.Entity) string {
	name, description := label(group)
	return cmp.Or(name, text(group, externalID), text(group, versionID), description, "unnamed class")
}

func sourceName(source entity.Entity) string {
	return cmp.Or(text(source, sourceID), text(source, knownName))
}
