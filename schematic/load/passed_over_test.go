package load

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"offpage/internal/pdfsample"
	"offpage/schematic"
)

// pdfOf returns a PDF with an A4 page for each content stream.
func pdfOf(pages ...string) string { return pdfsample.Pages(595, 842, pages...) }

const wiringPage = "50 400 m 500 400 l S BT /F 10 Tf 60 410 Td (24V) Tj ET"

var (
	prosePage = "BT /F 10 Tf 14 TL 60 780 Td " + strings.Repeat("(Before you open the housing, switch the pump off and wait.) ' ", 20) + "ET"
	wiringPDF = pdfOf(wiringPage)
	manualPDF = pdfOf(prosePage, prosePage, wiringPage, prosePage)
	exportPDF = wiringPDF + "9 0 obj <</Producer (Offpage)>> endobj\n"
)

func needsEngine(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("the PDF engine may have to be compiled")
	}
}

// shownFiles lists the files that have sheets.
func shownFiles(set *schematic.Set) string {
	var paths []string
	for _, f := range set.Files {
		if len(f.Sheets) > 0 {
			paths = append(paths, filepath.ToSlash(f.Path))
		}
	}
	return strings.Join(paths, " ")
}

func passedOverText(set *schematic.Set) (text string) {
	for _, d := range set.Diagnostics {
		if d.Code == "passed-over" {
			text += filepath.ToSlash(d.String())
		}
	}
	return text
}

// The PDFs are damaged, so to read one would give a diagnostic.
func TestCompanionsAndExportsAreNotRead(t *testing.T) {
	demo, err := os.ReadFile("../../samples/methanol-recovery.stp")
	must(t, err)
	const damaged = "%PDF-1.4 endobj"
	inNewFolder(t, "set/pid.stp", strings.ReplaceAll(string(demo), "data-sheet.svg", "data-sheet.pdf"), "set/documents/CP-50-160-data-sheet.PDF", damaged,
		"set/PID.pdf", damaged, "set/pid.stp.pdf", damaged, "set/out.pdf", damaged+"/Producer (Offpage)",
		"set/old/a.DWG", "AC1027", "set/b.zip", zipped("b.dxf", "0\nSECTION"), "set/read me.txt", "Hello")
	set := loadPaths("set")
	equal(t, len(set.Diagnostics), 1)
	equal(t, passedOverText(set), "set: note: passed over PID.pdf and pid.stp.pdf (plotted from a drawing of the same name); "+
		"documents/CP-50-160-data-sheet.PDF (attached to a drawing); out.pdf (exported by Offpage); b.zip/b.dxf and old/a.DWG (in a CAD system's own format); "+
		"print a CAD file to PDF to see it; to open one of the others anyway, give it by name or drop it on the viewer [passed-over]")

	writeFiles(t, "set/documents/CP-50-160-data-sheet.PDF", lfsPointerText)
	equal(t, len(loadPaths("set").Diagnostics), 1)
}

func TestOnlyFilesThatArePassedOver(t *testing.T) {
	inNewFolder(t, "cad/a.dwg", "AC1027", "out/a.pdf", exportPDF, "a.zip", zipped("a.pdf", exportPDF))
	expect(t, loadPaths("cad"), "cad:error:no-sheets cad:note:passed-over")
	expect(t, loadPaths("out"), "out:error:no-sheets out:note:passed-over")
	expect(t, loadPaths("a.zip"), "a.zip:error:no-sheets a.zip:note:passed-over")
}

func TestWhichPDFsAreDrawings(t *testing.T) {
	needsEngine(t)
	inNewFolder(t, "set/wiring.pdf", wiringPDF, "set/manual.pdf", manualPDF, "set/notes first.pdf", pdfOf(prosePage, wiringPage),
		"set/fold-out.pdf", strings.Replace(manualPDF, "0 0 595 842", "0 0 999 842", 1), "set/pump.stp", solidModel, "set/pump.pdf", wiringPDF,
		"set/a.stp", drawing("A"), "set/a.2.pdf", wiringPDF, "set/sub/a.pdf", wiringPDF, "set/z.zip", zipped("m.pdf", manualPDF, "w.pdf", wiringPDF),
		"set/cut.pdf", "%PDF-1.7\n")
	set := loadPaths("set")
	equal(t, shownFiles(set), "set/a.2.pdf set/a.stp set/fold-out.pdf set/notes first.pdf set/pump.pdf set/sub/a.pdf set/wiring.pdf set/z.zip/w.pdf")
	equal(t, strings.Contains(passedOverText(set), "manual.pdf and z.zip/m.pdf (running text)"), true)
	equal(t, summaryHas(set, "set/cut.pdf:warning:truncated"), true)
	equal(t, set.Count(schematic.Error), 0)
}

func TestNamedPDFsAlwaysOpen(t *testing.T) {
	needsEngine(t)
	inNewFolder(t, "a.stp", drawing("A"), "a.pdf", wiringPDF, "manual.pdf", manualPDF, "out.pdf", exportPDF)
	set := Paths([]string{".", "a.pdf", "manual.pdf", "out.pdf", "-"}, Options{Stdin: strings.NewReader(manualPDF)})
	equal(t, shownFiles(set), "a.pdf a.stp manual.pdf out.pdf stdin")
	equal(t, passedOverText(set), "")

	l := New([]string{"."}, Options{})
	equal(t, shownFiles(l.Load()), "a.stp")
	l.Add("manual.pdf", []byte(manualPDF))
	equal(t, shownFiles(l.Load()), "a.stp manual.pdf")
	l.Remove("manual.pdf")
	l.Add("dropped folder/manual.pdf", []byte(manualPDF))
	equal(t, shownFiles(l.Load()), "a.stp")
}

func TestReloadingPDFs(t *testing.T) {
	needsEngine(t)
	inNewFolder(t, "a.stp", drawing("A"), "a.pdf", wiringPDF)
	l := New([]string{"."}, Options{})
	first := l.Load()
	equal(t, shownFiles(first), "a.stp")
	equal(t, l.Load() == first, true)

	must(t, os.Remove("a.stp"))
	equal(t, shownFiles(l.Load()), "a.pdf")
	writeFiles(t, "a.pdf", wiringPDF[:20])
	equal(t, len(l.Load().Sheets), 1)
	equal(t, summaryHas(l.Load(), "a.pdf:note:last-good"), true)
	writeFiles(t, "a.pdf", pdfOf(wiringPage, wiringPage))
	equal(t, len(l.Load().Sheets), 2)
	writeFiles(t, "a.stp", drawing("A"))
	equal(t, shownFiles(l.Load()), "a.stp")
}
