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

func TestSpacesThatIndentATextStay(t *testing.T) {
	wantEqual(t, texts(onlySheet(t, read(fixture(t, "leading-spaces.xml"))))[1], "      second line")
	for alignment, want := range map[string]string{"LeftTop": "  A", "CenterTop": "  A ", "RightTop": "A "} {
		xml := drawing("", tag(`Text Justification="`+alignment+`"`, `<String Value="  A "/><String Value="  "/>`, at(50, 50)))
		wantEqual(t, texts(onlySheet(t, read(xml))), []string{want})
	}
}

func TestOnlyAnExactRepeatOfATextIsDropped(t *testing.T) {
	text := func(attrs, layer string) string {
		return tag(`Text String="A" `+attrs, `<Presentation Layer="`+layer+`"/>`, at(50, 50))
	}
	xml := drawing("", text(`Height="2"`, "a"), text(`Height="2" TextAngle="360"`, "a"), text(`Height="2"`, "b"), text(`Height="4"`, "a"), text(`Height="2" TextAngle="90"`, "a"))
	wantEqual(t, texts(onlySheet(t, read(xml))), "[A A A A]")
}

func TestTextsOfANestedSymbolAreNotMirrored(t *testing.T) {
	inner := catalogue("in", tag(`Text String="M"`, at(1, 0)), tag(`Text DependantAttribute="[TagName]"`, at(1, 0)))
	outer := catalogue("out", line(0, 0, 9, 0), tag(`Equipment ComponentName="in"`, at(5, 0)))
	s := onlySheet(t, read(drawing("", inner, outer, tag(`Equipment TagName="V" ComponentName="out"`, position(50, 50, 1, 0, -1)))))
	wantEqual(t, picture(s), `41,50 50,50; "M" at 44,50 size 2.5; "V" at 44,50 size 2.5`)
	s.Walk(func(p *schematic.Primitive) {
		if p.Text != nil && p.Matrix.Det() < 0 {
			t.Errorf("%q is mirrored", p.Text.Value)
		}
	})
}

func TestATextFindsItsItemByTagOrIsReported(t *testing.T) {
	label := func(id string) string {
		return tag(`Text ItemID="`+id+`" DependantAttribute="[Fluid]"`, at(50, 50)) + tag(`Equipment TagName="P-1"`, attributes("Fluid", "CW"))
	}
	comparePictures(t, []pictureCase{
		{name: "by tag", body: label("P-1"), want: `"CW" at 50,50 size 2.5`},
		{name: "no such item", body: label("P-2"), codes: []string{"dangling-reference"}},
	})
}

func TestATitleBlockTextRefersToTheDrawing(t *testing.T) {
	xml := drawing("SPPID", tag("MetaData", attributes("SP_ID", "F9A1", "Rev", "B")), tag(`Text ItemID="F9A1" DependantAttribute="[Rev]"`, at(50, 50)))
	wantEqual(t, texts(onlySheet(t, read(xml))), "[B]")
}
