package server_test

import (
	"net/http"
	"net/url"
	"os"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

func TestOnlyNamedDocumentsWithinTheFolderAreServed(t *testing.T) {
	t.Parallel()
	const sandboxed = "; sandbox;"
	for _, c := range []struct{ location, contentType, policy, disposition string }{
		{"curve.pdf", "application/pdf", "default-src 'none'", "inline"},
		{"docs/page.html", "text/html", sandboxed, "inline"},
		{"docs/plan.SVG", "image/svg+xml", sandboxed, "inline"},
		{"docs/code.js", "application/octet-stream", sandboxed, "attachment"},
		{location: "absent.pdf"},
		{location: "docs"},
		{location: "../outside.pdf"},
		{location: "link.pdf"},
	} {
		t.Run(c.location, func(t *testing.T) {
			folder := webtest.TempFolder(t, "a.stp", webtest.StepCase("product-data", "curve.pdf", c.location), "../outside.pdf", "private", "unnamed.pdf", "private",
				"curve.pdf", "content", "docs/page.html", "content", "docs/plan.SVG", "content", "docs/code.js", "content")
			if err := os.Symlink("../outside.pdf", folder+"/link.pdf"); err != nil {
				t.Skip(err)
			}
			srv := webtest.ServeFolder(t, folder)
			open := func(location string) (a webtest.Response, available bool) {
				query := "document?" + url.Values{"sheet": {srv.Set().Sheets[0].ID}, "location": {location}}.Encode()
				var status struct{ Available bool }
				srv.GetJSON("/api/"+query, &status)
				return srv.Get("/" + query), status.Available
			}
			if a, available := open("unnamed.pdf"); available || a.StatusCode != http.StatusNotFound {
				t.Errorf("a file that the set does not name: %s", a.Status)
			}
			a, available := open(c.location)
			if want := c.contentType != ""; available != want || (a.Text == "content") != want || strings.Contains(a.Text, "private") {
				t.Fatalf("available: %v; %s: %s", available, a.Status, a.Text)
			}
			if available && (a.Header.Get("Content-Type") != c.contentType || !strings.Contains(a.Header.Get("Content-Security-Policy"), c.policy) ||
				!strings.HasPrefix(a.Header.Get("Content-Disposition"), c.disposition)) {
				t.Errorf("headers = %v", a.Header)
			}
		})
	}
}
