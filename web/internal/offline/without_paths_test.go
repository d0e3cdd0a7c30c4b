package offline_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/webtest"
)

// unpacked returns a one-file viewer with the documents that it holds.
func unpacked(page string) string {
	return page + strings.Join(slices.Collect(maps.Values(embeddedDocuments(page))), "")
}

// privateFiles returns names and contents, in which every folder has "zebra" in its name.
func privateFiles(t *testing.T) []string {
	plant := string(webtest.Must(fs.ReadFile(samples.Files, "methanol-recovery.stp")))
	documents := regexp.MustCompile(`'(documents/[^']*)'`)
	if !documents.MatchString(plant) {
		t.Fatal("the demo names no document")
	}
	project := string(webtest.Must(fs.ReadFile(samples.Files, "transfer-pump.qet")))
	return []string{
		"plant.stp", documents.ReplaceAllString(plant, `'C:\\Users\\Zebra\\$1'`),
		"zebra a/two.stp", webtest.TwoSheets("A"), "zebra b/two.stp", webtest.TwoSheets("A"),
		"zebra a/pump.qet", project, "zebra b/pump.qet", strings.Replace(project, `title="Supply"`, `title="Mains"`, 1),
		"zebra a/cut.stp", webtest.TwoSheets("B")[:2000], "zebra a/plan.dwg", "AC1032", "zebra b/plan.dwg", "AC1032",
	}
}

func TestExportsNameNoFolder(t *testing.T) {
	files, root := privateFiles(t), filepath.Join(t.TempDir(), "zebra")
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	for i := 0; i < len(files); i += 2 {
		webtest.WriteFile(t, filepath.Join(root, "zebra set", files[i]), files[i+1])
		webtest.Must(io.WriteString(webtest.Must(packer.Create("zebra set/"+files[i])), files[i+1]))
	}
	webtest.Check(t, packer.Close(), os.Mkdir(filepath.Join(root, "empty zebra"), 0o755))
	webtest.WriteFile(t, filepath.Join(root, "set.zip"), archive.String())
	webtest.WriteFile(t, filepath.Join(root, "other zebra", "zebra", "notes.txt"), "Notes")
	t.Chdir(root)
	for _, paths := range [][]string{
		{filepath.Join(root, "zebra set"), filepath.Join(root, "empty zebra")},
		{"zebra set", "../zebra/other zebra", "missing zebra"},
		{filepath.Join(root, "set.zip")},
	} {
		set := load.New(paths, load.Options{}).Load()
		if before := string(webtest.Must(json.Marshal(set.Report(true)))); !strings.Contains(before, "Zebra") || !strings.Contains(before, "two.stp:") {
			t.Fatalf("%s: the set itself lacks the paths", paths)
		}
		var comparison strings.Builder
		webtest.Check(t, web.WriteComparison(&comparison, load.New([]string{filepath.Join(root, "zebra set", "zebra a")}, load.Options{}).Load(), set))
		outputs := map[string]string{
			"the comparison": unpacked(comparison.String()),
			"the page":       unpacked(webtest.ExportPage(t, set, web.ExportOptions{})),
			"the download":   unpacked(webtest.ServeOn(t, webtest.Listen(), load.New(paths, load.Options{}), web.Options{}).Get("/download/set.html").Text),
		}
		for name, file := range webtest.ExportSite(t, set, web.ExportOptions{}) {
			outputs[name] = name + string(file.Data)
		}
		leak := regexp.MustCompile(`(?i)zebra|\.(stp|qet):\d|"line":[1-9]\d*,"(message|connects|drawing|targets)`)
		for name, text := range outputs {
			if at := leak.FindStringIndex(text); at != nil {
				t.Errorf("%s: %s has %q", paths, name, text[max(0, at[0]-80):min(len(text), at[1]+40)])
			}
		}
		for _, want := range []string{`"source":"plant.stp","line":0`, `"path":"folder 1/two.stp"`, `"path":"folder 2/two.stp"`, `"file":"cut.stp"`, "sheet at folder 1/two.stp;"} {
			if !strings.Contains(outputs["data/set.json"], want) {
				t.Errorf("%s: the set lacks %s", paths, want)
			}
		}
		checkSameAnswers(t, set)
	}
}

// checkSameAnswers checks that taking the paths out of a set changes neither its traces nor its anchors.
func checkSameAnswers(t *testing.T, set *schematic.Set) {
	published := set.WithoutPaths()
	if !bytes.Equal(webtest.Must(json.Marshal(set.TraceData())), webtest.Must(json.Marshal(published.TraceData()))) {
		t.Error("the network differs")
	}
	for i, sheet := range set.Sheets {
		if part := "sheets/" + sheet.ID; !reflect.DeepEqual(set.AnchorData(part), published.AnchorData(part)) {
			t.Errorf("the anchors of %s differ", sheet.ID)
		}
		if !reflect.DeepEqual(sheet.Summaries(), published.Sheets[i].Summaries()) {
			t.Errorf("the summaries of %s differ", sheet.ID)
		}
	}
}

func TestExportsHaveATitleAndADate(t *testing.T) {
	date := time.Date(2026, 3, 31, 0, 0, 0, 0, time.UTC)
	for want, options := range map[string]web.ExportOptions{
		"PID-4100, transfer-pump and ЭМ-4101 · Offpage": {},
		"Unit &lt;41&gt; · 2026-03-31 · Offpage":        {Title: "Unit <41>", Date: date},
	} {
		if index := webtest.ExportSite(t, webtest.DemoSet(), options)["index.html"].Data; !bytes.Contains(index, []byte("<title>"+want+"</title>")) {
			t.Errorf("the title is not %q", want)
		}
	}
}

func TestAMalformedOriginIsRefused(t *testing.T) {
	const want = `"*" is not an origin`
	options := web.ExportOptions{AllowOrigins: []string{"*"}}
	for _, err := range []error{web.WritePage(io.Discard, webtest.DemoSet(), options), web.WriteSite(nil, webtest.DemoSet(), options)} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("an export gives %v", err)
		}
	}
	server := webtest.ServeOn(t, webtest.Listen(), load.NewFS(samples.Files, load.Options{}), web.Options{AllowOrigins: options.AllowOrigins})
	if got := server.Get("/").Text; !strings.Contains(got, want) {
		t.Errorf("the server gives %.80q", got)
	}
}
