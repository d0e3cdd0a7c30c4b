package pdf

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"offpage/internal/codes"
	"offpage/internal/pdftest"
	"offpage/schematic"
)

// drawn describes what a sheet draws, in order.
func drawn(sheet *schematic.Sheet) string {
	var parts []string
	sheet.Walk(func(p *schematic.Primitive) {
		part := "shape"
		switch {
		case p.Text != nil && p.Text.Hidden:
			part = "hidden:" + p.Text.Value
		case p.Text != nil && p.Text.Lettering == nil:
			part = "plain:" + p.Text.Value
		case p.Text != nil:
			part = p.Text.Value
		case p.Shape.Picture != nil:
			part = "picture"
		}
		if p.Layer != "" {
			part += "@" + p.Layer
		}
		parts = append(parts, part)
	})
	return strings.Join(parts, "|")
}

func readPages(pages ...pdftest.Page) *schematic.File {
	return Read("in.pdf", pdftest.Of(pages...), Options{})
}

// problemsOf lists the severities and codes of a file's diagnostics, each with the start of its message.
func problemsOf(file *schematic.File) string {
	var list []string
	for _, d := range file.Diagnostics {
		start, _, _ := strings.Cut(strings.ReplaceAll(d.Message, ";", ","), ",")
		list = append(list, fmt.Sprintf("%s %s %s", d.Severity, d.Code, start))
	}
	return strings.Join(list, "\n")
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func TestWhatEachFeatureBecomes(t *testing.T) {
	data, names := pdftest.Features()
	file := Read("in.pdf", data, Options{})
	for name, want := range map[string]string{
		"cropped and turned":           "shape|Turned",
		"nested forms":                 "shape|shape",
		"stretched pens":               "shape|shape|picture",
		"marker pen":                   "shape|shape|shape",
		"marker pen on a colour":       "shape|picture",
		"gradients":                    "picture|picture",
		"unknown characters":           "\ufffd\ufffd\ufffd",
		"two glyphs for one character": "BBC",
		"ligature":                     "fifi",
		"column":                       "ABC",
		"outlined text":                "hidden:ABC|shape|ABC|shape",
		"text as a clip":               "hidden:ABC|picture",
		"hidden text":                  "shape|hidden:Hidden",
		"type 3":                       "AB",
		"type 3 in other units":        "AB",
		"type 3 in colour":             "picture|hidden:AB",
		"marked layers":                "shape@К0|shape",
		"forms on layers":              "shape@К0",
	} {
		same(t, name, drawn(file.Sheets[slices.Index(names, name)]), want)
	}
	for name, code := range map[string]string{
		"stretched pens": codes.DrawnAsPicture, "unknown characters": codes.NoText, "two glyphs for one character": codes.NoText, "marked layers": codes.HiddenLayer,
	} {
		same(t, name+" is reported", slices.ContainsFunc(file.Diagnostics, func(d schematic.Diagnostic) bool {
			return d.Code == code && d.Line == slices.Index(names, name)+1
		}), true)
	}
}

func TestNoLetterIsReplacedByAnother(t *testing.T) {
	data, names := pdftest.Features()
	file := Read("in.pdf", data, Options{})
	outlines := func(name string) (steps []int) {
		file.Sheets[slices.Index(names, name)].Walk(func(p *schematic.Primitive) {
			for _, letter := range p.Text.Lettering.Letters {
				steps = append(steps, letter.Glyph.Path.Len())
			}
		})
		return steps
	}
	want := outlines("column")
	same(t, "different outlines", len(slices.Compact(slices.Sorted(slices.Values(want)))), 3)
	for _, name := range []string{"unknown characters", "two glyphs for one character", "ligature"} {
		same(t, name, fmt.Sprint(outlines(name)), fmt.Sprint(want))
	}
}

func TestAFontThatIsNotInTheFile(t *testing.T) {
	const cid = "/Subtype/Type0 /BaseFont/Arial /Encoding/Identity-H /DescendantFonts [<</Type/Font /Subtype/CIDFontType2 /BaseFont/Arial /DW 600>>]"
	for _, c := range []struct{ font, text, want, problems string }{
		{"/Subtype/Type1 /BaseFont/Times-Roman", "(K1)", "K1", ""},
		{"/Subtype/Type1 /BaseFont/Isocpeur /Encoding/WinAnsiEncoding", "(K1)", "K1", `note missing-font page 1: the font "Isocpeur" is not in the file`},
		{"/Subtype/Type1 /BaseFont/Helvetica /Encoding <</Differences [75 /afii10028]>>", "(K1)", "plain:К1", ""},
		{"/Subtype/TrueType /BaseFont/ABCDEF+Arial /Encoding/WinAnsiEncoding", "(K1)", "plain:K1", `warning missing-font page 1: the font "ABCDEF+Arial" is not in the file`},
		{cid, "<00240025>", "plain:\ufffd\ufffd", "warning missing-font page 1: the font \"Arial\" is not in the file\n" +
			"warning no-text page 1: a font does not say which characters its letters are"},
	} {
		file := readPages(pdftest.Page{Content: "BT /G 12 Tf 20 20 Td " + c.text + " Tj ET", Fonts: "/G <</Type/Font " + c.font + ">>"})
		same(t, c.font, drawn(file.Sheets[0]), c.want)
		same(t, c.font, problemsOf(file), c.problems)
	}
}

func TestLettersAreGatheredIntoTexts(t *testing.T) {
	for operations, want := range map[string]string{
		"(-) Tj (K) Tj (1) Tj":                "-K1",
		"[(Main) -280 (switch)] TJ":           "Main switch",
		"[(1) -3000 (2)] TJ":                  "1|2",
		"[(1) -280 (2) -280 (3)] TJ":          "1 2 3",
		"3 Tc (MOTOR) Tj":                     "MOTOR",
		"( a b ) Tj":                          "a b",
		"(L1) Tj 0 0 Td (L2) Tj":              "L1|L2",
		"(m) Tj 4 Ts (2) Tj":                  "m|2",
		"(on) Tj 500 0 Td (off the paper) Tj": "on",
	} {
		same(t, operations, drawn(readPages(pdftest.Page{Content: "BT /F 10 Tf 20 20 Td " + operations + " ET"}).Sheets[0]), want)
	}
}

func TestAGlyphAndAPictureAreStoredOnce(t *testing.T) {
	var f pdftest.File
	logo := f.AddStream("/Subtype/Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace/DeviceGray", "\x80")
	for range 12 {
		f.AddPage(pdftest.Page{Content: pdftest.Text(20, 20, 10, "KK") + "9 0 0 9 0 0 cm /I Do", Resources: "/XObject <</I " + logo + ">>"})
	}
	stored := map[any]bool{}
	for _, sheet := range Read("in.pdf", f.Bytes(), Options{}).Sheets {
		sheet.Walk(func(p *schematic.Primitive) {
			if p.Text != nil {
				stored[p.Text.Lettering.Letters[0].Glyph], stored[p.Text.Lettering.Letters[1].Glyph] = true, true
			} else {
				stored[&p.Shape.Picture.Data[0]] = true
			}
		})
	}
	same(t, "glyphs and pictures", len(stored), 2)
}

func TestASheetHasTheSizeOfItsPageAsShown(t *testing.T) {
	for entries, want := range map[string]string{
		"":                                  "254 x 127",
		"/Rotate 270":                       "127 x 254",
		"/CropBox [72 0 360 72] /Rotate 90": "25 x 102",
		"/UserUnit 2":                       "508 x 254",
		"/UserUnit 1.5":                     "381 x 191",
	} {
		s := readPages(pdftest.Page{Width: 720, Height: 360, Entries: entries}).Sheets[0]
		same(t, entries, fmt.Sprint(math.Round(s.Width+0.01), " x ", math.Round(s.Height+0.01)), want)
	}
}

func TestAutoCADsStrokedTextIsReadFromItsAnnotations(t *testing.T) {
	file := readPages(pdftest.Page{Entries: "/Annots [<</Subtype/Square /Rect [20 20 80 30] /T (AutoCAD SHX Text) /Contents <FEFFFF30002D0031>>>]"})
	same(t, "drawn", drawn(file.Sheets[0]), "hidden:P-1")
	same(t, "problems", problemsOf(file), "")
}

func TestTooMuchToPaintHasAWayOut(t *testing.T) {
	const resources = "/ExtGState <</Merge <</BM/Darken>> /Invert <</BM/Difference>>>>"
	squares := "1 0 0 rg " + strings.Repeat("20 20 9 9 re f ", 40)
	file := readPages(
		pdftest.Page{Content: "0 1 0 rg 0 0 50 50 re f /Merge gs " + squares, Resources: resources},
		pdftest.Page{Content: pdftest.Text(50, 50, 10, "K1") + "/Invert gs " + squares, Resources: resources})
	same(t, "merged", drawn(file.Sheets[0]), strings.Repeat("shape|", 40)+"shape")
	same(t, "inverted", drawn(file.Sheets[1]), "picture|hidden:K1")
	same(t, "problems", problemsOf(file), "warning unsupported page 1: areas that mix with the colours beneath them are drawn translucent\n"+
		"warning drawn-as-picture page 2: there are so many gradients")
}
