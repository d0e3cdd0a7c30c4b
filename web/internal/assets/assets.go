// Package assets holds the front end as one script and one style sheet. They are bundled because a page
// that is opened from disk cannot load module files, and a served page starts sooner without a chain of imports.
//
// The sources are in web/static. After changing them, run "go generate ./web/..." and commit what it writes
// to the folder generated. Building then needs Go alone. The version of the bundler is in esbuild.mod.
package assets

import _ "embed" // for go:embed

//go:generate go test -run TestSentencesAreUpToDate -update
//go:generate go tool -modfile=esbuild.mod esbuild viewer=../../static/main.js viewer=../../static/style.css --bundle --format=esm --minify-whitespace --outdir=generated --log-level=warning
//go:generate go test -run TestBundleIsUpToDate -update

// Script is web/static/main.js with all that it imports.
//
//go:embed generated/viewer.js
var Script []byte

// Style is web/static/style.css with all that it imports.
//
//go:embed generated/viewer.css
var Style []byte
