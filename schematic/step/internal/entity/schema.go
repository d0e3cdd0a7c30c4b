package entity

import (
	_ "embed"
	"fmt"
	"strings"
)

// Type is an entity of the schema. The zero Type is none.
type Type uint16

// Attr is an attribute of the entity that declares it, so group.name and representation.name are different Attrs.
type Attr uint16

//go:embed entities.tsv
var tableText string

var table = readTable(tableText)

type schema struct {
	types  []typeInfo
	attrs  []attrInfo
	byName map[string]Type // in lower case
}

type typeInfo struct {
	name       string
	shortName  string
	supertypes []Type
	ownAttrs   []Attr
}

type attrInfo struct {
	name     string
	owner    Type
	optional bool
	target   Type // what it refers to, if the schema names one entity
}

func readTable(text string) *schema {
	s := &schema{types: make([]typeInfo, 1, maxTypes), attrs: make([]attrInfo, 1, 512), byName: make(map[string]Type, maxTypes)}
	rows := make([][2]string, 0, maxTypes) // the supertypes and attributes of each type
	for line := range strings.Lines(text) {
		if line[0] == '#' {
			continue
		}
		var row [4]string
		for i := range row {
			row[i], line, _ = strings.Cut(line, "\t")
			row[i] = strings.TrimPrefix(strings.TrimSpace(row[i]), "-")
		}
		s.byName[row[0]] = Type(len(s.types))
		s.types, rows = append(s.types, typeInfo{name: row[0], shortName: row[1]}), append(rows, [2]string(row[2:]))
	}
	for i, row := range rows {
		info := &s.types[i+1]
		for name := range strings.FieldsSeq(row[0]) {
			info.supertypes = append(info.supertypes, s.byName[name])
		}
		for field := range strings.FieldsSeq(row[1]) {
			name, target, _ := strings.Cut(field, ":")
			name, optional := strings.CutSuffix(name, "?")
			info.ownAttrs = append(info.ownAttrs, Attr(len(s.attrs)))
			s.attrs = append(s.attrs, attrInfo{name, Type(i + 1), optional, s.byName[target]})
		}
	}
	return s
}

// TypeOf returns the entity with the name, in lower case. It panics if the table has none.
func TypeOf(name string) Type {
	t := table.byName[name]
	if t == 0 {
		panic(fmt.Sprintf("entity: %q is not in entities.tsv", name))
	}
	return t
}

// AttrOf returns the attribute that "entity.attribute" names, as [Type.Attr] does.
func AttrOf(name string) Attr {
	owner, attribute, _ := strings.Cut(name, ".")
	return TypeOf(owner).Attr(attribute)
}

// Attr returns the type's own or inherited attribute with the name. It panics if there is none,
// or if there are two: then ask the supertype that is meant.
func (t Type) Attr(name string) Attr {
	found := make([]Attr, 0, 2)
	for _, a := range t.appendAttrs(new(typeSet), make([]Attr, 0, 32)) {
		if table.attrs[a].name == name {
			found = append(found, a)
		}
	}
	if len(found) != 1 {
		panic(fmt.Sprintf("entity: %s has %d attributes called %q", t, len(found), name))
	}
	return found[0]
}

// String returns the type's name in lower case.
func (t Type) String() string { return table.types[t].name }

// String returns the attribute's name.
func (a Attr) String() string { return table.attrs[a].name }

// appendAttrs appends the attributes in the order of a simple instance, and adds the type and its supertypes to seen.
func (t Type) appendAttrs(seen *typeSet, list []Attr) []Attr {
	if seen.has(t) {
		return list
	}
	seen.add(t)
	for _, super := range table.types[t].supertypes {
		list = super.appendAttrs(seen, list)
	}
	return append(list, table.types[t].ownAttrs...)
}

const maxTypes = 512

type typeSet [maxTypes / 64]uint64

func (s *typeSet) has(t Type) bool { return s[t%maxTypes/64]>>(t%64)&1 != 0 }
func (s *typeSet) add(t Type)      { s[t/64] |= 1 << (t % 64) }
