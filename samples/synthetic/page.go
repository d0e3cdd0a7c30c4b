package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
	"offpage/schematic/geom"
)

const (
	drawingNumber = "SYN-1000"

	columnPitch, rowPitch        = 36, 40
	leftConnectorX, firstSymbolX = 41, 100 // their distances from the sheet's left edge
)

var firstIssue = draft.Issue{Revision: "A", Date: "2026-01-12", Purpose: "Issued for design"}

// symbolKinds are picked at random, so those that are listed twice are twice as common.
var symbolKinds = []struct {
	symbol *draft.Symbol
	prefix string
}{
	{draft.GateValve, "HV"}, {draft.GateValve, "HV"}, {draft.GateValve, "HV"}, {draft.GlobeValve, "HV"}, {draft.CheckValve, "NRV"},
	{draft.ControlValve, "FV"}, {draft.Strainer, "ST"}, {draft.Orifice, "FE"}, {draft.Pump, "P"}, {draft.AirCooler, "E"},
}

// grid is the layout that all sheets of a set share. Sheets are A1, or larger if their rows need it.
type grid struct {
	Options
	rows          int
	width, height float64
	layout        *ap221.Symbol
	batteryLimit  *draft.Symbol
}

func newGrid(o Options) *grid {
	rows := max(int(math.Round(math.Sqrt(float64(max(o.Symbols, 0))*0.7))), o.Connectors, 0)
	columns := (o.Symbols + rows) / max(rows, 1)
	p := &grid{Options: o, rows: rows, width: max(841, float64(columns*columnPitch+150)), height: max(594, float64(rows*rowPitch+70))}
	p.layout, p.batteryLimit = draft.ISOLayout(p.width, p.height), draft.Flag("", "Battery limit", "BATTERY", "LIMIT", 1)
	return p
}

type page struct {
	*draft.Sheet
	grid              *grid
	number            int
	edited            bool
	random            *rand.Rand
	count             int // of its symbols so far
	arriving, leaving []*ap221.Symbol
	pumps             []*draft.Element
}

func (g *grid) drawPage(number int) *page {
	p := &page{grid: g, number: number, edited: g.Revision > 0 && number%5 == 1, random: rand.New(rand.NewPCG(uint64(number), 0))}
	title := draft.Title{
		Owner: "Offpage samples", Plant: "Synthetic plant", Drawing: drawingNumber, Title: fmt.Sprintf("Area %d", number),
		Number: number, Of: g.Sheets, Issues: []draft.Issue{firstIssue},
	}
	if p.edited {
		title.Issues = append(title.Issues, draft.Issue{Revision: revisionName(g.Revision), Date: "2026-03-02", Purpose: "Revised"})
	}
	p.Sheet = draft.NewISOSheet(g.layout, g.width, g.height, title)
	for row := range g.rows {
		p.drawRow(row)
	}
	p.drawContours()
	return p
}

func (p *page) drawRow(row int) {
	y, service := p.Height-35-float64(row*rowPitch), draft.MainLine
	if row%4 == 3 {
		service = draft.Utility
	}
	start := p.placeRowEnd(row, ap221.OnPage, p.number-1, &p.arriving, leftConnectorX, y)
	run := p.StartRun(service, fmt.Sprintf("80-P-%d.%02d-A1", p.number, row+1), start).X(75).LabelNumber().X(90).Arrow()
	for column := 0; column*p.grid.rows+row < p.grid.Symbols; column++ {
		p.count++
		kind := symbolKinds[p.random.IntN(len(symbolKinds))]
		x, symbol, tag := float64(firstSymbolX+column*columnPitch), kind.symbol, fmt.Sprintf("%s-%d%03d", kind.prefix, p.number, p.count)
		if p.edited && row == 0 {
			switch column {
			case 0:
				run.X(x-4).AddInstrument(fmt.Sprintf("PI-%d", p.number), 14)
				x += 14
			case 1:
				tag += revisionName(p.grid.Revision)
			case 2:
				symbol = draft.FlameArrester
			}
			// Remove the row's last symbol, because removing another would renumber the pipes after it.
			if (column+1)*p.grid.rows >= p.grid.Symbols && column > 2 {
				break
			}
		}
		if run.X(x).Insert(symbol, tag); symbol == draft.Pump {
			p.pumps = append(p.pumps, run.Last)
		}
	}
	run.EndAt(p.placeRowEnd(row, ap221.OffPage, p.number+1, &p.leaving, p.Width-31, y))
}

// placeRowEnd places the end of a row: a connector to the other sheet, which it adds to the list, or a battery limit.
func (p *page) placeRowEnd(row int, kind ap221.Connector, other int, list *[]*ap221.Symbol, x, y float64) *draft.Element {
	if row >= p.grid.Connectors || other < 1 || other > p.grid.Sheets {
		return p.Place(p.grid.batteryLimit, "", x, y)
	}
	name := fmt.Sprintf("L-%d.%02d", min(p.number, other), row+1)
	flag := draft.Flag(kind, name, name, fmt.Sprintf("SHEET %d", other), 1)
	*list = append(*list, &flag.Symbol)
	return p.Place(flag, name, x, y)
}

// drawContours spreads the loose segments over the sheet as wavy lines, like a survey under the drawing.
func (p *page) drawContours() {
	total := p.grid.Segments
	perLine := int(math.Ceil(math.Sqrt(float64(max(total, 1)) * 2)))
	lines := float64((total + perLine - 1) / perLine)
	at := func(line, step int) geom.Point {
		x, y := float64(step)/float64(perLine), (float64(line)+0.5)/lines
		wave := 5*math.Sin(25*x+9*y) + 2*math.Sin(70*x-20*y)
		return geom.Pt(math.Round((25+x*(p.Width-40))*1000)/1000, math.Round((55+y*(p.Height-75)+wave)*1000)/1000)
	}
	for i := range total {
		line, step := i/perLine, i%perLine
		pen := draft.Pen{Layer: "Survey", Width: 0.13, Colour: [3]uint8{170, 170, 170}}
		if line%5 == 0 {
			pen.Width, pen.Colour = 0.25, [3]uint8{160, 120, 70}
		}
		p.Draw(pen.Polyline(at(line, step), at(line, step+1)))
	}
}

// describePumps gives each pump a part, a manual and a state. They depend on its tag alone,
// so that a revision's edit to one pump changes no other.
func (p *page) describePumps(w *ap221.Writer) {
	for _, pump := range p.pumps {
		digit := int(pump.Tag[len(pump.Tag)-1])
		id := fmt.Sprintf("CP-%d-160", 40+10*(digit%5))
		version := w.Version(w.Part(id, "Centrifugal pump"), "1", "")
		w.View(version, "hydraulic", "design", "process design")
		w.Attach(w.Document("MAN-"+id, "Pump manual", "2", ""), "mandatory", version)
		w.BuildToVersion(version, w.Individual(pump.Tag, "1", pump.Ref()))
		state := []string{"running", "running", "standby", "tripped"}[digit%4]
		w.Observe([]ap221.Ref{pump.Ref()}, ap221.Observation{Name: "morning round", Role: "inspection", Ascribed: []string{state}})
	}
}
