package export

import (
	"fmt"
	"io"
	"path/filepath"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/schematic"
	"offpage/web"
)

var svgFormat = format{name: "svg", summary: "SVG files", extensions: []string{".svg"}, write: writeSVG}

// writeSVG writes a folder with a file for each sheet and an index, or one sheet as one file.
func writeSVG(e *exporter) error {
	exported := map[string]*schematic.Sheet{}
	for _, s := range e.sheets {
		exported[s.ID] = s
	}
	for _, comment := range e.comments {
		e.markup = append(e.markup, comment.Highlight())
	}
	options := render.Options{Theme: e.theme, Markup: e.markup, Sheets: func(id string) *schematic.Sheet { return exported[id] }}
	writeSheet := func(path string, s *schematic.Sheet) error {
		defer e.sheetDone()
		return e.files.write(path, func(w io.Writer) error { return render.SVG(w, s, options) })
	}
	if !e.toFolder {
		if len(e.sheets) > 1 && e.trace != nil {
			return UsageError(fmt.Sprintf("one SVG holds one sheet, and the trace reaches %d; give a folder as -o, or a name that ends with .pdf or .html", len(e.sheets)))
		} else if len(e.sheets) > 1 {
			return UsageError(fmt.Sprintf("one SVG holds one sheet, and there are %d; choose one with --sheet, give a folder as -o, or use --format pdf or html", len(e.sheets)))
		}
		return writeSheet(e.out, e.sheets[0])
	}
	err := parallel.UntilError(len(e.sheets), func(i int) error {
		return writeSheet(filepath.Join(e.out, e.sheets[i].ID+".svg"), e.sheets[i])
	})
	if err != nil {
		return err
	}
	return e.files.write(filepath.Join(e.out, "index.html"), func(w io.Writer) error { return web.WriteIndex(w, e.sheets) })
}
