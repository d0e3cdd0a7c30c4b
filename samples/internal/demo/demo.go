// Package demo draws the demo: the P&ID of a methanol recovery unit, the circuit of its feed pumps' motors, and the wiring of a transfer pump.
// The plant and its data are made up.
//
// pid.go writes the P&ID. pid_sheet.go holds the arrangements that its sheets share, and each other pid_ file draws one sheet.
// circuit.go writes the circuit from the circuit_ files, and pump.go the wiring project. productdata.go adds parts, documents and states,
// designdata.go adds fluids, sizes and design conditions, and datasheet.go writes the pump's data sheet.
package demo

import (
	"io"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The drawing numbers. Each drawing names the other in a note.
const (
	processDrawing = "PID-4100"
	circuitDrawing = "ЭМ-4101"
)

// Files returns a writer for each of the demo's files, by its path.
func Files() map[string]func(io.Writer) error {
	return map[string]func(io.Writer) error{
		"methanol-recovery.stp": writeProcess,
		"motor-control.stp":     writeCircuit,
		"transfer-pump.qet":     writePump,
		dataSheetPath:           writeDataSheet,
	}
}

// drawing is a file that is being written. It remembers its sheets and connectors, so that product data and links can refer to them.
type drawing struct {
	*ap221.Writer
	sheets     []*draft.Sheet
	connectors map[string]*draft.Symbol // by name; the revisions of a sheet share them
	pairs      [][2]string

	bypasses    map[string][]string // their names, by the number of their line
	drainValves []string
}

func newDrawing(out io.Writer, name, description, date string) *drawing {
	return &drawing{Writer: ap221.NewWriter(out, name, description, date), connectors: map[string]*draft.Symbol{}, bypasses: map[string][]string{}}
}

// sharedConnector returns the first connector symbol that had the name of s, so that all revisions of a sheet use the same one.
func (d *drawing) sharedConnector(s *draft.Symbol) *draft.Symbol {
	if d.connectors[s.Name] == nil {
		d.connectors[s.Name] = s
	}
	return d.connectors[s.Name]
}

func (d *drawing) write(s *draft.Sheet, revisions ...ap221.Ref) ap221.Ref {
	d.sheets = append(d.sheets, s)
	return s.Write(d.Writer, revisions...)
}

func (d *drawing) close() error {
	for _, pair := range d.pairs {
		d.PairConnectors(&d.connectors[pair[0]].Symbol, &d.connectors[pair[1]].Symbol)
	}
	return d.Close()
}

// findByTag returns the written occurrences that have the tags, on all sheets and in all revisions.
func (d *drawing) findByTag(tags ...string) []ap221.Ref {
	var found []ap221.Ref
	for _, tag := range tags {
		found = append(found, d.find(tag, func(other string) bool { return other == tag })...)
	}
	return found
}

// find returns the written occurrences whose tags match. There must be one at least.
func (d *drawing) find(name string, matches func(tag string) bool) (found []ap221.Ref) {
	for _, s := range d.sheets {
		for _, e := range s.Elements {
			if matches(e.Tag) {
				found = append(found, e.Ref())
			}
		}
	}
	if found == nil {
		panic("demo: nothing is tagged " + name)
	}
	return found
}
