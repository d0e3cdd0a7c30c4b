package render_test

import (
	"strings"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// stampOf returns the texts of a sheet's stamps, from the markup that the viewer shows and prints.
func stampOf(t *testing.T, sheet *schematic.Sheet) string {
	var texts []string
	for _, n := range parse(t, draw(t, sheet, render.Options{Inline: true})).all("text") {
		if strings.Contains(n.attr["class"], "sheet-stamp") {
			texts = append(texts, n.text)
		}
	}
	return strings.Join(texts, " ")
}

func TestStamps(t *testing.T) {
	t.Parallel()
	const superseded = "SUPERSEDED SUPERSEDED: this is not the current sheet."
	set := rt.Revised()
	old, current := set.Sheets[0], set.Sheets[1]
	equal(t, "current", stampOf(t, current), "")
	equal(t, "superseded", stampOf(t, old), superseded)
	equal(t, "superseded and exported alone", stampOf(t, set.Subset(set.Sheets[:1], nil).Sheets[0]), superseded)
	equal(t, "never linked", stampOf(t, rt.Sheet()), "")

	doubted, withdrawn := *current, *old
	doubted.Doubt, withdrawn.Withdrawn = strings.Repeat("It may not be the latest. ", 9)+"Ask <first>.", true
	equal(t, "in doubt", stampOf(t, &doubted), "IN DOUBT: "+doubted.Doubt)
	equal(t, "withdrawn", stampOf(t, &withdrawn), "WITHDRAWN WITHDRAWN: the drawing no longer has this sheet.")

	layered := rt.Layered()
	equal(t, "a hidden layer", stampOf(t, layered.Subset(nil, []string{"notes"}).Subset(nil, nil).Sheets[0]), "INCOMPLETE: 1 layer is left out.")
	equal(t, "a hidden layer that it lacks", stampOf(t, layered.Subset(nil, []string{"other"}).Sheets[0]), "")
}

func TestStampIsLegibleOnABlackScreen(t *testing.T) {
	t.Parallel()
	old := *rt.Revised().Sheets[0]
	old.Background, old.Placements = rt.Black, nil
	texts := parse(t, draw(t, &old, render.Options{Theme: render.Original})).all("text")
	equal(t, "the notice stands out", contrast(texts[len(texts)-1].attr["fill"], "#000000") > 6, true)
}

func TestStampsAreNoDifference(t *testing.T) {
	t.Parallel()
	set := rt.Revised()
	change := schematic.CompareSheets(set, set.Sheets[0].ID, set, set.Sheets[1].ID).Sheets[0]
	equal(t, "changes", len(change.Changes), 0)
	removed, added := change.Ink()
	equal(t, "stamps in the overlay", stampOf(t, removed)+stampOf(t, added), "")
}

func TestStampShowsInEveryThemeAndHidesNothing(t *testing.T) {
	t.Parallel()
	set := rt.Revised()
	for _, theme := range themes {
		options := render.Options{Theme: theme}
		stamped, plain := rt.Librsvg(t, draw(t, set.Sheets[0], options), 4), rt.Librsvg(t, draw(t, set.Sheets[1], options), 4)
		faint, strong := 0, geom.NoBox()
		for i := 1; i < len(plain.Pix); i += 4 { // the green of each pixel
			switch change := max(plain.Pix[i], stamped.Pix[i]) - min(plain.Pix[i], stamped.Pix[i]); {
			case change > 64:
				strong = strong.Extend(geom.Pt(float64(i%plain.Stride/4), float64(i/plain.Stride)).Mul(0.25))
			case change > 12:
				faint++
			}
		}
		equal(t, string(theme)+": the watermark is large", faint > len(plain.Pix)/4/20, true)
		if strong.Width() < 30 || strong.Min.Y < rt.RevisedFreeFrom {
			t.Errorf("%s: the notice is in %v, want it below the drawing", theme, strong)
		}
	}
}
