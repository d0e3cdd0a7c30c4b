package webtest

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
)

// DemoSet loads the samples.
func DemoSet() *schematic.Set { return load.NewFS(samples.Files, load.Options{}).Load() }

// LoadText loads one STEP file from its text.
func LoadText(content string) *schematic.Set {
	return load.NewFS(fstest.MapFS{"a.stp": {Data: []byte(content)}}, load.Options{}).Load()
}

// ExportPage returns the one-file viewer of a set.
func ExportPage(t testing.TB, set *schematic.Set, options web.ExportOptions) string {
	t.Helper()
	var page strings.Builder
	Check(t, web.WritePage(&page, set, options))
	return page.String()
}

// ExportSite returns the static site of a set. It checks that each file is written once, and index.html last.
func ExportSite(t testing.TB, set *schematic.Set, options web.ExportOptions) fstest.MapFS {
	t.Helper()
	var mu sync.Mutex
	site := fstest.MapFS{}
	Check(t, web.WriteSite(func(name string, write func(io.Writer) error) error {
		var content bytes.Buffer
		err := write(&content)
		mu.Lock()
		defer mu.Unlock()
		if site[name] != nil || site["index.html"] != nil {
			t.Errorf("%s is written twice, or after index.html", name)
		}
		site[name] = &fstest.MapFile{Data: content.Bytes()}
		return err
	}, set, options))
	return site
}
