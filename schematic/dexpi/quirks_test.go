package dexpi_test

import "testing"

func TestVendorQuirks(t *testing.T) {
	const comos, autoCAD = "Comos", "AutoCAD PnID"
	comparePictures(t, []pictureCase{
		{name: "COMOS leaves radii unscaled", system: comos, want: "30,45 70,55",
			body: tag("Equipment", at(50, 50), `<Scale X="4" Y="1"/>`, tag(`Circle Radius="5"`, at(50, 50)))},
		{name: "COMOS names a symbol by its id", system: comos, want: "50,48 54,50",
			body: tag("ShapeCatalogue", tag(`Equipment ID="C1" ComponentName="C1"`, line(0, 0, 4, 2))) + tag(`Equipment ID="P9" ComponentName="P9"`, at(50, 50))},
		{name: "COMOS hangs frame texts", system: comos, want: `"Date" at 10,91.81 size 2`,
			body: tag("DrawingBorder", tag(`Text String="Date" Height="2" Justification="LeftCenter"`, at(10, 10)))},
		{name: "AutoCAD underlines a tag", system: autoCAD, want: `40,54 60,54; "T" at 50,53.5 size 10`,
			body: tag("Label", extent(40, 46, 60, 46), at(50, 50), line(-10, -4, 10, -4), tag(`Text String="T" Height="7" Justification="CenterCenter"`, at(20, 20)))},
		{name: "AutoCAD letters a bubble", system: autoCAD, want: `"A" at 50,46 size 4; "B" at 50,54 size 4`,
			body: tag("ProcessInstrumentationFunction", at(50, 50), `<Scale X="2" Y="2"/>`,
				tag("Label", tag(`Text String="A" Height="1.4"`, at(0, 2))), tag("Label", tag(`Text String="B" Height="1.4"`, at(50, 48))))},
		{name: "AutoCAD keeps an imported symbol in place", system: autoCAD, want: "48,49 52,51",
			body: catalogue("F", line(80, 80, 84, 82)) + tag(`Equipment ComponentName="F"`, at(50, 50))},
		{name: "X-Visual runs an arc backwards", system: "PlantEngineer", want: "45,40 55,41.34",
			body: arc(`StartAngle="120" EndAngle="60"`, tag(`Circle Radius="10"`, at(50, 50)))},
		{name: "SmartPlant hides a layer", system: "SPPID", codes: []string{"hidden-layer"},
			body: tag(`Text String="old"`, `<Presentation Layer="HiddenObjects"/>`, at(5, 5))},
		{name: "SmartPlant writes a text twice", system: "SPPID", want: `"V" at 50,49.06 size 2`,
			body: catalogue("T", tag(`Text String="V" Height="2"`, at(0, 0))) + tag(`Equipment ComponentName="T"`, at(50, 50), tag("Label", tag(`Text String="V" Height="2"`, at(50, 50))))},
	})
}
