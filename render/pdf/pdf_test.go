package pdf

import (
	"bytes"
	"html"
	"io"
	"regexp"
	"strings"
	"testing"

	rt "offpage/render/internal/rendertest"
	"offpage/schematic"
)

func noFonts() []string { return nil }

// export writes the sheets as on a machine with no fonts installed.
func export(t testing.TB, options Options, sheets ...*schematic.Sheet) ([]byte, []schematic.Diagnostic) {
	t.Helper()
	var out bytes.Buffer
	diagnostics, err := write(&out, sheets, options, noFonts)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), diagnostics
}

// poppler runs a tool on a PDF, which takes the place of "FILE" among the arguments. It must have no complaint.
func poppler(t *testing.T, file []byte, tool string, args ...string) string {
	t.Helper()
	for i := range args {
		if args[i] == "FILE" {
			args[i] = rt.Save(t, "set.pdf", file)
		}
	}
	output, complaints := rt.Run(t, tool, args...)
	if complaints != "" {
		t.Errorf("%s: %s", tool, complaints)
	}
	return output
}

// matches returns the groups of each match, with spaces between the groups and bars between the matches.
func matches(pattern, text string) string {
	var list []string
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		list = append(list, strings.Join(m[1:], " "))
	}
	return strings.Join(list, "|")
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestPagesHaveTheirTrueSize(t *testing.T) {
	t.Parallel()
	pages := 0
	file, _ := export(t, Options{Progress: func() { pages++ }}, rt.Linked().Sheets...)
	info := poppler(t, file, "pdfinfo", "-l", "9", "FILE")
	equal(t, "sizes", matches(`size: +([\d.]+) x ([\d.]+) pts`, info), "566.929 283.465|1190.55 841.89|566.929 283.465")
	equal(t, "title", matches(`Title: +(.*)`, info), "PID-100, PID-200")
	equal(t, "progress", pages, 3)
}

func TestPageBeyondTheFormatsLimitHasLargerUnits(t *testing.T) {
	t.Parallel()
	file, _ := export(t, Options{}, &schematic.Sheet{Width: 12700, Height: 254})
	equal(t, "page", matches(`/MediaBox \[(.*?)\] /UserUnit (\d+)`, string(file)), "0 0 12000 240 3")
}

func TestNilMeansTheCurrentSheets(t *testing.T) {
	t.Parallel()
	a, b := rt.Sheet(rt.Text(9, 9, "old")), rt.Sheet(rt.Text(9, 9, "new"))
	a.Revision, b.Revision = "A", "B"
	var out bytes.Buffer
	if _, err := Write(&out, rt.Link(nil, a, b), nil, Options{}); err != nil {
		t.Fatal(err)
	}
	equal(t, "text", strings.TrimSpace(poppler(t, out.Bytes(), "pdftotext", "FILE", "-")), "new")
}

func links(t *testing.T, file []byte) string {
	return matches(`<a href="[^"]*#(\d+)">(.*?)</a>`, poppler(t, file, "pdftohtml", "-xml", "-stdout", "FILE"))
}

func TestLinksOpenAtTheirPartners(t *testing.T) {
	t.Parallel()
	file, _ := export(t, Options{}, rt.Linked().Sheets...)
	equal(t, "links", links(t, file), "3 see PID-200|2 TO 2|1 A|1 B|1 FROM 1|1 RELIEF")

	// FROM 1 is at 300, 200 on a sheet 297 high, so the view starts at 290 from the left and 107 from the bottom.
	named := poppler(t, file, "pdfinfo", "-dests", "FILE")
	equal(t, "named destination", matches(`(\d+) \[ XYZ +(\d+) +(\d+) .*"pid-100-2.from-1"`, named), "2 822 303")
	// Poppler's tools show only the page of a link, so its place is read from the file. TO 2 is at 160, 10.
	equal(t, "destination of TO 2", matches(`/Rect \[453.543 232.441 538.583 255.118\].*?/XYZ (.*?)\]`, string(file)), "822.047 303.307 null")
}

func TestSheetsThatAreLeftOutGetNoLinks(t *testing.T) {
	t.Parallel()
	sheets := rt.Linked().Sheets
	file, _ := export(t, Options{}, sheets[0], sheets[2])
	equal(t, "links to the second target", links(t, file), "2 see PID-200|2 TO 2|1 A|1 B|1 RELIEF")
	file, _ = export(t, Options{}, sheets[1])
	equal(t, "links of one sheet", bytes.Count(file, []byte("/Link")), 0)
}

func TestHiddenLayersLeaveNoLinksOrDestinations(t *testing.T) {
	t.Parallel()
	sheets := rt.Layered().Sheets
	destinations := func(file []byte) string { return matches(`"(.*)"`, poppler(t, file, "pdfinfo", "-dests", "FILE")) }
	// Each link gives the kind of its view: XYZ opens at a connector, and Fit shows a whole page.
	views := func(file []byte) string { return matches(`/Subtype /Link .*?/Dest \[\d+ 0 R /(\w+)`, string(file)) }

	file, _ := export(t, Options{HideLayers: []string{"notes"}}, sheets...)
	equal(t, "destinations", destinations(file), "d-1|d-1.shown|d-1.to-hidden|d-2|d-2.a|d-2.b")
	equal(t, "links of SHOWN, TO HIDDEN, A and B", views(file), "XYZ|Fit|Fit|XYZ")

	file, _ = export(t, Options{}, sheets...)
	equal(t, "destinations with every layer", destinations(file), "d-1|d-1.hidden|d-1.shown|d-1.to-hidden|d-2|d-2.a|d-2.b|d-2.c")
	equal(t, "links with every layer", views(file), "XYZ|XYZ|XYZ|XYZ|XYZ|XYZ")
}

func bookmarks(t *testing.T, file []byte) string {
	_, outline, _ := strings.Cut(poppler(t, file, "pdftohtml", "-xml", "-stdout", "FILE"), "<outline>")
	return html.UnescapeString(strings.NewReplacer(
		"<outline>", "{", "</outline>", "}", `<item page="`, "", `">`, "=", "</item>", ";", "\n", "", "</pdf2xml>", "").Replace("<outline>" + outline))
}

func TestBookmarksAreByDrawingAndSheet(t *testing.T) {
	t.Parallel()
	file, _ := export(t, Options{}, rt.Linked().Sheets...)
	equal(t, "bookmarks", bookmarks(t, file), "{1=PID-100;{1=Sheet 1: Feed;2=Sheet 2: Реактор (A);}3=PID-200;{3=Sheet 1: Flare;}}")
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	const name = `a) >> /JS (b\) <FEFF> %d 𝄞`
	sheet := rt.Sheet()
	sheet.Drawing, sheet.Title = name, "x\x1b\r\ny"
	file, _ := export(t, Options{}, rt.Link(nil, sheet).Sheets...)
	equal(t, "bookmarks", bookmarks(t, file), "{1="+name+";{1=Sheet 1: x   y;}}")
	equal(t, "title", matches(`Title: +(.*)`, poppler(t, file, "pdfinfo", "FILE")), name+" sheet 1: x   y")
}

func TestSameBytesEveryTime(t *testing.T) {
	t.Parallel()
	sheets := rt.Linked().Sheets
	sheets = append(sheets, rt.Showcase(), textSheet(rt.Texts()...))
	first, _ := export(t, Options{}, sheets...)
	second, _ := export(t, Options{}, sheets...)
	equal(t, "pages", len(pageContent.FindAll(first, -1)), len(sheets))
	equal(t, "same bytes", bytes.Equal(first, second), true)
}

// fullDisk is a writer that fails once it has taken this many bytes.
type fullDisk int

func (d *fullDisk) Write(p []byte) (int, error) {
	if *d -= fullDisk(len(p)); *d < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestErrors(t *testing.T) {
	t.Parallel()
	sheets := []*schematic.Sheet{rt.Dense(20_000, false), rt.Showcase()}
	whole, _ := export(t, Options{}, sheets...)
	for _, room := range []fullDisk{0, fullDisk(len(whole) - 1)} {
		_, err := write(&room, sheets, Options{}, noFonts)
		equal(t, "write error", err, io.ErrShortWrite)
	}
	for want, options := range map[string]Options{
		"unknown theme":      {Theme: "sepia"},
		`"missing.ttf"`:      {Fonts: []string{"missing.ttf"}},
		"must be a TrueType": {Fonts: []string{rt.Save(t, "note.ttf", []byte("not a font at all"))}},
		"no sheet":           {},
	} {
		var out bytes.Buffer
		chosen := sheets[:1]
		if want == "no sheet" {
			chosen = nil
		}
		_, err := Write(&out, &schematic.Set{}, chosen, options)
		if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("%d bytes and %v, want an error with %q", out.Len(), err, want)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	set := rt.Link(nil, rt.Dense(5000, true))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Write(io.Discard, set, nil, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAPrintedListOfPagesLinksToEach(t *testing.T) {
	t.Parallel()
	file, _ := export(t, Options{}, rt.PrintedList().Sheets...)
	equal(t, "left edges and views", matches(`/Subtype /Link /Rect \[(\d+).*?/Dest \[\d+ 0 R /(XYZ \d+|Fit)`, string(file)), "308 XYZ 28|283 Fit")
}
