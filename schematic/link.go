package schematic

import (
	"slices"

	"offpage/internal/codes"
)

// LinkOptions adjusts [Link]. The zero value is the default.
type LinkOptions struct {
	NoInfer bool // make only the links that the files state
}

// Link joins files, each completed by [File.Settle], into a set. It sorts the sheets, finds which revisions are
// current, gives the sheets ids, and finds where each connector leads. It does not change the files, so they can be
// used in any number of sets.
//
// A file without a Format stands for an input that could not be read. Only its diagnostics are added.
func Link(files []*File, options LinkOptions) *Set {
	l := linker{set: &Set{}, files: files, noInfer: options.NoInfer, problems: map[string]*Problems{}}
	successors := l.copySheets()
	l.orderSheets(successors)
	l.linkCrossSheetConnections()
	l.applyStatedPairs()
	if !options.NoInfer {
		l.pairByName()
	}
	l.setTargets()
	if !options.NoInfer {
		l.linkTexts()
	}
	l.gatherDiagnostics()
	return l.set
}

// linker holds the state of one call of [Link].
type linker struct {
	set      *Set
	files    []*File
	noInfer  bool
	copies   [][]*Sheet           // copies[i] holds the set's copies of the sheets of files[i]
	problems map[string]*Problems // by file path

	doubts                 []doubt
	connectors             []*placedConnector  // in sheet order
	currentSheetsByDrawing map[string][]*Sheet // the key is the folded drawing number
}

// copySheets copies the files' sheets and connectors into the set, so that linking can change them. It returns, for
// each sheet, the sheets that its file says replace it.
func (l *linker) copySheets() map[*Sheet][]*Sheet {
	successors := map[*Sheet][]*Sheet{}
	for _, f := range l.files {
		if f.Format != "" {
			l.set.Files = append(l.set.Files, f)
		}
		// While the last good save is shown, it is a later one that is cut off.
		isCutOff := hasCode(f.Diagnostics, codes.Truncated) && !hasCode(f.Diagnostics, codes.LastGood)
		copies := make([]*Sheet, len(f.Sheets))
		copyOf := map[*Sheet]*Sheet{}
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

func hasCode(list []Diagnostic, code string) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Code == code })
}

// linkCrossSheetConnections fills in [Sheet.Beyond], which needs the sheets' ids.
func (l *linker) linkCrossSheetConnections() {
	for _, sheets := range l.copies {
		for _, s := range sheets {
			for _, b := range s.crossSheet {
				there := sheets[b.to.sheetIndex]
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

// maxTargets limits the number of links in a set. Without it, a small file that places each of two paired connectors
// ten thousand times would make a hundred million.
const maxTargets = 2_000_000

// placedConnector is a connector with its sheet and with what the linker has found out about it so far.
type placedConnector struct {
	*Connector
	sheet *Sheet
	order int // its index in linker.connectors

	partners         []partners
	wholeSheets      []*Sheet // the sheets that it leads to as a whole
	hasStatedPartner bool     // a file names a partner for it, whether or not that was found
	unlinkedByReader bool     // the reader gave it a Reason, so its name says nothing about its partner
	reported         bool     // a diagnostic already says why it has no target
}

// partners holds the connectors that match the other end of one pair, in sheet order.
type partners struct {
	connectors []*placedConnector
	inferred   bool
	byFile     bool // the connector's own file names the file that they are in
}
