package entity

import (
	"slices"
	"strings"
	"sync"

	"offpage/p21"
)

// layout gives the types of the instances of one form, and says where their attributes are. A form is a keyword, or
// the combination of keywords of a complex instance.
//
// For example, polyline.points is parameter 1 of record 0 in POLYLINE(name, points), but parameter 0 of record 1 in
// (CURVE() POLYLINE(points) REPRESENTATION_ITEM(name)).
type layout struct {
	file      *File
	count     int            // of its instances
	instances func() []int32 // their indexes, in file order

	types   typeSet // with supertypes
	slots   []slot
	attrs   []Attr // those of the slots, sorted
	unknown bool   // a keyword is not in the table

	// A simple instance that is written as the variant has variantSlots in place of slots.
	variant      *variant
	variantSlots []slot
}

// slot is the place of an attribute: a parameter of one of an instance's records.
type slot struct {
	attr      Attr
	parameter uint16
	record    uint32
}

// variant is a shorter way in which some programs write the simple instances of a type. It leaves out two attributes,
// and is recognised by the kind of the second parameter.
type variant struct {
	appliesTo Type
	omitted   Type // the first two attributes of this type, a name and a description, are left out
	isShort   func(second p21.Kind) bool
}

var variants = []variant{
	// Written as a representation alone, so that its items come second.
	{TypeOf("schematic_element"), TypeOf("group"), func(k p21.Kind) bool { return k == p21.List }},
	// Older schemas give it a predecessor and a successor and nothing else.
	{sheetSequence, TypeOf("representation_relationship"), func(k p21.Kind) bool { return k == p21.Ref }},
	// Written as a representation item alone, so that an axis comes second.
	{TypeOf("cartesian_transformation_operator"), TypeOf("functionally_defined_transformation"), func(k p21.Kind) bool { return k != p21.String }},
}

var (
	sheetSequence = TypeOf("drawing_sheet_revision_sequence")
	predecessor   = sheetSequence.Attr("rep_1")
	successor     = sheetSequence.Attr("rep_2")
)

var byShortName = sync.OnceValue(func() map[string]Type {
	types := make(map[string]Type, len(table.types))
	for t, info := range table.types {
		if info.shortName != "" {
			types[strings.ToLower(info.shortName)] = Type(t)
		}
	}
	return types
})

// typeNamed returns the type that has a keyword as its long or short name.
func typeNamed(keyword string) Type {
	keyword = strings.ToLower(keyword)
	if t, ok := table.byName[keyword]; ok {
		return t
	}
	return byShortName()[keyword]
}

func newLayout(in p21.Instance) *layout {
	if in.IsComplex() {
		return complexLayout(in.Records())
	}
	t := typeNamed(in.Keyword())
	if t == 0 {
		return &layout{unknown: true}
	}
	l := &layout{}
	attrs := t.appendAttrs(&l.types, nil)
	l.slots, l.attrs = appendSlots(nil, attrs, 0), slices.Sorted(slices.Values(attrs))
	for i, v := range variants {
		if l.types.has(v.appliesTo) {
			omitted := table.types[v.omitted].ownAttrs[:2]
			l.variant = &variants[i]
			l.variantSlots = appendSlots(nil, slices.DeleteFunc(attrs, func(a Attr) bool { return slices.Contains(omitted, a) }), 0)
		}
	}
	return l
}

func complexLayout(records []p21.Record) *layout {
	l := &layout{}
	var written typeSet
	sequence := -1
	for i, r := range records {
		t := typeNamed(r.Keyword)
		if t == 0 {
			l.unknown = true
		} else if !written.has(t) {
			written.add(t)
			t.appendAttrs(&l.types, nil)
			l.slots = appendSlots(l.slots, table.types[t].ownAttrs, i)
			if t == sheetSequence {
				sequence = i
			}
		}
	}
	if sequence >= 0 && !written.has(table.attrs[predecessor].owner) {
		l.slots = appendSlots(l.slots, []Attr{predecessor, successor}, sequence)
	}
	for _, s := range l.slots {
		l.attrs = append(l.attrs, s.attr)
	}
	slices.Sort(l.attrs)
	return l
}

func appendSlots(slots []slot, attrs []Attr, record int) []slot {
	for i, a := range attrs {
		slots = append(slots, slot{a, uint16(i), uint32(record)})
	}
	return slots
}

// find returns an attribute of one of the instance's types.
func (e Entity) find(a Attr) Value {
	l, in := e.layout, e.instance()
	v, slots := Value{file: l.file, origin: origin{instance: int32(e.index), attr: a}}, l.slots
	if l.variant != nil && l.variant.isShort(in.Parameter(0, 1).Kind()) {
		slots = l.variantSlots
	}
	for _, s := range slots {
		if s.attr == a {
			v.raw = in.Parameter(int(s.record), int(s.parameter))
			break
		}
	}
	return v
}

// mostSpecificNames returns the keywords of an instance that are not a supertype of another of its keywords.
func mostSpecificNames(in p21.Instance) []string {
	records := in.Records()
	var implied typeSet
	for _, r := range records {
		for _, super := range table.types[typeNamed(r.Keyword)].supertypes {
			super.appendAttrs(&implied, nil)
		}
	}
	var known, unknown []string
	for _, r := range records {
		if t := typeNamed(r.Keyword); t == 0 {
			unknown = append(unknown, strings.ToLower(r.Keyword))
		} else if !implied.has(t) {
			known = append(known, t.String())
		}
	}
	slices.Sort(known)
	slices.Sort(unknown)
	return append(unknown, known...)
}
