package schematic

import (
	"sync"

	"offpage/schematic/internal/anchor"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/link"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/search"
)

// Set is a group of linked files.
type Set struct {
	Files       []*File
	Sheets      []*Sheet // by drawing, number and revision, in natural order
	Signals     []Signal // the signals that connectors name
	Diagnostics []Diagnostic

	byID map[string]*Sheet

	withPaths *Set // what [Set.WithoutPaths] made this set from

	// These are built when they are first needed.
	graphOnce, indexOnce, anchorsOnce sync.Once
	builtGraph                        *graph.Graph
	builtIndex                        *search.Index
	builtAnchors                      *anchor.Index
}

func newSet(s *model.Set) *Set {
	return &Set{Files: s.Files, Sheets: s.Sheets, Signals: s.Signals, Diagnostics: s.Diagnostics, byID: s.ByID}
}

// plain returns the set in the form that the internal packages take.
func (s *Set) plain() *model.Set {
	return &model.Set{Files: s.Files, Sheets: s.Sheets, Signals: s.Signals, Diagnostics: s.Diagnostics, ByID: s.byID}
}

func (s *Set) graph() *graph.Graph {
	s.graphOnce.Do(func() { s.builtGraph = graph.New(s.plain()) })
	return s.builtGraph
}

func (s *Set) index() *search.Index {
	s.indexOnce.Do(func() { s.builtIndex = search.NewIndex(s.graph()) })
	return s.builtIndex
}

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
	return newSet(link.Files(files, link.Options(options)))
}

// Sheet returns the sheet with the id, or nil.
func (s *Set) Sheet(id string) *Sheet { return s.byID[id] }

// Count returns the number of the set's diagnostics that have the severity.
func (s *Set) Count(severity Severity) int { return s.plain().Count(severity) }

// Subset returns a set that has only the given sheets, or all of them if sheets is nil, and nothing that is on the
// hidden layers. Ids stay as they are. No link, connection, search hit or diagnostic of the new set refers to anything
// that was left out. A connector that loses all its targets gets a Reason.
func (s *Set) Subset(sheets []*Sheet, hideLayers []string) *Set {
	return newSet(s.plain().Subset(sheets, hideLayers))
}

// WithoutPaths returns the set for readers who are not to see where its files are kept. Files, documents, diagnostics
// and attributes that hold an absolute path keep only the file's name, and reports give 0 for every line. Files of one name
// are told apart as "folder 1/a.stp" and "folder 2/a.stp". Ids, links, anchors and all that is drawn stay as they are.
func (s *Set) WithoutPaths() *Set {
	set := newSet(s.plain().WithoutPaths())
	set.withPaths = s
	return set
}

// Report describes the set, with or without each sheet's elements.
func (s *Set) Report(elements bool) Report { return s.plain().Report(elements) }

// Report describes a set in the form that `viewer info --json` and /api/set write.
type Report = model.Report

// SheetReport is a sheet in a [Report].
type SheetReport = model.SheetReport

// ConnectorReport is a connector in a [Report].
type ConnectorReport = model.ConnectorReport

// ElementReport is an element in a [Report].
type ElementReport = model.ElementReport

// ConnectionReport is a [Connection] in a [Report].
type ConnectionReport = model.ConnectionReport
