package browsertest

import (
	"bytes"
	"cmp"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/samples"
	"offpage/web/internal/webtest"
)

var picturesFolder = flag.String("pictures", "", "take the manual's pictures into this `folder`")

func TestManualPictures(t *testing.T) {
	if *picturesFolder == "" {
		t.Skip("give -pictures FOLDER to take the manual's pictures")
	}
	v := newViewer(t, webtest.ServeFS(t, samples.Files))
	take := func(name string) {
		var out bytes.Buffer
		picture := paletted(webtest.Must(png.Decode(bytes.NewReader(v.Capture()))))
		if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, picture); err != nil {
			t.Fatal(err)
		}
		webtest.WriteFile(t, filepath.Join(*picturesFolder, name+".png"), out.String())
	}

	v.Resize(1600, 860)
	v.visit("/sheets/pid-4100-1?view=fit#p-101a")
	v.waitText("#panel_body", "P-101A")
	v.Hover("#tank-relief-to-v-401")
	v.waitVisible("#connector_preview")
	take("viewer")

	v.Resize(1400, 660)
	v.visit("/")
	v.press("Graph")
	v.Wait(`[...document.images].every((image) => image.naturalWidth > 0)`)
	take("map")

	v.Resize(990, 500)
	v.visit("/sheets/pid-4100-4?view=222,141,210,96#nitrogen-to-users")
	v.settledView()
	v.Click("#nitrogen-to-users")
	v.Hover(".chooser a")
	v.waitVisible("#connector_preview")
	take("follow")

	v.Type(kb.Escape + "/p-101")
	v.waitText("#search_results mark", "P-101")
	take("search")

	v.Resize(1380, 620)
	v.visit("/sheets/pid-4100-2?compare&view=70,45,250,170")
	v.waitVisible(".change-list")
	v.settledView()
	take("compare")

	v.Resize(1500, 640)
	v.visit("/sheets/pid-4100-1?view=5,40,410,215" +
		"&highlight=purple,element:pid-4100-1/t-101+line:pid-4100-1/hv-1001+line:pid-4100-1/psv-101,Node 1: storage" +
		"&highlight=teal,line:pid-4100-1/hv-1004+element:pid-4100-1/p-101a+element:pid-4100-1/p-101b,Node 2: feed pumps" +
		"&highlight=pink,isolate:pid-4100-1/e-101,Node 3: preheater")
	v.waitText(`[data-highlight="3"]`, "To be verified")
	v.settledView()
	take("highlights")

	v.Resize(1100, 460)
	v.visit("/?list=lines")
	v.waitFor(".list-table tbody tr")
	take("lists")

	v.Resize(1280, 620)
	v.setColourScheme("dark")
	v.visit("/sheets/pid-4100-1?view=205,65,205,165&isolate=pid-4100-1/e-101#e-101")
	v.waitText("#panel_body", "Still open")
	v.settledView()
	take("trace")

	v.setColourScheme("light")
	v.visit("/sheets/pid-4100-1?view=5,40,410,215")
	v.dropReview(reviewOf(
		`{"id":"a","type":"note","author":"Operations","date":"2026-03-01T09:30:00Z","text":"Can it be drained for repair?","on":{"sheet":"pid-4100-1","id":"p-101a","name":"P-101A"}}`,
		`{"id":"b","type":"note","author":"Safety","date":"2026-03-01T09:40:00Z","text":"Check the fire case.","on":{"sheet":"pid-4100-1","id":"psv-101","name":"PSV-101"}}`,
		`{"id":"c","type":"reply","of":"b","author":"Process","date":"2026-03-02T14:00:00Z","text":"It governs."}`))
	v.waitPins("1 2")
	v.visit("/sheets/pid-4100-1?view=5,40,410,215")
	v.settledView()
	v.cloud(270, 110, 350, 185, "Leave room to pull the bundle.")
	v.press("All notes")
	take("review")
}

// paletted keeps the commonest of an image's colours that differ to the eye, which makes its file a third the size.
func paletted(picture image.Image) image.Image {
	counts := map[color.RGBA]int{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			counts[color.RGBAModel.Convert(picture.At(x, y)).(color.RGBA)]++
		}
	}
	key := func(c color.RGBA) int { return int(c.R)<<16 | int(c.G)<<8 | int(c.B) }
	var palette color.Palette
	cells := map[color.RGBA]bool{}
	for _, c := range slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int { return cmp.Or(counts[b]-counts[a], key(a)-key(b)) }) {
		cell := color.RGBA{R: c.R / 20, G: c.G / 20, B: c.B / 20}
		if len(palette) < 256 && (len(palette) < 32 || !cells[cell]) {
			palette, cells[cell] = append(palette, c), true
		}
	}
	out := image.NewPaletted(picture.Bounds(), palette)
	draw.Draw(out, out.Bounds(), picture, image.Point{}, draw.Src)
	return out
}
