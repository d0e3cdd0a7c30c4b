// Package load turns files, folders and archives into one linked [schematic.Set].
//
// Formats are told apart by content. Files are read in parallel, and the set does not depend on the order
// in which they finish. Loading never fails: whatever cannot be shown is a diagnostic that costs that file alone.
// Nothing is written, and no link, archive entry or reference leads outside what was given;
// only [Loader.OpenDocument] looks beside a file.
//
// # Limits
//
// One input may come to [Options.MaxBytes] once decompressed, and hold 10,000 archive entries in up to
// 4 layers of archives and compression. A folder may hold 200,000 entries at any depth.
package load

import (
	"cmp"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"offpage/internal/parallel"
	"offpage/p21"
	"offpage/schematic"
)

const (
	defaultMaxBytes   = 1 << 30
	maxArchiveEntries = 10_000
	maxLayers         = 4
	maxFolderEntries  = 200_000
)

// Options adjusts loading. The zero value is the default.
type Options struct {
	Encoding string    // the code page of text that does not state its own; "" to guess
	NoInfer  bool      // make only the links that the files state
	MaxBytes int64     // of one input once decompressed; 0 for 1 GiB
	Stdin    io.Reader // what the path "-" reads; nil for standard input
}

// CheckEncoding returns an error, with examples, if the name will not do as [Options.Encoding].
func CheckEncoding(name string) error {
	if name == "" {
		return nil
	}
	_, err := p21.EncodingName(name)
	return err
}

// Paths loads files, folders and archives once. The path "-" is standard input.
func Paths(paths []string, options Options) *schematic.Set {
	l := New(paths, options)
	l.once = true
	return l.Load()
}

// Loader loads the same paths again and again, reading only what has changed. It is safe for concurrent use.
type Loader struct {
	options Options
	paths   []string
	fsys    fs.FS  // in place of paths
	base    string // the working folder, from which relative paths count
	once    bool   // there will be no second Load

	// loading is held for a whole Load, and guards the fields below it.
	loading sync.Mutex
	streams map[string]*stream // by path
	inputs  map[string]*input  // by path
	files   []*schematic.File  // those of set
	notices []schematic.Diagnostic
	set     *schematic.Set

	// mu is held briefly, so that only Load waits for a Load.
	mu      sync.Mutex
	touched map[string]bool // by absolute path
	dropped map[string]*source
	last    *survey           // that of the last Load
	openers map[string]opener // everything that was given, by absolute path
}

// New returns a loader of files, folders and archives. It reads nothing until [Loader.Load].
func New(paths []string, options Options) *Loader {
	options.MaxBytes = cmp.Or(min(max(options.MaxBytes, 0), math.MaxInt64-1), defaultMaxBytes)
	if name, err := p21.EncodingName(options.Encoding); err == nil {
		options.Encoding = name
	}
	if options.Stdin == nil {
		options.Stdin = os.Stdin
	}
	base, _ := os.Getwd() // without one, relative paths cannot be opened either
	return &Loader{
		options: options, paths: slices.Clone(paths), base: base,
		streams: map[string]*stream{}, touched: map[string]bool{}, dropped: map[string]*source{},
	}
}

// NewFS returns a loader of everything in a file system.
func NewFS(fsys fs.FS, options Options) *Loader {
	l := New(nil, options)
	l.fsys = fsys
	return l
}

// Load returns the set as the files are now. A file that has not changed keeps its [schematic.File],
// and if none has, the set is the same pointer as before. A file whose save is broken or half written
// keeps its last good sheets, with the new errors, until it is mended.
func (l *Loader) Load() *schematic.Set {
	l.loading.Lock()
	defer l.loading.Unlock()
	l.mu.Lock()
	touched := l.touched
	l.touched = map[string]bool{}
	l.mu.Unlock()

	now := l.survey()
	inputs := l.listChanged(now.sources, touched)
	var documents []*document
	for _, in := range inputs {
		documents = append(documents, in.documents...)
	}
	l.readChanged(documents)
	l.publish(now, inputs)

	files, notices := gather(documents, now, inputs)
	if l.set == nil || !slices.Equal(files, l.files) || !slices.Equal(notices, l.notices) {
		l.files, l.notices = files, notices
		all := append(slices.Clip(files), &schematic.File{Diagnostics: notices})
		l.set = schematic.Link(all, schematic.LinkOptions{NoInfer: l.options.NoInfer})
	}
	return l.set
}

// listChanged finds the documents in the sources that are new or have changed, and returns all inputs in order.
func (l *Loader) listChanged(sources []*source, touched map[string]bool) []*input {
	inputs := make([]*input, len(sources))
	var changed []int
	for i, s := range sources {
		old := l.inputs[s.path]
		if old != nil && old.source.same(s) && !touched[s.resolved] && !touched[l.absolute(s.path)] {
			inputs[i] = old
			continue
		}
		if s.stream != nil {
			if l.streams[s.path] == nil {
				l.streams[s.path] = readStream(s.stream, l.options.MaxBytes)
			}
			s.open, s.size = l.streams[s.path].open, l.streams[s.path].size
		}
		changed = append(changed, i)
	}
	parallel.For(len(changed), func(k int) {
		s := sources[changed[k]]
		in := list(s, l.options)
		in.inherit(l.inputs[s.path])
		inputs[changed[k]] = in
	})
	l.inputs = make(map[string]*input, len(inputs))
	for _, in := range inputs {
		l.inputs[in.source.path] = in
	}
	return inputs
}

// publish makes what a Load found known to the other methods.
func (l *Loader) publish(now *survey, inputs []*input) {
	openers := map[string]opener{}
	for _, s := range now.aliases {
		openers[l.absolute(s.path)] = s.open
	}
	for _, in := range inputs {
		openers[l.absolute(in.source.path)] = in.source.open
		for path, open := range in.members {
			openers[l.absolute(path)] = open
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.last, l.openers = now, openers
}

func (l *Loader) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(l.base, path)
}

// Touch says that a watcher saw the file change: the next Load reads it even if its size and time are the same.
func (l *Loader) Touch(path string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.touched[l.absolute(path)] = true
}

// Changed reports whether a file has come, gone or changed since the last Load. It opens no file.
func (l *Loader) Changed() bool {
	l.mu.Lock()
	last := l.last
	l.mu.Unlock()
	if last == nil {
		return true
	}
	now := l.survey()
	return !slices.EqualFunc(last.sources, now.sources, (*source).same) ||
		!slices.Equal(last.problems, now.problems) || !maps.Equal(last.folders, now.folders)
}

// Folders returns the folders to watch as of the last Load, as absolute paths. For a path that is missing,
// it has the nearest folder above it.
func (l *Loader) Folders() []string {
	l.mu.Lock()
	last := l.last
	l.mu.Unlock()
	if last == nil {
		last = l.survey()
	}
	return slices.Sorted(maps.Keys(last.folders))
}

// Add puts a file in the set from the next Load on, in memory only; do not change data afterwards.
// It replaces one that was added with the same name, and a file with that path until that is saved again.
func (l *Loader) Add(name string, data []byte) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.dropped[name] = &source{path: name, named: true, open: openBytes(name, data), size: int64(len(data)), added: time.Now()}
}
