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
	foundInFolder role = iota + 1 // it lies among the drawings, as a 3D model may: the error becomes a warning
	referredTo                    // another file uses its content: the error is dropped
)

// collect returns the files of the set, and the diagnostics about the rest of the input.
func collect(drawingFiles []*drawingFile, scanned *scan, inputs []*input) (files []*schematic.File, problems []schematic.Diagnostic) {
	anySheets := slices.ContainsFunc(drawingFiles, func(d *drawingFile) bool { return len(d.result.file.Sheets) > 0 })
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
		case !d.explicit:
			files = append(files, r.fileInRole(foundInFolder))
		default:
			files = append(files, r.file)
		}
	}

	problems = slices.Clone(scanned.problems)
	for _, in := range inputs {
		problems = append(problems, in.problems...)
	}
	// Input without a sheet must have an error that says why.
	causeReported := slices.ContainsFunc(problems, isError) ||
		slices.ContainsFunc(files, func(f *schematic.File) bool { return slices.ContainsFunc(f.Diagnostics, isError) })
	for _, folder := range scanned.givenFolders {
		if d, empty := emptyFolderProblem(folder, inputs); empty && !slices.ContainsFunc(scanned.problems, func(p schematic.Diagnostic) bool { return p.File == folder }) {
			d.Severity = errorIf(!anySheets)
			problems, causeReported = append(problems, d), true
		}
	}
	if !anySheets && !causeReported && len(drawingFiles) > 0 {
		problems = append(problems, noSheetsProblem(drawingFiles))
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
			if d.Code == codes.NoSheets && isError(d) {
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

// emptyFolderProblem reports whether a folder holds no drawing file, and returns the diagnostic for that.
func emptyFolderProblem(folder string, inputs []*input) (d schematic.Diagnostic, empty bool) {
	example := ""
	for _, in := range inputs {
		name, err := filepath.Rel(folder, in.source.path)
		if in.source.stream != nil || err != nil || !filepath.IsLocal(name) {
			continue
		}
		if len(in.files) > 0 {
			return d, false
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
