// Package pdfsample writes small PDFs for the tests of the loader, the command and the viewer. Its machine is made up.
package pdfsample

import (
	"fmt"
	"strings"
)

// Pages returns a PDF with a page of a size in points for each content stream. The font /F is Helvetica.
func Pages(width, height int, streams ...string) string {
	objects := []string{"<</Type/Catalog/Pages 2 0 R>>", ""}
	kids := ""
	for _, stream := range streams {
		kids += fmt.Sprintf("%d 0 R ", len(objects)+1)
		objects = append(objects,
			fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents %d 0 R"+
				"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>", width, height, len(objects)+2),
			fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(stream), stream))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", len(streams), kids)
	file, table := "%PDF-1.4\n", ""
	for i, object := range objects {
		table += fmt.Sprintf("%010d 00000 n \n", len(file))
		file += fmt.Sprintf("%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Sprintf("%sxref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %[2]d/Root 1 0 R>>\nstartxref\n%[4]d\n%%%%EOF\n", file, len(objects)+1, table, len(file))
}

// Text draws a text whose baseline starts at a point of an A3 sheet, in millimetres from its top left corner.
func Text(x, y float64, text string) string {
	return fmt.Sprintf("BT /F 3.5 Tf %g %g Td (%s) Tj ET\n", x, 297-y, text)
}

// Line draws a line through points, which are pairs of x and y as for [Text].
func Line(points ...float64) string {
	path, operator := "", "m"
	for i := 0; i < len(points); i += 2 {
		path, operator = path+fmt.Sprintf("%g %g %s ", points[i], 297-points[i+1], operator), "l"
	}
	return path + "S\n"
}

// Sheet returns the stream of an A3 sheet with a title block, and with the columns 0 to 9, which are 40 mm wide from x = 10.
func Sheet(number, title string, content ...string) string {
	s := "2.834646 0 0 2.834646 0 0 cm 0.25 w\n" + Line(10, 10, 410, 10, 410, 287, 10, 287, 10, 10) + Line(10, 16, 410, 16) + Line(10, 272, 410, 272)
	for i := range 10 {
		x := 10 + 40*float64(i)
		s += Line(x, 10, x, 16) + Text(x+19, 14.5, fmt.Sprint(i))
	}
	s += Line(280, 272, 280, 287) + Text(282, 277, "Title") + Text(282, 284, title)
	s += Line(380, 272, 380, 287) + Text(382, 277, "Sheet") + Text(382, 284, number)
	return s + strings.Join(content, "")
}

// Set returns a PDF of sheets from [Sheet].
func Set(sheets ...string) string { return Pages(1191, 842, sheets...) }

// Starter returns the sheets of a motor starter, as a print without links or bookmarks. The signal L1 runs through all
// three. The coil of -K1 is on the second, and its contacts are on the others.
func Starter() []string {
	leaving := func(y float64, text string) string {
		return Line(30, y, 380, y) + Line(378, y-1, 380, y, 378, y+1) + Text(382, y+1, text)
	}
	arriving := func(y float64, text string) string { return Line(32, y, 200, y) + Text(13, y+1, text) }
	contact := func(x float64, tag, coil string) string {
		return Line(x, 40, x, 120) + Line(x-3, 121, x, 130, x, 200) + Text(x-14, 124, tag) + Text(x-14, 128, coil)
	}
	coil := func(x float64, tag string) string {
		return Line(x, 40, x, 180) + Line(x-5, 180, x+5, 180, x+5, 186, x-5, 186, x-5, 180) + Text(x-16, 184, tag)
	}
	return []string{
		Sheet("1", "Power", leaving(40, "L1 / 2.0"), leaving(220, "N / 2.0"), contact(115, "-K1", "/2.3"), Text(110, 210, "-M1"), Text(120, 210, "4 kW")),
		Sheet("2", "Control", arriving(40, "1.9 / L1"), arriving(220, "1.9 / N"), leaving(40, "L1 / 3.0"), coil(155, "-K1"), coil(275, "-K2")),
		Sheet("3", "Lamps", arriving(40, "2.9 / L1"), contact(75, "-K1", "/2.3"), contact(195, "-K2", "/2.6"), Text(70, 210, "-P1")),
	}
}
