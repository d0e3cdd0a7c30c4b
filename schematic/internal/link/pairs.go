package link

import (
	"cmp"
	"fmt"

	"offpage/internal/codes"
	"offpage/internal/filename"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
)

// connectorKey is one of a connector's keys, with where to look for it: in one file, on one drawing, or, if both are
// empty, anywhere.
type connectorKey struct{ file, drawing, key string }

// pairResolver finds the connectors that an [End] refers to.
type pairResolver struct {
	*linker
	index           map[connectorKey][]*placedConnector
	paths           map[string]bool
	pathsByBaseName map[string][]string
	drawingByNumber map[string]string // from [fold.Number] of a current sheet's drawing to its folded form
	drawingByAlias  map[string]string // both are folded; the drawing is "" if several have the alias
}

// newPairResolver fills in l.connectors, and indexes each connector in every way that an [End] can refer to it.
func (l *linker) newPairResolver() pairResolver {
	keys := 0
	for _, s := range l.set.Sheets {
		for _, c := range s.Connectors {
			keys += len(c.Keys)
		}
	}
	p := pairResolver{l, make(map[connectorKey][]*placedConnector, 3*keys), map[string]bool{}, map[string][]string{}, map[string]string{}, map[string]string{}}
	for _, s := range l.set.Sheets {
		scopes := []connectorKey{{file: s.Source}, {}}
		if s.Drawing != "" {
			scopes = append(scopes, connectorKey{drawing: fold.Text(s.Drawing)})
		}
		if model.IsLive(s) && s.Drawing != "" {
			p.drawingByNumber[fold.Number(s.Drawing)] = fold.Text(s.Drawing)
		}
		if s.Alias != "" {
			alias, number := fold.Text(s.Alias), fold.Text(s.Drawing)
			if other, taken := p.drawingByAlias[alias]; taken && other != number {
				number = ""
			}
			p.drawingByAlias[alias] = number
		}
		for _, c := range s.Connectors {
			conn := &placedConnector{Connector: c, sheet: s, order: len(l.connectors), unlinkedByReader: c.Reason != ""}
			l.connectors = append(l.connectors, conn)
			for _, key := range c.Keys {
				for _, within := range scopes {
					within.key = key
					p.index[within] = append(p.index[within], conn)
				}
			}
		}
	}
	for _, f := range l.set.Files {
		p.paths[f.Path] = true
		p.pathsByBaseName[filename.Base(f.Path)] = append(p.pathsByBaseName[filename.Base(f.Path)], f.Path)
	}
	return p
}

// applyStatedPairs gives connectors the partners that the files state.
func (l *linker) applyStatedPairs() {
	p, budget := l.newPairResolver(), maxTargets
	for _, f := range l.files {
		for _, pair := range f.Pairs {
			if pair.Inferred && l.noInfer {
				continue
			}
			a, b := p.findConnectors(pair.A), p.findConnectors(pair.B)
			if isSignal(a, b) {
				if !a[0].inSignal {
					l.joinSignal(cmp.Or(a[0].Signal, a[0].Name, pair.A.Key), a, basisOf(pair), func(*placedConnector) bool { return true })
				}
				continue
			}
			if budget -= len(a) + len(b); budget < 0 {
				l.reportTooManyLinks(f.Path, pair.Line)
				break
			}
			p.addPartners(f, pair, a, b, pair.B)
			p.addPartners(f, pair, b, a, pair.A)
		}
	}
}

// resolveFile returns the path of the loaded file that has this path, or else of the only one with the same base name.
// It returns "" if there is none.
func (p pairResolver) resolveFile(name string) string {
	if p.paths[name] {
		return name
	}
	if same := p.pathsByBaseName[filename.Base(name)]; len(same) == 1 {
		return same[0]
	}
	return ""
}

// resolveDrawing returns the folded drawing number for a name, which is either a drawing's number or the alias of
// exactly one drawing. An unknown name is returned folded.
func (p pairResolver) resolveDrawing(name string) string {
	folded := fold.Text(name)
	if folded == "" || len(p.currentSheetsByDrawing[folded]) > 0 {
		return folded
	}
	return cmp.Or(p.drawingByNumber[fold.Number(name)], p.drawingByAlias[folded], folded)
}

func (p pairResolver) findConnectors(end model.End) []*placedConnector {
	if end.File == "" {
		drawing := p.resolveDrawing(end.Drawing)
		if best := p.index[connectorKey{drawing: drawing, key: end.Prefer}]; end.Prefer != "" && len(best) > 0 {
			return best
		}
		return p.index[connectorKey{drawing: drawing, key: end.Key}]
	}
	if file := p.resolveFile(end.File); file != "" {
		return p.index[connectorKey{file: file, key: end.Key}]
	}
	return nil
}

// addPartners links one direction of a pair: it makes the connectors in to, which were found for end, partners of
// those in from. If to is empty, it links to the drawing that end names, or records why there is no link.
func (p pairResolver) addPartners(f *model.File, pair model.Pair, from, to []*placedConnector, end model.End) {
	for _, conn := range from {
		conn.hasStatedPartner = true
		if len(to) > 0 {
			conn.partners = append(conn.partners, partners{to, basisOf(pair), end.File != "" && conn.sheet.Source == f.Path})
		}
	}
	if len(to) > 0 {
		return
	}
	name := cmp.Or(end.Name, end.Key)
	problem := model.Diagnostic{File: f.Path, Line: pair.Line}
	if len(from) > 0 {
		problem.Sheet, problem.Element = from[0].sheet.ID, from[0].ID
	}
	var reason string
	switch sheets := p.currentSheetsByDrawing[p.resolveDrawing(end.Drawing)]; {
	case len(sheets) > 0:
		for _, conn := range from {
			conn.wholeSheets = append(conn.wholeSheets, sheets...)
		}
		reason = fmt.Sprintf("it refers to its own drawing %q and to no connector there", end.Drawing)
		if end.Key != "" {
			problem.Severity, problem.Code = model.Note, codes.SheetLink
			problem.Message = fmt.Sprintf("drawing %q has no connector %q, so the link opens its sheet; give both ends the same number to land on the partner", end.Drawing, name)
		}
	case end.Drawing != "":
		reason = fmt.Sprintf("it continues on drawing %q, which is not loaded; open that drawing's file too", end.Drawing)
	case end.File == "":
		reason = fmt.Sprintf("its partner %q is in none of the loaded files; open the partner's file too", name)
	case p.resolveFile(end.File) == "":
		reason = fmt.Sprintf("its partner is in %q, which is not loaded; open that file too", end.File)
	default:
		reason = fmt.Sprintf("its partner %q is on no sheet", name)
		problem.Severity, problem.Code = model.Warning, codes.UnplacedConnector
		problem.Message = fmt.Sprintf("connector %q has a partner but is on no sheet; place it, or remove the reference between the two", name)
	}
	for _, conn := range from {
		conn.Reason, conn.reported = reason, problem.Severity == model.Warning
	}
	if problem.Code != "" {
		p.report(problem)
	}
}
