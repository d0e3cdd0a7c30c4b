// Package templates holds the html/template pages of the viewer.
//
// viewer.html is executed with Title (text), Head (trusted HTML: styles, scripts and boot data)
// and SVG (trusted markup of the sheet that the URL names, or empty).
package templates

import "embed"

// Files holds the pages.
//
//go:embed *.html
var Files embed.FS
