package entity

import (
	"bytes"
	"iter"

	"offpage/p21"
)

// Attrs returns all attributes of the instance, in an order that does not depend on how it is written. The caller must
// not change the list.
func (e Entity) Attrs() []Attr {
	if e.layout == nil {
		return nil
	}
	return e.layout.attrs
}

// Owner returns the entity that declares the attribute.
func (a Attr) Owner() Type { return table.attrs[a].owner }

// IsText reports whether the value is a string, with or without a type around it.
func (v Value) IsText() bool { return v.raw.Untyped().Kind() == p21.String }

// SameAs reports whether two values are written alike.
func (v Value) SameAs(other Value) bool { return bytes.Equal(v.raw.Raw(), other.raw.Raw()) }

// AllUnknown yields the instances that are [Entity.Unknown].
func (f *File) AllUnknown() iter.Seq[Entity] {
	return f.eachWith(func(l *layout) bool { return l.unknown })
}

// RefersTo reports whether any parameter, of whatever attribute, refers to an accepted instance of the same file.
// It records no problems.
func (e Entity) RefersTo(accept func(Entity) bool) bool {
	var search func(list p21.Value) bool
	search = func(list p21.Value) bool {
		for v := list.First(); v != (p21.Value{}); v = v.Next() {
			switch v.Kind() {
			case p21.Ref:
				number, _ := v.Ref()
				if in, ok := e.layout.file.Syntax.Lookup(number); ok && accept(e.layout.file.At(in.Index())) {
					return true
				}
			case p21.List, p21.Typed:
				if search(v) {
					return true
				}
			}
		}
		return false
	}
	in := e.instance()
	if !in.IsComplex() {
		return search(in.Parameters(0))
	}
	for i := range in.Records() {
		if search(in.Parameters(i)) {
			return true
		}
	}
	return false
}
