package p21

import (
	"iter"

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

	Encoding string // the encoding of its strings, such as "utf-8" or "windows-1251"
	Guessed  bool   // whether Encoding is a guess at a legacy code page

	data              []byte
	normalizedRecords []byte // see scanner for these fields
	entries           []entry
	parts             []uint32
	forms             formTable
	numbers           numberIndex
	referenced        numberSet
	referenceIndex    map[uint64]int // the position in References of each instance number
	decoder           charset.Decoder
	lines             lineIndex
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
	if i, ok := f.referenceIndex[number]; ok {
		return f.References[i], true
	}
	return Reference{}, false
}

// Forms returns the length that a table indexed by [Instance.Form] needs.
func (f *File) Forms() int { return len(f.forms.list) }

// Dangling yields each reference to a number that the file neither defines nor lists in its REFERENCE section,
// with the instance that holds it. If there is none, it finds that out without reading the instances again.
func (f *File) Dangling() iter.Seq2[Instance, uint64] {
	missing := func(number uint64) bool {
		if _, ok := f.numbers.find(number); ok {
			return false
		}
		_, ok := f.referenceIndex[number]
		return !ok
	}
	return func(yield func(Instance, uint64) bool) {
		more := f.referenced.anyNotIn(f.numbers.words, missing)
		for i := 0; more && i < len(f.entries); i++ {
			f.At(i).walk(func(v Value) {
				if number, ok := v.Ref(); ok && more && missing(number) {
					more = yield(f.At(i), number)
				}
			})
		}
	}
}
