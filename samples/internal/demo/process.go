package demo

import (
	"fmt"
	"io"
	"strings"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// Where the flags at the edges of a sheet have their centres, and which way a flag points.
const (
	leftEdge, rightEdge = 41, 389
	left, right         = -1, 1
)

var (
	forDesign       = draft.Issue{Revision: "A", Date: "2026-01-12", Purpose: "Issued for design"}
	afterHazopStudy = draft.Issue{Revision: "B", Date: "2026-03-02", Purpose: "HAZOP actions 14 to 18"}
)

func writeProcess(out io.Writer) error {
	d := newDrawing(out, "methanol-recovery.stp", "P&ID of a methanol recovery unit", afterHazopStudy.Date)
	layout := draft.ISOLayout(420, 297)
	first, second := d.Drawing(processDrawing, "P&ID", "A"), d.Drawing(processDrawing, "P&ID", "B")
	issue := func(number int, title string, draw func(*page), issues []draft.Issue, in ...ap221.Ref) ap221.Ref {
		p := &page{drawing: d, number: number, revised: len(issues) > 1, Sheet: draft.NewISOSheet(layout, 420, 297, draft.Title{
			Owner: "Offpage samples", Plant: "Methanol recovery, unit 41", Drawing: processDrawing, Title: title, Number: number, Of: 4, Issues: issues,
		})}
		draw(p)
		sheet, latest := d.write(p.Sheet, in...), issues[len(issues)-1]
		d.Approve(sheet, latest.Purpose, "Engineering office", latest.Date)
		d.Credit("Process engineering", "creator", sheet)
		return sheet
	}
	original := []draft.Issue{forDesign}
	feed := issue(1, "Feed storage and preheat", (*page).drawFeed, original, first, second)
	old := issue(2, "Column and reboiler", (*page).drawColumn, original, first)
	column := issue(2, "Column and reboiler", (*page).drawColumn, []draft.Issue{forDesign, afterHazopStudy}, second)
	issue(3, "Overheads and product", (*page).drawOverheads, original, first, second)
	issue(4, "Utilities and relief", (*page).drawUtilities, original, first, second)
	d.Supersede(old, column)

	d.Attach(d.Document("PFD-4100", "Process flow diagram", "C", ""), "informative", first, second)
	d.Attach(d.File("https://en.wikipedia.org/wiki/Piping_and_instrumentation_diagram", "How to read a P&ID", "digital"), "informative", feed)
	d.AttachPortion(d.Document("HZ-4100", "HAZOP study report", "1", "physical"), "actions 14 to 18", "mandatory", column)
	d.describeEquipment()
	d.describeStates()
	return d.close()
}

// page is a sheet of the P&ID.
type page struct {
	*draft.Sheet
	drawing *drawing
	number  int
	revised bool
	valves  int
}

// hand returns the next tag for a hand valve.
func (p *page) hand() string {
	p.valves++
	return fmt.Sprintf("HV-%d%03d", p.number, p.valves)
}

// to places an off-page connector. Its partners are those that from places for the same stream.
func (p *page) to(stream, destination, sheet string, x, y, pointing float64) *draft.Element {
	return p.flag(ap221.OffPage, stream, "to "+destination, sheet, x, y, pointing)
}

// from places an on-page connector and pairs it with the one that sends the stream to the destination.
func (p *page) from(stream, source, sheet, destination string, x, y, pointing float64) *draft.Element {
	e := p.flag(ap221.OnPage, stream, "from "+source, sheet, x, y, pointing)
	p.drawing.pairs = append(p.drawing.pairs, [2]string{stream + " to " + destination, e.Symbol.Name})
	return e
}

func (p *page) flag(kind ap221.Connector, stream, way, sheet string, x, y, pointing float64) *draft.Element {
	name := stream + " " + way
	symbol := draft.Flag(kind, name, strings.ToUpper(stream), strings.ToUpper(way+", sh. "+sheet), pointing)
	return p.Place(p.drawing.connector(symbol), name, x, y)
}

// limit places the end of a line at the unit's battery limit.
func (p *page) limit(stream, way string, x, y float64) *draft.Element {
	return p.Place(draft.Flag("", "Battery limit", strings.ToUpper(stream), strings.ToUpper(way), right), stream+" "+way, x, y)
}

// heading lists equipment along the top of the sheet: each entry's tag, then its data.
func (p *page) heading(x float64, tag string, lines ...string) {
	title := draft.Notes.Left(x, 280.5, 3, tag)
	p.Draw(title, draft.Notes.Line(x, 279.3, x+title.Width(), 279.3))
	p.Draw(draft.Notes.Paragraph(x, 275.6, 1.8, lines...)...)
}

func (p *page) notes(lines ...string) {
	p.Draw(draft.Notes.Left(23, 41, 2.5, "NOTES"))
	p.Draw(draft.Notes.Paragraph(23, 36.2, 2, lines...)...)
}

// signal joins two instruments that stand in line.
func (p *page) signal(from, to *draft.Element) { p.Start(draft.Signal, "", from).To(to) }

// display adds a function of the control system, with its alarms, in line with an instrument.
func (p *page) display(from *draft.Element, tag string, x, y float64, alarms string) *draft.Element {
	e := p.Bubble(draft.SharedDisplay, tag, x, y)
	p.signal(from, e)
	if alarms != "" {
		e.Label(draft.Instruments.Centred(x, y+5.7, 1.6, alarms))
	}
	return e
}

// mount adds a field instrument on a vessel's wall, at a point from which it stands off by dx or dy.
func (p *page) mount(vessel *draft.Element, tag string, x, y, dx, dy float64) *draft.Element {
	e := p.Bubble(draft.FieldInstrument, tag, x+dx, y+dy)
	p.Start(draft.Impulse, "", vessel).At(x, y).To(e)
	return e
}

// actuate runs a controller's signal to a control valve from above, and notes how the valve fails.
func (p *page) actuate(controller, valve *draft.Element, fails string) {
	p.Start(draft.Signal, "", controller).X(valve.At.X).Y(valve.At.Y + draft.Actuator).Into(valve)
	valve.Label(draft.Valves.Left(valve.At.X+3.6, valve.At.Y+4.8, 1.6, fails))
}

// station draws a control valve between block valves, with a bypass below, over the next 46 mm of a level pipe.
func (p *page) station(r *draft.Run, bypass draft.Service, tag string) (valve *draft.Element) {
	var split *draft.Element
	r.Fit(draft.Tee, "").Keep(&split).On(9).Fit(draft.GateValve, p.hand()).On(14).Fit(draft.ControlValve, tag).Keep(&valve).
		On(14).Fit(draft.GateValve, p.hand()).On(9).Fit(draft.Tee, "")
	p.Start(bypass, tag+" bypass", split).Y(split.At.Y-12).X(valve.At.X).Fit(draft.GlobeValve, p.hand()).X(r.Here().X).To(r.Last)
	return valve
}

// drain hangs a blinded valve from the present point of a level pipe.
func (p *page) drain(r *draft.Run) {
	r.Branch(draft.SideLine).Y(r.Here().Y-8).Fit(draft.GateValve, p.hand()).On(6).Fit(draft.Blind, "")
}

// motor puts a motor under a pump, with its switch in the control system to the right.
func (p *page) motor(pump *draft.Element) {
	x, y, loop := pump.At.X, pump.At.Y-13, strings.TrimPrefix(pump.Tag, "P-")
	motor := p.Place(draft.Motor, "M-"+loop, x, y).Label(draft.Equipment.Right(x-4.5, y-0.9, 1.8, "M-"+loop))
	ap221.Connect(&motor.Element, &pump.Element)
	p.display(motor, "HS-"+loop, x+16, y, "")
}

// pumpPair draws a duty and a standby pump from a suction tee to a discharge tee 120 mm to its right.
func (p *page) pumpPair(suction *draft.Element, loop, suctionLine, dischargeLine string) (discharge *draft.Element) {
	x, y := suction.At.X, suction.At.Y
	discharge = p.Place(draft.Tee, "", x+120, y)
	for i, suffix := range []string{"A", "B"} {
		var pump *draft.Element
		p.Start(draft.MainLine, suctionLine, suction).Y(y-45*float64(i)).X(x+12).Fit(draft.GateValve, p.hand()).
			On(14).Fit(draft.Strainer, "ST-"+loop+suffix).On(12).Fit(draft.Reducer, "").On(14).Fit(draft.Pump, "P-"+loop+suffix).Keep(&pump)
		r := p.Start(draft.MainLine, dischargeLine, pump).X(x+65).Fit(draft.Expander, "").On(11)
		r.Tap("PI-"+loop+suffix, 11)
		p.drain(r.On(10).Fit(draft.CheckValve, "NRV-"+loop+suffix).On(11))
		r.On(11).Fit(draft.GateValve, p.hand()).X(x + 120).To(discharge)
		p.motor(pump)
	}
	return discharge
}

// relief puts a relief valve at the present point of a rising pipe, and returns the start of its outlet.
func (p *page) relief(r *draft.Run, side float64, tag, setting string, outlet draft.Service, number string) *draft.Run {
	symbol, at := draft.ReliefRight, r.Here()
	if side == left {
		symbol = draft.ReliefLeft
	}
	valve := r.Fit(symbol, tag).Last.Label(draft.Valves.Left(at.X+4.5, at.Y+5.2, 1.8, tag), draft.Valves.Left(at.X+4.5, at.Y+2.2, 1.8, "SET "+setting+" barg"))
	valve.Angle = 0
	return p.Start(outlet, number, valve)
}
