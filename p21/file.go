package p21

import (
	"iter"
	"sort"

	"offpage/internal/charset"
)

// File is an indexed exchange structure. Do not change its fields while others read it.
type File struct {
	Header     Header
	Anchors    []Anchor
	References []Reference
	Sections   []Section
	Signatures []string // in base64
	Errors     []Error  // in the order of the file

	Encoding string // of its raw text, such as "utf-8" or "windows-1251"
	Guessed  bool   // whether Encoding is a guess at a legacy code page

	data, copies []byte
	entries      []entry
	parts        []uint32
	names        names
	numbers      numberIndex
	used         numberSet
	external     map[uint64]int // in References
	decoder      charset.Decoder
	lines        lineIndex
}

// Header holds the three header entities that every file has. What is missing is empty.
type Header struct {
	Description         []string
	ImplementationLevel string

	Name, TimeStamp      string
	Author, Organization []string
	PreprocessorVersion  string
	OriginatingSystem    string
	Authorization        string

	Schemas []string

	Records []Record // all header entities, those above too
}

// Record is a keyword with its parameters: a header entity, a simple instance or a part of a complex one.
type Record struct {
	Keyword    string // in upper case
	Parameters Value  // a list
}

// Section is a DATA section.
type Section struct {
	Name    string
	Schemas []string

	start int
}

// Anchor is a name by which other files can refer to a value, usually an instance.
type Anchor struct {
	Name  string // as written, without "<" and ">"
	Value Value
	Tags  map[string]Value
	Line  int
}

// Reference says that a number stands for something in another file.
type Reference struct {
	Number  uint64
	IsValue bool   // it is @Number and not #Number
	Address string // a URI as written, without "<" and ">"
	Line    int
}

// Len returns the number of instances.
func (f *File) Len() int { return len(f.entries) }

// At returns the instance with the index, from 0 to Len()-1 in the order of the file.
func (f *File) At(index int) Instance { return Instance{f, index} }

// All yields the instances in the order of the file.
func (f *File) All() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for i := 0; i < len(f.entries) && yield(Instance{f, i}); {
			i++
		}
	}
}

// Lookup finds the instance with the number, in constant time.
func (f *File) Lookup(number uint64) (Instance, bool) {
	if index, ok := f.numbers.find(number); ok {
		return Instance{f, index}, true
	}
	return Instance{}, false
}

// External finds the entry of the REFERENCE section for #number.
func (f *File) External(number uint64) (Reference, bool) {
	if i, ok := f.external[number]; ok {
		return f.References[i], true
	}
	return Reference{}, false
}

// Forms returns a number above every [Instance.Form] of the file.
func (f *File) Forms() int { return len(f.names.forms) }

// Dangling yields each reference to a number that the file neither defines nor lists in its REFERENCE section,
// with the instance that holds it. If there is none, it finds that out without reading the instances again.
func (f *File) Dangling() iter.Seq2[Instance, uint64] {
	missing := func(number uint64) bool {
		if _, ok := f.numbers.find(number); ok {
			return false
		}
		_, ok := f.external[number]
		return !ok
	}
	return func(yield func(Instance, uint64) bool) {
		more := f.used.anyOutside(f.numbers.words, missing)
		for i := 0; more && i < len(f.entries); i++ {
			f.At(i).walk(func(v Value) {
				if number, ok := v.Ref(); ok && more && missing(number) {
					more = yield(f.At(i), number)
				}
			})
		}
	}
}

// Instance is an entity instance. It is small and comparable.
type Instance struct {
	file  *File
	index int
}

// Index returns its position among the file's instances, from 0.
func (in Instance) Index() int { return in.index }

// Number returns the number after its "#".
func (in Instance) Number() uint64 {
	e := &in.file.entries[in.index]
	if e.number != bigNumber {
		return uint64(e.number)
	}
	number, _ := readWrappedDigits(in.file.data, int(e.start)+1)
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

// Form returns a small number that the instances with the same keywords, written the same way, share.
// What a program works out from keywords it can keep in a table by form.
func (in Instance) Form() int { return int(in.file.entries[in.index].form) }

// IsComplex reports whether it is written as a list of parts, as in #1=(A()B()).
func (in Instance) IsComplex() bool { return in.file.names.isComplex(in.file.entries[in.index].form) }

// Keyword returns a simple instance's keyword in upper case, and "" for a complex one.
func (in Instance) Keyword() string { return in.file.names.forms[in.Form()].name }

// Parameters returns the parameter list of one of its records. A simple instance has only record 0.
// The record must exist.
func (in Instance) Parameters(record int) Value {
	e := &in.file.entries[in.index]
	if in.file.names.isComplex(e.form) {
		return Value{in.file, in.file.parts[int(e.body)+record]}
	}
	return Value{in.file, e.body}
}

// Records returns a simple instance's one record, or a complex instance's parts as they are written.
func (in Instance) Records() []Record {
	keywords := in.file.names.spell(uint32(in.Form()))
	records := make([]Record, len(keywords))
	for i, keyword := range keywords {
		records[i] = Record{keyword, in.Parameters(i)}
	}
	return records
}

func (in Instance) walk(visit func(Value)) {
	for i := range in.file.names.length(uint32(in.Form())) {
		in.Parameters(i).walk(visit)
	}
}
