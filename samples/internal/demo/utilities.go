package demo

import "offpage/samples/internal/draft"

// drawUtilities draws sheet 4: steam, water and nitrogen for the other sheets, and the drum that takes their reliefs.
func (p *page) drawUtilities() {
	p.heading(170, "V-401", "RELIEF KNOCK-OUT DRUM", "1200 ID × 3600 mm, 4.5 m³", "DESIGN 3.5 barg, 150 °C", "CARBON STEEL")
	p.heading(240, "P-401", "SLOPS PUMP", "5 m³/h, 25 m HEAD", "MOTOR 1.5 kW, 2900 rpm", "STAINLESS STEEL 316")
	p.notes("1. The relief header slopes 1:200 to V-401, with no pockets.",
		"2. PSV-401 discharges to a safe place, 3 m above the highest platform.",
		"3. Steam and condensate lines are insulated to conserve heat.",
		"4. Nitrogen blankets T-101 and V-301.")
	p.drawSteam()

	cold := p.Start(draft.Utility, "250-CW-4004-U1", p.limit("CW supply", "from tower", leftEdge, 176)).X(75).Number().
		X(97).Fit(draft.GateValve, p.hand()).X(113).Fit(draft.Strainer, "ST-402").X(140).Fit(draft.Orifice, "FE-402")
	p.display(p.mount(cold.Last, "FT-402", 140, 179, 0, 9), "FI-402", 157, 188, "L")
	cold.X(185).Tap("PI-402", 12)
	cold.X(260).Arrow().X(350).Number().To(p.to("CW supply", "E-301", "3", rightEdge, 176, right))

	warm := p.Start(draft.Utility, "250-CW-3007-U1", p.from("CW return", "E-301", "3", "header", rightEdge, 154, left)).X(350).Number().X(310)
	warm.Tap("TI-402", 11)
	warm.X(257).Arrow().X(113).Fit(draft.CheckValve, "NRV-402").X(97).Fit(draft.GateValve, p.hand()).X(77).Number().X(59).Arrow().
		To(p.limit("CW return", "to tower", leftEdge, 154))

	var regulator *draft.Element
	nitrogen := p.Start(draft.Utility, "25-N-4007-U1", p.limit("Nitrogen", "from site main", leftEdge, 129)).X(75).Number().
		X(97).Fit(draft.GateValve, p.hand()).X(113).Fit(draft.CheckValve, "NRV-403").X(140).Fit(draft.ControlValve, "PV-403").Keep(&regulator)
	nitrogen = p.Start(draft.Utility, "25-N-4008-U1", nitrogen.Last).X(176)
	p.actuate(p.display(nitrogen.Tap("PT-403", 14), "PIC-403", 159, 143, "L"), regulator, "FO")
	nitrogen.X(200).Fit(draft.GateValve, p.hand()).X(260).Arrow().X(350).Number().To(p.to("Nitrogen", "users", "1 and 3", rightEdge, 129, right))

	p.drawRelief()
}

func (p *page) drawSteam() {
	supply := p.Start(draft.Utility, "100-MS-4001-U2", p.limit("MP steam", "from boiler house", leftEdge, 236)).X(75).Number().
		X(97).Fit(draft.GateValve, p.hand()).X(113).Fit(draft.Strainer, "ST-401").X(128)
	supply.Tap("PI-404", 12)
	valve := p.station(supply.X(142), draft.Utility, "PV-401")
	steam := p.Start(draft.Utility, "200-LS-4002-U2", supply.Last).X(197).Fit(draft.Expander, "").X(212)
	p.actuate(p.display(steam.Tap("PT-401", 15), "PIC-401", 195, 251, "H L"), valve, "FC")
	branch := steam.X(255).Fit(draft.Tee, "").Last
	vent := p.relief(p.Start(draft.Utility, "100-LS-4003-U2", branch).Y(248), right, "PSV-401", "5.0", draft.Utility, "").X(280).Y(259).Fit(draft.Vent, "").Last
	vent.Label(draft.Valves.Left(284, 256.5, 1.8, "TO ATMOSPHERE, NOTE 2")).Angle = 0
	steam.X(295).Arrow().X(322).Tap("TI-401", 12)
	steam.X(350).Number().To(p.to("LP steam", "E-201", "2", rightEdge, 236, right))

	condensate := p.Start(draft.Utility, "50-SC-2008-U2", p.from("Condensate", "E-201", "2", "header", rightEdge, 206, left)).X(350).Number().X(310)
	p.display(condensate.Tap("AT-401", 12), "AI-401", 293, 218, "H")
	p.drain(condensate.X(257).Arrow().X(225))
	condensate.X(113).Fit(draft.CheckValve, "NRV-401").X(97).Fit(draft.GateValve, p.hand()).X(77).Number().X(59).Arrow().
		To(p.limit("Condensate", "to boiler house", leftEdge, 206))
}

func (p *page) drawRelief() {
	drum := p.Place(draft.Drum(56, 20), "V-401", 190, 86).Label(draft.Equipment.Centred(190, 84.25, 3.5, "V-401"))
	upper, lower := p.Place(draft.Tee, "", 112, 108), p.Place(draft.Tee, "", 112, 88)
	p.Start(draft.SideLine, "150-V-2007-A1", p.from("Column relief", "PSV-201", "2", "V-401", leftEdge, 108, right)).X(77).Number().X(102).Arrow().To(upper)
	p.Start(draft.SideLine, "100-V-1008-A1", p.from("Tank relief", "PSV-101", "1", "V-401", leftEdge, 88, right)).X(77).Number().X(102).Arrow().To(lower)
	p.Start(draft.SideLine, "50-V-3006-A1", p.from("Drum vent", "PV-301", "3", "V-401", leftEdge, 68, right)).X(77).Number().X(102).Arrow().X(112).To(lower)
	p.Start(draft.SideLine, "200-V-4009-A1", lower).To(upper)
	p.Start(draft.MainLine, "200-V-4009-A1", upper).X(140).Number().X(170).Y(96).Into(drum)
	p.display(p.mount(drum, "LT-401", 157, 86, -11, 0), "LI-401", 130, 86, "H")

	gas := p.Start(draft.MainLine, "200-V-4010-A1", drum).At(210, 96).Y(108).X(235)
	gas.Tap("PI-405", 11)
	gas.X(270).Arrow().X(320).Fit(draft.FlameArrester, "FA-401").X(350).Number().X(371).Arrow().To(p.limit("Relief gas", "to flare", rightEdge, 108))

	pump := p.Start(draft.SideLine, "50-P-4011-A1", drum).At(200, 76).Y(68).X(218).Fit(draft.GateValve, p.hand()).
		X(234).Fit(draft.Strainer, "ST-403").X(258).Fit(draft.Pump, "P-401").Last
	p.motor(pump)
	slops := p.Start(draft.SideLine, "40-P-4012-A1", pump).X(286)
	slops.Tap("PI-406", 12)
	slops.X(303).Fit(draft.CheckValve, "NRV-404").X(320).Fit(draft.GateValve, p.hand()).X(350).Number().X(371).Arrow().
		To(p.limit("Slops", "to unit 30", rightEdge, 68))
}
