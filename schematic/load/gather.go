package load

import (
	"fmt"
	"path/filepath"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
)

// role is the part that a STEP file without sheets plays in a set that has some.
type role uint8

const (
	bystander role = iota + 1 // it only lies in the same folder
	library                   // another file draws on it
)

// gather returns the files of the set, and what there is to say about the rest of the input.
func gather(documents []*document, now *survey, inputs []*input) (files []*schematic.File, notices []schematic.Diagnostic) {
	anySheets := slices.ContainsFunc(documents, func(d *document) bool { return len(d.result.file.Sheets) > 0 })
	used := map[*document]bool{}
	for _, d := range documents {
		for _, other := range d.result.asked {
			used[other] = used[other] || other != d
		}
	}
	for _, d := range documents {
		switch r := d.result; {
		case !anySheets || len(r.file.Sheets) > 0 || d.kind == dexpiLibrary:
			files = append(files, r.file)
		case used[d]:
			files = append(files, r.as(library))
		case !d.named:
			files = append(files, r.as(bystander))
		default:
			files = append(files, r.file)
		}
	}

	notices = slices.Clone(now.problems)
	for _, in := range inputs {
		notices = append(notices, in.problems...)
	}
	explained := slices.ContainsFunc(notices, isError) ||
		slices.ContainsFunc(files, func(f *schematic.File) bool { return slices.ContainsFunc(f.Diagnostics, isError) })
	for _, folder := range now.given {
		if d, empty := nothingIn(folder, inputs); empty && !slices.ContainsFunc(now.problems, func(p schematic.Diagnostic) bool { return p.File == folder }) {
			d.Severity = severityIf(!anySheets)
			notices, explained = append(notices, d), true
		}
	}
	if !anySheets && !explained && len(documents) > 0 {
		notices = append(notices, noDrawing(documents))
	}
	return files, notices
}

// as returns the result's file with its `no-sheets` fitted to the role. It is the same pointer every time.
func (r *result) as(part role) *schematic.File {
	if r.variant[part] == nil {
		f := *r.file
		f.Diagnostics = nil
		for _, d := range r.file.Diagnostics {
			if d.Code == codes.NoSheets && isError(d) {
				if part == library {
					continue
				}
				d.Severity = schematic.Warning
			}
			f.Diagnostics = append(f.Diagnostics, d)
		}
		r.variant = map[role]*schematic.File{part: &f}
	}
	return r.variant[part]
}

// nothingIn reports whether a folder holds no document, and words that.
func nothingIn(folder string, inputs []*input) (d schematic.Diagnostic, empty bool) {
	example := ""
	for _, in := range inputs {
		name, err := filepath.Rel(folder, in.source.path)
		if in.source.stream != nil || err != nil || !filepath.IsLocal(name) {
			continue
		}
		if len(in.documents) > 0 {
			return d, false
		}
		if example == "" {
			example = fmt.Sprintf(", only others such as %q (give one by name to learn what it is)", name)
		}
	}
	return schematic.Diagnostic{
		Code: codes.NoSheets, File: folder,
		Message: "the folder holds no STEP or DEXPI file" + example + "; check the path, or " + exportAdvice,
	}, true
}

// noDrawing says why documents that were read without an error show nothing.
func noDrawing(documents []*document) schematic.Diagnostic {
	d := schematic.Diagnostic{Severity: schematic.Error, Code: codes.NoSheets, File: documents[0].path}
	d.Message = "none of the files has a sheet to show; " + exportAdvice
	if documents[0].kind == dexpiLibrary {
		d.Message = "this is a DEXPI 2.0 library, which has no sheet; give it together with the drawings that use it"
	}
	return d
}
