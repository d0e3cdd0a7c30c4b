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

	"offpage/internal/charset"
	"offpage/internal/parallel"
	"offpage/schematic"
)

const (
	defaultMaxBytes   = 1 << 30
	maxArchiveEntries = 10_000
	maxArchiveDepth   = 4
	maxFolderEntries  = 200_000
	maxLockWait       = 2 * time.Second
)

// Options adjusts loading. The zero value is the default.
type Options struct {
	Encoding string    // the code page of text that does not state its own; "" to guess
	NoInfer  bool      // make only the links that the files state
	MaxBytes int64     // the largest size of one input once decompressed; 0 for 1 GiB
	Stdin    io.Reader // what the path "-" reads; nil for standard input

	// ScreenDPI is the resolution of the author's screen, for formats in which the size of texts depends on it; 0 to guess.
	ScreenDPI float64

	Observer Observer // may be nil
}

// Observer is told when loading has to wait.
type Observer interface {
	// Preparing is called with true before a reader spends seconds on getting ready, and with false afterwards.
	// For example, an engine is compiled the first time that a user needs it. It may be called from any goroutine.
	Preparing(started bool)
}

// CheckEncoding returns an error, with examples, if the name is not a valid [Options.Encoding].
func CheckEncoding(name string) error {
	if name == "" {
		return nil
	}
	_, err := charset.Name(name)
	return err
}

// Paths loads files, folders and archives once. The path "-" is standard input.
// If another program has locked a file, it waits up to two seconds for it.
func Paths(paths []string, options Options) *schematic.Set {
	l := New(paths, options)
	l.singleUse = true
	set := l.Load()
	for deadline := time.Now().Add(maxLockWait); slices.ContainsFunc(l.states, (*readState).wasLocked) && time.Now().Before(deadline); {
		time.Sleep(maxLockWait / 20)
		set = l.Load()
	}
	return set
}

// Loader loads the same paths again and again, reading only what has changed. It is safe for concurrent use.
type Loader struct {
	options   Options
	paths     []string
	fsys      fs.FS  // read in place of paths, if set
	workDir   string // where relative paths start
	singleUse bool   // the files are not watched, so they need no checksums

	// loadMu is held for a whole Load, and guards the fields below it.
	loadMu   sync.Mutex
	streams  map[string]*bufferedStream // by path
	inputs   map[string]*input          // by path
	set      *schematic.Set             // what the last Load returned
	files    []*schematic.File          // the files that set was linked from
	problems []schematic.Diagnostic     // the diagnostics of set that belong to none of its files

	// mu guards the fields below it. It is held only briefly, so that no other method waits for a Load.
	mu       sync.Mutex
	touched  map[string]bool    // the absolute paths from Touch
	added    map[string]*source // the files from Add, by name
	lastScan *scan              // that of the last Load
	openers  map[string]opener  // for every file and archive entry of the last Load, by absolute path
	states   []*readState       // of the last Load's files on disk

	rechecker rechecker
	progress  progress
}

// New returns a loader of files, folders and archives. It reads nothing until [Loader.Load].
func New(paths []string, options Options) *Loader {
	options.MaxBytes = cmp.Or(min(max(options.MaxBytes, 0), math.MaxInt64-1), defaultMaxBytes)
	if name, err := charset.Name(options.Encoding); err == nil {
		options.Encoding = name
	}
	if options.Stdin == nil {
		options.Stdin = os.Stdin
	}
	workDir, _ := os.Getwd() // without one, relative paths cannot be opened either
	return &Loader{
		options: options, paths: slices.Clone(paths), workDir: workDir,
		streams: map[string]*bufferedStream{}, touched: map[string]bool{}, added: map[string]*source{},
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
// keeps its last good sheets, with the new errors and a [schematic.Sheet.Doubt], until it is mended.
// A file that could not be read is tried again.
func (l *Loader) Load() *schematic.Set {
	l.loadMu.Lock()
	defer l.loadMu.Unlock()
	l.mu.Lock()
	touched := l.touched
	l.touched = map[string]bool{}
	l.mu.Unlock()

	scanned := l.scan()
	inputs := l.inspectChanged(scanned.sources, touched)
	var drawingFiles []*drawingFile
	for _, in := range inputs {
		drawingFiles = append(drawingFiles, in.files...)
	}
	if l.set == nil {
		l.progress.begin(drawingFiles)
	}
	read := l.readChanged(drawingFiles)
	l.recordScan(scanned, inputs)

	files, problems := collect(read, scanned, inputs)
	if l.set == nil || !slices.Equal(files, l.files) || !slices.Equal(problems, l.problems) {
		l.files, l.problems = files, problems
		all := append(slices.Clip(files), &schematic.File{Diagnostics: problems})
		l.set = schematic.Link(all, schematic.LinkOptions{NoInfer: l.options.NoInfer})
		markStaleSheets(l.set, read.files)
		l.progress.end(all)
	}
	return l.set
}

// inspectChanged finds the drawing files in the sources that are new or have changed, and returns all inputs in order.
func (l *Loader) inspectChanged(sources []*source, touched map[string]bool) []*input {
	inputs := make([]*input, len(sources))
	var changed []int
	for i, s := range sources {
		old := l.inputs[s.path]
		if old != nil && old.source.same(s) && !touched[s.realPath] && !touched[l.absolute(s.path)] && !old.state.isOutdated() {
			inputs[i] = old
			continue
		}
		if s.stream != nil {
			if l.streams[s.path] == nil {
				l.streams[s.path] = bufferStream(s.stream, l.options.MaxBytes)
			}
			s.open, s.size = l.streams[s.path].open, l.streams[s.path].size
		}
		changed = append(changed, i)
	}
	parallel.For(len(changed), func(k int) {
		s := sources[changed[k]]
		in := inspectSource(s, l.options)
		if !l.singleUse {
			in.startRechecks(l.set != nil, l.options.MaxBytes)
		}
		in.inheritResults(l.inputs[s.path])
		inputs[changed[k]] = in
	})
	l.inputs = make(map[string]*input, len(inputs))
	for _, in := range inputs {
		l.inputs[in.source.path] = in
	}
	return inputs
}

// recordScan keeps what a Load found, for Changed, Folders and OpenDocument.
func (l *Loader) recordScan(scanned *scan, inputs []*input) {
	openers := map[string]opener{}
	for _, s := range scanned.aliases {
		openers[l.absolute(s.path)] = s.open
	}
	var states []*readState
	for _, in := range inputs {
		if in.source.info != nil {
			states = append(states, in.state)
		}
		openers[l.absolute(in.source.path)] = in.source.open
		for path, open := range in.entries {
			openers[l.absolute(path)] = open
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.lastScan, l.openers, l.states = scanned, openers, states
}

func (l *Loader) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(l.workDir, path)
}

// Touch says that a watcher saw the file change: the next Load reads it even if its size and time are the same.
func (l *Loader) Touch(path string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.touched[l.absolute(path)] = true
}

// Changed reports whether a file has come, gone or changed since the last Load.
//
// It compares names, sizes and times. A save on a network share can leave those the same, so it also has some
// drawings read again in the background, about 4 MiB a second at most, and a later call reports what that found.
// A file that could not be read has changed once it can.
func (l *Loader) Changed() bool {
	l.mu.Lock()
	lastScan, states := l.lastScan, l.states
	l.mu.Unlock()
	if lastScan == nil {
		return true
	}
	scanned := l.scan()
	if !slices.EqualFunc(lastScan.sources, scanned.sources, (*source).same) ||
		!slices.Equal(lastScan.problems, scanned.problems) || !maps.Equal(lastScan.watchFolders, scanned.watchFolders) ||
		slices.ContainsFunc(states, (*readState).isOutdated) {
		return true
	}
	l.rechecker.start(states)
	return false
}

// Folders returns the folders to watch as of the last Load, as absolute paths. For a path that is missing,
// the nearest folder above it stands in.
func (l *Loader) Folders() []string {
	l.mu.Lock()
	lastScan := l.lastScan
	l.mu.Unlock()
	if lastScan == nil {
		lastScan = l.scan()
	}
	return slices.Sorted(maps.Keys(lastScan.watchFolders))
}

// Add puts a file in the set from the next Load on, in memory only; do not change data afterwards.
// It replaces a file that was added with the same name. It also hides a file on disk with that path,
// until that file is saved again. A name with a slash is that of a file in a folder, which may be passed over as no drawing.
func (l *Loader) Add(name string, data []byte) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.added[name] = &source{path: name, explicit: true, open: openBytes(name, data), size: int64(len(data)), addedAt: time.Now()}
}

// Remove takes a file from [Loader.Add] out of the set, from the next Load on. It never affects a file on disk.
func (l *Loader) Remove(name string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.added, name)
}
