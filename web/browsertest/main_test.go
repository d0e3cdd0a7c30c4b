// Package browsertest tests the viewer in Chromium, as people use it. It holds only tests and benchmarks.
//
// viewer_test.go has the steps that the tests are written in, and step_builder_test.go makes their drawings.
// Each other file tests the part of the viewer that it is named after.
package browsertest

import (
	"flag"
	"path"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"offpage/web/internal/browser"
)

// shortTests are the main journeys, which are all that -short runs unless -run names others.
var shortTests = []func(*testing.T){
	TestViewerFollowsAConnectorAndGoesBack, TestViewerKeepsItsStateThroughALiveReload, TestViewerSelectsSymbolsAndThinLines,
	TestViewerTracesARunAndItsNetwork, TestAnExportedTraceOpensMarked,
}

func TestMain(m *testing.M) {
	flag.Parse()
	if run := flag.Lookup("test.run").Value; testing.Short() && run.String() == "" {
		var names []string
		for _, test := range shortTests {
			names = append(names, path.Ext(runtime.FuncForPC(reflect.ValueOf(test).Pointer()).Name())[1:])
		}
		_ = run.Set("^(" + strings.Join(names, "|") + ")$") // a flag of text takes any
	}
	browser.Main(m)
}
