package browsertest

import (
	"net/url"
	"testing"

	"offpage/internal/pdfsample"
	"offpage/web/internal/webtest"
)

func starterPDF() []string { return []string{"starter.pdf", pdfsample.Set(pdfsample.Starter()...)} }

func TestViewerFollowsAnArrowAndAContactInAPDF(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, starterPDF(), func(v *viewer, open func(sheet, rest string)) {
		open("starter-1", "")
		v.settledView()
		v.Hover(connectorHit("2-0--ref"))
		v.waitText("#connector_preview", "Control", "Inferred, since")
		v.waitFor(`#connector_preview [data-marks="partner"] .mark-ring`)
		v.follow("2-0--ref", "starter-2", "1-9--ref")
		v.waitText("#panel_body", "Signal L1: 4 places", "Lamps")
		v.Back()
		v.waitSheet("starter-1")
		v.settledView()

		// The coil has no reference back, so the link lands on its tag.
		v.Click(connectorHit("2-3--ref"))
		v.waitSheet("starter-2")
		v.waitCentred(`.stage [data-marks="selection"] .mark-ring`)
		v.waitText("#panel_body", "From /2.3", "Inferred, since", "Tag -K1: 3 places", "Power", "Control", "Lamps")
		v.Screenshot("pdf-coil")
		v.Reload()
		v.waitText("#panel_body", "Tag -K1: 3 places")
	})
}

func TestViewerTracesAPDFByNamesOnly(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, starterPDF(), func(v *viewer, open func(sheet, rest string)) {
		open("starter-2", "#1-9--ref")
		v.press("Trace signal")
		v.waitMarks("trace", "1-9--ref", "3-0--ref")
		v.waitText(".trace-bar", "Signal L1", "2 of 3")
		v.waitText("#panel_body", "follows names and references only")
		v.Click(".trace-name")
		v.waitText(".menu", "do not say what is connected", "Keep as a highlight")

		open("starter-3", "isolate=starter-3/k1")
		v.waitText(".trace-bar", "do not say what is connected")
	})
}

func TestOfflineTracesOfAPDFAreTheServers(t *testing.T) {
	t.Parallel()
	srv := webtest.ServeFolder(t, webtest.TempFolder(t, append(starterPDF(), plantFiles()...)...))
	var calls []parityCall
	for _, r := range traceRequests(srv.Set(), 1) {
		query := url.Values{"kind": {askedKind(r)}, "sheet": {r.From.Sheet}, "id": {r.From.ID}, "toSheet": {r.To.Sheet}, "toID": {r.To.ID}}
		calls = append(calls, parityCall{[]any{offlineRequest(r)}, "/api/trace?" + query.Encode()})
	}
	compareWithServer(t, srv, openOfflineSource(t, srv.Set()), "trace", calls)
}
