package server_test

import (
	"net/http"
	"strings"
	"testing"

	"offpage/samples"
	"offpage/web/internal/webtest"
)

func TestATraceDropsNoPartOfItsQuestion(t *testing.T) {
	t.Parallel()
	server := webtest.ServeFS(t, samples.Files)
	for query, want := range map[string]string{
		"kind=isolate&also=pid-4100-1/e-101&also=pid-4100-1%2Fp-101b": `"subject":"P-101A, E-101 and P-101B"`,
		"kind=isolate&not=pid-4100-1/hv-1004":                         "it was rejected",
		"kind=isolate&not=hv-1004":                                    "must be SHEET/ID",
		"kind=isolate&id=p-101b":                                      "has one id",
		"kind=run&also=pid-4100-1/e-101":                              "Only an isolation",
		"kind=isolate" + strings.Repeat("&not=a/b", 201):              "at most 200",
	} {
		if got := server.Request(http.MethodGet, "/api/trace?sheet=pid-4100-1&id=p-101a&"+query, nil); !strings.Contains(got.Text, want) {
			t.Errorf("%.60s: got %s, %.200q; want %q", query, got.Status, got.Text, want)
		}
	}
}
