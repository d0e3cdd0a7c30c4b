package entity

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
)

// Options adjusts [Open].
type Options struct {
	Encoding string // "" to guess
	// Open gives another loaded file for an address of the REFERENCE section, unescaped and without
	// its fragment, relative to the file being opened. It may be nil. Calls do not overlap.
	Open func(address string) (path string, data []byte, ok bool)
}

// File is a Part 21 file whose instances have types.
type File struct {
	Path   string
	Syntax *p21.File

	layouts []*layout // by form; nil for a form that no instance has
	members []int32   // the instances' indexes, by form and then in file order
	starts  []int32   // of each form in members

	typeNames sync.Map // by form, as far as messages have needed them

	address string // by which the first file reaches it; "" for the first
	anchors map[string]p21.Value
	family  *family
}

// Open reads a file, and adds to problems its syntax errors, all of its dangling references and a note
// on a guessed encoding. It returns nil, having said why, if the data is no Part 21 file at all.
func Open(path string, data []byte, options Options, problems *schematic.Problems) *File {
	syntax, err := p21.Parse(data, p21.Options{Encoding: options.Encoding})
	switch {
	case errors.Is(err, p21.ErrFormat):
		problems.Addf(schematic.Error, codes.UnknownFormat, 0, "%v; export the drawing as a STEP file", err)
	case errors.Is(err, p21.ErrTooLarge):
		problems.Addf(schematic.Error, codes.Limit, 0, "%v; split the set into several files", err)
	case err != nil:
		problems.Addf(schematic.Error, codes.Unreadable, 0, "%v", err)
	}
	if err != nil {
		return nil
	}
	f := newFile(path, syntax, &family{options: options})
	f.family.first = f
	f.reportSyntax(problems)
	f.reportDangling(problems)
	return f
}

func newFile(path string, syntax *p21.File, family *family) *File {
	f := &File{
		Path: path, Syntax: syntax, family: family,
		layouts: make([]*layout, syntax.Forms()), starts: make([]int32, syntax.Forms()+1), members: make([]int32, syntax.Len()),
		anchors: make(map[string]p21.Value, len(syntax.Anchors)),
	}
	for in := range syntax.All() {
		form := in.Form()
		if f.starts[form]++; f.layouts[form] == nil {
			f.layouts[form] = newLayout(in)
		}
	}
	// A counting sort: each form's count becomes its end, and then, as it fills from there, its start.
	for form := 1; form < len(f.starts); form++ {
		f.starts[form] += f.starts[form-1]
	}
	for i := syntax.Len() - 1; i >= 0; i-- {
		form := syntax.At(i).Form()
		f.starts[form]--
		f.members[f.starts[form]] = int32(i)
	}
	for _, a := range syntax.Anchors {
		f.anchors[unescape(a.Name)] = a.Value
	}
	return f
}

// Describe returns the model's file, without sheets, with what the header says of it.
func (f *File) Describe() *schematic.File {
	h := &f.Syntax.Header
	schemas := make([]string, len(h.Schemas))
	for i, s := range h.Schemas {
		name, _, _ := strings.Cut(s, "{") // an object identifier may follow
		schemas[i] = strings.TrimSpace(name)
	}
	return &schematic.File{
		Path: f.Path, Format: "step", Schema: strings.Join(schemas, ", "),
		System:   cmp.Or(strings.TrimSpace(h.OriginatingSystem), strings.TrimSpace(h.PreprocessorVersion)),
		Encoding: f.Syntax.Encoding, Instances: f.Len(),
	}
}

// Len returns the number of instances.
func (f *File) Len() int { return len(f.members) }

// At returns the instance with the [Entity.Index].
func (f *File) At(index int) Entity { return Entity{f, index} }

// All returns the instances that are of any of the types, with their subtypes, in file order.
// Its cost is that of the result, not of the file.
func (f *File) All(types ...Type) []Entity {
	var indexes []int32
	forms := 0
	for form, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			indexes = append(indexes, f.members[f.starts[form]:f.starts[form+1]]...)
			forms++
		}
	}
	if forms > 1 {
		slices.Sort(indexes)
	}
	list := make([]Entity, len(indexes))
	for i, index := range indexes {
		list[i] = Entity{f, int(index)}
	}
	return list
}

// Count returns the length of what [File.All] would return.
func (f *File) Count(types ...Type) int {
	count := 0
	for form, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			count += int(f.starts[form+1] - f.starts[form])
		}
	}
	return count
}
