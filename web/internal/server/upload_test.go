package server_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

// upload posts files, which are pairs of name and content.
func upload(srv *webtest.Server, files []string, headers ...string) webtest.Response {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(files); i += 2 {
		webtest.Must(io.WriteString(webtest.Must(form.CreateFormFile("file", files[i])), files[i+1]))
	}
	form.Close()
	return srv.Request(http.MethodPost, "/api/upload", &body, append(headers, "Content-Type", form.FormDataContentType())...)
}

func TestUploadsJoinTheSetInMemory(t *testing.T) {
	t.Parallel()
	folder := webtest.TempFolder(t, "a.stp", webtest.StepCase("two-sheets"))
	srv := webtest.ServeFolder(t, folder)
	conn := srv.Dial("")
	a := upload(srv, []string{`..\..\b.stp`, webtest.StepCase("two-sheets", "PID-100", "NEW")})
	if want := `{"sheets":["new-1","new-2"]}`; strings.TrimSpace(a.Text) != want {
		t.Errorf("answer = %s, want %s", a.Text, want)
	}
	if m := webtest.NextUpdate(t, conn); fmt.Sprint(m.Changed) != "[new-1 new-2]" {
		t.Errorf("message = %+v", m)
	}
	upload(srv, []string{"../b.stp", webtest.StepCase("two-sheets", "PID-100", "NEWER")})
	if m := webtest.NextUpdate(t, conn); fmt.Sprint(m.Changed, m.Removed) != "[newer-1 newer-2] [new-1 new-2]" {
		t.Errorf("after a file of the same name, message = %+v", m)
	}
	if files := webtest.Must(filepath.Glob(filepath.Dir(folder) + "/*")); len(files) != 1 || len(webtest.Must(os.ReadDir(folder))) != 1 {
		t.Errorf("something was written: %v", files)
	}
	var archive bytes.Buffer
	zipper := zip.NewWriter(&archive)
	webtest.Must(io.WriteString(webtest.Must(zipper.Create("in/c.stp")), webtest.TwoSheets("ZIPPED")))
	webtest.Check(t, zipper.Close())
	if a := upload(srv, []string{"схемы.zip", archive.String()}); !strings.Contains(a.Text, `["zipped-1","zipped-2"]`) {
		t.Errorf("an archive gives %s", a.Text)
	}
	upload(srv, []string{"photo.dwg", "AC1032"})
	if problems := srv.SetReport().Diagnostics; len(problems) != 1 || !strings.Contains(problems[0].File, "photo.dwg") {
		t.Errorf("a file that is no schematic gives %v", problems)
	}
}

func TestUploadsCanBeRemoved(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("A")))
	before := srv.SetReport().Version
	upload(srv, []string{"b & c.stp", webtest.TwoSheets("B"), "site/d.stp", webtest.TwoSheets("D"), "photo.dwg", "AC1032"})
	const all = `{"files":["b \u0026 c.stp","photo.dwg","site/d.stp"]}`
	for _, c := range []struct {
		method, query string
		headers       []string
		want          string
		sheets        int
	}{
		{http.MethodGet, "", nil, all, 6},
		{http.MethodGet, "", []string{"Via", "proxy"}, "Uploads are off", 6},
		{http.MethodDelete, "", []string{"Via", "proxy"}, "Uploads are off", 6},
		{http.MethodDelete, "", []string{"Origin", "http://other.example"}, "may not use this server", 6},
		{http.MethodDelete, "?name=a.stp&name=", nil, all, 6},
		{http.MethodDelete, "?name=b+%26+c.stp", nil, `{"files":["photo.dwg","site/d.stp"]}`, 4},
		{http.MethodDelete, "", nil, `{"files":[]}`, 2},
	} {
		a := srv.Request(c.method, "/api/upload"+c.query, nil, c.headers...)
		if sheets := len(srv.SetReport().Sheets); !strings.Contains(a.Text, c.want) || sheets != c.sheets {
			t.Errorf("%+v: got %s and %d sheets", c, a.Text, sheets)
		}
	}
	if srv.SetReport().Version != before {
		t.Error("the set is not as it was")
	}
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func TestBadUploadsChangeNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	srv := webtest.ServeFolder(t, t.TempDir())
	before := srv.SetReport().Version
	const form, start = "multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=file; filename=a.stp\r\n\r\n"
	many := make([]string, 2*2001)
	for i := range many {
		many[i] = fmt.Sprint(i)
	}
	for name, c := range map[string]struct {
		answer webtest.Response
		status int
	}{
		"no form":   {srv.Request(http.MethodPost, "/api/upload", strings.NewReader("text")), 400},
		"no file":   {upload(srv, nil), 400},
		"cut short": {srv.Request(http.MethodPost, "/api/upload", strings.NewReader(start+webtest.StepCase("two-sheets")), "Content-Type", form), 400},
		"too many":  {upload(srv, many), 413},
		"too large": {srv.Request(http.MethodPost, "/api/upload", io.MultiReader(strings.NewReader("--b\r\n\r\n"), io.LimitReader(zeros{}, 256<<20)), "Content-Type", form), 413},
	} {
		if c.answer.StatusCode != c.status {
			t.Errorf("%s: %s: %s", name, c.answer.Status, c.answer.Text)
		}
	}
	if srv.SetReport().Version != before {
		t.Error("the set changed")
	}
}
