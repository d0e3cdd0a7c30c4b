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

	layouts []*layout // by form; nil for a form that no instance has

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
		layouts: make([]*layout, syntax.Forms()),
		anchors: make(map[string]p21.Value, len(syntax.Anchors)),
	}
	for in := range syntax.All() {
		form := in.Form()
		if f.layouts[form] == nil {
			f.layouts[form] = newLayout(in)
			f.layouts[form].file = f
		}
		f.layouts[form].count++
	}
	f.listInstances()
	for _, a := range syntax.Anchors {
		f.anchors[unescape(a.Name)] = a.Value
	}
	return f
}

// listInstances gives each layout its instances. The few commonest forms, such as points, make up most of a file and are
// seldom asked for, so each of those is listed only when it is.
func (f *File) listInstances() {
	const maxCommonForms = 12
	lists := make([][]int32, len(f.layouts))
	for form, l := range f.layouts {
		switch {
		case l == nil:
		case l.count > f.Len()/maxCommonForms:
			l.instances = sync.OnceValue(func() []int32 {
				list := make([]int32, 0, l.count)
				for in := range f.Syntax.All() {
					if in.Form() == form {
						list = append(list, int32(in.Index()))
					}
				}
				return list
			})
		default:
			lists[form] = make([]int32, 0, l.count)
			l.instances = func() []int32 { return lists[form] }
		}
	}
	for in := range f.Syntax.All() {
		if list := &lists[in.Form()]; *list != nil {
			*list = append(*list, int32(in.Index()))
		}
	}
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
func (f *File) Len() int { return f.Syntax.Len() }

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
		for _, l := range f.layouts {
			if l == nil || !l.types.has(t) {
				continue
			}
			for some := range slices.Chunk(l.instances(), 32) {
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
	for _, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			indexes = append(indexes, l.instances()...)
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
		for _, l := range f.layouts {
			if l == nil || !accept(l) {
				continue
			}
			for _, index := range l.instances() {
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
	for _, l := range f.layouts {
		if l != nil && slices.ContainsFunc(types, l.types.has) {
			count += l.count
		}
	}
	return count
}
