package pdf_test

import (
	"fmt"
	"testing"

	"offpage/internal/pdftest"
	"offpage/schematic"
	"offpage/schematic/pdf"
)

// relaySet has a contact on sheet 7 and its coil on sheet 9. The contact's texts are on the layer "Notes".
func relaySet() *schematic.Set {
	var f pdftest.File
	layer := f.Add("<< /Type /OCG /Name (Notes) >>")
	f.Catalogue = "/OCProperties << /OCGs [" + layer + "] /D << >> >>"
	add := func(name, content string) {
		for i := range 4 {
			content += pdftest.Text(100+200*float64(i), 585, 8, fmt.Sprint(i))
		}
		content += pdftest.Text(600, 10, 8, "Date") + pdftest.Text(700, 10, 8, "Sheet "+name)
		f.AddPage(pdftest.Page{Width: 800, Height: 600, Content: content, Resources: "/Properties << /L " + layer + " >>"})
	}
	add("7", "/OC /L BDC "+pdftest.Text(100, 400, 8, "-K1")+pdftest.Text(100, 390, 8, "/9.2")+" EMC ")
	add("9", pdftest.Text(500, 200, 8, "-K")+pdftest.Text(508, 200, 8, "1"))
	return schematic.Link([]*schematic.File{pdf.Read("relay.pdf", f.Bytes(), pdf.Options{})}, schematic.LinkOptions{})
}

func TestAContactLeadsToItsCoil(t *testing.T) {
	set := relaySet()
	first, coil := set.Sheets[0].Report(true), set.Sheets[1].Report(true).Elements[0]
	if first.ID != "relay-7" || first.Page != 1 || len(first.Connectors) != 1 || coil.Tag != "-K1" || coil.Grid != "9.2" {
		t.Fatalf("got %+v and %+v", first, coil)
	}
	to := first.Connectors[0].Targets[0]
	if dx := to.Box[0] - coil.Box[0]; to.Sheet != "relay-9" || dx*dx > 0.1 || to.Reason != "-K1 stands in column 2" {
		t.Errorf("got %+v, want the box %v", to, coil.Box)
	}
}

func TestATagsPlacesKnowEachOtherUnlessOneIsHidden(t *testing.T) {
	places := func(set *schematic.Set) string { return fmt.Sprint(set.Sheets[1].PlacesOf(set.Sheets[1].Elements[0])) }
	set := relaySet()
	hidden := set.Subset(nil, []string{"Notes"})
	if got := places(set); got != "[{relay-7 k1 -K1} {relay-9 k1 -K1}]" {
		t.Errorf("got %s", got)
	}
	if got := places(hidden); got != "[{relay-9 k1 -K1}]" || len(hidden.Sheets[0].Connectors) > 0 {
		t.Errorf("with the layer hidden, got %s and %d connectors", got, len(hidden.Sheets[0].Connectors))
	}
}
