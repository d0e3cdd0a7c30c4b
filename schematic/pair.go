package schematic

import (
	"cmp"
	"fmt"
	"slices"

	"offpage/internal/codes"
)

// maxTargets bounds the links of one set: two connectors placed ten thousand times each are a small file.
const maxTargets = 2_000_000

// port is a connector on its sheet while links are being made.
type port struct {
	*Connector
	sheet *Sheet
	order int // of the port in the set

	partners []partners
	drawings []*Sheet // the sheets that it leads to as a whole
	stated   bool     // a file names a partner for it
	reported bool     // a diagnostic already says why it has no target
}

// partners are the placements of one end of a pair, in sheet order.
type partners struct {
	ports    []*port
	inferred bool
}

// scope finds ports by key: in one file, on one drawing, or with both empty, anywhere.
type scope struct{ file, drawing, key string }

// pairing resolves the ends of pairs.
type pairing struct {
	*linker
	index map[scope][]*port
	paths map[string]bool
	bases map[string][]string
	named map[string]string // folded drawing numbers by folded alias; "" if several have that
}

// newPairing makes a port of each of the set's connectors, and indexes them by all that an end can call them.
func (l *linker) newPairing() pairing {
	keys := 0
	for _, s := range l.set.Sheets {
		for _, c := range s.Connectors {
			keys += len(c.Keys)
		}
	}
	p := pairing{l, make(map[scope][]*port, 3*keys), map[string]bool{}, map[string][]string{}, map[string]string{}}
	for _, s := range l.set.Sheets {
		scopes := []scope{{file: s.Source}, {}}
		if s.Drawing != "" {
			scopes = append(scopes, scope{drawing: fold(s.Drawing)})
		}
		if s.Alias != "" {
			alias, number := fold(s.Alias), fold(s.Drawing)
			if other, taken := p.named[alias]; taken && other != number {
				number = ""
			}
			p.named[alias] = number
		}
		for _, c := range s.Connectors {
			at := &port{Connector: c, sheet: s, order: len(l.ports)}
			l.ports = append(l.ports, at)
			for _, key := range c.Keys {
				for _, within := range scopes {
					within.key = key
					p.index[within] = append(p.index[within], at)
				}
			}
		}
	}
	for _, f := range l.set.Files {
		p.paths[f.Path] = true
		p.bases[baseName(f.Path)] = append(p.bases[baseName(f.Path)], f.Path)
	}
	return p
}

// pairConnectors applies the pairs that the files state.
func (l *linker) pairConnectors() {
	p, budget := l.newPairing(), maxTargets
	for _, f := range l.files {
		for _, pair := range f.Pairs {
			a, b := p.find(pair.A), p.find(pair.B)
			if budget -= len(a) + len(b); budget < 0 {
				l.reportTooManyLinks(f.Path, pair.Line)
				break
			}
			p.join(f, pair, a, b, pair.B)
			p.join(f, pair, b, a, pair.A)
		}
	}
}

func (l *linker) reportTooManyLinks(file string, line int) {
	l.report(Diagnostic{
		Severity: Error, Code: codes.Limit, File: file, Line: line,
		Message: fmt.Sprintf("the set has more than %d links, and the rest are not made; look for a connector that is placed very many times", maxTargets),
	})
}

// file returns the path of the loaded file that a name means, or "".
func (p pairing) file(name string) string {
	if p.paths[name] {
		return name
	}
	if same := p.bases[baseName(name)]; len(same) == 1 {
		return same[0]
	}
	return ""
}

// drawing returns the folded number of the drawing that has the number, or else alone has it as its alias.
func (p pairing) drawing(name string) string {
	if name = fold(name); len(p.drawings[name]) > 0 {
		return name
	}
	return cmp.Or(p.named[name], name)
}

func (p pairing) find(end End) []*port {
	if end.File == "" {
		drawing := p.drawing(end.Drawing)
		if best := p.index[scope{drawing: drawing, key: end.Prefer}]; end.Prefer != "" && len(best) > 0 {
			return best
		}
		return p.index[scope{drawing: drawing, key: end.Key}]
	}
	if file := p.file(end.File); file != "" {
		return p.index[scope{file: file, key: end.Key}]
	}
	return nil
}

// join leads the ports at one end of a pair to those at the far end, or says why there are none.
func (p pairing) join(f *File, pair Pair, near, far []*port, end End) {
	for _, at := range near {
		at.stated = true
		if len(far) > 0 {
			at.partners = append(at.partners, partners{far, pair.Inferred})
		}
	}
	if len(far) > 0 {
		return
	}
	name := cmp.Or(end.Name, end.Key)
	problem := Diagnostic{File: f.Path, Line: pair.Line}
	if len(near) > 0 {
		problem.Sheet, problem.Element = near[0].sheet.ID, near[0].ID
	}
	var reason string
	switch sheets := p.drawings[p.drawing(end.Drawing)]; {
	case len(sheets) > 0:
		for _, at := range near {
			at.drawings = append(at.drawings, sheets...)
		}
		reason = fmt.Sprintf("it refers to its own drawing %q and to no connector there", end.Drawing)
		if end.Key != "" {
			problem.Severity, problem.Code = Note, codes.SheetLink
			problem.Message = fmt.Sprintf("drawing %q has no connector %q, so the link opens its sheet; give both ends the same number to land on the partner", end.Drawing, name)
		}
	case end.Drawing != "":
		reason = fmt.Sprintf("it continues on drawing %q, which is not loaded; open that drawing's file too", end.Drawing)
	case end.File == "":
		reason = fmt.Sprintf("its partner %q is in none of the loaded files; open the partner's file too", name)
	case p.file(end.File) == "":
		reason = fmt.Sprintf("its partner is in %q, which is not loaded; open that file too", end.File)
	default:
		reason = fmt.Sprintf("its partner %q is on no sheet", name)
		problem.Severity, problem.Code = Warning, codes.UnplacedConnector
		problem.Message = fmt.Sprintf("connector %q has a partner but is on no sheet; place it, or remove the reference between the two", name)
	}
	for _, at := range near {
		at.Reason, at.reported = reason, problem.Severity == Warning
	}
	if problem.Code != "" {
		p.report(problem)
	}
}

// pairByName joins each off-page connector for which no file names a partner
// to the one on-page connector of its name on another page.
func (l *linker) pairByName() {
	arrivals := map[string][]*port{}
	for _, at := range l.ports {
		if at.Kind == OnPage && at.sheet.Current && at.Name != "" {
			arrivals[fold(at.Name)] = append(arrivals[fold(at.Name)], at)
		}
	}
	for _, at := range l.ports {
		if at.Kind != OffPage || at.stated {
			continue
		}
		var found []*port
		for _, other := range arrivals[fold(at.Name)] {
			if other.sheet != at.sheet && !slices.Contains(at.sheet.Revisions, other.sheet.ID) {
				if found = append(found, other); len(found) > 1 {
					break
				}
			}
		}
		if len(found) == 1 {
			at.partners = append(at.partners, partners{found, true})
			found[0].partners = append(found[0].partners, partners{[]*port{at}, true})
		} else if len(found) > 1 {
			at.reported = true
			at.Reason = fmt.Sprintf("several on-page connectors have its name, among them those on %s and %s", found[0].sheet.ID, found[1].sheet.ID)
			l.warn(at, codes.AmbiguousLink, "connector %q is not linked: %s; state the pair in the file, or rename all but one", at.Name, at.Reason)
		}
	}
}

func (l *linker) warn(at *port, code, format string, args ...any) {
	l.report(Diagnostic{
		Severity: Warning, Code: code, File: at.sheet.Source, Line: at.Line,
		Sheet: at.sheet.ID, Element: at.ID, Message: fmt.Sprintf(format, args...),
	})
}
