package entity

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
)

// family is a file together with those that it has been followed into.
type family struct {
	options Options
	first   *File
	faults  faults

	mu        sync.Mutex
	byAddress map[string]*File // nil for an address that leads to no file
	byPath    map[string]*File
	failed    map[schematic.Diagnostic]struct{}
}

// External is a reference to something in another file.
type External struct {
	Address string // of the file, unescaped and relative to the one that was opened; "" for that file itself
	Anchor  string
	Line    int // in the REFERENCE section
}

// Anchor is a name that a file gives to one of its instances.
type Anchor struct {
	Name   string // unescaped, as in [External]
	Entity Entity
}

// External reports whether the value refers to another file, without opening that.
func (v Value) External() (External, bool) {
	if number, ok := v.raw.Ref(); ok {
		return v.owner.file.external(number)
	}
	return External{}, false
}

func (f *File) external(number uint64) (External, bool) {
	r, ok := f.Syntax.External(number)
	if _, local := f.Syntax.Lookup(number); !ok || local {
		return External{}, false
	}
	return f.locate(r.Address, r.Line), true
}

// locate splits a URI that stands in the file.
func (f *File) locate(uri string, line int) External {
	address, anchor, _ := strings.Cut(strings.TrimSpace(uri), "#")
	switch address = unescape(address); {
	case address == "":
		address = f.address
	case f.address != "" && !path.IsAbs(address) && !strings.Contains(address, ":"):
		address = path.Join(path.Dir(f.address), address)
	}
	return External{address, unescape(anchor), line}
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return strings.ToValidUTF8(plain, "\uFFFD")
	}
	return text
}

// Anchors lists the anchors that name an instance of this file, in file order.
func (f *File) Anchors() []Anchor {
	var list []Anchor
	for _, a := range f.Syntax.Anchors {
		if number, ok := a.Value.Ref(); ok {
			if in, ok := f.Syntax.Lookup(number); ok {
				list = append(list, Anchor{unescape(a.Name), f.At(in.Index())})
			}
		}
	}
	return list
}

// PathOf returns the path of the loaded file that the reference points to, without parsing that.
func (f *File) PathOf(x External) (path string, ok bool) {
	all := f.family
	if x.Address == "" {
		return all.first.Path, true
	}
	if all.options.Open == nil {
		return "", false
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	path, _, ok = all.options.Open(x.Address)
	return path, ok
}

// maxHops is how often an anchor may lead on to another file.
const maxHops = 16

// follow returns the instance in another file that the number stands for.
func (f *File) follow(number uint64) Entity {
	start, ok := f.external(number)
	if !ok {
		return Entity{}
	}
	fail := func(code, format string, args ...any) Entity {
		f.family.fail(schematic.Diagnostic{
			Severity: schematic.Warning, Code: code, File: f.Path, Line: start.Line,
			Message: fmt.Sprintf("#%d ", number) + fmt.Sprintf(format, args...),
		})
		return Entity{}
	}
	for x, hops := start, 0; hops < maxHops; hops++ {
		there := f.family.open(x.Address)
		if there == nil {
			return fail(codes.UnresolvedReference, "refers to %q, which is not among the STEP files given; give that file too", x.Address)
		}
		if v := there.anchors[x.Anchor]; v.Kind() == p21.Resource {
			x = there.locate(strings.Trim(string(v.Raw()), "<>"), 0)
			continue
		}
		if target, ok := there.anchored(x.Anchor); ok {
			if in, ok := there.Syntax.Lookup(target); ok {
				return there.At(in.Index())
			}
			if next, ok := there.external(target); ok {
				x = next
				continue
			}
		}
		return fail(codes.UnresolvedReference, "refers to the anchor %q, which names no instance in %s; add it to that file's ANCHOR section or correct the name",
			x.Anchor, there.Path)
	}
	return fail(codes.Cycle, "leads from anchor to anchor more than %d times; make one of them name an instance", maxHops)
}

// anchored returns the number that a fragment names: an anchor's, or the fragment itself if it is digits.
func (f *File) anchored(fragment string) (uint64, bool) {
	if v, ok := f.anchors[fragment]; ok {
		return v.Ref()
	}
	number, err := strconv.ParseUint(fragment, 10, 64)
	return number, err == nil
}

// open returns the file at an address, or nil. Its own faults are reported when it is read for itself.
func (all *family) open(address string) *File {
	if address == "" {
		return all.first
	}
	all.mu.Lock()
	defer all.mu.Unlock()
	if f, tried := all.byAddress[address]; tried || all.options.Open == nil {
		return f
	}
	if all.byAddress == nil {
		all.byAddress, all.byPath = map[string]*File{}, map[string]*File{all.first.Path: all.first}
	}
	path, data, ok := all.options.Open(address)
	if !ok {
		all.byAddress[address] = nil
		return nil
	}
	if all.byPath[path] == nil {
		if syntax, err := p21.Parse(data, p21.Options{Encoding: all.options.Encoding}); err == nil {
			all.byPath[path] = newFile(path, syntax, all)
			all.byPath[path].address = address
		}
	}
	all.byAddress[address] = all.byPath[path]
	return all.byPath[path]
}

func (all *family) fail(d schematic.Diagnostic) {
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.failed == nil {
		all.failed = map[schematic.Diagnostic]struct{}{}
	}
	all.failed[d] = struct{}{}
}

// unresolved takes the references that could not be followed, in order.
func (all *family) unresolved() []schematic.Diagnostic {
	all.mu.Lock()
	defer all.mu.Unlock()
	defer clear(all.failed)
	return slices.SortedFunc(maps.Keys(all.failed), func(a, b schematic.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Message, b.Message))
	})
}
