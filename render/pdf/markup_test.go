package pdf

import (
	"strings"
	"testing"

	rt "offpage/render/internal/rendertest"
	"offpage/render/markup"
	"offpage/schematic"
)

func TestMarkupKeepsTheStamps(t *testing.T) {
	t.Parallel()
	sheet := rt.Layered().Subset(nil, []string{"notes"}).Sheets[0]
	sheet.Withdrawn = true
	file, _ := export(t, Options{Markup: markup.Markup{{
		Name: `Узел (1) \`, Colour: markup.Colour(schematic.RGB(255, 0, 0)), Notes: []markup.Note{{Text: "To be verified"}},
		Marks: map[string][]markup.Mark{sheet.ID: {{ID: "shown"}, {ID: "note"}}},
	}}}, sheet)
	text := strings.Join(strings.Fields(poppler(t, file, "pdftotext", "-raw", "FILE", "-")), " ")
	for _, want := range []string{`Узел (1) \`, "To be verified", "INCOMPLETE: 1 layer", "WITHDRAWN: the drawing"} {
		if !strings.Contains(text, want) {
			t.Errorf("the page lacks %q: %s", want, text)
		}
	}
	picture := rt.Decode(t, poppler(t, file, "pdftocairo", "-png", "-singlefile", "-r", rt.DPI(8), "FILE", "-"), 8)
	if c := picture.Colour(25, 29.5); c.R < 250 || c.G < 140 || c.G > 165 {
		t.Errorf("the highlight is %v, want a translucent red", c)
	}
	if strings.Contains(string(file), "/PrintScaling /None") {
		t.Error("the PDF asks to be printed at true size, which would cut the legend off")
	}
}
