package browsertest

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/internal/spreadsheet"
	"offpage/schematic"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// blobBytes returns the content of the Blob that an expression gives or promises.
func blobBytes(tab *browser.Tab, blob string) []byte {
	return webtest.Must(base64.StdEncoding.DecodeString(browser.Eval[string](tab, `Promise.resolve(`+blob+`).then((blob) => blob.arrayBuffer()).then((bytes) =>
		btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join("")))`)))
}

func unzip(data []byte) *zip.Reader {
	return webtest.Must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
}

func wiringCase(name string) string {
	return string(webtest.Must(os.ReadFile(webtest.ProjectPath("schematic/qet/testdata/answers/" + name + ".qet"))))
}

func TestTheViewerWritesWorkbooksAsGoDoes(t *testing.T) {
	t.Parallel()
	awkward := []string{"", " a\tb\nc\r", "<&\">", "\x01\uffff", "_x0041_x0042_", "Насос 🙂", strings.Repeat("🙂", 20000)}
	tables := []spreadsheet.Table{
		{Name: "A & B", Heading: []string{"Title", strings.Repeat("long ", 200)}, Rows: [][]string{{"Name"}, awkward, make([]string, 30)}},
		{Name: "Narrow", Heading: []string{"1", "2", "3", "4"}, Rows: [][]string{{"Name"}}},
		{Name: "Empty", Heading: []string{}, Rows: [][]string{}},
	}
	var file bytes.Buffer
	webtest.Check(t, spreadsheet.WriteWorkbook(&file, tables...))
	want, got := unzip(file.Bytes()), unzip(blobBytes(openOfflineSource(t, loadFiles(t, plantFiles()...)),
		`import("/util/workbook.js").then(({workbook}) => workbook(...`+quote(tables)+`.map((t) => ({name: t.Name, heading: t.Heading, rows: t.Rows}))))`))
	if len(got.File) != 8 || len(want.File) != 8 {
		t.Fatalf("the viewer writes %d parts, and Go %d", len(got.File), len(want.File))
	}
	for _, part := range want.File {
		if a, b := webtest.Must(fs.ReadFile(got, part.Name)), webtest.Must(fs.ReadFile(want, part.Name)); !bytes.Equal(a, b) {
			t.Errorf("as %s, the viewer writes\n%.2000s\nand Go\n%.2000s", part.Name, a, b)
		}
	}
}

func TestLibreOfficeReadsEveryTagAsItIs(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("soffice"); testing.Short() || err != nil && os.Getenv("CI") == "" {
		t.Skip("it needs LibreOffice, and is slow")
	}
	set := loadFiles(t, "tags.qet", wiringCase("tags"))
	v := newViewer(t, nil)
	v.Open(fileURL(t, "set.html", webtest.ExportPage(t, set, web.ExportOptions{})) + "?list=devices")
	v.waitFor(".list-table tbody tr")
	v.Do(`URL.createObjectURL = (blob) => { window.saved = blob; return "" }; HTMLAnchorElement.prototype.click = () => {}`)
	v.press("Save or print")
	v.Click(".menu button")

	names, rows := []string{"Name"}, [][]string{{"Name", "Other"}}
	for _, row := range set.List(schematic.ListDevices).Rows {
		names, rows = append(names, row.Cells[0]), append(rows, []string{row.Cells[0], ""})
	}
	for _, tag := range []string{"-K1", "=A1+B2-K1", "007", "1.4306"} {
		if !slices.Contains(names, tag) {
			t.Fatalf("%s is not among %q", tag, names)
		}
	}
	var fromGo bytes.Buffer
	webtest.Check(t, spreadsheet.WriteWorkbook(&fromGo, spreadsheet.Table{Name: "Tags", Heading: []string{"=1+1", "<_x0041_>"}, Rows: rows}))
	folder := webtest.TempFolder(t, "viewer.xlsx", string(blobBytes(v.Tab, "saved")), "go.xlsx", fromGo.String())
	convert := exec.Command("soffice", "-env:UserInstallation=file:///"+strings.TrimPrefix(filepath.ToSlash(t.TempDir()), "/"), "--headless",
		"--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76", "viewer.xlsx", "go.xlsx") // commas, quotes and UTF-8
	convert.Dir = folder
	webtest.Must(convert.Output())
	for file, want := range map[string][]string{"viewer.csv": names, "go.csv": append([]string{"=1+1", "<_x0041_>"}, names...)} {
		var got []string
		for _, row := range webtest.Must(csv.NewReader(bytes.NewReader(webtest.Must(os.ReadFile(filepath.Join(folder, file))))).ReadAll()) {
			got = append(got, row[0])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has %q\nwant %q", file, got, want)
		}
	}
}
