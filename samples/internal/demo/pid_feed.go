package demo

import (
	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// drawFeed draws sheet 1: crude methanol is stored, pumped, and preheated by the column's bottoms.
func (p *pidSheet) drawFeed() {
	p.equipmentHeading(105, "T-101", "CRUDE METHANOL TANK", "4500 ID × 6000 mm, 95 m³", "DESIGN 0.5 barg, 65 °C", "STAINLESS STEEL 304L")
	p.equipmentHeading(170, "P-101A/B", "FEED PUMPS", "12 m³/h, 32 m HEAD", "MOTOR 3 kW, 2900 rpm", "STAINLESS STEEL 316")
	p.equipmentHeading(300, "E-101", "FEED PREHEATER", "290 kW, 18 m²", "SHELL 6 barg, TUBES 6 barg", "STAINLESS STEEL 304L")
	p.notes("1. Line numbers read size (DN), fluid, number, piping class.",
		"2. Interlock I-101 stops P-101A and P-101B on low level in T-101.",
		"3. For the control circuit of the pump motors, see drawing "+circuitDrawing+".",
		"4. RO-101 keeps a minimum flow of 3 m³/h through the running pump.",
		"5. Drains stay blinded while the unit runs.")
	p.drawLegend()

	tank := p.drawTank()
	suction := p.StartRun(draft.MainLine, "80-P-1002-A1", tank).From(130, 160).Y(150).Insert(draft.GateValve, p.nextValveTag()).Y(136).LabelNumber().Y(125).Insert(draft.Tee, "").Last
	discharge := p.pumpPair(suction, "101", "80-P-1002-A1", "50-P-1003-A1")

	var recycle *draft.Element
	feed := p.StartRun(draft.MainLine, "50-P-1003-A1", discharge).Y(155).Insert(draft.Tee, "").SaveLast(&recycle).Y(178).LabelNumber().Y(197).Arrow().Y(205).
		X(262).Insert(draft.Orifice, "FE-101")
	transmitter := p.mountInstrument(feed.Last, "FT-101", 262, 208, 0, 13)
	p.connectActuator(p.addDisplay(transmitter, "FIC-101", 279, 221, "L"), p.controlStation(feed.X(274), draft.SideLine, "FV-101"), "FC")
	preheater := p.Place(draft.Exchanger, "E-101", 319, 155).Label(draft.Equipment.Centred(314, 164, 2.5, "E-101"))
	feed.X(330).Y(161).EndOnOutline(preheater)

	out, back := p.intraPageConnector("Minimum flow to T-101", 186, 155), p.intraPageConnector("Minimum flow from P-101", 196, 190)
	p.drawing.pairs = append(p.drawing.pairs, [2]string{out.Symbol.Name, back.Symbol.Name})
	p.StartRun(draft.SideLine, "25-P-1004-A1", recycle).X(238).Insert(draft.Orifice, "RO-101").X(224).Insert(draft.GlobeValve, p.nextValveTag()).X(207).LabelNumber().X(190).Arrow().EndAt(out)
	p.StartRun(draft.SideLine, "25-P-1004-A1", back).X(176).LabelNumber().X(155).EndOnOutline(tank)
	out.Label(draft.Flags.Right(181, 154.1, 1.8, "TO T-101"))
	back.Label(draft.Flags.Left(201, 189.1, 1.8, "FROM P-101A/B"))

	hot := p.StartRun(draft.MainLine, "50-P-1005-A1", preheater).From(308, 149).Y(120).X(320)
	p.addDisplay(hot.AddInstrument("TT-101", -12), "TI-101", 337, 108, "")
	hot.X(334).Insert(draft.GateValve, p.nextValveTag()).X(354).LabelNumber().EndAt(p.connectorTo("Feed", "C-201", "2", rightConnectorX, 120, right))

	p.StartRun(draft.MainLine, "50-P-2005-A1", p.connectorFrom("Bottoms", "P-201", "2", "E-101", rightConnectorX, 155, left)).X(358).LabelNumber().X(339).EndOnOutline(preheater)
	water := p.StartRun(draft.MainLine, "50-P-1006-A1", preheater).X(286)
	water.AddInstrument("TI-102", 12)
	water.X(277).Y(120).LabelNumber().Y(100).Arrow().Y(70).X(292).Insert(draft.GateValve, p.nextValveTag()).X(308)
	p.addDisplay(water.AddInstrument("AT-101", 12), "AI-101", 325, 82, "H")
	p.addDrain(water.X(338))
	water.X(355).LabelNumber().X(371).Arrow().EndAt(p.batteryLimit("Waste water", "to treatment", rightConnectorX, 70))
}

func (p *pidSheet) drawTank() *draft.Element {
	tank := p.Place(draft.Tank(50, 45), "T-101", 130, 160).Label(draft.Equipment.Centred(130, 181, 3.5, "T-101"))
	p.StartRun(draft.MainLine, "80-P-1001-A1", p.batteryLimit("Crude methanol", "from unit 30", leftConnectorX, 197)).X(73).LabelNumber().X(92).Insert(draft.GateValve, p.nextValveTag()).X(105).EndOnOutline(tank)

	var blanket *draft.Element
	p.StartRun(draft.Utility, "25-N-4008-U1", p.connectorFrom("Nitrogen", "header", "4", "users", leftConnectorX, 230, right)).X(72).LabelNumber().
		X(88).Insert(draft.GateValve, p.nextValveTag()).X(103).Insert(draft.ControlValve, "PV-101").SaveLast(&blanket).X(117.5).Y(209).EndOnOutline(tank)
	p.connectActuator(p.addDisplay(p.mountInstrument(tank, "PT-101", 130, 213, 0, 14), "PIC-101", 130, 246, "H L"), blanket, "FC")

	inlet := p.StartRun(draft.SideLine, "80-V-1007-A1", tank).From(148.75, 207).Y(238)
	p.addReliefValve(inlet, right, "PSV-101", "0.4", draft.SideLine, "100-V-1008-A1").X(200).LabelNumber().X(250).Arrow().
		EndAt(p.connectorTo("Tank relief", "V-401", "4", rightConnectorX, 238, right))

	level := p.addDisplay(p.mountInstrument(tank, "LT-101", 105, 174, -13, 0), "LI-101", 75, 174, "H L LL")
	interlock := p.Place(draft.Interlock, "I-101", 58, 174).
		Label(draft.Instruments.Centred(58, 173.1, 1.8, "I-101"), draft.Instruments.Right(52, 173.1, 1.8, "NOTE 2"))
	p.connectSignal(level, interlock)
	return tank
}

// intraPageConnector places one end of a line that continues elsewhere on the same sheet.
func (p *pidSheet) intraPageConnector(name string, x, y float64) *draft.Element {
	symbol := draft.NewSymbol(name, "", draft.Flags, 3.5, 0, draft.Flags.Circle(0, 0, 3.5), draft.Flags.Centred(0, -1.5, 3, "A"))
	symbol.Connector = ap221.IntraPage
	return p.Place(p.drawing.sharedConnector(symbol), name, x, y)
}

func (p *pidSheet) drawLegend() {
	p.Draw(draft.Notes.Rect(26, 52, 100, 132), draft.Notes.Left(29, 126.5, 2.5, "LEGEND"), draft.Notes.Thin().Line(26, 123.5, 100, 123.5))
	for i, service := range []draft.LineType{draft.MainLine, draft.SideLine, draft.Utility, draft.Signal} {
		y := 118 - 6*float64(i)
		p.Draw(service.Pen.Line(30, y, 48, y), draft.Notes.Left(53, y-1, 2, service.Name))
	}
	p.Draw(draft.Instruments.Circle(39, 90, 3), draft.Notes.Left(53, 89, 2, "Field instrument"),
		draft.Instruments.Circle(39, 81, 3), draft.Instruments.Rect(36, 78, 42, 84), draft.Instruments.Line(36, 81, 42, 81),
		draft.Notes.Left(53, 80, 2, "Control system function"))
	for i, entry := range [][2]string{{"FC, FO", "Fails closed, fails open"}, {"H, L", "High and low alarms"}, {"LO", "Locked open"}} {
		y := 70 - 6*float64(i)
		p.Draw(draft.Notes.Centred(39, y, 2, entry[0]), draft.Notes.Left(53, y, 2, entry[1]))
	}
}
