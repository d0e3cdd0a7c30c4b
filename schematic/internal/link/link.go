// Package link joins files into a set. It sorts the sheets, finds which revisions are current, gives the sheets ids, and
// finds where each connector leads.
package link

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic/internal/model"
)

// Options adjusts [Files]. The zero value is the default.
type Options struct {
	NoInfer bool // make only the links that the files state
}

// Files joins settled files into a set, without changing them.
func Files(files []*model.File, options Options) *model.Set {
	l := linker{set: &model.Set{}, files: files, noInfer: options.NoInfer, problems: map[string]*model.Problems{}}
	successors := l.copySheets()
	l.orderSheets(successors)
	for _, sheets := range l.copies {
		model.ConnectSheets(sheets)
	}
	l.applyStatedPairs()
	l.joinNamedSignals()
	if !options.NoInfer {
		l.pairByName()
	}
	l.setTargets()
	l.linkPrinted()
	if !options.NoInfer {
		l.linkTexts()
	}
	l.listLandings()
	l.gatherDiagnostics()
	return l.set
}

// linker holds the state of one call of [Link].
type linker struct {
	set      *model.Set
	files    []*model.File
	noInfer  bool
	copies   [][]*model.Sheet           // copies[i] holds the set's copies of the sheets of files[i]
	problems map[string]*model.Problems // by file path

	order                  map[*model.Sheet]int // each sheet's index in the set
	unclear                []unclearRevision
	connectors             []*placedConnector        // in sheet order
	currentSheetsByDrawing map[string][]*model.Sheet // the key is the folded drawing number
}

// copySheets copies the files' sheets and connectors into the set, so that linking can change them. It returns, for
// each sheet, the sheets that its file says replace it.
func (l *linker) copySheets() map[*model.Sheet][]*model.Sheet {
	successors := map[*model.Sheet][]*model.Sheet{}
	for _, f := range l.files {
		if f.Format != "" {
			l.set.Files = append(l.set.Files, f)
		}
		// While the last good save is shown, it is a later one that is cut off.
		isCutOff := hasCode(f.Diagnostics, codes.Truncated) && !hasCode(f.Diagnostics, codes.LastGood)
		copies := make([]*model.Sheet, len(f.Sheets))
		copyOf := map[*model.Sheet]*model.Sheet{}
		for i, original := range f.Sheets {
			s := *original
			s.CutOff = isCutOff
			s.Connectors = slices.Clone(s.Connectors)
			for j, c := range s.Connectors {
				s.Connectors[j] = new(*c)
			}
			copies[i], copyOf[original] = &s, &s
		}
		for _, s := range copies {
			for _, c := range s.Connectors {
				c.LeadsTo = copyOf[c.LeadsTo]
			}
		}
		for _, succession := range f.Successions {
			if before, after := copyOf[succession.Old], copyOf[succession.New]; before != nil && after != nil && before != after {
				successors[before] = append(successors[before], after)
			}
		}
		l.copies = append(l.copies, copies)
		l.set.Sheets = append(l.set.Sheets, copies...)
	}
	return successors
}

func hasCode(list []model.Diagnostic, code string) bool {
	return slices.ContainsFunc(list, func(d model.Diagnostic) bool { return d.Code == code })
}

// maxTargets limits the number of links in a set. Without it, a small file that places each of two paired connectors
// ten thousand times would make a hundred million.
const maxTargets = 2_000_000

// placedConnector is a connector with its sheet and with what the linker has found out about it so far.
type placedConnector struct {
	*model.Connector
	sheet *model.Sheet
	order int // its index in linker.connectors

	partners         []partners
	wholeSheets      []*model.Sheet // the sheets that it leads to as a whole
	hasStatedPartner bool           // a file names a partner for it, whether or not that was found
	unlinkedByReader bool           // the reader gave it a Reason, so its name says nothing about its partner
	inSignal         bool           // it is in one of the set's Signals
	reported         bool           // a diagnostic already says why it has no target
}

// partners holds the connectors that match the other end of one pair, in sheet order.
type partners struct {
	connectors []*placedConnector
	basis
	byFile bool // the connector's own file names the file that they are in
}

// basis is what a link rests on.
type basis struct {
	inferred bool
	reason   string
}

func basisOf(pair model.Pair) basis {
	if pair.Inferred {
		return basis{true, cmp.Or(pair.Reason, "its file suggests this partner")}
	}
	return basis{reason: pair.Reason}
}
