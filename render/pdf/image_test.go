package pdf

import (
	"bytes"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

func TestPicturesShowInEveryThemeAndAreEmbeddedOnce(t *testing.T) {
	t.Parallel()
	sheet := rt.Illustrated(t)
	for _, theme := range []render.Theme{render.Paper, render.Original, render.Dark, render.Mono} {
		file, _ := export(t, Options{Theme: theme}, sheet, sheet)
		rt.CheckIllustrated(t, string(theme), drawPage(t, file, 2, 2))
		equal(t, "embedded pictures", bytes.Count(file, []byte("/DeviceRGB")), 2)
	}
}

func TestBoldTextIsHeavier(t *testing.T) {
	t.Parallel()
	inkedPixels := func(bold bool) int {
		text := rt.Text(10, 50, "Hill Насос", func(t *schematic.Text) { t.Size, t.Length, t.Bold = 20, 120, bold })
		file, _ := export(t, Options{}, textSheet(text))
		checkText(t, file, text)
		return bytes.Count(drawPage(t, file, 1, 4).Pix, []byte{0, 0, 0, 255})
	}
	if regular, bold := inkedPixels(false), inkedPixels(true); bold < regular*5/4 {
		t.Errorf("bold text inks %d pixels, and regular text %d", bold, regular)
	}
}
