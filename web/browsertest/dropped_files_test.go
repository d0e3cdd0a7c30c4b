package browsertest

import (
	"archive/zip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// drop drags a file or a folder onto the page.
func (v *viewer) drop(path string) {
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1}
	browser.Call(v.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: "dragEnter", X: 400, Y: 400, Data: data})
	v.waitText(".drop", "Drop")
	browser.Call(v.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: "dragOver", X: 400, Y: 400, Data: data})
	browser.Call(v.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: "drop", X: 400, Y: 400, Data: data})
	v.waitHidden(".drop")
}

func TestViewerOpensDroppedFiles(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "notes.txt", "no drawing here")
	v.visit("/")
	v.waitText(".gallery .empty", "No sheets yet", "Drop")
	elsewhere := webtest.TempFolder(t, "насос.stp", feedFile(), "scan.stp", "AC1032",
		"site/north/a.stp", webtest.TwoSheets("N"), "site/south/a.stp", webtest.TwoSheets("S"), "site/photo.jpg", "JFIF", "bare/photo.jpg", "JFIF")
	drop := func(name string) { v.drop(filepath.Join(elsewhere, name)) }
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
	v.waitText(".notice.message", "no STEP, DEXPI, QElectroTech or PDF file")

	drop("scan.stp")
	v.waitText(".notice.message", "No sheet was found in scan.stp")
	v.waitText("#panel_body", "PDF")
}

func TestADroppedFileCanBeRemoved(t *testing.T) {
	t.Parallel()
	const opener = `button[aria-label="Dropped files"]`
	v := viewFiles(t, "a.stp", webtest.TwoSheets("A"))
	v.visit("/")
	elsewhere := webtest.TempFolder(t, "b & c.stp", webtest.TwoSheets("B"), "site/d.stp", webtest.TwoSheets("D"), "site/scan.stp", "AC1032")
	v.drop(filepath.Join(elsewhere, "site"))
	v.waitURL("/sheets/d-1")
	v.waitVisible(opener)
	v.drop(filepath.Join(elsewhere, "b & c.stp"))
	v.waitURL("/sheets/b-1")

	v.AllowErrors("404")   // a sheet may go just as it is fetched ahead
	v.visit("/sheets/b-1") // a new page knows of them too
	v.Click(opener)
	v.waitText(".menu", "All 3 files", "b & c.stp", "site/scan.stp")
	v.Screenshot("dropped-files")
	v.Click(".menu hr + .row")
	v.waitText(".notice.message", "Removed b & c.stp")
	v.waitText(".gallery-head", "4 sheets in 2 drawings")
	v.waitURL("/")

	v.Click(opener)
	v.Click(".menu .row")
	v.waitText(".gallery-head", "2 sheets in 1 drawing")
	v.Wait(`!document.querySelector('` + opener + `, .notice.errors')`)
}

func TestFilesOfADroppedFolderThatCannotBeShownAreReported(t *testing.T) {
	t.Parallel()
	const sfc = "ISO-10303-21;HEADER;FILE_DESCRIPTION(('SCADEC level2 feature_mode'),'2;1');ENDSEC;DATA;ENDSEC;END-ISO-10303-21;"
	var sfz strings.Builder
	archive := zip.NewWriter(&sfz)
	webtest.Must(webtest.Must(archive.Create("c.sfc")).Write([]byte(sfc)))
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	v := viewFiles(t, "notes.txt", "no drawing here")
	v.visit("/")
	v.drop(filepath.Join(webtest.TempFolder(t, "site/a.stp", webtest.TwoSheets("A"), "site/B.SFC", sfc, "site/c.sfz", sfz.String()), "site"))
	v.waitURL("/sheets/a-1")
	v.Click(".notice.errors button")
	v.waitText("#panel_body", "B.SFC", "c.sfc", "export it from the CAD system as SXF .p21")
}

func TestADroppedFileSaysWhatHappened(t *testing.T) {
	t.Parallel()
	other := webtest.TwoSheets("B")
	v := viewFiles(t, "a.stp", webtest.TwoSheets("A"))
	v.visit("/")
	elsewhere := webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A"), "b.stp", other, "cut/b.stp", other[:len(other)-100])
	v.drop(filepath.Join(elsewhere, "a.stp"))
	v.waitText(".notice.message", "a.stp is already open as")
	v.waitURL("/sheets/a-1")
	v.drop(filepath.Join(elsewhere, "b.stp"))
	v.waitText(".notice.message", "Opened 2 sheets from b.stp")
	v.drop(filepath.Join(elsewhere, "cut", "b.stp"))
	v.waitText(".notice.message.warning", "b.stp is cut off, so the earlier sheets")
	v.Wait(`!document.querySelector(".notice.message").textContent.includes("Opened")`)
	v.Screenshot("dropped-cut-off")
}

func TestADragThatOutlastsTheNodeItEnteredCanLeave(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, "a.stp", webtest.TwoSheets("A"))
	v.visit("/sheets/a-1")
	v.Do(`window.drag = (type, node) => {
			const dataTransfer = new DataTransfer();
			dataTransfer.items.add(new File([], "b.stp"));
			node.dispatchEvent(new DragEvent(type, {bubbles: true, dataTransfer}));
		};
		const replaced = document.body.appendChild(document.createElement("p"));
		drag("dragenter", replaced);
		replaced.remove();
		drag("dragenter", document.querySelector(".drop"));`)
	v.waitText(".drop", "Drop")
	v.Do(`drag("dragleave", document.querySelector(".drop"))`)
	v.waitHidden(".drop")
}
