package load

import (
	"path/filepath"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
)

// role is the reason why a file without sheets is in a set that has some. Such a file has the error `no-sheets`,
// and its role decides what becomes of that.
type role uint8

const (
	foundInFolder  role = iota + 1 // it lies among the drawings, as a 3D model may: the error becomes a warning
	referredTo                     // another file uses its content: the error is dropped
	maybeNoDrawing                 // it could not be read, and may be a manual with a password: all its errors become warnings
)

// filesInRoles returns the files of the set. anySheets says whether one of them has a sheet.
func filesInRoles(drawingFiles []*drawingFile, anySheets bool) (files []*schematic.File) {
	isReferredTo := map[*drawingFile]bool{}
	for _, d := range drawingFiles {
		for _, other := range d.result.references {
			isReferredTo[other] = isReferredTo[other] || other != d
		}
	}
	for _, d := range drawingFiles {
		switch r := d.result; {
		case !anySheets || len(r.file.Sheets) > 0 || d.isLibrary:
			files = append(files, r.file)
		case isReferredTo[d]:
			files = append(files, r.fileInRole(referredTo))
		case d.mayBeNoDrawing():
			files = append(files, r.fileInRole(maybeNoDrawing))
		case !d.explicit:
			files = append(files, r.fileInRole(foundInFolder))
		default:
			files = append(files, r.file)
		}
	}
	return files
}

// collect returns the files of the set, and the diagnostics about the rest of the input.
func collect(read reading, scanned *scan, inputs []*input) (files []*schematic.File, problems []schematic.Diagnostic) {
	drawingFiles := read.files
	anySheets := slices.ContainsFunc(drawingFiles, func(d *drawingFile) bool { return len(d.result.file.Sheets) > 0 })
	files, problems = filesInRoles(drawingFiles, anySheets), slices.Clone(scanned.problems)
	passed := read.passedOver
	for _, in := range inputs {
		passed = append(passed, in.cadFiles...)
		for _, d := range in.problems {
			// What is wrong with an attached document shows when it is opened.
			if d.File == in.source.path && in.source.explicit || len(in.files) > 0 && in.files[0].isLost || !read.companions().attached[read.companions().key(d.File)] {
				problems = append(problems, d)
			}
		}
	}
	// Input without a sheet must have an error that says why.
	causeReported := slices.ContainsFunc(problems, isError) ||
		slices.ContainsFunc(files, func(f *schematic.File) bool { return slices.ContainsFunc(f.Diagnostics, isError) })
	for _, folder := range scanned.givenFolders {
		if d, empty := emptyFolderProblem(folder, inputs, drawingFiles); empty && !slices.ContainsFunc(scanned.problems, func(p schematic.Diagnostic) bool { return p.File == folder }) {
			d.Severity = errorIf(!anySheets)
			problems, causeReported = append(problems, d), true
		}
	}
	if !anySheets && !causeReported && len(drawingFiles) > 0 {
		problems = append(problems, noSheetsProblem(drawingFiles))
	}
	if len(passed) > 0 {
		note := passedOverNote(passed)
		if !anySheets && !causeReported && len(drawingFiles) == 0 {
			problems = append(problems, schematic.Diagnostic{Severity: schematic.Error, Code: codes.NoSheets, File: note.File, Message: onlyPassedOver})
		}
		problems = append(problems, note)
	}
	return files, problems
}

// fileInRole returns the result's file with its `no-sheets` error changed as the role says.
// It returns the same pointer each time, so that Load can tell that nothing has changed.
func (r *readResult) fileInRole(fileRole role) *schematic.File {
	if r.byRole[fileRole] == nil {
		f := *r.file
		f.Diagnostics = nil
		for _, d := range r.file.Diagnostics {
			if (d.Code == codes.NoSheets || fileRole == maybeNoDrawing) && isError(d) {
				if fileRole == referredTo {
					continue
				}
				d.Severity = schematic.Warning
			}
			f.Diagnostics = append(f.Diagnostics, d)
		}
		r.byRole = map[role]*schematic.File{fileRole: &f}
	}
	return r.byRole[fileRole]
}

const onlyPassedOver = "it holds only files that were passed over; give one by name to open it"

// emptyFolderProblem reports whether a folder holds none of the drawing files, and returns the diagnostic for that.
func emptyFolderProblem(folder string, inputs []*input, drawingFiles []*drawingFile) (d schematic.Diagnostic, empty bool) {
	if slices.ContainsFunc(drawingFiles, func(d *drawingFile) bool { return isBelow(folder, d.path) && d.state.source.stream == nil }) {
		return d, false
	}
	example := ""
	for _, in := range inputs {
		name, err := filepath.Rel(folder, in.source.path)
		if in.source.stream != nil || err != nil || !filepath.IsLocal(name) {
			continue
		}
		if len(in.files) > 0 {
			return schematic.Diagnostic{Code: codes.NoSheets, File: folder, Message: onlyPassedOver}, true
		}
		if example == "" {
			example = `, only others such as "` + name + `" (give one by name to learn what it is)`
		}
	}
	return schematic.Diagnostic{
		Code: codes.NoSheets, File: folder,
		Message: holdsNoDrawing("folder") + example + "; check the path, or " + exportAdvice(),
	}, true
}

// noSheetsProblem returns the error for files that were read without one, and yet have no sheet.
func noSheetsProblem(drawingFiles []*drawingFile) schematic.Diagnostic {
	d := schematic.Diagnostic{Severity: schematic.Error, Code: codes.NoSheets, File: drawingFiles[0].path}
	d.Message = "none of the files has a sheet to show; " + exportAdvice()
	if drawingFiles[0].isLibrary {
		d.Message = drawingFiles[0].format.libraries.aloneMessage
	}
	return d
}
