package pdf

import (
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/internal/pdftest"
	"offpage/render"
	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
	reader "offpage/schematic/pdf"
)

// readPDF returns the sheets of a PDF in the order of its pages, without the links that Offpage would add.
func readPDF(t *testing.T, data []byte) []*schematic.Sheet {
	if testing.Short() {
		t.Skip("slow")
	}
	sheets := reader.Read("in.pdf", data, reader.Options{}).Sheets
	for _, s := range sheets {
		s.Connectors, s.Current = nil, true
	}
	return sheets
}

// drawOriginal has poppler draw a page of another program's file, about which it may complain.
func drawOriginal(t *testing.T, path string, page int, scale float64) rt.Picture {
	n := strconv.Itoa(page)
	output, _ := rt.Run(t, "pdftoppm", "-png", "-cropbox", "-r", rt.DPI(scale), "-f", n, "-l", n, path)
	return rt.Decode(t, output, scale)
}

// keep leaves a picture to look at in the folder that OFFPAGE_SCREENSHOTS names.
func keep(t *testing.T, name string, picture rt.Picture) {
	if folder := os.Getenv("OFFPAGE_SCREENSHOTS"); folder != "" {
		f, err := os.Create(filepath.Join(folder, name+".png"))
		if err != nil {
			t.Fatal(err)
		}
		defer f.Close()
		equal(t, "the error", png.Encode(f, picture), nil)
	}
}

// differentColours returns the share of pixels of a whose colour is nowhere within a pixel in b.
func differentColours(a, b rt.Picture) float64 {
	different := 0
	for y := 1; y < a.Rect.Dy()-2; y++ {
		for x := 1; x < a.Rect.Dx()-2; x++ {
			low, high := [3]int{255, 255, 255}, [3]int{}
			for i := range 9 {
				c := b.RGBAAt(x+i%3-1, y+i/3-1)
				for k, v := range [3]uint8{c.R, c.G, c.B} {
					low[k], high[k] = min(low[k], int(v)), max(high[k], int(v))
				}
			}
			const tolerance = 12
			c := a.RGBAAt(x, y)
			if slices.ContainsFunc([]int{0, 1, 2}, func(k int) bool {
				v := int([3]uint8{c.R, c.G, c.B}[k])
				return v < low[k]-tolerance || v > high[k]+tolerance
			}) {
				different++
			}
		}
	}
	return float64(different) / float64(a.Rect.Dx()*a.Rect.Dy())
}

func TestEachFeatureOfAPDFLooksAsInPoppler(t *testing.T) {
	t.Parallel()
	data, names := pdftest.Features()
	sheets, path := readPDF(t, data), rt.Save(t, "in.pdf", data)
	ours, _ := export(t, Options{}, sheets...)
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const scale = 3
			want := drawOriginal(t, path, i+1, scale)
			tolerance := 0.004
			if name == "tiles" { // poppler rounds them to whole pixels
				tolerance = 0.02
			}
			keep(t, name+" 0 poppler", want)
			for output, got := range map[string]rt.Picture{"SVG": drawSVG(t, sheets[i], Options{}, scale), "PDF": drawPage(t, ours, i+1, scale)} {
				keep(t, name+" 1 "+output, got)
				if share := max(differentColours(got, want), differentColours(want, got)); share > tolerance {
					t.Errorf("%.4f of the %s has other colours", share, output)
				}
			}
		})
	}
}

func TestTheTextOfAPDFCanStillBeCopied(t *testing.T) {
	t.Parallel()
	sheets := readPDF(t, pdftest.Of(pdftest.Page{Content: pdftest.Text(10, 150, 12, "-K1 (coil)") + "3 Tr " + pdftest.Text(10, 100, 12, "Hidden text")}))
	ours, diagnostics := export(t, Options{}, sheets...)
	equal(t, "diagnostics", len(diagnostics), 0)
	equal(t, "text of the PDF", strings.Join(strings.Fields(poppler(t, ours, "pdftotext", "FILE", "-")), " "), "-K1 (coil) Hidden text")
	var svg strings.Builder
	equal(t, "the error", render.SVG(&svg, sheets[0], render.Options{}), nil)
	equal(t, "texts of the SVG", matches(`fill-opacity="0"[^>]*>([^<]*)</text>`, svg.String()), "-K1|(coil)|Hidden text") // the tag is an element
}

func TestTheInkOfRealPDFsAgreesWithPoppler(t *testing.T) {
	t.Parallel()
	root, files := rt.Corpus(t, "."), 0
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".pdf" {
			files++
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				checkInk(t, path)
			})
		}
		return err
	})
	if err != nil || files == 0 {
		t.Errorf("%d files were found: %v", files, err)
	}
}

// checkInk compares two pages of a file with poppler's, at 100 dpi. Poppler moves lines to whole pixels, and so may lose a
// frame that lies on the edge of the page or of a clip. A page that fails is therefore judged at 150 dpi.
func checkInk(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	sheets := readPDF(t, data)
	for _, i := range slices.Compact([]int{len(sheets) / 4, 2 * len(sheets) / 3}) {
		name := filepath.Base(path) + "-" + strconv.Itoa(i+1)
		agrees := func(dpi float64) bool {
			want, got := drawOriginal(t, path, i+1, dpi/25.4), drawSVG(t, sheets[i], Options{}, dpi/25.4)
			keep(t, name+"-poppler", want)
			keep(t, name+"-svg", got)
			share := 1 - rt.Mismatch(want, got, 1)
			t.Logf("%s: %.4f of the ink agrees at %v dpi", name, share, dpi)
			return share >= 0.97
		}
		if !agrees(100) && !agrees(150) {
			t.Errorf("%s: under 0.97 of the ink agrees", name)
		}
	}
}
