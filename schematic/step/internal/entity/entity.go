package entity

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"offpage/p21"
)

// Entity is an instance in a file. It is small and comparable, so it can be a map's key. The zero Entity means that
// there is no instance.
type Entity struct {
	layout *layout // it has the file too, so that a test of the type need not look in the file's index
	index  int
}

func (e Entity) instance() p21.Instance { return e.layout.file.Syntax.At(e.index) }

// Valid reports whether it is an instance, and not the zero Entity.
func (e Entity) Valid() bool { return e.layout != nil }

// File returns the file that holds the instance. After a reference to another file, that is not the one that was
// opened.
func (e Entity) File() *File {
	if e.layout == nil {
		return nil
	}
	return e.layout.file
}

// Index returns its position in its own file, from 0 to [File.Len]-1. [Memo] is a table that serves all files.
func (e Entity) Index() int { return e.index }

// Number returns the number after its "#", or 0.
func (e Entity) Number() uint64 {
	if e.layout == nil {
		return 0
	}
	return e.instance().Number()
}

// Line returns the line of its own file on which it starts, or 0.
func (e Entity) Line() int {
	if e.layout == nil {
		return 0
	}
	return e.instance().Line()
}

// Is reports whether it is of the type or of a subtype.
func (e Entity) Is(t Type) bool { return e.layout != nil && e.layout.types.has(t) }

// IsAny reports whether it is of any of the types.
func (e Entity) IsAny(types ...Type) bool {
	return e.layout != nil && slices.ContainsFunc(types, e.layout.types.has)
}

// Unknown reports whether the instance has a keyword that is not in entities.tsv. A complex instance still has the
// types of its other keywords.
func (e Entity) Unknown() bool { return e.layout != nil && e.layout.unknown }

// TypeName says what it is, for messages: "polyline", or the most specific parts of a complex instance
// joined by "+", unknown ones first.
func (e Entity) TypeName() string {
	if e.layout == nil {
		return "nothing"
	}
	form := e.instance().Form()
	name, known := e.layout.file.typeNames.Load(form)
	if !known {
		const maxNames = 3
		names := mostSpecificNames(e.instance())
		name = shorten(strings.Join(names[:min(len(names), maxNames)], "+"), 200)
		e.layout.file.typeNames.Store(form, name)
	}
	return name.(string)
}

// String returns "#12 (polyline)".
func (e Entity) String() string { return fmt.Sprintf("#%d (%s)", e.Number(), e.TypeName()) }

// Get returns an attribute, for a select or a list that the getters below do not cover. It reports nothing.
func (e Entity) Get(a Attr) Value {
	if !e.Is(table.attrs[a].owner) {
		return Value{}
	}
	return e.find(a)
}

// Has reports whether the attribute has a value.
func (e Entity) Has(a Attr) bool { return e.Get(a).IsSet() }

// Ref returns the instance that an attribute refers to, as [Value.Ref] does.
func (e Entity) Ref(a Attr, want ...Type) Entity { return e.Get(a).Ref(want...) }

// Refs yields the instances that a list refers to, leaving out those that [Value.Ref] refuses.
func (e Entity) Refs(a Attr, want ...Type) iter.Seq[Entity] {
	return func(yield func(Entity) bool) { e.Get(a).eachRef(want, yield) }
}

// Real returns a number, as [Value.Real] does.
func (e Entity) Real(a Attr) (x float64, ok bool) { return e.Get(a).Real() }

// RealOr returns a number, or the fallback if there is none.
func (e Entity) RealOr(a Attr, fallback float64) float64 {
	if x, ok := e.Real(a); ok {
		return x
	}
	return fallback
}

// Reals appends a list of numbers to buffer. If one of them is bad it appends nothing.
func (e Entity) Reals(a Attr, buffer []float64) []float64 {
	list := buffer
	for item := e.Get(a).first(); item.exists(); item = item.next() {
		x, ok := item.Real()
		if !ok {
			return buffer
		}
		list = append(list, x)
	}
	return list
}

// Int returns a whole number, as [Value.Int] does.
func (e Entity) Int(a Attr) (n int, ok bool) { return e.Get(a).Int() }

// Text returns a string, as [Value.Text] does.
func (e Entity) Text(a Attr) string { return e.Get(a).Text() }

// Enum returns an enumeration, as [Value.Enum] does.
func (e Entity) Enum(a Attr) string { return e.Get(a).Enum() }

// Bool returns .T. or .F., or the fallback for .U. and for what is missing or bad.
func (e Entity) Bool(a Attr, fallback bool) bool {
	v := e.Get(a)
	if value, ok := v.raw.Bool(); ok {
		return value
	}
	if name, _ := v.raw.Enum(); name != "U" && name != "UNKNOWN" {
		v.reportBadValue(".T. or .F.")
	}
	return fallback
}
