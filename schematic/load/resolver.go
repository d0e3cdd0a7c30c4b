package load

import (
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"offpage/internal/filename"
	"offpage/schematic"
)

// library holds what an adapter read from a library file. Libraries are compared by pointer.
type library struct{ content any }

// resolver finds the other files that a drawing depends on: the libraries of its format, and the files of its
// format that it refers to by address. It looks only among the files that are being loaded.
type resolver struct {
	loader    *Loader
	libraries map[*adapter][]*library
	byPath    map[fileKey]*drawingFile   // by absolute path
	byName    map[fileKey][]*drawingFile // by the [filename.Key] of the base name
}

type fileKey struct {
	format *adapter
	name   string
}

func newResolver(l *Loader, drawings []*drawingFile) *resolver {
	r := &resolver{l, map[*adapter][]*library{}, map[fileKey]*drawingFile{}, map[fileKey][]*drawingFile{}}
	for _, d := range drawings {
		r.byPath[fileKey{d.format, l.absolute(d.path)}] = d
		name := fileKey{d.format, filename.Key(filepath.Base(d.path))}
		r.byName[name] = append(r.byName[name], d)
	}
	return r
}

// addLibraries offers library files, which have been read, to the drawings.
func (r *resolver) addLibraries(files []*drawingFile) {
	for _, d := range files {
		if d.result.library != nil {
			r.libraries[d.format] = append(r.libraries[d.format], d.result.library)
		}
	}
}

// dependenciesUnchanged reports whether the file would get the same other files as when it was last read.
func (r *resolver) dependenciesUnchanged(d *drawingFile) bool {
	for address, before := range d.result.references {
		if r.find(d, address) != before {
			return false
		}
	}
	return slices.Equal(d.result.libraries, r.libraries[d.format])
}

// find returns the file that an address in another file means, or nil. Sets get moved and flattened, so if
// nothing is at "lib/pumps", the only file named "pumps" will do, wherever it is.
// Letter case and Unicode form count only where they tell files apart.
func (r *resolver) find(from *drawingFile, address string) *drawingFile {
	address = strings.ReplaceAll(address, `\`, "/")
	wanted := r.loader.resolveAddress(from.path, address)
	if d := r.byPath[fileKey{from.format, wanted}]; d != nil {
		return d
	}
	sameName := r.byName[fileKey{from.format, filename.Key(path.Base(address))}]
	if len(sameName) == 1 {
		return sameName[0]
	}
	var paths []string
	for _, d := range sameName {
		paths = append(paths, r.loader.absolute(d.path))
	}
	if i := filename.Match(wanted, paths); i >= 0 {
		return sameName[i]
	}
	return nil
}

// resolveAddress returns the absolute path that an address in a file means. The address is a file URL, or a path
// with forward slashes that may be relative to the file's folder.
func (l *Loader) resolveAddress(file, address string) string {
	if u, err := url.Parse(address); err == nil && u.Scheme == "file" && u.Host == "" {
		address = u.Path
	}
	if address = filepath.FromSlash(address); filepath.IsAbs(address) {
		return filepath.Clean(address)
	}
	return filepath.Join(filepath.Dir(l.absolute(file)), address)
}

// readRequest is what an adapter is given to read one file. The adapter gets other files through
// [readRequest.openReference] and [librariesOf], so that the file is read again when one of those changes.
type readRequest struct {
	path     string
	data     []byte
	encoding string // see [Options.Encoding]

	file     *drawingFile
	resolver *resolver

	mu         sync.Mutex // guards the maps
	references map[string]*drawingFile
	contents   map[*drawingFile][]byte
}

func (r *resolver) newRequest(d *drawingFile, data []byte) *readRequest {
	return &readRequest{
		path: d.path, data: data, encoding: r.loader.options.Encoding, file: d, resolver: r,
		references: map[string]*drawingFile{}, contents: map[*drawingFile][]byte{d: data},
	}
}

// openReference returns the file of the same format that an address in the file means. It is safe for concurrent use.
func (r *readRequest) openReference(address string) (foundPath string, data []byte, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	other := r.resolver.find(r.file, address)
	r.references[address] = other
	if other == nil {
		return "", nil, false
	}
	if r.contents[other] == nil {
		r.contents[other], _ = other.read(r.resolver.loader.options.MaxBytes) // an error is reported when that file is read
	}
	return other.path, r.contents[other], true
}

// librariesOf returns the contents of the loaded libraries of the file's format. T is the type that the adapter gave them.
func librariesOf[T any](r *readRequest) []T {
	var contents []T
	for _, lib := range r.resolver.libraries[r.file.format] {
		if content, ok := lib.content.(T); ok {
			contents = append(contents, content)
		}
	}
	return contents
}

// preparing tells the loader's observer, if it has one, that a reader is getting ready or has done so.
func (r *readRequest) preparing(started bool) {
	if observer := r.resolver.loader.options.Observer; observer != nil {
		observer.Preparing(started)
	}
}

// opened is for a reader that gives its pages as it reads them: see [fileProgress].
func (r *readRequest) opened(more func(page int) (*schematic.File, float64)) {
	r.resolver.loader.progress.update(r.file, fileProgress{more: more})
}
