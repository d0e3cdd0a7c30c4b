package schematic

import (
	"cmp"
	"slices"
)

// LinkOptions adjusts [Link]. The zero value is the default.
type LinkOptions struct {
	NoInfer bool // make only the links that the files state
}

// Link joins settled files into a set: it orders the sheets, tells current from superseded,
// gives ids and resolves connectors. It does not change the files, which may join any number of sets.
//
// A file without a Format stands for an input that could not be read: it adds its diagnostics alone.
func Link(files []*File, options LinkOptions) *Set {
	l := linker{set: &Set{}, files: files, problems: map[string]*Problems{}}
	successors := l.copySheets()
	l.orderSheets(successors)
	l.bridgeSheets()
	l.pairConnectors()
	if !options.NoInfer {
		l.pairByName()
	}
	l.finishConnectors()
	if !options.NoInfer {
		l.linkTexts()
	}
	l.gatherDiagnostics()
	return l.set
}

type linker struct {
	set      *Set
	files    []*File
	copies   [][]*Sheet // of each file's sheets
	problems map[string]*Problems

	ports    []*port             // in sheet order
	drawings map[string][]*Sheet // current sheets by folded drawing number
}

// copySheets gives the set its own sheets and connectors, and returns which sheet replaces which.
func (l *linker) copySheets() map[*Sheet][]*Sheet {
	successors := map[*Sheet][]*Sheet{}
	for _, f := range l.files {
		if f.Format != "" {
			l.set.Files = append(l.set.Files, f)
		}
		copies := make([]*Sheet, len(f.Sheets))
		copyOf := map[*Sheet]*Sheet{}
		for i, original := range f.Sheets {
			s := *original
			s.Connectors = slices.Clone(s.Connectors)
			for j, c := range s.Connectors {
				s.Connectors[j] = new(*c)
			}
			copies[i], copyOf[original] = &s, &s
		}
		for _, step := range f.Successions {
			if before, after := copyOf[step.Old], copyOf[step.New]; before != nil && after != nil && before != after {
				successors[before] = append(successors[before], after)
			}
		}
		l.copies = append(l.copies, copies)
		l.set.Sheets = append(l.set.Sheets, copies...)
	}
	return successors
}

// bridgeSheets names the far ends of the connections that leave their sheet.
func (l *linker) bridgeSheets() {
	for _, sheets := range l.copies {
		for _, s := range sheets {
			for _, b := range s.bridges {
				there := sheets[b.to.sheet]
				place := Place{there.ID, b.to.ID, b.to.Name}
				if !there.Current || slices.Contains(s.Beyond[b.from], place) {
					continue
				}
				if s.Beyond == nil {
					s.Beyond = map[*Element][]Place{}
				}
				s.Beyond[b.from] = append(s.Beyond[b.from], place)
			}
		}
	}
}

func (l *linker) report(d Diagnostic) {
	if l.problems[d.File] == nil {
		l.problems[d.File] = &Problems{}
	}
	l.problems[d.File].Add(d)
}

// gatherDiagnostics lists the readers' problems and the linker's by file and line.
func (l *linker) gatherDiagnostics() {
	for i, f := range l.files {
		list := slices.Clone(f.Diagnostics)
		locate(list, f.Path, l.copies[i])
		if p := l.problems[f.Path]; p != nil {
			list = append(list, p.List()...)
			delete(l.problems, f.Path)
		}
		slices.SortStableFunc(list, func(a, b Diagnostic) int { return cmp.Compare(a.Line, b.Line) })
		l.set.Diagnostics = append(l.set.Diagnostics, list...)
	}
}

// locate gives each diagnostic the sheet or element that starts on its line, or else its file's only sheet.
func locate(list []Diagnostic, path string, sheets []*Sheet) {
	if len(list) == 0 {
		return
	}
	places := map[int]Place{}
	for _, s := range sheets {
		for _, e := range s.Elements {
			if _, taken := places[e.Line]; !taken || s.Current {
				places[e.Line] = Place{Sheet: s.ID, ID: e.ID}
			}
		}
		places[s.Line] = Place{Sheet: s.ID}
	}
	for i := range list {
		d := &list[i]
		if d.File != path || d.Line == 0 {
			continue
		}
		if place, ok := places[d.Line]; ok {
			d.Sheet, d.Element = place.Sheet, place.ID
		} else if len(sheets) == 1 {
			d.Sheet = sheets[0].ID
		}
	}
}
