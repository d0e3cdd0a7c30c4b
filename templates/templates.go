// Package templates holds the html/template pages that package web executes:
// viewer.html is the viewer, and list.html the index beside exported SVG files.
package templates

import "embed"

// Files holds the pages.
//
//go:embed *.html
var Files embed.FS
