package demo

import "offpage/samples/internal/draft"

// drawUtilities draws sheet 4: steam, water and nitrogen for the other sheets, and the drum that takes their reliefs.
func (p *pidSheet) drawUtilities() {
	p.equipmentHeading(170, "V-401", "RELIEF KNOCK-OUT DRUM", "1200 ID × 3600 mm, 4.5 m³", "DESIGN 3.5 barg, 150 °C", "CARBON STEEL")
	p.equipmentHeading(240, "P-401", "SLOPS PUMP", "5 m³/h, 25 m HEAD", "MOTOR 1.5 kW, 2900 rpm", "STAINLESS STEEL 316")
	p.notes("1. The relief header slopes 1:200 to V-401, with no pockets.",
		"2. PSV-401 discharges to a safe place, 3 m above the highest platform.",
		"3. Steam and condensate lines are insulated to conserve heat.",
		"4. Nitrogen blankets T-101 and V-301.")
	p.drawSteam()

	cold := p.StartRun(draft.Utility, "250-CW-4004-U1", p.batteryLimit("CW supply", "from tower", leftConnectorX, 176)).X(75).LabelNumber().
		X(97).Insert(draft.GateValve, p.nextValveTag()).X(113).Insert(draft.Strainer, "ST-402").X(140).Insert(draft.Orifice, "FE-402")
	p.addDisplay(p.mountInstrument(cold.Last, "FT-402", 140, 179, 0, 9), "FI-402", 157, 188, "L")
	cold.X(185).AddInstrument("PI-402", 12)
	cold.X(260).Arrow().X(350).LabelNumber().EndAt(p.connectorTo("CW supply", "E-301", "3", rightConnectorX, 176, right))

	warm := p.StartRun(draft.Utility, "250-CW-3007-U1", p.connectorFrom("CW return", "E-301", "3", "header", rightConnectorX, 154, left)).X(350).LabelNumber().X(310)
	warm.AddInstrument("TI-402", 11)
	warm.X(257).Arrow().X(113).Insert(draft.CheckValve, "NRV-402").X(97).Insert(draft.GateValve, p.nextValveTag()).X(77).LabelNumber().X(59).Arrow().
		EndAt(p.batteryLimit("CW return", "to tower", leftConnectorX, 154))

	var regulator *draft.Element
	nitrogen := p.StartRun(draft.Utility, "25-N-4007-U1", p.batteryLimit("Nitrogen", "from site main", leftConnectorX, 129)).X(75).LabelNumber().
		X(97).Insert(draft.GateValve, p.nextValveTag()).X(113).Insert(draft.CheckValve, "NRV-403").X(140).Insert(draft.ControlValve, "PV-403").SaveLast(&regulator)
	nitrogen = p.StartRun(draft.Utility, "25-N-4008-U1", nitrogen.Last).X(176)
	p.connectActuator(p.addDisplay(nitrogen.AddInstrument("PT-403", 14), "PIC-403", 159, 143, "L"), regulator, "FO")
	nitrogen.X(200).Insert(draft.GateValve, p.nextValveTag()).X(260).Arrow().X(350).LabelNumber().EndAt(p.connectorTo("Nitrogen", "users", "1 and 3", rightConnectorX, 129, right))

	p.drawRelief()
}

func (p *pidSheet) drawSteam() {
	supply := p.StartRun(draft.Utility, "100-MS-4001-U2", p.batteryLimit("MP steam", "from boiler house", leftConnectorX, 236)).X(75).LabelNumber().
		X(97).Insert(draft.GateValve, p.nextValveTag()).X(113).Insert(draft.Strainer, "ST-401").X(128)
	supply.AddInstrument("PI-404", 12)
	valve := p.controlStation(supply.X(142), draft.Utility, "PV-401")
	steam := p.StartRun(draft.Utility, "200-LS-4002-U2", supply.Last).X(197).Insert(draft.Expander, "").X(212)
	p.connectActuator(p.addDisplay(steam.AddInstrument("PT-401", 15), "PIC-401", 195, 251, "H L"), valve, "FC")
	branch := steam.X(255).Insert(draft.Tee, "").Last
	vent := p.addReliefValve(p.StartRun(draft.Utility, "100-LS-4003-U2", branch).Y(248), right, "PSV-401", "5.0", draft.Utility, "").X(280).Y(259).Insert(draft.Vent, "").Last
	vent.Label(draft.Valves.Left(284, 256.5, 1.8, "TO ATMOSPHERE, NOTE 2")).Angle = 0
	steam.X(295).Arrow().X(322).AddInstrument("TI-401", 12)
	steam.X(350).LabelNumber().EndAt(p.connectorTo("LP steam", "E-201", "2", rightConnectorX, 236, right))

	condensate := p.StartRun(draft.Utility, "50-SC-2008-U2", p.connectorFrom("Condensate", "E-201", "2", "header", rightConnectorX, 206, left)).X(350).LabelNumber().X(310)
	p.addDisplay(condensate.AddInstrument("AT-401", 12), "AI-401", 293, 218, "H")
	p.addDrain(condensate.X(257).Arrow().X(225))
	condensate.X(113).Insert(draft.CheckValve, "NRV-401").X(97).Insert(draft.GateValve, p.nextValveTag()).X(77).LabelNumber().X(59).Arrow().
		EndAt(p.batteryLimit("Condensate", "to boiler house", leftConnectorX, 206))
}

func (p *pidSheet) drawRelief() {
	drum := p.Place(draft.Drum(56, 20), "V-401", 190, 86).Label(draft.Equipment.Centred(190, 84.25, 3.5, "V-401"))
	upper, lower := p.Place(draft.Tee, "", 112, 108), p.Place(draft.Tee, "", 112, 88)
	p.StartRun(draft.SideLine, "150-V-2007-A1", p.connectorFrom("Column relief", "PSV-201", "2", "V-401", leftConnectorX, 108, right)).X(77).LabelNumber().X(102).Arrow().EndAt(upper)
	p.StartRun(draft.SideLine, "100-V-1008-A1", p.connectorFrom("Tank relief", "PSV-101", "1", "V-401", leftConnectorX, 88, right)).X(77).LabelNumber().X(102).Arrow().EndAt(lower)
	p.StartRun(draft.SideLine, "50-V-3006-A1", p.connectorFrom("Drum vent", "PV-301", "3", "V-401", leftConnectorX, 68, right)).X(77).LabelNumber().X(102).Arrow().X(112).EndAt(lower)
	p.StartRun(draft.SideLine, "200-V-4009-A1", lower).EndAt(upper)
	p.StartRun(draft.MainLine, "200-V-4009-A1", upper).X(140).LabelNumber().X(170).Y(96).EndOnOutline(drum)
	p.addDisplay(p.mountInstrument(drum, "LT-401", 157, 86, -11, 0), "LI-401", 130, 86, "H")

	gas := p.StartRun(draft.MainLine, "200-V-4010-A1", drum).From(210, 96).Y(108).X(235)
	gas.AddInstrument("PI-405", 11)
	gas.X(270).Arrow().X(320).Insert(draft.FlameArrester, "FA-401").X(350).LabelNumber().X(371).Arrow().EndAt(p.batteryLimit("Relief gas", "to flare", rightConnectorX, 108))

	pump := p.StartRun(draft.SideLine, "50-P-4011-A1", drum).From(200, 76).Y(68).X(218).Insert(draft.GateValve, p.nextValveTag()).
		X(234).Insert(draft.Strainer, "ST-403").X(258).Insert(draft.Pump, "P-401").Last
	p.addMotor(pump)
	slops := p.StartRun(draft.SideLine, "40-P-4012-A1", pump).X(286)
	slops.AddInstrument("PI-406", 12)
	slops.X(303).Insert(draft.CheckValve, "NRV-404").X(320).Insert(draft.GateValve, p.nextValveTag()).X(350).LabelNumber().X(371).Arrow().
		EndAt(p.batteryLimit("Slops", "to unit 30", rightConnectorX, 68))
}
