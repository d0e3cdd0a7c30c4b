// Package browsertest tests the viewer in Chromium, as people use it. It holds only tests and benchmarks.
//
// viewer_test.go has the steps that the tests are written in, and step_builder_test.go makes their drawings.
// Each other file tests the part of the viewer that it is named after.
package browsertest

import (
	"testing"

	"offpage/web/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
