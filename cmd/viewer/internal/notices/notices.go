// Package notices holds the licences of the Go runtime, the modules and the fonts that are linked into the viewer.
// After a change of dependencies, "go generate ./cmd/..." writes them again; a test fails until then.
package notices

import _ "embed" // for go:embed

//go:generate go test -run TestNoticesAreUpToDate -update

// Text is all the notices, one after another.
//
//go:embed notices.txt
var Text string
