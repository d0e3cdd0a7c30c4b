package demo

import (
	"fmt"
	"strings"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The centres of the connectors at the edges of a sheet, and the directions in which a connector can point.
const (
	leftConnectorX, rightConnectorX = 41, 389
	left, right                     = -1, 1
)

// pidSheet is a sheet of the P&ID.
type pidSheet struct {
	*draft.Sheet
	drawing    *drawing
	number     int
	revised    bool
	handValves int
}

// nextValveTag returns the next tag for a hand valve.
func (p *pidSheet) nextValveTag() string {
	p.handValves++
	return fmt.Sprintf("HV-%d%03d", p.number, p.handValves)
}

// connectorTo places an off-page connector. It pairs with those that connectorFrom places for the same stream and destination.
func (p *pidSheet) connectorTo(stream, destination, sheet string, x, y, pointing float64) *draft.Element {
	return p.placeConnector(ap221.OffPage, stream, "to "+destination, sheet, x, y, pointing)
}

// connectorFrom places an on-page connector and pairs it with the one that sends the stream to the destination.
func (p *pidSheet) connectorFrom(stream, source, sheet, destination string, x, y, pointing float64) *draft.Element {
	e := p.placeConnector(ap221.OnPage, stream, "from "+source, sheet, x, y, pointing)
	p.drawing.pairs = append(p.drawing.pairs, [2]string{stream + " to " + destination, e.Symbol.Name})
	return e
}

func (p *pidSheet) placeConnector(kind ap221.Connector, stream, route, sheet string, x, y, pointing float64) *draft.Element {
	name := stream + " " + route
	symbol := draft.Flag(kind, name, strings.ToUpper(stream), strings.ToUpper(route+", sh. "+sheet), pointing)
	return p.Place(p.drawing.sharedConnector(symbol), name, x, y)
}

// batteryLimit places the end of a line at the unit's battery limit.
func (p *pidSheet) batteryLimit(stream, route string, x, y float64) *draft.Element {
	return p.Place(draft.Flag("", "Battery limit", strings.ToUpper(stream), strings.ToUpper(route), right), stream+" "+route, x, y)
}

// equipmentHeading writes a piece of equipment's tag and data at the top of the sheet.
func (p *pidSheet) equipmentHeading(x float64, tag string, lines ...string) {
	title := draft.Notes.Left(x, 280.5, 3, tag)
	p.Draw(title, draft.Notes.Line(x, 279.3, x+title.Width(), 279.3))
	p.Draw(draft.Notes.Paragraph(x, 275.6, 1.8, lines...)...)
}

func (p *pidSheet) notes(lines ...string) {
	p.Draw(draft.Notes.Left(23, 41, 2.5, "NOTES"))
	p.Draw(draft.Notes.Paragraph(23, 36.2, 2, lines...)...)
}

// connectSignal draws a straight signal line between two instruments.
func (p *pidSheet) connectSignal(from, to *draft.Element) {
	p.StartRun(draft.Signal, "", from).EndAt(to)
}

// addDisplay adds a control system function, with its alarm letters, and a straight signal line to it from an instrument.
func (p *pidSheet) addDisplay(from *draft.Element, tag string, x, y float64, alarms string) *draft.Element {
	e := p.PlaceInstrument(draft.SharedDisplay, tag, x, y)
	p.connectSignal(from, e)
	if alarms != "" {
		e.Label(draft.Instruments.Centred(x, y+5.7, 1.6, alarms))
	}
	return e
}

// mountInstrument adds a field instrument that is connected to a vessel's wall at x, y and stands dx or dy away from it.
func (p *pidSheet) mountInstrument(vessel *draft.Element, tag string, x, y, dx, dy float64) *draft.Element {
	e := p.PlaceInstrument(draft.FieldInstrument, tag, x+dx, y+dy)
	p.StartRun(draft.Impulse, "", vessel).From(x, y).EndAt(e)
	return e
}

// connectActuator runs a controller's signal to a control valve from above, and notes how the valve fails.
func (p *pidSheet) connectActuator(controller, valve *draft.Element, fails string) {
	p.StartRun(draft.Signal, "", controller).X(valve.At.X).Y(valve.At.Y + draft.ActuatorHeight).EndOnOutline(valve)
	valve.Label(draft.Valves.Left(valve.At.X+3.6, valve.At.Y+4.8, 1.6, fails))
}

// controlStation draws a control valve between block valves, with a bypass below, over the next 46 mm of a horizontal pipe.
func (p *pidSheet) controlStation(r *draft.Run, bypass draft.LineType, tag string) (valve *draft.Element) {
	var split *draft.Element
	r.Insert(draft.Tee, "").SaveLast(&split).Forward(9).Insert(draft.GateValve, p.nextValveTag()).Forward(14).Insert(draft.ControlValve, tag).SaveLast(&valve).
		Forward(14).Insert(draft.GateValve, p.nextValveTag()).Forward(9).Insert(draft.Tee, "")
	p.StartRun(bypass, tag+" bypass", split).Y(split.At.Y-12).X(valve.At.X).Insert(draft.GlobeValve, p.nextValveTag()).X(r.Position().X).EndAt(r.Last)
	p.drawing.bypasses[r.Number()] = appendNew(p.drawing.bypasses[r.Number()], tag+" bypass")
	return valve
}

// addDrain adds a valve and a blind flange below the current point of a horizontal pipe.
func (p *pidSheet) addDrain(r *draft.Run) {
	tag := p.nextValveTag()
	r.Branch(draft.SideLine).Y(r.Position().Y-8).Insert(draft.GateValve, tag).Forward(6).Insert(draft.Blind, "")
	p.drawing.drainValves = appendNew(p.drawing.drainValves, tag)
}

// addMotor puts a motor under a pump, with its switch in the control system to the right.
func (p *pidSheet) addMotor(pump *draft.Element) {
	x, y, loop := pump.At.X, pump.At.Y-13, strings.TrimPrefix(pump.Tag, "P-")
	motor := p.Place(draft.Motor, "M-"+loop, x, y).Label(draft.Equipment.Right(x-4.5, y-0.9, 1.8, "M-"+loop))
	ap221.Connect(&motor.Element, &pump.Element)
	p.addDisplay(motor, "HS-"+loop, x+16, y, "")
}

// pumpPair draws a duty and a standby pump from a suction tee to a discharge tee 120 mm to its right.
func (p *pidSheet) pumpPair(suction *draft.Element, loop, suctionLine, dischargeLine string) (discharge *draft.Element) {
	x, y := suction.At.X, suction.At.Y
	discharge = p.Place(draft.Tee, "", x+120, y)
	for i, suffix := range []string{"A", "B"} {
		var pump *draft.Element
		p.StartRun(draft.MainLine, suctionLine, suction).Y(y-45*float64(i)).X(x+12).Insert(draft.GateValve, p.nextValveTag()).
			Forward(14).Insert(draft.Strainer, "ST-"+loop+suffix).Forward(12).Insert(draft.Reducer, "").Forward(14).Insert(draft.Pump, "P-"+loop+suffix).SaveLast(&pump)
		r := p.StartRun(draft.MainLine, dischargeLine, pump).X(x+65).Insert(draft.Expander, "").Forward(11)
		r.AddInstrument("PI-"+loop+suffix, 11)
		p.addDrain(r.Forward(10).Insert(draft.CheckValve, "NRV-"+loop+suffix).Forward(11))
		r.Forward(11).Insert(draft.GateValve, p.nextValveTag()).X(x + 120).EndAt(discharge)
		p.addMotor(pump)
	}
	return discharge
}

// addReliefValve puts a relief valve at the current point of a rising pipe, and returns the start of its outlet.
func (p *pidSheet) addReliefValve(r *draft.Run, side float64, tag, setting string, outlet draft.LineType, number string) *draft.Run {
	symbol, at := draft.ReliefRight, r.Position()
	if side == left {
		symbol = draft.ReliefLeft
	}
	valve := r.Insert(symbol, tag).Last.Label(draft.Valves.Left(at.X+4.5, at.Y+5.2, 1.8, tag), draft.Valves.Left(at.X+4.5, at.Y+2.2, 1.8, "SET "+setting+" barg"))
	valve.Angle = 0
	return p.StartRun(outlet, number, valve)
}
