package p21

import "sort"

// Instance is an entity instance. It is small and comparable.
type Instance struct {
	file  *File
	index int
}

// Index returns its position among the file's instances, from 0.
func (in Instance) Index() int { return in.index }

// Number returns the number after its "#".
func (in Instance) Number() uint64 {
	number, _ := readWrappedDigits(in.file.data, in.Offset()+1)
	return number
}

// Offset returns the position of its "#" in the input, or in the input's UTF-8 form if that is UTF-16 or UTF-32.
func (in Instance) Offset() int { return int(in.file.entries[in.index].start) }

// Line returns the line on which it starts, from 1.
func (in Instance) Line() int { return in.file.Line(in.Offset()) }

// Section returns the index of its section in [File.Sections], or -1 if it stands before the first.
func (in Instance) Section() int {
	sections := in.file.Sections
	return sort.Search(len(sections), func(i int) bool { return sections[i].start > in.Offset() }) - 1
}

// Form returns a small number that is shared by the instances that have the same keywords in the same order.
// A program can use it as an index, to cache what it works out from the keywords.
func (in Instance) Form() int { return int(in.file.entries[in.index].form) }

// IsComplex reports whether it is written as a list of parts, as in #1=(A()B()).
func (in Instance) IsComplex() bool { return in.file.forms.isComplex(uint32(in.Form())) }

// Keyword returns a simple instance's keyword in upper case, and "" for a complex one.
func (in Instance) Keyword() string { return in.file.forms.list[in.Form()].name }

// Parameters returns the parameter list of one of its records. A simple instance has only record 0.
// The record must exist.
func (in Instance) Parameters(record int) Value {
	e := &in.file.entries[in.index]
	if in.file.forms.isComplex(uint32(e.form)) {
		return Value{in.file, in.file.parts[int(e.body)+record]}
	}
	return Value{in.file, e.body}
}

// Parameter returns the same as Parameters(record).At(index), and is quicker.
func (in Instance) Parameter(record, index int) Value {
	switch e := &in.file.entries[in.index]; {
	case index >= 2 && e.commas[1] != 0:
		return Value{in.file, e.body + uint32(e.commas[1])}.after(index - 2)
	case index >= 1 && e.commas[0] != 0:
		return Value{in.file, e.body + uint32(e.commas[0])}.after(index - 1)
	case index < 0:
		return Value{}
	}
	return in.Parameters(record).after(index)
}

// Records returns a simple instance's one record, or a complex instance's parts as they are written.
func (in Instance) Records() []Record {
	keywords := in.file.forms.keywordsOf(uint32(in.Form()))
	records := make([]Record, len(keywords))
	for i, keyword := range keywords {
		records[i] = Record{keyword, in.Parameters(i)}
	}
	return records
}

func (in Instance) walk(visit func(Value)) {
	for i := range in.file.forms.keywordCount(uint32(in.Form())) {
		in.Parameters(i).walk(visit)
	}
}
