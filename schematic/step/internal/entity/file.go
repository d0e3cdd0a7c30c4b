package entity

import (
	"cmp"
	"errors"
	"iter"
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
	// Open returns another loaded file, given its address in the REFERENCE section. The address is unescaped, has no
	// fragment, and is relative to the file being opened. Open may be nil, and is never called concurrently.
	Open func(address string) (path string, data []byte, ok bool)
}

// File is a Part 21 file whose instances have types. Instances with the same keywords have the same form,
// a small number that package p21 assigns.
type File struct {
	Path   string
	Syntax *p21.File

	layouts    []*layout // by form; nil for a form that no instance has
	byForm     []int32   // the indexes of all instances, sorted by form and then by position
	formStarts []int32   // where each form starts in byForm

	typeNames sync.Map // caches [Entity.TypeName] by form

	address string // relative to the file that was opened; "" for that file itself
	anchors map[string]p21.Value
	fileSet *fileSet
}

// Open parses a file. It adds the syntax errors, the dangling references and a note on a guessed encoding to problems.
// If the data is not a Part 21 file, it adds the reason and returns nil.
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
	f := newFile(path, syntax, &fileSet{options: options})
	f.fileSet.root = f
	f.reportSyntax(problems)
	f.reportDangling(problems)
	return f
}

func newFile(path string, syntax *p21.File, set *fileSet) *File {
	f := &File{
		Path: path, Syntax: syntax, fileSet: set,
		layouts: make([]*layout, syntax.Forms()), formStarts: make([]int32, syntax.Forms()+1), byForm: make([]int32, syntax.Len()),
		anchors: make(map[string]p21.Value, len(syntax.Anchors)),
	}
	for in := range syntax.All() {
		form := in.Form()
		if f.formStarts[form]++; f.layouts[form] == nil {
			f.layouts[form] = newLayout(in)
			f.layouts[form].file = f
		}
	}
	// This is a counting sort. The first loop turns each form's count into the position of its end.
	// The second fills each form backwards from there, which leaves the position of its start.
	for form := 1; form < len(f.formStarts); form++ {
		f.formStarts[form] += f.formStarts[form-1]
	}
	for i := syntax.Len() - 1; i >= 0; i-- {
		form := syntax.At(i).Form()
		f.formStarts[form]--
		f.byForm[f.formStarts[form]] = int32(i)
	}
	for _, a := range syntax.Anchors {
		f.anchors[unescape(a.Name)] = a.Value
	}
	return f
}

// NewModel returns a model of the file that has the facts from its header and no sheets yet.
func (f *File) NewModel() *schematic.File {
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
func (f *File) Len() int { return len(f.byForm) }

// At returns the instance with the [Entity.Index].
func (f *File) At(index int) Entity { return Entity{f.layouts[f.Syntax.At(index).Form()], index} }

// Prefetch brings the instances from first to last into the processor's cache, if they are few enough to stay there.
// Following references waits for memory at each step, while these reads do not depend on each other and overlap.
func (f *File) Prefetch(first, last Entity) {
	const maxInstances = 10_000
	if first.File() == f && last.File() == f && last.index-first.index <= maxInstances {
		for i := first.index; i <= last.index; i++ {
			f.touch(i)
		}
	}
}

// touch reads the first byte of an instance's parameters.
func (f *File) touch(index int) { f.Syntax.At(index).Parameters(0).Ref() }

// EachPrefetched is like [File.Each], for a loop that reads the attributes of each instance.
func (f *File) EachPrefetched(t Type) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		for form, l := range f.layouts {
			if l == nil || !l.types.has(t) {
				continue
			}
			for some := range slices.Chunk(f.byForm[f.formStarts[form]:f.formStarts[form+1]], 32) {
				for _, index := range some {
					f.touch(int(index))
				}
				for _, index := range some {
					if !yield(Entity{l, int(index)}) {
						return
					}
				}
			}
		}
	}
}

// PrefetchAhead is for a loop over the items of a representation, in which i is the next. It now and then prefetches the
// stretch of the file in which the following items stand, since most have their points and placements right before them.
func (f *File) PrefetchAhead(items []Entity, i int) {
	const count, maxApart = 32, 50
	if i%count == 0 && i+count < len(items) && items[i+count].index-items[i].index <= count*maxApart {
		f.Prefetch(items[i], items[i+count])
	}
}

// All returns the instances that are of any of the types, with their subtypes, in file order.
// Its cost is that of the result, not of the file.
func (f *File) All(types ...Type) []Entity {
	indexes := make([]int32, 0, f.Count(types...))
	forms := 0
	for form, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			indexes = append(indexes, f.byForm[f.formStarts[form]:f.formStarts[form+1]]...)
			forms++
		}
	}
	if forms > 1 {
		slices.Sort(indexes)
	}
	list := make([]Entity, len(indexes))
	for i, index := range indexes {
		list[i] = f.At(int(index))
	}
	return list
}

// Each yields the instances of the type and its subtypes. Unlike [File.All] it takes no memory, and keeps no order.
func (f *File) Each(t Type) iter.Seq[Entity] {
	return f.eachWith(func(l *layout) bool { return l.types.has(t) })
}

func (f *File) eachWith(accept func(*layout) bool) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		for form, l := range f.layouts {
			if l == nil || !accept(l) {
				continue
			}
			for _, index := range f.byForm[f.formStarts[form]:f.formStarts[form+1]] {
				if !yield(Entity{l, int(index)}) {
					return
				}
			}
		}
	}
}

// Count returns the length of what [File.All] would return.
func (f *File) Count(types ...Type) int {
	count := 0
	for form, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			count += int(f.formStarts[form+1] - f.formStarts[form])
		}
	}
	return count
}
