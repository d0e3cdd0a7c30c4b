package pdf

import (
	"strings"
	"testing"
	"time"

	rt "offpage/render/internal/rendertest"
	"offpage/render/markup"
	"offpage/render/pdf/internal/object"
	"offpage/schematic"
)

func TestCommentsAreAnnotations(t *testing.T) {
	t.Parallel()
	sheet, red := rt.Layered().Sheets[0], markup.Colour(schematic.RGB(255, 0, 0))
	post := markup.Post{ID: "a", Author: "Отдел (1)", Date: time.Date(2026, 3, 1, 9, 30, 0, 0, time.UTC), Text: `) /JS (app.alert\`}
	posts := []markup.Post{post}
	file, _ := export(t, Options{Comments: []markup.Comment{
		{Sheet: sheet.ID, Mark: markup.Mark{ID: "shown", Badge: "N1"}, Posts: []markup.Post{post, post}, Closed: &post},
		{Sheet: sheet.ID, Mark: markup.Mark{Box: [4]float64{50, 20, 20, 10}, Badge: "N2", Colour: red}, Posts: posts},
		{Mark: markup.Mark{Badge: "N3?", Colour: red}, Posts: posts},
		{Sheet: "left-out", Mark: markup.Mark{Badge: "N4"}, Posts: posts},
	}}, sheet)
	for part, want := range map[string]int{
		"/Subtype /Text": 4, "/Subtype /Square /BE <</S /C": 1, "/IRT": 2, "/State (Completed)": 1, "/JS": 0,
		"/T " + object.Text(post.Author).String() + " /Contents " + object.Text(post.Text).String() + " /M (D:20260301093000Z)": 5,
	} {
		if got := strings.Count(string(file), part); got != want {
			t.Errorf("%q occurs %d times, want %d", part, got, want)
		}
	}
	picture := rt.Decode(t, poppler(t, file, "pdftocairo", "-png", "-singlefile", "-r", rt.DPI(16), "FILE", "-"), 16)
	unit := max(sheet.Width, sheet.Height) / 297
	hasRed := func(x, y, height float64) bool {
		for dy := 0.0; dy < height; dy += 0.03 {
			if c := picture.Colour(x, y+dy); c.R > 200 && c.G < 150 {
				return true
			}
		}
		return false
	}
	if !hasRed(60.2, 20-2*unit, 2*unit+0.2) || hasRed(60.2, 21, 8) {
		t.Error("the cloud's arcs do not lie just outside its box")
	}
	if !hasRed(7*unit, unit, 4*unit) {
		t.Error("the comment without a sheet has no pin in the corner of the first page")
	}
}
