package demo

import (
	"math"

	"offpage/samples/internal/draft"
	"offpage/schematic/geom"
)

// drawColumn draws sheet 2. Revision B adds a temperature point, removes a gauge, moves a display,
// retags a thermometer and lowers the relief valve's setting.
func (p *pidSheet) drawColumn() {
	p.equipmentHeading(110, "P-201", "BOTTOMS PUMP", "7 m³/h, 28 m HEAD", "MOTOR 3 kW, 2900 rpm", "STAINLESS STEEL 316")
	p.equipmentHeading(172, "C-201", "METHANOL COLUMN", "1600 ID × 18000 mm, 24 TRAYS", "DESIGN 4 barg AND VACUUM, 150 °C", "STAINLESS STEEL 304L")
	p.equipmentHeading(240, "E-201", "REBOILER", "3100 kW, 85 m²", "SHELL 8 barg, TUBES 6 barg", "STAINLESS STEEL 304L")
	p.notes("1. Trays are numbered from the top. The feed enters above tray 16.",
		"2. TIC-203 sets the steam flow through FIC-203 in cascade.",
		"3. The lower tangent line of C-201 is at least 4 m above the suction of P-201.",
		"4. PSV-201 is sized for the loss of cooling water.",
		"5. The overhead line slopes to E-301, with no pockets.")
	p.Draw(draft.Table{Left: 26, Top: 152, Widths: []float64{26, 14, 12, 14}, RowHeight: 5.5, TextHeight: 1.8}.Marks(draft.Notes,
		[]string{"STREAM", "kg/h", "°C", "wt% MeOH"}, []string{"Feed", "10 800", "62", "42.0"}, []string{"Vapour", "10 100", "68", "99.8"},
		[]string{"Reflux", "5 560", "60", "99.8"}, []string{"Bottoms", "6 260", "108", "0.1"})...)

	column := p.Place(draft.Column(30, 120, 24), "C-201", 190, 105).Label(draft.Equipment.Centred(190, 118, 3.5, "C-201"))
	feed := p.StartRun(draft.MainLine, "50-P-1005-A1", p.connectorFrom("Feed", "E-101", "1", "C-201", leftConnectorX, 169.5, right)).X(76).LabelNumber().X(96).Arrow().X(110)
	thermometer := "TI-201"
	if p.revised {
		thermometer = "TG-201"
	}
	feed.AddInstrument(thermometer, 12)
	p.addDrain(feed.X(124).Insert(draft.CheckValve, "NRV-202").X(138))
	feed.X(158).Insert(draft.GateValve, p.nextValveTag()).X(175).EndOnOutline(column)

	p.drawColumnTop(column)
	p.drawReboiler(column)
	if p.revised {
		p.addDisplay(p.mountInstrument(column, "TT-204", 175, 190, -15, 0), "TI-204", 143, 190, "H")
		p.revisionCloud(134, 182.5, 168, 200.5, "B")
	}
}

func (p *pidSheet) drawColumnTop(column *draft.Element) {
	vapour := p.StartRun(draft.MainLine, "300-P-2001-A1", column).From(190, 232.5).Y(254).X(220)
	p.addDisplay(vapour.AddInstrument("TT-202", -11), "TI-202", 237, 243, "")
	vapour.X(290).Arrow().X(352).LabelNumber().EndAt(p.connectorTo("Vapour", "E-301", "3", rightConnectorX, 254, right))

	setting, displayAt := "4.0", 143.0
	if p.revised {
		setting, displayAt = "3.5", 133
	}
	inlet := p.StartRun(draft.SideLine, "100-V-2006-A1", column).From(181, 231).Y(238).X(165).Y(250)
	outlet := p.addReliefValve(inlet, left, "PSV-201", setting, draft.SideLine, "150-V-2007-A1").X(140).Insert(draft.GateValve, p.nextValveTag())
	outlet.Last.Label(draft.Valves.Centred(140, 253, 1.6, "LO"))
	outlet.X(105).LabelNumber().X(80).Arrow().EndAt(p.connectorTo("Column relief", "V-401", "4", leftConnectorX, 250, left))
	p.addDisplay(p.mountInstrument(column, "PT-201", 175, 218, -15, 0), "PI-201", displayAt, 218, "H")

	reflux := p.StartRun(draft.MainLine, "50-P-3005-A1", p.connectorFrom("Reflux", "P-301", "3", "C-201", rightConnectorX, 216, left)).X(352).LabelNumber().
		X(312).Insert(draft.Orifice, "FE-202")
	controller := p.addDisplay(p.mountInstrument(reflux.Last, "FT-202", 312, 219, 0, 13), "FIC-202", 295, 232, "L")
	p.connectActuator(controller, p.controlStation(reflux.X(296), draft.SideLine, "FV-202"), "FO")
	reflux.X(205).EndOnOutline(column)
}

func (p *pidSheet) drawReboiler(column *draft.Element) {
	reboiler := p.Place(draft.Exchanger, "E-201", 250, 108).Label(draft.Equipment.Right(240, 106.75, 2.5, "E-201"))
	reboiler.Angle = 90
	sump := p.StartRun(draft.MainLine, "200-P-2002-A1", column).From(190, 97.5).Y(78).Insert(draft.Tee, "").Last
	liquid := p.StartRun(draft.MainLine, "200-P-2002-A1", sump).X(210).LabelNumber()
	p.addDrain(liquid.X(230))
	liquid.X(250).Y(88).EndOnOutline(reboiler)
	p.StartRun(draft.MainLine, "350-P-2003-A1", reboiler).Y(135).X(229).LabelNumber().X(205).EndOnOutline(column)

	steam := p.StartRun(draft.Utility, "200-LS-4002-U2", p.connectorFrom("LP steam", "PV-401", "4", "E-201", rightConnectorX, 119, left)).X(357).LabelNumber().
		X(338).Insert(draft.Orifice, "FE-203")
	flow := p.addDisplay(p.mountInstrument(steam.Last, "FT-203", 338, 122, 0, 13), "FIC-203", 321, 135, "")
	p.connectActuator(flow, p.controlStation(steam.X(326), draft.Utility, "FV-203"), "FC")
	if steam.X(270); !p.revised {
		steam.AddInstrument("PI-203", 12)
	}
	steam.X(256).EndOnOutline(reboiler)
	temperature := p.addDisplay(p.mountInstrument(column, "TT-203", 205, 157, 15, 0), "TIC-203", 237, 157, "H L")
	p.StartRun(draft.Signal, "", temperature).X(321).EndAt(flow)

	p.StartRun(draft.Utility, "50-SC-2008-U2", reboiler).From(256, 97).X(268).Y(82).X(282).Insert(draft.GateValve, p.nextValveTag()).
		X(296).Insert(draft.Strainer, "ST-202").X(310).Insert(draft.SteamTrap, "TR-201").X(324).Insert(draft.CheckValve, "NRV-203").
		X(338).Insert(draft.GateValve, p.nextValveTag()).X(356).LabelNumber().EndAt(p.connectorTo("Condensate", "header", "4", rightConnectorX, 82, right))

	pump := p.StartRun(draft.MainLine, "80-P-2004-A1", sump).X(180).Insert(draft.GateValve, p.nextValveTag()).X(168).Insert(draft.Strainer, "ST-201").
		X(155).Insert(draft.Pump, "P-201").Last
	p.addMotor(pump)
	bottoms := p.StartRun(draft.MainLine, "50-P-2005-A1", pump).X(141)
	bottoms.AddInstrument("PI-202", 11)
	valve := p.controlStation(bottoms.X(133).Insert(draft.CheckValve, "NRV-201").X(125), draft.SideLine, "LV-201")
	bottoms.X(69).LabelNumber().EndAt(p.connectorTo("Bottoms", "E-101", "1", leftConnectorX, 78, left))
	p.connectActuator(p.addDisplay(p.mountInstrument(column, "LT-201", 175, 113, -15, 0), "LIC-201", 143, 113, "H L"), valve, "FC")
}

// revisionCloud draws a cloud around what a revision added, and marks it with the revision's letter.
func (p *pidSheet) revisionCloud(x1, y1, x2, y2 float64, revision string) {
	pen := draft.Notes.Thin()
	pen.Layer = "Revision marks"
	corners := []geom.Point{geom.Pt(x1, y1), geom.Pt(x2, y1), geom.Pt(x2, y2), geom.Pt(x1, y2)}
	for side, from := range corners {
		edge := corners[(side+1)%4].Sub(from)
		count, start := math.Round(edge.Len()/4), math.Mod(180+90*float64(side), 360)
		for i := range int(count) {
			centre, radius := from.Add(edge.Mul((float64(i)+0.5)/count)), edge.Len()/count/2
			p.Draw(pen.Arc(centre.X, centre.Y, radius, radius, start, math.Mod(start+180, 360)))
		}
	}
	p.Draw(pen.Polygon(x1-10, y2-3, x1-3, y2-3, x1-6.5, y2+3), pen.Centred(x1-6.5, y2-2.1, 2.2, revision))
}
