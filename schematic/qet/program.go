package qet

import (
	"fmt"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
)

// newestVersion is the latest release whose files are known, as [versionOf] counts.
const newestVersion = 100

// versionOf returns a project's version as a number that grows with each release: 90 for "0.90", 100 for "0.100.0" and
// 1000 for "1.0". The versions up to 0.5 are out of order among themselves. It returns 0 if there is none.
func versionOf(root *xmltree.Node) int {
	var major, minor uint16
	_, _ = fmt.Sscanf(root.Attr("version"), "%d.%d", &major, &minor) // what cannot be read stays 0
	return 1000*int(major) + int(minor)
}

// The resolutions that Qt takes a screen to have, in dots to the inch.
const (
	macDPI   = 72
	usualDPI = 96
)

var (
	macPath   = lazy.Regexp(`^/(Users|Volumes|Applications|Library|System|Network|private|var/folders)/`)
	otherPath = lazy.Regexp(`^([A-Za-z]:|//|\\\\|/(home|media|mnt|run|root|srv|var/home|usr/share)/)`)
	macFont   = lazy.Regexp(`^(\.AppleSystemUIFont|\.SF NS|\.Helvetica Neue DeskInterface|\.?Lucida Grande)`)
)

// guessDPI returns the resolution of the author's screen, on which the size of all texts depends, and which the file does
// not state. The path under which the project was saved tells the system. If it does not, the fonts do.
func guessDPI(root *xmltree.Node, savedPath string, problems *schematic.Problems) float64 {
	switch {
	case macPath().MatchString(savedPath):
		return macDPI
	case otherPath().MatchString(savedPath):
		return usualDPI
	}
	dpi, system, other := usualDPI, "Windows or Linux", macDPI
	if usesMacFont(root) {
		dpi, system, other = macDPI, "a Mac", usualDPI
	}
	problems.Addf(schematic.Note, codes.Guessed, root.Line,
		"the project does not tell which system it was drawn on, so its texts are sized as on %s; if they do not fit the drawing, give --screen-dpi %d", system, other)
	return float64(dpi)
}

// usesMacFont reports whether a free text has the font that a Mac starts it in. The texts of elements do not count,
// since they take their fonts from whoever made the symbol.
func usesMacFont(root *xmltree.Node) bool {
	for diagram := range root.All("diagram") {
		for n := range diagram.Members("inputs") {
			_, family, _ := strings.Cut(n.Attr("text"), "font-family:'")
			if macFont().MatchString(n.Attr("font")) || macFont().MatchString(family) {
				return true
			}
		}
	}
	return false
}
