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

// fileSet holds the file that was opened and the files that its references have led to.
type fileSet struct {
	options  Options
	root     *File
	problems problemLog

	mu         sync.Mutex
	byAddress  map[string]*File // nil for an address that leads to no file
	byPath     map[string]*File
	unresolved map[schematic.Diagnostic]struct{}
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

// External returns the reference if the value refers to another file. It does not open that file.
func (v Value) External() (External, bool) {
	if number, ok := v.raw.Ref(); ok {
		return v.file.external(number)
	}
	return External{}, false
}

func (f *File) external(number uint64) (External, bool) {
	r, ok := f.Syntax.External(number)
	if _, local := f.Syntax.Lookup(number); !ok || local {
		return External{}, false
	}
	return f.parseURI(r.Address, r.Line), true
}

// parseURI splits a URI in f into address and anchor, and makes the address relative to the file that was opened.
func (f *File) parseURI(uri string, line int) External {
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

// PathOf returns the path of the loaded file that a reference points to. It does not parse that file.
func (f *File) PathOf(x External) (path string, ok bool) {
	set := f.fileSet
	if x.Address == "" {
		return set.root.Path, true
	}
	if set.options.Open == nil {
		return "", false
	}
	set.mu.Lock()
	defer set.mu.Unlock()
	path, _, ok = set.options.Open(x.Address)
	return path, ok
}

// maxHops is how often an anchor may lead on to another file.
const maxHops = 16

// resolveExternal returns the instance in another file that a number of the REFERENCE section stands for.
func (f *File) resolveExternal(number uint64) Entity {
	start, ok := f.external(number)
	if !ok {
		return Entity{}
	}
	fail := func(code, format string, args ...any) Entity {
		f.fileSet.addUnresolved(schematic.Diagnostic{
			Severity: schematic.Warning, Code: code, File: f.Path, Line: start.Line,
			Message: fmt.Sprintf("#%d ", number) + fmt.Sprintf(format, args...),
		})
		return Entity{}
	}
	for x, hops := start, 0; hops < maxHops; hops++ {
		other := f.fileSet.open(x.Address)
		if other == nil {
			return fail(codes.UnresolvedReference, "refers to %q, which is not among the STEP files given; give that file too", x.Address)
		}
		if v := other.anchors[x.Anchor]; v.Kind() == p21.Resource {
			x = other.parseURI(strings.Trim(string(v.Raw()), "<>"), 0)
			continue
		}
		if target, ok := other.numberOfFragment(x.Anchor); ok {
			if in, ok := other.Syntax.Lookup(target); ok {
				return other.At(in.Index())
			}
			if next, ok := other.external(target); ok {
				x = next
				continue
			}
		}
		return fail(codes.UnresolvedReference, "refers to the anchor %q, which names no instance in %s; add it to that file's ANCHOR section or correct the name",
			x.Anchor, other.Path)
	}
	return fail(codes.Cycle, "leads from anchor to anchor more than %d times; make one of them name an instance", maxHops)
}

// numberOfFragment returns the instance number that a URI's fragment means. A fragment is an anchor's name or a
// number.
func (f *File) numberOfFragment(fragment string) (uint64, bool) {
	if v, ok := f.anchors[fragment]; ok {
		return v.Ref()
	}
	number, err := strconv.ParseUint(fragment, 10, 64)
	return number, err == nil
}

// open returns the file at an address, or nil. It does not report that file's syntax errors, since the file is also
// read on its own.
func (set *fileSet) open(address string) *File {
	if address == "" {
		return set.root
	}
	set.mu.Lock()
	defer set.mu.Unlock()
	if f, tried := set.byAddress[address]; tried || set.options.Open == nil {
		return f
	}
	if set.byAddress == nil {
		set.byAddress, set.byPath = map[string]*File{}, map[string]*File{set.root.Path: set.root}
	}
	path, data, ok := set.options.Open(address)
	if !ok {
		set.byAddress[address] = nil
		return nil
	}
	if set.byPath[path] == nil {
		if syntax, err := p21.Parse(data, p21.Options{Encoding: set.options.Encoding}); err == nil {
			set.byPath[path] = newFile(path, syntax, set)
			set.byPath[path].address = address
		}
	}
	set.byAddress[address] = set.byPath[path]
	return set.byPath[path]
}

func (set *fileSet) addUnresolved(d schematic.Diagnostic) {
	set.mu.Lock()
	defer set.mu.Unlock()
	if set.unresolved == nil {
		set.unresolved = map[schematic.Diagnostic]struct{}{}
	}
	set.unresolved[d] = struct{}{}
}

// takeUnresolved returns the diagnostics for references that could not be followed, sorted, and forgets them.
func (set *fileSet) takeUnresolved() []schematic.Diagnostic {
	set.mu.Lock()
	defer set.mu.Unlock()
	defer clear(set.unresolved)
	return slices.SortedFunc(maps.Keys(set.unresolved), func(a, b schematic.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Message, b.Message))
	})
}
