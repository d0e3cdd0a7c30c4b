package pdftest

import (
	"fmt"
	"strings"
)

// Features returns a PDF with one feature of the format on each page, and the names of the pages.
func Features() (data []byte, names []string) {
	var f File
	add := func(name string, p Page) {
		f.AddPage(p)
		names = append(names, name)
	}
	addPaths(&f, add)
	addTexts(&f, add)
	addPictures(&f, add)
	addLayers(&f, add)
	return f.Bytes(), names
}

const (
	rings    = "20 20 160 160 re 60 60 80 80 re "
	gradient = "<</ShadingType 2 /ColorSpace/DeviceRGB /Coords [0 0 200 0] /Function <</FunctionType 2 /N 1 /Domain [0 1] /C0 [1 0 0] /C1 [0 0 1]>>>>"
	form     = "/Subtype/Form /BBox [0 0 200 200] "
)

func addPaths(f *File, add func(string, Page)) {
	add("cropped and turned", Page{Content: "8 w 0 0 m 150 60 l S " + Text(40, 90, 30, "Turned"), Entries: "/CropBox [20 10 180 130] /Rotate 90"})
	add("fill rules", Page{Content: "q .5 0 0 .5 0 0 cm " + rings + "f Q .5 0 0 .5 100 100 cm " + rings + "f*"})
	add("clip rules", Page{Content: "q .5 0 0 .5 0 0 cm " + rings + "W n 0 0 200 200 re f Q .5 0 0 .5 100 100 cm " + rings + "W* n 0 0 200 200 re f"})
	add("caps and joins", Page{Content: "16 w 20 20 m 40 80 l 60 20 l S 1 J 1 j 80 20 m 100 80 l 120 20 l S 2 J 2 j 140 20 m 160 80 l 180 20 l S"})
	add("dashes and dots", Page{Content: "10 w [30 20] 25 d 10 30 m 190 30 l S 1 J [0 25] 0 d 20 80 m 190 80 l S [] 0 d 100 140 m 100 140 l S"})
	add("stretched pens", Page{Content: "6 0 0 1 0 0 cm 4 w 4 20 m 4 180 l S 10 20 m 30 20 l S 12 60 15 100 re S"})
	add("faint and white lines", Page{Content: "20 w 20 100 m 180 100 l S 1 G 100 20 m 100 180 l S .9 G 20 40 m 80 40 l S 1 1 0 RG 20 160 m 80 160 l S"})
	inner := f.AddStream("/Subtype/Form /BBox [0 0 60 60] /Matrix [1 .3 0 1 10 0]", "-20 20 120 20 re f")
	add("nested forms", Page{Content: "1 0 0 rg 1.5 0 0 1.5 20 20 cm /A Do", Resources: "/XObject <</A " +
		f.AddStream(form+"/Resources <</XObject <</B "+inner+">>>>", "/B Do 1 0 0 1 0 50 cm /B Do") + ">>"})
	square := "0 0 1 rg 20 20 60 160 re f"
	add("opacity", Page{Content: "0 90 200 20 re f /G gs /A Do 1 0 0 1 100 0 cm /B Do 12 w 0 10 m 90 10 l S", Resources: fmt.Sprintf(
		"/ExtGState <</G <</ca .4 /CA .6>>>> /XObject <</A %s /B %s>>", f.AddStream(form, square), f.AddStream(form+"/Group <</S/Transparency>>", square))})
	add("marker pen", Page{Content: "1 g 0 0 200 200 re f 0 g 20 90 160 20 re f /G gs 1 1 0 rg 60 40 80 120 re f", Resources: "/ExtGState <</G <</BM/Multiply>>>>"})
	add("marker pen on a colour", Page{Content: "0 1 1 rg 20 90 160 20 re f /G gs 1 1 0 rg 60 40 80 120 re f", Resources: "/ExtGState <</G <</BM/Multiply>>>>"})
	add("tiles", Page{Content: "/Pattern cs /P scn 20 20 160 160 re f", Resources: "/Pattern <</P " +
		f.AddStream("/PatternType 1 /PaintType 1 /TilingType 1 /BBox [0 0 40 40] /XStep 40 /YStep 40 /Resources <<>>", "0 .5 0 rg 0 0 25 25 re f") + ">>"})
	add("gradients", Page{
		Content:   "/Pattern cs /P scn 20 20 160 60 re f 20 120 160 60 re W n /S sh",
		Resources: "/Shading <</S " + gradient + ">> /Pattern <</P <</PatternType 2 /Shading " + gradient + ">>>>",
	})
	add("soft mask", Page{Content: "/G gs 20 20 160 160 re f", Resources: "/ExtGState <</G <</SMask <</S/Luminosity /G " +
		f.AddStream(form+"/Group <</S/Transparency /CS/DeviceGray>>", "1 g 0 0 100 100 re f") + ">>>>>>"})
}

func addTexts(f *File, add func(string, Page)) {
	abc := "BT /G 60 Tf 20 80 Td " + Codes("ABC") + " Tj ET"
	a, b, c := Codes("A"), Codes("B"), Codes("C")
	add("unknown characters", Page{Content: abc, Fonts: "/G " + f.AddFont("Identity-H")})
	add("two glyphs for one character", Page{Content: abc, Fonts: "/G " + f.AddFont("Identity-H", a+" <0042>", b+" <0042>", c+" <0043>")})
	add("ligature", Page{Content: abc, Fonts: "/G " + f.AddFont("Identity-H", a+" <00660069>", b+" <0066>", c+" <0069>")})
	add("column", Page{Content: "BT /G 50 Tf 100 190 Td " + Codes("ABC") + " Tj ET", Fonts: "/G " + f.AddFont("Identity-V", a+" <0041>", b+" <0042>", c+" <0043>")})
	font := "/G " + f.AddFont("Identity-H", a+" <0041>", b+" <0042>", c+" <0043>")
	add("outlined text", Page{Content: "2 w 1 Tr " + abc + " 1 0 0 rg 2 Tr 1 0 0 1 0 -60 cm " + abc, Fonts: font})
	add("text as a clip", Page{Content: "7 Tr " + abc + " 0 0 1 rg 0 0 200 105 re f", Fonts: font})
	add("hidden text", Page{Content: "20 20 20 20 re f 3 Tr " + Text(20, 100, 40, "Hidden")})
	type3 := func(matrix string, width int, glyphs ...string) string {
		return fmt.Sprintf("/G <</Type/Font /Subtype/Type3 /FontMatrix [%s] /FontBBox [0 0 0 0] /FirstChar 65 /LastChar 66 /Widths [%d %[2]d] "+
			"/Encoding <</Differences [65 /A /B]>> /CharProcs <</A %s /B %s>>>>", matrix, width, f.AddStream("", glyphs[0]), f.AddStream("", glyphs[1]))
	}
	triangle, frame := "80 0 0 0 70 70 d1 0 0 m 35 70 l 70 0 l f", "80 0 0 0 70 70 d1 0 0 70 70 re 20 10 30 30 re f*"
	add("type 3", Page{Content: "BT /G 80 Tf 20 80 Td (AB) Tj ET", Fonts: type3(".01 0 0 .01 0 0", 80, triangle, frame)})
	add("type 3 in other units", Page{Content: "BT /G 1 Tf .8 0 0 -.8 20 80 Tm (AB) Tj ET", Fonts: type3("1 0 0 -1 0 0", 80, triangle, frame)})
	add("type 3 in colour", Page{Content: "BT /G 80 Tf 20 80 Td (AB) Tj ET", Fonts: type3(".01 0 0 .01 0 0", 80, triangle, "80 0 d0 1 0 0 rg 0 0 70 70 re f")})
}

func addPictures(f *File, add func(string, Page)) {
	const image = "/Subtype/Image /Width 2 /Height 2 "
	show := func(name, entries, data string) {
		add(name, Page{Content: "0 .5 0 rg 120 30 -20 120 50 20 cm /I Do", Resources: "/XObject <</I " + f.AddStream(image+entries, data) + ">>"})
	}
	show("picture", "/BitsPerComponent 8 /ColorSpace/DeviceRGB", "\xff\x00\x00\x00\xff\x00\x00\x00\xff\x00\x00\x00")
	show("picture with a palette", "/BitsPerComponent 1 /ColorSpace [/Indexed/DeviceRGB 1 <ff00000000ff>]", "\x80\x40")
	show("inverted picture", "/BitsPerComponent 1 /ColorSpace/DeviceGray /Decode [1 0]", "\x80\xc0")
	show("stencil", "/ImageMask true", "\x80\x40")
	stripes := strings.Repeat(strings.Repeat("\xff", 16*64)+strings.Repeat("\x00", 16*64), 2)
	show("picture with a finer mask", "/BitsPerComponent 8 /ColorSpace/DeviceGray /SMask "+
		f.AddStream("/Subtype/Image /Width 64 /Height 64 /BitsPerComponent 8 /ColorSpace/DeviceGray", stripes), "\x00\x00\x00\x00")
	add("stamp", Page{Content: "20 20 20 20 re f", Entries: "/Annots [<</Subtype/Stamp /Rect [80 80 180 130] /F 4 /AP <</N " +
		f.AddStream(form, "1 0 0 rg 0 0 200 100 re f") + ">>>>]"})
}

func addLayers(f *File, add func(string, Page)) {
	on, off := f.Add("<</Type/OCG /Name <FEFF041A0030>>>"), f.Add("<</Type/OCG /Name (Off)>>")
	f.Catalogue = fmt.Sprintf("/OCProperties <</OCGs [%s %s] /D <</OFF [%[2]s]>>>>", on, off)
	add("marked layers", Page{
		Content:   "/OC /A BDC 20 20 60 60 re f EMC /OC /B BDC 120 120 60 60 re f " + Text(20, 120, 30, "Off") + "EMC 120 20 60 60 re f",
		Resources: fmt.Sprintf("/Properties <</A %s /B %s>>", on, off),
	})
	add("forms on layers", Page{Content: "/A Do /B Do", Resources: fmt.Sprintf("/XObject <</A %s /B %s>>",
		f.AddStream(form+"/OC "+on, "20 20 60 60 re f"), f.AddStream(form+"/OC "+off, "120 120 60 60 re f"))})
}
