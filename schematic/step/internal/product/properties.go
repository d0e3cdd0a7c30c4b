package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

var (
	properties      = []backRef{backRefOf("property_definition.definition"), backRefOf("action_property.definition")}
	quantities      = backRefOf("general_property_association.derived_definition")
	quantityKinds   = backRefOf("general_property_relationship.related_property")
	representations = []backRef{backRefOf("property_definition_representation.definition"), backRefOf("action_property_representation.property")}

	baseQuantity = entity.AttrOf("general_property_association.base_definition")
	usedValues   = []entity.Attr{entity.AttrOf("property_definition_representation.used_representation"), entity.AttrOf("action_property_representation.representation")}

	propertyTypes = []entity.Type{properties[0].owner, properties[1].owner}
	quantitySpace = entity.TypeOf("physical_quantity_space")
	valueTypes    = []entity.Type{entity.TypeOf("physical_quantity_instance"), entity.TypeOf("physical_quantity_range")}
	conditions    = []entity.Type{entity.TypeOf("property_condition_for_product"), entity.TypeOf("property_condition_for_activity")}
)

// listProperties returns the properties of a view or an activity, with their values and units.
func (x *Index) listProperties(e entity.Entity) (list detailList) {
	for _, p := range x.referrersOf(e, properties...) {
		list = append(list, x.valuesOf(p)...)
	}
	return list
}

// valuesOf returns an attribute for each value of a property. The caller must not change the list.
func (x *Index) valuesOf(p entity.Entity) detailList {
	known, ok := x.properties[p]
	if !ok {
		x.properties[p] = nil // a property that leads back to itself gets nothing the second time
		known = x.describeProperty(p)
		x.properties[p] = known
	}
	if !x.spend(p, len(known)) {
		return nil
	}
	return known
}

// property is a property while it is being read.
type property struct {
	name   string
	values detailList // the Name of each is that of its item, such as "maximum"
	notes  detailList
}

// describeProperty reads the values of a property. AP221 gives a property its value by tying it to a physical
// quantity, such as "16 bar", which belongs to a space, such as "pressure". The property and the quantity
// may both have a representation that holds a number with a unit.
func (x *Index) describeProperty(e entity.Entity) (list detailList) {
	name, description := nameAndDescription(e)
	p := &property{name: name}
	x.addRepresentedValues(p, e)
	var tied []entity.Entity
	for _, association := range x.referrersOf(e, quantities) {
		if quantity := association.Ref(baseQuantity); x.isUnderstood(quantity) {
			tied = append(tied, quantity)
			p.notes = append(p.notes, x.stringsOf(association, name, displayName(quantity))...)
		}
	}
	// A space comes before a value, so that it can name a property that has no name.
	slices.SortFunc(tied, func(a, b entity.Entity) int {
		return cmp.Or(boolRank(a.IsAny(valueTypes...))-boolRank(b.IsAny(valueTypes...)), strings.Compare(displayName(a), displayName(b)))
	})
	for _, quantity := range tied {
		x.addQuantity(p, quantity)
	}
	if len(p.values) == 0 {
		p.values, description = detailList{{Value: description}}, ""
	}
	p.notes.add("description", description)
	p.notes = append(p.notes, x.labels(e)...)
	note := p.notes.String()
	if e.IsAny(conditions...) {
		note = joinSet("; ", "a condition of the class", note)
	}
	for _, v := range p.values {
		if v.Name == p.name {
			v.Name = ""
		}
		if len(p.values) == 1 && p.name != "" {
			v.Name, v.Note = "", joinSet("; ", v.Name, v.Note)
		}
		v.Name, v.Note = cmp.Or(joinSet(", ", p.name, v.Name), "Property"), joinSet("; ", v.Note, note)
		list = append(list, v)
	}
	x.shown.Add(e)
	return list
}

// addQuantity takes a property's value from a quantity, and notes the spaces and symmetries that this belongs to.
func (x *Index) addQuantity(p *property, quantity entity.Entity) {
	spaces, _ := x.ancestors(quantityHierarchy, quantity, acceptAll)
	classes, _ := x.ancestors(classHierarchy, quantity, acceptAll)
	for _, kind := range slices.Concat(spaces, classes) {
		if kind.Is(quantitySpace) && !kind.IsAny(valueTypes...) {
			p.name = cmp.Or(p.name, displayName(kind))
		}
		if brief := x.brief(kind); displayName(kind) != p.name || brief != "" {
			p.notes.add(kindOf(kind), displayName(kind), brief)
		}
	}
	for _, member := range append(spaces, quantity) {
		for _, relationship := range x.referrersOf(member, quantityKinds) {
			p.notes.addUnder("relationship", x.stringsOf(relationship))
		}
	}
	count := len(p.values)
	x.addRepresentedValues(p, quantity)
	var value string
	if len(p.values) == count && quantity.IsAny(valueTypes...) {
		if value = x.valueInWords(quantity, p.name); value != "" {
			p.values = append(p.values, schematic.Attribute{Value: value})
		}
	}
	if name := nameOf(quantity); name != value {
		p.name = cmp.Or(p.name, name)
	}
	p.notes = append(p.notes, x.own(quantity, p.name, value)...)
}

// valueInWords returns the value of a quantity that has no number of its own. Programs write it, as "16 bar", in
// the name or in the description: the first of those with a digit is taken, or else the first that says anything new.
func (x *Index) valueInWords(quantity entity.Entity, propertyName string) string {
	var words []string
	for _, wanted := range []string{"Name", "Description"} {
		for _, a := range x.stringsOf(quantity, propertyName) {
			if a.Name == wanted {
				words = append(words, a.Value)
			}
		}
	}
	for _, w := range words {
		if strings.ContainsAny(w[:min(len(w), 3)], "0123456789") {
			return w
		}
	}
	if i := slices.IndexFunc(words, func(w string) bool { return strings.ContainsAny(w, "0123456789") }); i >= 0 {
		return words[i]
	}
	return cmp.Or(append(words, idOf(quantity))...)
}

// addRepresentedValues adds the values in the representations of a property or a quantity.
func (x *Index) addRepresentedValues(p *property, e entity.Entity) {
	for _, usage := range x.referrersOf(e, representations...) {
		representation := cmp.Or(usage.Ref(usedValues[0]), usage.Ref(usedValues[1]))
		p.notes = slices.Concat(p.notes, x.remark(usage, p.name), x.remark(representation, p.name))
		for item := range representation.Refs(representationItems) {
			if !x.spend(e, 1) {
				return
			}
			if value, ok := x.readValue(item, representation.Ref(representationContext)); ok {
				p.values = append(p.values, value)
			}
		}
	}
}

func boolRank(b bool) int {
	if b {
		return 1
	}
	return 0
}
