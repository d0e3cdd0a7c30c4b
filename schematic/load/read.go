package load

import (
	"hash/maphash"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/dexpi"
	"offpage/schematic/step"
)

// document is a STEP or DEXPI file within an input. It lasts until that input changes.
type document struct {
	content
	kind kind

	result *result // if not current, that of the document which it replaces; may be nil
	// current says that result was read from this content.
	current bool
	// frozen says that the input is now beyond reading, and the result is all that is left of it.
	frozen bool
}

// result is what reading a document gave.
type result struct {
	file    *schematic.File // what to show
	good    *schematic.File // the last that was not spoilt by its save
	profile *dexpi.Profile  // of a library; it goes with good
	variant map[role]*schematic.File

	// What it was read from.
	sum      uint64
	profiles []*dexpi.Profile
	asked    map[string]*document // by edition 3 address; nil if no file had it
}

// shelf is what documents can draw on.
type shelf struct {
	loader   *Loader
	profiles []*dexpi.Profile
	byPath   map[string]*document   // STEP files, by absolute path
	byName   map[string][]*document // STEP files, by base name in lower case
}

// readChanged reads the documents that are new, and those that drew on one that has changed.
func (l *Loader) readChanged(documents []*document) {
	s := &shelf{loader: l, byPath: map[string]*document{}, byName: map[string][]*document{}}
	var libraries, drawings []*document
	for _, d := range documents {
		if d.kind == dexpiLibrary {
			libraries = append(libraries, d)
			continue
		}
		drawings = append(drawings, d)
		if d.kind == stepFile {
			name := strings.ToLower(filepath.Base(d.path))
			s.byPath[l.absolute(d.path)], s.byName[name] = d, append(s.byName[name], d)
		}
	}
	s.readAll(libraries)
	for _, d := range libraries {
		if d.result.profile != nil {
			s.profiles = append(s.profiles, d.result.profile)
		}
	}
	s.readAll(drawings)
}

func (s *shelf) readAll(documents []*document) {
	documents = slices.DeleteFunc(slices.Clone(documents), func(d *document) bool { return d.frozen || d.current && s.stillHolds(d) })
	parallel.For(len(documents), func(i int) {
		d := documents[i]
		d.result, d.current = s.read(d), true
	})
}

// stillHolds reports whether all that the document's result drew on is as it was.
func (s *shelf) stillHolds(d *document) bool {
	for address, was := range d.result.asked {
		if s.find(d, address) != was {
			return false
		}
	}
	return d.kind != dexpiDrawing || slices.Equal(d.result.profiles, s.profiles)
}

// find returns the loaded STEP file that an address in a document means: by its path from that
// document, or else the only one with its name, since sets get moved and flattened.
func (s *shelf) find(from *document, address string) *document {
	address = strings.ReplaceAll(address, `\`, "/")
	if d := s.byPath[s.loader.beside(from.path, address)]; d != nil {
		return d
	}
	if same := s.byName[strings.ToLower(path.Base(address))]; len(same) == 1 {
		return same[0]
	}
	return nil
}

// beside returns the absolute path that an address with forward slashes means in the file at the path.
func (l *Loader) beside(file, address string) string {
	if u, err := url.Parse(address); err == nil && u.Scheme == "file" && u.Host == "" {
		address = u.Path
	}
	if address = filepath.FromSlash(address); filepath.IsAbs(address) {
		return filepath.Clean(address)
	}
	return filepath.Join(filepath.Dir(l.absolute(file)), address)
}

var sumSeed = maphash.MakeSeed()

func (s *shelf) read(d *document) *result {
	r := &result{profiles: s.profiles}
	func() {
		defer func() {
			if cause := recover(); cause != nil {
				r.file = &schematic.File{Path: d.path, Diagnostics: []schematic.Diagnostic{internalError(d.path, cause)}}
			}
		}()
		data, err := d.read(s.loader.options.MaxBytes)
		if err == nil && !s.loader.once {
			// Watchers and editors touch files without changing them.
			if r.sum = maphash.Bytes(sumSeed, data); d.result != nil && d.result.sum == r.sum && s.stillHolds(d) {
				r = d.result
				return
			}
		}
		r.file = &schematic.File{Path: d.path}
		if err == nil || len(data) > 0 {
			s.parse(d, data, r)
		}
		if err != nil {
			why := explain(d.content, err, s.loader.options.MaxBytes)
			r.file.Diagnostics = append(r.file.Diagnostics,
				schematic.Diagnostic{Severity: schematic.Error, Code: why.code, File: d.path, Message: why.message})
		}
	}()
	if r != d.result {
		r.follow(d.result)
	}
	return r
}

func (s *shelf) parse(d *document, data []byte, r *result) {
	encoding := s.loader.options.Encoding
	switch d.kind {
	case dexpiLibrary:
		r.profile, r.file = dexpi.ReadProfile(d.path, data, dexpi.Options{Encoding: encoding})
	case dexpiDrawing:
		r.file = dexpi.Read(d.path, data, dexpi.Options{Encoding: encoding, Profiles: s.profiles})
	case stepFile:
		r.asked = map[string]*document{}
		contents := map[*document][]byte{d: data}
		var mu sync.Mutex
		r.file = step.Read(d.path, data, step.Options{Encoding: encoding, Open: func(address string) (string, []byte, bool) {
			mu.Lock()
			defer mu.Unlock()
			other := s.find(d, address)
			if r.asked[address] = other; other == nil {
				return "", nil, false
			}
			if contents[other] == nil {
				contents[other], _ = other.read(s.loader.options.MaxBytes) // an error is reported with that file
			}
			return other.path, contents[other], true
		}})
	}
}
