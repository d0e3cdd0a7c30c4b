package dexpi_test

import (
	"testing"

	"offpage/schematic"
)

func TestTextLayout(t *testing.T) {
	text := func(attrs string, children ...string) string {
		return tag(`Text Height="4" `+attrs, append(children, at(50, 50))...)
	}
	comparePictures(t, []pictureCase{
		{name: "bottom by default", body: text(`String="A"`), want: `"A" at 50,50 size 4`},
		{name: "top", body: text(`String="A" Justification="RightTop"`), want: `"A" at 50,54 size 4`},
		{name: "lines about the centre", body: text(`String="A&#13;&#10;B" Justification="CenterCenter"`), want: `"A" at 50,50 size 4; "B" at 50,54 size 4`},
		{name: "String elements", body: text(`NumLines="2"`, `<String Value="A"/><String>B</String>`), want: `"A" at 50,46 size 4; "B" at 50,50 size 4`},
		{name: "turned", body: text(`String="A" TextAngle="90" Justification="LeftCenter"`), want: `"A" at 52,50 size 4 turned -90`},
		{name: "turned by the P&ID Toolbox", system: "P&amp;ID Toolbox", body: text(`String="A" TextAngle="90" Justification="LeftCenter"`), want: `"A" at 50,52 size 4 turned -90`},
		{name: "turned twice over", body: tag(`Text String="A" Height="4" TextAngle="90"`, position(50, 50, 0, 1, 1)), want: `"A" at 50,50 size 4 turned -90`},
		{name: "height of capitals", system: "AVEVAPID", body: tag(`Text String="A" Height="3.5"`, at(50, 50)), want: `"A" at 50,50 size 5`},
		{name: "only an extent", body: tag(`Text String="A" Height="4"`, extent(10, 10, 30, 20)), want: `"A" at 20,87 size 4`},
		{name: "nowhere", body: `<Text String="A"/>`, codes: []string{"bad-geometry"}},
	})
}

func TestTextAnchorAndSlant(t *testing.T) {
	s := onlySheet(t, read(drawing("", tag(`Text String="A" Font="ISO" Justification="RightBottom" SlantAngle="45"`, at(50, 50)))))
	text := s.Placements[0].Symbol.Items[0].(*schematic.Text)
	wantEqual(t, []any{text.Anchor, text.Font, round(text.Matrix.C)}, []any{schematic.AtEnd, "ISO", -1})
}

func TestTemplates(t *testing.T) {
	pump := tag(`Equipment ID="p" TagName="P-1"`, tag("GenericAttributes",
		`<GenericAttribute Name="FluidCodeAssignmentClass" Value="CW"/><GenericAttribute Name="Head" Value="40" Units="Metre"/>`))
	piece := func(attrs string) string { return "<ObjectAttributesReference " + attrs + "/>" }
	for _, c := range []struct{ name, attrs, children, want string }{
		{"brackets", `ItemID="p" DependantAttribute="[FluidCodeAssignmentClass] at [Head]"`, "", "[CW at 40 m]"},
		{"value alone", `ItemID="p" DependantAttribute="[Head]" DependantAttributeContents="Value"`, "", "[40]"},
		{"bare name", `ItemID="p" DependantAttribute="TagName"`, "", "[P-1]"},
		{"AutoCAD", `ItemID="p" String="" DependantAttribute="#(Equipment.Tag)"`, "", "[P-1]"},
		{"a string wins", `ItemID="p" String="as drawn" DependantAttribute="[Head]"`, "", "[as drawn]"},
		{"no values", `ItemID="p" DependantAttribute="[A]-[B]"`, "", "[]"},
		{"pieces", "", tag("TextStringFormatSpecification", piece(`ItemID="p" DependantAttribute="FluidCode"`), piece(`DependantAttribute=" / "`),
			piece(`ItemID="p" DependantAttribute="Head" DependantAttributeContents="Units"`)), "[CW / m]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantEqual(t, texts(onlySheet(t, read(drawing("", tag("Text "+c.attrs, at(9, 9), c.children), pump)))), c.want)
		})
	}
}

func TestTemplateInACatalogue(t *testing.T) {
	symbol := catalogue("B", tag(`Text DependantAttribute="[TagName]"`, at(0, 0)))
	xml := drawing("", symbol, tag(`Equipment TagName="A" ComponentName="B"`, at(20, 20)), tag(`Equipment TagName="B" ComponentName="B"`, at(40, 20)))
	wantEqual(t, texts(onlySheet(t, read(xml))), "[A B]")
}

func TestEmptyLabelShowsDisplayName(t *testing.T) {
	nozzle := tag("Nozzle", attributes("ObjectDisplayNameAssignmentClass", "N01"), tag("Label", tag(`Text String=""`, at(9, 9))))
	wantEqual(t, texts(onlySheet(t, read(drawing("", nozzle)))), "[N01]")
}

func TestOnlyNearLabelsBelongToTheirItem(t *testing.T) {
	label := func(y float64) string { return tag("Label", tag(`Text ItemID="t" String="T" Height="10"`, at(10, y))) }
	s := onlySheet(t, read(drawing("", label(70), label(5), tag(`Equipment ID="t" TagName="T"`, line(10, 80, 30, 90)))))
	wantEqual(t, corners(element(t, s, "t").Box), "10,10 30,31.5")
	wantEqual(t, texts(s), "[T T]")
}
