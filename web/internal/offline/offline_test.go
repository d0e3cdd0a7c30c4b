package offline_test

import (
	"cmp"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/samples/synthetic"
	"offpage/schematic"
	"offpage/web"
	"offpage/web/internal/webtest"
)

// embeddedDocuments unpacks a page's documents and returns them by name.
func embeddedDocuments(page string) map[string]string {
	documents := map[string]string{}
	for _, block := range regexp.MustCompile(`data-document="([^"]+)">([^<]*)<`).FindAllStringSubmatch(page, -1) {
		packed := base64.NewDecoder(base64.StdEncoding, strings.NewReader(block[2]))
		documents[block[1]] = string(webtest.Must(io.ReadAll(webtest.Must(gzip.NewReader(packed)))))
	}
	return documents
}

func TestAllModesHoldTheSameDocuments(t *testing.T) {
	t.Parallel()
	r := webtest.ServeFS(t, samples.Files)
	set, done := r.Set(), 0
	page := webtest.ExportPage(t, set, web.ExportOptions{Progress: func() { done++ }})
	site, documents := webtest.ExportSite(t, set, web.ExportOptions{}), embeddedDocuments(page)
	if done != len(set.Sheets) || len(documents) < 3*len(set.Sheets) {
		t.Errorf("%d steps of progress and %d documents for %d sheets", done, len(documents), len(set.Sheets))
	}
	// These hold source paths, or a version that depends on them.
	withPaths := regexp.MustCompile(`^(set$|sheets/|search-index|hits/|anchor)`)
	downloaded := embeddedDocuments(r.Get("/download/set.html").Text)
	for name, content := range documents {
		file, served := cmp.Or(site["data/"+name], site["data/"+name+".json"]), downloaded[name]
		if !withPaths.MatchString(name) {
			served = r.Get("/api/" + name).Text
		}
		if file == nil || string(file.Data) != content || served != content {
			t.Errorf("%s differs between the page, the site and the server", name)
		}
	}
	if webtest.ExportPage(t, webtest.DemoSet(), web.ExportOptions{}) != page {
		t.Error("the same input gives another page")
	}
}

func TestEntriesKeepTheirReleasedForm(t *testing.T) {
	t.Parallel()
	server := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100")))
	served := server.Get("/api/entries").Text
	const start, row = `[{"sheet":"pid-100-1","current":true,"entries":[["pid-100 `, `["v-101","tag","V-101","v-101","",[94,144,12,6]]`
	if !strings.HasPrefix(served, start) || !strings.Contains(served, row) {
		t.Errorf("/api/entries = %s", served)
	}
	if file := webtest.ExportSite(t, server.Set(), web.ExportOptions{})["data/entries.json"]; file == nil || string(file.Data) != served {
		t.Error("the site lacks data/entries.json, or it differs from /api/entries")
	}
	if embeddedDocuments(webtest.ExportPage(t, server.Set(), web.ExportOptions{}))["entries"] != "" {
		t.Error("the page holds the entries, which it never reads")
	}
}

func TestExportsHoldNothingThatWasLeftOut(t *testing.T) {
	t.Parallel()
	set := webtest.DemoSet()
	kept := set.Sheets[slices.IndexFunc(set.Sheets, func(s *schematic.Sheet) bool { return len(s.Revisions) > 0 && s.Current })]
	var unwanted []string
	for _, s := range set.Sheets {
		if s != kept {
			unwanted = append(unwanted, `"`+s.ID+`"`, `"`+s.ID+`#`, s.ID+".svg")
		}
	}
	tagged := kept.Elements[slices.IndexFunc(kept.Elements, func(e *schematic.Element) bool { return e.Data != nil && len(e.Data.Parts) > 0 })]
	unwanted = append(unwanted, `"`+tagged.ID+`"`, `layer="`+tagged.Layer+`"`)

	options := web.ExportOptions{Sheets: []*schematic.Sheet{kept}, HideLayers: []string{tagged.Layer}}
	files := embeddedDocuments(webtest.ExportPage(t, set, options))
	for name, file := range webtest.ExportSite(t, set, options) {
		files[name] = string(file.Data)
	}
	// An entry starts with its text in lower case, which for a note such as "C-201" would pass for an id.
	files["data/entries.json"] = regexp.MustCompile(`\["[^"]*",`).ReplaceAllString(files["data/entries.json"], "[")
	for name, content := range files {
		content = strings.ReplaceAll(content, `\"`, `"`) // the search's documents hold JSON within strings
		for _, text := range unwanted {
			if strings.Contains(content, text) {
				t.Errorf("%s has %s", name, text)
			}
		}
	}
	if !strings.Contains(files["set"], "left out") || !strings.Contains(files["sheets/"+kept.ID+".svg"], "left out") {
		t.Errorf("no connector says why it leads nowhere, in %v", slices.Sorted(maps.Keys(files)))
	}
}

var errFull = errors.New("the disk is full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrorsComeBack(t *testing.T) {
	t.Parallel()
	set := webtest.LoadText(webtest.TwoSheets("A"))
	for name, err := range map[string]error{
		"page":  web.WritePage(fullDisk{}, set, web.ExportOptions{}),
		"index": web.WriteIndex(fullDisk{}, set.Sheets),
		"site": web.WriteSite(func(name string, write func(io.Writer) error) error {
			if name == "index.html" {
				t.Error("index.html is written although its data is not")
			}
			return write(fullDisk{})
		}, set, web.ExportOptions{}),
	} {
		if !errors.Is(err, errFull) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkPageOf200(b *testing.B) {
	set := webtest.LoadText(string(synthetic.Bytes(synthetic.Typical(200))))
	for b.Loop() {
		b.ReportMetric(float64(len(webtest.ExportPage(b, set, web.ExportOptions{})))/1e6, "MB/page")
	}
}
