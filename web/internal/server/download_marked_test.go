package server_test

import (
	"net/http"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

func TestMarkedPDF(t *testing.T) {
	t.Parallel()
	server := webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100")))
	const marks = `"highlights": [{"name": "a\r\nSet-Cookie: b", "colour": "#8e44d6", "marks": {"pid-100-1": [{"id": "v-101"}]}}]}`
	withMore := func(after, more string, count int) string {
		return "{" + strings.Replace(marks, after, after+strings.Repeat(more, count), 1)
	}
	for _, c := range []struct {
		name, body string
		status     int
		want       string
	}{
		{"one sheet of two", "{" + marks, http.StatusOK, "/Count 1 /Kids"},
		{"the present version", `{"version": "` + server.SetReport().Version + `", ` + marks, http.StatusOK, "%PDF-"},
		{"with a table", `{"table": {"heading": ["a"], "rows": [["b"], ["c", "d"], []]}, ` + marks, http.StatusOK, "/Count 2 /Kids"},
		{"a wide table", `{"table": {"rows": [[` + strings.Repeat(`"",`, 12) + `""]]}, ` + marks, http.StatusBadRequest, "12 columns"},
		{"a long table", `{"table": {"rows": [` + strings.Repeat(`[],`, 3000) + `[]]}, ` + marks, http.StatusRequestEntityTooLarge, "The table"},
		{"an old version", `{"version": "old", ` + marks, http.StatusConflict, "have changed"},
		{"an unknown theme", `{"theme": "sepia", ` + marks, http.StatusBadRequest, "unknown theme"},
		{"an unknown sheet", "{" + strings.Replace(marks, "pid-100-1", "x", 1), http.StatusBadRequest, `no sheet "x"`},
		{"an unknown element", "{" + strings.Replace(marks, "v-101", "x", 1), http.StatusBadRequest, `the id "x"`},
		{"a bad colour", "{" + strings.Replace(marks, "#8e44d6", "red", 1), http.StatusBadRequest, "#rrggbb"},
		{"no marks", "{}", http.StatusBadRequest, "Nothing is marked"},
		{"empty highlights", withMore(`"highlights": [`, "{},", 100_000), http.StatusRequestEntityTooLarge, "2000 highlights"},
		{"empty marks", withMore(`"pid-100-1": [`, "null,", 300_000), http.StatusRequestEntityTooLarge, "250000 marks"},
		{"empty notes", withMore(`"highlights": [`, `{"notes": [`+strings.Repeat("{},", 99)+"{}]},", 300), http.StatusRequestEntityTooLarge, "legends"},
		{"a long name", withMore(`"name": "`, "long ", 200_000), http.StatusRequestEntityTooLarge, "legends"},
		{"one thing again and again", withMore(`"pid-100-1": [`, `{"id": "v-101"},`, 32), http.StatusRequestEntityTooLarge, "32 times"},
		{"a long badge", withMore(`"pid-100-1": [`, `{"badge": "`+strings.Repeat("x", 33)+`"},`, 1), http.StatusBadRequest, "badge"},
		{"too much", strings.Repeat(" ", 16<<20) + "{}", http.StatusRequestEntityTooLarge, "Mark less"},
	} {
		got := server.Request(http.MethodPost, "/download/marked.pdf", strings.NewReader(c.body))
		if got.StatusCode != c.status || !strings.Contains(got.Text, c.want) {
			t.Errorf("%s: got %s, %.80q; want %d, %q", c.name, got.Status, got.Text, c.status, c.want)
		}
		if name := got.Header.Get("Content-Disposition"); c.status == http.StatusOK && name != "attachment; filename=PID-100-marked.pdf" {
			t.Errorf("%s: Content-Disposition is %q", c.name, name)
		}
	}
}
