package browsertest

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/input"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestViewerOpensDroppedFiles(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "notes.txt", "no drawing here")
	v.visit("/")
	v.waitText(".gallery .empty", "No sheets yet", "Drop")
	elsewhere := webtest.TempFolder(t, "насос.stp", feedFile(), "scan.stp", "%PDF-1.7",
		"site/north/a.stp", webtest.TwoSheets("N"), "site/south/a.stp", webtest.TwoSheets("S"), "site/photo.jpg", "JFIF", "bare/photo.jpg", "JFIF")
	drag := func(kind input.DispatchDragEventType, name string) {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{filepath.Join(elsewhere, name)}, DragOperationsMask: 1}
		browser.Call(v.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 400, Y: 400, Data: data})
	}
	drop := func(name string) {
		drag("dragEnter", name)
		v.waitText(".drop", "Drop to open")
		drag("drop", name)
		v.waitHidden(".drop")
	}
	drop("насос.stp")
	v.waitURL("/sheets/pid-7-1")
	v.waitText("#panel_body", "насос.stp")
	if entries := webtest.Must(os.ReadDir(v.folder)); len(entries) != 1 {
		t.Errorf("the served folder now holds %v", entries)
	}

	drop("site")
	v.waitText(".notice.message", "Opened 4 sheets from 2 files")
	v.waitText("#panel_body", "site/north/a.stp")
	drop("bare")
	v.waitText(".notice.message", "no STEP or DEXPI file")

	drop("scan.stp")
	v.waitText(".notice.message", "No sheet was found in scan.stp")
	v.waitText("#panel_body", "PDF")
}
