package entity

import (
	"iter"
	"math"
	"strings"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
)

// Value is an attribute's value or an item of a list. Its getters unwrap typed values such as LENGTH_MEASURE(2.). They
// record `bad-value` for a value of the wrong kind, and for a missing one that the schema requires.
//
// It is no larger than four words, so that the compiler keeps it in registers. That makes reading a tenth quicker.
type Value struct {
	file *File
	raw  p21.Value
	origin
}

// origin says where in its file a value is from, for messages.
type origin struct {
	instance int32
	attr     Attr
	inList   bool
}

func (v Value) owner() Entity { return v.file.At(int(v.instance)) }

// Kind returns the value's kind; that of a typed value is [p21.Typed].
func (v Value) Kind() p21.Kind { return v.raw.Kind() }

// IsSet reports whether there is a value: one that is written, and neither $ nor *.
func (v Value) IsSet() bool { return v.raw.Kind() > p21.Derived }

// IsRef reports whether the value is a reference to an instance.
func (v Value) IsRef() bool { return v.raw.Kind() == p21.Ref }

// Type returns a typed value's keyword in upper case, such as "BOX_HEIGHT", or "".
func (v Value) Type() string { return v.raw.Type() }

// Ref returns the instance that the value refers to, or the zero Entity. It follows a reference into another loaded
// file, and records `unresolved-reference` if it cannot.
//
// If types are given, the instance must have one of them. Otherwise Ref records `wrong-type`, or `unsupported` for an
// instance of an unknown type. If no types are given, the type that the schema declares is required, but an instance
// that is [Entity.Unknown] is returned for the caller to judge.
func (v Value) Ref(want ...Type) Entity {
	target := v.anyRef()
	if target.layout == nil {
		return target
	}
	l := target.layout
	if len(want) == 0 {
		declared := table.attrs[v.attr].target
		if declared == 0 || l.types.has(declared) || l.unknown {
			return target
		}
		v.wrongType(target, []Type{declared})
		return Entity{}
	}
	for _, t := range want {
		if l.types.has(t) {
			return target
		}
	}
	v.wrongType(target, want)
	return Entity{}
}

// anyRef is [Value.Ref] without a check of the type.
func (v Value) anyRef() Entity {
	number, ok := v.raw.Ref()
	if !ok {
		v.reportBadValue("a reference such as #12")
		return Entity{}
	}
	f := v.file
	if in, ok := f.Syntax.Lookup(number); ok {
		return Entity{f.layouts[in.Form()], in.Index()}
	}
	return f.resolveExternal(number) // a dangling reference was reported by Open
}

func (v Value) wrongType(target Entity, want []Type) {
	if target.Unknown() {
		target.Unsupported()
		return
	}
	names := make([]string, len(want))
	for i, t := range want {
		names[i] = t.String()
	}
	v.owner().Problemf(schematic.Error, codes.WrongType, "%s refers to %s; make it refer to an instance of %s",
		v.attr, target, strings.Join(names, " or "))
}

// Real returns a finite number.
func (v Value) Real() (x float64, ok bool) {
	if x, ok = v.raw.Float(); !ok {
		v.reportBadValue("a finite number")
	}
	return x, ok
}

// Int returns a whole number of at most 32 bits.
func (v Value) Int() (n int, ok bool) {
	if n, ok := v.raw.Int(); ok && n >= math.MinInt32 && n <= math.MaxInt32 {
		return int(n), true
	}
	v.reportBadValue("a whole number of up to nine digits")
	return 0, false
}

// Text returns a string without trimming it. A missing string gives "" and is no problem, since programs often write
// $.
func (v Value) Text() string {
	text, ok := v.raw.Text()
	if !ok && v.IsSet() {
		v.reportBadValue("a string in apostrophes")
	}
	return text
}

// commonEnums has the enumerations that come with every curve and text, so that they need no allocation.
var commonEnums = map[string]string{
	".CARTESIAN.": "CARTESIAN", ".PARAMETER.": "PARAMETER", ".UNSPECIFIED.": "UNSPECIFIED", ".CONTINUOUS.": "CONTINUOUS",
	".RIGHT.": "RIGHT", ".LEFT.": "LEFT", ".UP.": "UP", ".DOWN.": "DOWN",
}

// Enum returns an enumeration's name in upper case and without its dots, or "".
func (v Value) Enum() string {
	if name, ok := commonEnums[string(v.raw.Raw())]; ok {
		return name
	}
	name, ok := v.raw.Enum()
	if !ok {
		v.reportBadValue("a name between dots")
	}
	return name
}

// Items yields a list's items. A single value in place of a list counts as a list of one.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for item := v.first(); item.exists() && yield(item); {
			item = item.next()
		}
	}
}

// Len counts what [Value.Items] yields, and reports nothing.
func (v Value) Len() int {
	if list := v.raw.Untyped(); list.Kind() == p21.List {
		return list.Len()
	}
	if v.IsSet() {
		return 1
	}
	return 0
}

func (v Value) eachRef(want []Type, yield func(Entity) bool) {
	for item := v.first(); item.exists(); item = item.next() {
		if target := item.Ref(want...); target.layout != nil && !yield(target) {
			return
		}
	}
}

func (v Value) exists() bool { return v.raw != p21.Value{} }

func (v Value) first() Value {
	list := v.raw.Untyped()
	if item := list.First(); item != (p21.Value{}) {
		v.raw, v.inList = item, true
		return v
	}
	switch list.Kind() {
	case p21.List:
		return Value{}
	case p21.Missing, p21.Unset, p21.Derived:
		v.reportBadValue("a list in brackets")
		return Value{}
	default:
		v.inList = false // so that next finds no other
	}
	return v
}

func (v Value) next() Value {
	if !v.inList {
		return Value{}
	}
	v.raw = v.raw.Next()
	return v
}

// reportBadValue records that the value is not of the needed kind. An optional value that is left out is not reported.
func (v Value) reportBadValue(needed string) {
	kind := v.raw.Kind()
	switch {
	case v.file == nil, kind == p21.Derived && !v.inList:
	case kind <= p21.Unset && !v.inList:
		if !table.attrs[v.attr].optional {
			v.owner().Problemf(schematic.Error, codes.BadValue, "%s is missing; write %s", v.attr, needed)
		}
	default:
		verb := "is"
		if v.inList {
			verb = "holds"
		}
		v.owner().Problemf(schematic.Error, codes.BadValue, "%s %s %s; write %s", v.attr, verb, shorten(string(v.raw.Raw()), 40), needed)
	}
}

// shorten makes a piece of the input fit a message: one line of at most so many bytes.
func shorten(text string, maxBytes int) string {
	if len(text) > maxBytes {
		text = text[:maxBytes] + "..."
	}
	return strings.ToValidUTF8(strings.Join(strings.Fields(text), " "), "?")
}
