package link

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic/internal/model"
)

func (l *linker) report(d model.Diagnostic) {
	if l.problems[d.File] == nil {
		l.problems[d.File] = &model.Problems{}
	}
	l.problems[d.File].Add(d)
}

func (l *linker) warn(conn *placedConnector, code, format string, args ...any) {
	l.report(model.Diagnostic{
		Severity: model.Warning, Code: code, File: conn.sheet.Source, Line: conn.Line,
		Sheet: conn.sheet.ID, Element: conn.ID, Message: fmt.Sprintf(format, args...),
	})
}

func (l *linker) reportTooManyLinks(file string, line int) {
	l.report(model.Diagnostic{
		Severity: model.Error, Code: codes.Limit, File: file, Line: line,
		Message: fmt.Sprintf("the set has more than %d links, and the rest are not made; look for a connector that is placed very many times", maxTargets),
	})
}

// gatherDiagnostics lists the readers' problems and the linker's by file and line.
func (l *linker) gatherDiagnostics() {
	for i, f := range l.files {
		list := slices.Clone(f.Diagnostics)
		locateDiagnostics(list, f.Path, l.copies[i])
		if p := l.problems[f.Path]; p != nil {
			list = append(list, p.List()...)
			delete(l.problems, f.Path)
		}
		slices.SortStableFunc(list, func(a, b model.Diagnostic) int { return cmp.Compare(a.Line, b.Line) })
		l.set.Diagnostics = append(l.set.Diagnostics, list...)
	}
}

// locateDiagnostics points each diagnostic at the sheet or element that starts on its line. If nothing starts there
// and the file has only one sheet, it points at that sheet.
func locateDiagnostics(list []model.Diagnostic, path string, sheets []*model.Sheet) {
	if len(list) == 0 {
		return
	}
	places := map[int]model.Place{} // by line; the zero value if nothing starts there
	for _, d := range list {
		places[d.Line] = model.Place{}
	}
	for _, s := range sheets {
		for _, e := range s.Elements {
			if place, wanted := places[e.Line]; wanted && (place.Sheet == "" || s.Current) {
				places[e.Line] = model.Place{Sheet: s.ID, ID: e.ID}
			}
		}
		places[s.Line] = model.Place{Sheet: s.ID}
	}
	for i := range list {
		d := &list[i]
		if d.File != path || d.Line == 0 {
			continue
		}
		if place := places[d.Line]; place.Sheet != "" {
			d.Sheet, d.Element = place.Sheet, place.ID
		} else if len(sheets) == 1 {
			d.Sheet = sheets[0].ID
		}
	}
}
