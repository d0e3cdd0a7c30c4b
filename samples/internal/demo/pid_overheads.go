package demo

import "offpage/samples/internal/draft"

// drawOverheads draws sheet 3: the column's vapour is condensed, and pumped back as reflux or away as product.
func (p *pidSheet) drawOverheads() {
	p.equipmentHeading(70, "P-301A/B", "REFLUX AND PRODUCT PUMPS", "14 m³/h, 30 m HEAD", "MOTOR 3 kW, 2900 rpm", "STAINLESS STEEL 316")
	p.equipmentHeading(135, "E-301", "CONDENSER", "3150 kW, 140 m²", "SHELL 4 barg, TUBES 8 barg", "STAINLESS STEEL 304L")
	p.equipmentHeading(195, "V-301", "REFLUX DRUM", "1400 ID × 4000 mm, 6.9 m³", "DESIGN 4 barg AND VACUUM, 120 °C", "STAINLESS STEEL 304L")
	p.equipmentHeading(300, "E-302", "PRODUCT COOLER", "70 kW, AIR COOLED", "TUBES 10 barg, 120 °C", "STAINLESS STEEL 304L")
	p.notes("1. E-301 drains freely into V-301, with no pockets.",
		"2. PIC-301 holds the column's top pressure at 0.15 barg by venting nitrogen.",
		"3. One of P-301A and P-301B runs; the other stands by, filled.",
		"4. AI-301 alarms above 0.2 wt% of water in the product.")

	condenser := p.Place(draft.Exchanger, "E-301", 150, 224).Label(draft.Equipment.Centred(154, 233, 2.5, "E-301"))
	p.StartRun(draft.MainLine, "300-P-2001-A1", p.connectorFrom("Vapour", "C-201", "2", "E-301", leftConnectorX, 252, right)).X(80).LabelNumber().X(110).Arrow().X(139).Y(230).EndOnOutline(condenser)
	supply := p.StartRun(draft.Utility, "250-CW-4004-U1", p.connectorFrom("CW supply", "header", "4", "E-301", leftConnectorX, 224, right)).X(75).LabelNumber().
		X(97).Insert(draft.GateValve, p.nextValveTag()).X(113)
	supply.AddInstrument("TI-301", 12)
	supply.X(130).EndOnOutline(condenser)
	warm := p.StartRun(draft.Utility, "250-CW-3007-U1", condenser).X(190)
	p.addDisplay(warm.AddInstrument("TT-302", 12), "TI-302", 207, 236, "H")
	warm.X(270).Arrow().X(315).Insert(draft.GlobeValve, p.nextValveTag()).X(350).LabelNumber().EndAt(p.connectorTo("CW return", "header", "4", rightConnectorX, 224, right))

	drum := p.Place(draft.Drum(70, 24), "V-301", 165, 172).Label(draft.Equipment.Centred(165, 170.25, 3.5, "V-301"))
	p.StartRun(draft.MainLine, "100-P-3001-A1", condenser).From(161, 218).Y(202).LabelNumber().Y(184).EndOnOutline(drum)
	p.StartRun(draft.Utility, "25-N-4008-U1", p.connectorFrom("Nitrogen", "supply", "4", "users", leftConnectorX, 197, right)).X(74).LabelNumber().
		X(93).Insert(draft.GateValve, p.nextValveTag()).X(108).Insert(draft.Orifice, "RO-301").X(123).Insert(draft.CheckValve, "NRV-302").X(140).Y(184).EndOnOutline(drum)
	vent := p.StartRun(draft.SideLine, "50-V-3006-A1", drum).From(190, 184).Y(197).X(222)
	pressure := p.addDisplay(vent.AddInstrument("PT-301", 14), "PIC-301", 239, 211, "H")
	p.connectActuator(pressure, p.controlStation(vent.X(262), draft.SideLine, "PV-301"), "FO")
	vent.X(328).Arrow().X(350).LabelNumber().EndAt(p.connectorTo("Drum vent", "V-401", "4", rightConnectorX, 197, right))
	p.mountInstrument(drum, "LG-302", 124, 172, -13, 0)

	suction := p.StartRun(draft.MainLine, "100-P-3002-A1", drum).From(145, 160).Y(150).X(128).Insert(draft.GateValve, p.nextValveTag()).X(100).LabelNumber().
		X(72).Arrow().X(55).Y(122).Insert(draft.Tee, "").Last
	discharge := p.pumpPair(suction, "301", "100-P-3002-A1", "80-P-3003-A1")
	split := p.StartRun(draft.MainLine, "80-P-3003-A1", discharge).X(189).LabelNumber().X(203).Insert(draft.Tee, "").Last

	reflux := p.StartRun(draft.MainLine, "50-P-3005-A1", split).Y(100).Arrow().Y(77).X(222).Insert(draft.GateValve, p.nextValveTag()).X(262)
	p.addDisplay(reflux.AddInstrument("AT-301", 12), "AI-301", 279, 89, "H")
	p.addDrain(reflux.X(300))
	reflux.X(330).Arrow().X(352).LabelNumber().EndAt(p.connectorTo("Reflux", "C-201", "2", rightConnectorX, 77, right))

	product := p.StartRun(draft.MainLine, "40-P-3004-A1", split).X(216).Insert(draft.Orifice, "FE-301")
	p.addDisplay(p.mountInstrument(product.Last, "FT-301", 216, 125, 0, 13), "FQI-301", 233, 138, "")
	level := p.addDisplay(p.mountInstrument(drum, "LT-301", 206, 172, 14, 0), "LIC-301", 237, 172, "H L")
	p.connectActuator(level, p.controlStation(product.X(232), draft.SideLine, "LV-301"), "FC")
	product.X(290).Arrow().X(311).Insert(draft.AirCooler, "E-302").X(336).AddInstrument("TI-303", 12)
	product.X(354).LabelNumber().X(371).Arrow().EndAt(p.batteryLimit("Methanol product", "to tank farm", rightConnectorX, 122))
}
