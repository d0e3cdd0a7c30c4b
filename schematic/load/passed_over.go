package load

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/filename"
	"offpage/internal/prose"
	"offpage/schematic"
)

// The reasons for which the loader passes over a file. An adapter's whyNoDrawing gives others.
const (
	reasonAttached = "attached to a drawing"
	reasonPlot     = "plotted from a drawing of the same name"
	reasonCAD      = "in a CAD system's own format"
)

// passedOver is a file in a folder or an archive that its owner may expect to see, and that is not shown.
type passedOver struct{ path, reason string }

// mayBeNoDrawing reports whether the file was only found, and is in a format that holds other things too.
func (d *drawingFile) mayBeNoDrawing() bool {
	isInAddedFolder := d.state.source.isAdded() && strings.Contains(d.path, "/")
	return d.format.whyNoDrawing != nil && (!d.explicit || isInAddedFolder)
}

// companions knows the files that belong to a drawing, and so are no drawings themselves. Its keys are those of
// absolute paths.
type companions struct {
	loader   *Loader
	attached map[string]bool
	stems    map[string]bool // of the drawings
}

// findCompanions finds what belongs to the files, which have been read. A file without sheets has no plot:
// what lies beside a 3D model under the same name is a drawing.
func (l *Loader) findCompanions(files []*drawingFile) companions {
	c := companions{l, map[string]bool{}, map[string]bool{}}
	for _, d := range files {
		if len(d.result.file.Sheets) > 0 && d.format.whyNoDrawing == nil {
			c.stems[stem(c.key(d.path))] = true
		}
		for _, location := range d.result.documentLocations() {
			for _, spelling := range spellingsOf(location) {
				c.attached[c.key(l.resolveAddress(d.path, spelling))] = true
			}
		}
	}
	return c
}

func (c companions) key(path string) string { return filename.Key(c.loader.absolute(path)) }

// stem returns a path in lower case without its extension, and without ".gz" after that.
func stem(path string) string {
	path = strings.TrimSuffix(path, ".gz")
	return strings.TrimSuffix(path, filepath.Ext(path))
}

// reasonFor says why the file belongs to a drawing, or returns "". A plot's extension may replace the drawing's, or follow it.
func (c companions) reasonFor(path string) string {
	switch key := c.key(path); {
	case c.attached[key]:
		return reasonAttached
	case c.stems[stem(key)], c.stems[stem(stem(key))] && mayHoldDrawing(stem(key)):
		return reasonPlot
	}
	return ""
}

// documentLocations returns the addresses of the documents that the file names. They are gathered once.
func (r *readResult) documentLocations() []string {
	if r.locations != nil {
		return r.locations
	}
	r.locations = []string{}
	add := func(data *schematic.Data) {
		if data != nil {
			for _, document := range data.Documents {
				r.locations = append(r.locations, document.Location)
			}
		}
	}
	for _, s := range r.file.Sheets {
		add(s.Data)
		for _, e := range s.Elements {
			add(e.Data)
		}
	}
	slices.Sort(r.locations)
	r.locations = slices.Compact(r.locations)
	return r.locations
}

// passedOverNote returns the one note about the files, of which there must be some. It is about their common folder.
func passedOverNote(files []passedOver) schematic.Diagnostic {
	const mostNames = 20 // for one reason
	folder := commonFolder(files)
	var reasons, groups, advice []string
	names := map[string][]string{}
	for _, f := range files {
		if names[f.reason] == nil {
			reasons = append(reasons, f.reason)
		}
		name, _ := filepath.Rel(folder, f.path)
		names[f.reason] = append(names[f.reason], cmp.Or(name, f.path))
	}
	for _, reason := range reasons {
		list := names[reason]
		if len(list) > mostNames+1 {
			list = append(list[:mostNames], fmt.Sprintf("%d more", len(list)-mostNames))
		}
		groups = append(groups, prose.List(list, "and")+" ("+reason+")")
	}
	if names[reasonCAD] != nil {
		advice = append(advice, printAdvice("a CAD file")+" to see it")
	}
	if len(names[reasonCAD]) < len(files) {
		advice = append(advice, "to open one"+prose.If(advice != nil, " of the others")+" anyway, give it by name or drop it on the viewer")
	}
	return schematic.Diagnostic{
		Severity: schematic.Note, Code: codes.PassedOver, File: folder,
		Message: "passed over " + strings.Join(slices.Concat(groups, advice), "; "),
	}
}

// commonFolder returns the deepest folder that holds all the files, or "." if there is none.
func commonFolder(files []passedOver) string {
	folder := filepath.Dir(files[0].path)
	for _, f := range files {
		for !isBelow(folder, f.path) {
			if folder == filepath.Dir(folder) {
				return "."
			}
			folder = filepath.Dir(folder)
		}
	}
	return folder
}

func isBelow(folder, path string) bool {
	name, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(name)
}
