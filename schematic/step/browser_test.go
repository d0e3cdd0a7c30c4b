package step_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"offpage/schematic/geom"
)

// measureTexts replaces a page with the list of its texts and their boxes, in the SVG's coordinates.
const measureTexts = `<script>
const svg = document.querySelector("svg"), sheet = svg.getBoundingClientRect(), scale = svg.viewBox.baseVal.width / sheet.width;
const list = [...svg.querySelectorAll("text")].map((text) => {
  const r = text.getBoundingClientRect(), at = (x, y) => ({ x: (x - sheet.left) * scale, y: (y - sheet.top) * scale });
  return { value: text.textContent, box: { min: at(r.left, r.top), max: at(r.right, r.bottom) } };
});
document.body.textContent = JSON.stringify(list).replace(/[<>&\u00a0]/g, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0"));
</script>`

// bodyInChromium returns a page's body once its scripts have run.
func bodyInChromium(t *testing.T, page []byte) []byte {
	t.Helper()
	browser, err := exec.LookPath(cmp.Or(os.Getenv("OFFPAGE_CHROMIUM"), "chromium"))
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("no Chromium: put it on the PATH or name it in OFFPAGE_CHROMIUM")
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "page.html")
	if err := cmp.Or(err, os.WriteFile(path, page, 0o644)); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--user-data-dir=" + folder, "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--disable-background-networking", "--disable-component-update", "--dump-dom", path,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, browser, args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	_, out, _ = bytes.Cut(out, []byte("<body>"))
	out, _, _ = bytes.Cut(out, []byte("</body>"))
	return out
}

func TestRealTextsStandInTheirBoxesInChromium(t *testing.T) {
	set, want := realSheet(t)
	sheet := set.Sheets[0]
	type measured struct {
		Value string
		Box   geom.Box
	}
	var drawn []measured
	page := slices.Concat([]byte(`<!doctype html><meta charset="utf-8"><body>`), svg(t, set, sheet), []byte(measureTexts))
	if err := json.Unmarshal(bodyInChromium(t, page), &drawn); err != nil {
		t.Fatal(err)
	}
	for _, row := range want.Sheets[0].TextBoxes {
		value, box := textBox(row)
		// A browser's box has the font's line height, which is up to half as much again as the cell.
		fits := func(d measured) bool {
			got := upBox(sheet, d.Box)
			off, size := got.Centre().Sub(box.Centre()), box.Height()
			return d.Value == value && off.Len() < 0.12*size && math.Abs(got.Width()-box.Width()) < 0.2*size && got.Height() > size && got.Height() < 1.6*size
		}
		if !slices.ContainsFunc(drawn, fits) {
			t.Errorf("%q does not stand in %v", value, box)
		}
	}
}
