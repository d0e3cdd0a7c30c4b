package pdf

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"offpage/internal/codes"
	"offpage/internal/pdftest"
	"offpage/schematic"
)

var goodPage = pdftest.Page{Content: pdftest.Text(20, 20, 10, "Good")}

func TestAPageWithoutTextIsShownWithAWarning(t *testing.T) {
	scan := "q 200 0 0 200 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q "
	strokes := strings.Repeat("20 20 m 21 22 l 22 20 l S ", 200)
	words := "3 Tr " + pdftest.Text(0, 100, 4, strings.Repeat("read by OCR ", 6))
	file := readPages(pdftest.Page{Content: scan}, pdftest.Page{Content: scan}, pdftest.Page{Content: strokes}, pdftest.Page{Content: scan},
		pdftest.Page{Content: scan + words}, pdftest.Page{Content: strokes + words}, pdftest.Page{})
	same(t, "problems", problemsOf(file), "warning no-text pages 1-2 and 4: the drawing is a scan or a picture\nwarning no-text page 3: the lettering is drawn as lines")
	same(t, "the scan", drawn(file.Sheets[0]), "picture")
}

func TestWhatIsNotDrawnIsReported(t *testing.T) {
	var f pdftest.File
	f.AddPage(pdftest.Page{Content: "9 0 0 9 0 0 cm /I Do", Resources: "/XObject <</I " +
		f.AddStream("/Subtype/Image /Width 8 /Height 8 /BitsPerComponent 8 /ColorSpace/DeviceRGB /Filter/DCTDecode", "no JPEG") + ">>"})
	f.AddPage(pdftest.Page{Entries: "/Annots [<</Subtype/Line /Rect [0 0 50 50] /L [0 0 50 50]>>]"})
	same(t, "problems", problemsOf(Read("in.pdf", f.Bytes(), Options{})),
		"warning unsupported page 1: a picture is damaged or of an unknown kind\nwarning unsupported page 2: a comment or stamp is not drawn")
}

func TestAFileThatDoesNotOpen(t *testing.T) {
	encrypted := func(entries string) []byte {
		f := pdftest.File{Trailer: "/ID [(a) (a)] /Encrypt <<" + entries + ">>"}
		f.AddPage(goodPage)
		return f.Bytes()
	}
	key := "(" + strings.Repeat("k", 32) + ")"
	for want, data := range map[string][]byte{
		"error unreadable the PDF needs a password":                                   encrypted("/Filter/Standard /V 1 /R 2 /P -4 /O " + key + " /U " + key),
		"error unreadable the PDF is locked by a certificate or by rights management": encrypted("/Filter/Adobe.PubSec"),
		"error syntax the PDF is damaged":                                             []byte("%PDF-1.7\nnothing\n%%EOF"),
		"error truncated the PDF is cut off":                                          []byte("%PDF-1.7\n1 0 obj"),
	} {
		file := Read("in.pdf", data, Options{})
		same(t, "problems", problemsOf(file), want)
		same(t, "sheets", len(file.Sheets), 0)
	}
}

func TestAFileThatIsCutOffKeepsItsFirstPages(t *testing.T) {
	start, _, _ := bytes.Cut(pdftest.Of(goodPage, pdftest.Page{Content: "% the end\n"}), []byte("the end"))
	file := Read("in.pdf", start, Options{})
	same(t, "problems", problemsOf(file), "error truncated the PDF is cut off\nerror syntax page 2: not drawn")
	same(t, "pages", drawn(file.Sheets[0])+", "+drawn(file.Sheets[1]), "Good, plain:This page could not be read")
}

func TestAFileWithAWrongTableIsRepaired(t *testing.T) {
	file := Read("in.pdf", bytes.Replace(pdftest.Of(goodPage), []byte("1 0 obj"), []byte("% moves every object\n1 0 obj"), 1), Options{})
	same(t, "problems", problemsOf(file), "warning syntax the PDF's table of objects is damaged and was rebuilt")
	same(t, "drawn", drawn(file.Sheets[0]), "Good")
}

func TestAPagePastTheMemoryLimitIsStopped(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	data, err := os.ReadFile("testdata/forms-in-forms.pdf")
	if err != nil {
		t.Fatal(err)
	}
	file := Read("in.pdf", data, Options{})
	same(t, "problems", problemsOf(file), "error limit page 1: not drawn")
	same(t, "the limit is named", strings.Contains(file.Diagnostics[0].Message, "512 MiB"), true)
}

func TestAPagePastTheTimeLimitCostsOnlyItself(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	var f pdftest.File
	// These forms draw nothing, so they take little memory, but each is parsed again whenever it is used.
	form := f.AddStream("/Subtype/Form /BBox [0 0 9 9]", strings.Repeat("q Q ", 100_000))
	f.AddPage(goodPage)
	f.AddPage(pdftest.Page{Content: strings.Repeat("/A Do ", 100_000), Resources: "/XObject <</A " + form + ">>"})
	f.AddPage(goodPage)
	file := read("in.pdf", &reader{data: f.Bytes(), pageTime: time.Second}, Options{})
	same(t, "problems", problemsOf(file), "error limit page 2: not drawn")
	same(t, "the limit is named", strings.Contains(file.Diagnostics[0].Message, "over 1s"), true)
	same(t, "the other pages", drawn(file.Sheets[0])+drawn(file.Sheets[2]), "GoodGood")
}

// FuzzPage reads a page with any content and entries. Whole files would mostly test PDFium's parser, which others fuzz.
func FuzzPage(f *testing.F) {
	f.Add(goodPage.Content, "/Rotate 90")
	f.Add("0 0 m 9 9 l 1 2 3 4 5 6 c W* n [0 0] -3 d 1e9 w 0 0 9 9 re B", "/UserUnit (text) /CropBox [9 9 9 9]")
	f.Add("BT /F 0 Tf (a) Tj /F -9 Tf 0 Tz 2 Tr (b) Tj ET 0 0 0 0 0 0 cm BI /W 1 /H 1 /IM true ID a EI", "/Annots [<</Subtype/Square /Rect [0 0 0 0]>> 7]")
	f.Add("/OC /A BDC /Pattern cs /P scn 0 0 9 9 re f", "/Annots [<</Subtype/Link /Rect [0 0 9 9] /Dest [7 /XYZ 1 2 3]>>]")
	f.Fuzz(func(t *testing.T, content, entries string) {
		file := readPages(pdftest.Page{Content: content, Entries: entries})
		if slices.ContainsFunc(file.Diagnostics, func(d schematic.Diagnostic) bool {
			return d.Code == codes.Internal || strings.Contains(d.Message, "runtime error")
		}) {
			t.Error(file.Diagnostics)
		}
	})
}
