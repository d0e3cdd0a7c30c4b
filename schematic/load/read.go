package load

import (
	"cmp"
	"hash/maphash"
	"slices"
	"sync"

	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/internal/model"
)

// drawingFile is a file in one of the formats: a drawing or a library, by itself or in an archive.
// When its input changes, a new drawingFile replaces it.
type drawingFile struct {
	content
	format    *adapter
	isLibrary bool

	// result is what reading the file gave. Until isRead is set, it is that of the file which this one replaces, or nil.
	result *readResult
	isRead bool
	// isLost says that the input can no longer be read, and that result is kept from its last good save.
	isLost bool
}

// readResult is what reading a drawing file gave.
type readResult struct {
	file     *schematic.File // what to show
	lastGood *schematic.File // the file as of the last save that was not broken
	library  *library        // if the file is one, as of the same save
	byRole   map[role]*schematic.File

	whyNoDrawing string   // what the adapter took the file for, which is then empty
	locations    []string // see [readResult.documentLocations]

	// The result holds for as long as these stay the same.
	checksum   uint64
	libraries  []*library
	references map[string]*drawingFile // by the address in the file; nil for one that was not found
}

// reading is what became of the drawing files in one Load.
type reading struct {
	files      []*drawingFile // those that are in the set
	passedOver []passedOver
	companions func() companions
}

// readChanged reads the files that are new, and those that depend on one that has changed. A file that may be no drawing
// comes last, and is not read at all if it belongs to one of the others.
func (l *Loader) readChanged(files []*drawingFile) reading {
	var libraries, drawings, doubtful []*drawingFile
	for _, d := range files {
		switch {
		case d.isLibrary:
			libraries = append(libraries, d)
		case d.mayBeNoDrawing():
			doubtful = append(doubtful, d)
		default:
			drawings = append(drawings, d)
		}
	}
	others := newResolver(l, drawings)
	l.readOutdated(libraries, others)
	others.addLibraries(libraries)
	l.readOutdated(drawings, others)

	r := reading{companions: sync.OnceValue(func() companions { return l.findCompanions(drawings) })}
	l.readOutdated(slices.DeleteFunc(doubtful, func(d *drawingFile) bool { return r.companions().reasonFor(d.path) != "" }), others)
	for _, d := range files {
		reason := ""
		if d.mayBeNoDrawing() {
			if reason = r.companions().reasonFor(d.path); reason == "" {
				reason = d.result.whyNoDrawing
			}
		}
		if reason == "" {
			r.files = append(r.files, d)
		} else {
			r.passedOver = append(r.passedOver, passedOver{d.path, reason})
		}
	}
	return r
}

func (l *Loader) readOutdated(files []*drawingFile, others *resolver) {
	outdated := slices.DeleteFunc(slices.Clone(files), func(d *drawingFile) bool {
		return d.isLost || d.isRead && others.dependenciesUnchanged(d)
	})
	l.progress.enqueue(outdated)
	parallel.For(len(outdated), func(int) {
		d := l.progress.take()
		if result := l.readFile(d, others); result != d.result {
			result.keepLastGood(d.result)
			d.result = result
		}
		d.isRead = true
		l.progress.update(d, fileProgress{whole: d.result.file})
	})
}

var checksumSeed = maphash.MakeSeed()

// readFile returns a new result for the file, or the one that it has if nothing has really changed.
func (l *Loader) readFile(d *drawingFile, others *resolver) (result *readResult) {
	result = &readResult{file: &schematic.File{Path: d.path}, libraries: others.libraries[d.format]}
	defer func() {
		if cause := recover(); cause != nil {
			result.file = &schematic.File{Path: d.path, Diagnostics: []schematic.Diagnostic{internalError(d.path, cause)}}
		}
	}()
	data, err := d.read(l.options.MaxBytes)
	if err == nil && !l.singleUse {
		// Watchers and editors touch files without changing them.
		result.checksum = maphash.Bytes(checksumSeed, data)
		if d.depth == 0 {
			d.state.checksum.Store(result.checksum)
		}
		if d.result != nil && d.result.checksum == result.checksum && others.dependenciesUnchanged(d) && (d.result.whyNoDrawing == "" || d.mayBeNoDrawing()) {
			return d.result
		}
	}
	// What came before an error, such as the start of an archive that is cut off, is still shown.
	if err == nil || len(data) > 0 {
		request := others.newRequest(d, data)
		result.references = request.references
		if d.mayBeNoDrawing() {
			if result.whyNoDrawing = d.format.whyNoDrawing(request); result.whyNoDrawing != "" {
				return result
			}
		}
		if d.isLibrary {
			result.file, result.library = d.format.libraries.read(request)
		} else {
			result.file = d.format.read(request)
		}
		d.settle(result.file)
	}
	if err != nil {
		why := readFailure(d.content, err, l.options.MaxBytes)
		result.file.Diagnostics = append(result.file.Diagnostics, why.diagnostic(schematic.Error, d.path))
	}
	return result
}

// settle completes what a reader returned, unless the reader has. It panics if that is nil, which is then reported like
// any other fault of a reader.
func (d *drawingFile) settle(file *schematic.File) {
	if len(file.Sheets) > 0 {
		file.Format = cmp.Or(file.Format, d.format.Name)
	}
	if !model.IsSettled(file) || file.Path == "" {
		file.Path = d.path
		file.Settle(nil)
	}
}
