package load

import (
	"bytes"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
	"offpage/schematic/step"
)

var stepFormat = adapter{
	Format: Format{Name: "step", Title: "STEP", Extensions: []string{".stp", ".step", ".p21", ".stpz", ".p2z"}},
	detect: p21.Detect,
	read:   readSTEP,

	exportAs:          "STEP (AP221, AP202, AP214 or SXF .p21)",
	signature:         "iso-10303-21;",
	refuseVariant:     refuseSFC,
	refusedExtensions: []string{".sfc", ".sfz"},
	refuseLookalike:   refuseSTEPLookalike,
}

// readSTEP reads a file, with the files that its edition 3 REFERENCE section names.
func readSTEP(r *readRequest) *schematic.File {
	return step.Read(r.path, r.data, step.Options{Encoding: r.encoding, Open: r.openReference})
}

// refuseSFC recognises SXF's .sfc form. It has a STEP header, but its drawing stands in comments.
func refuseSFC(head []byte) (refusal, bool) {
	const mark = "feature_mode"
	if !bytes.Contains(head, []byte(mark)) {
		return refusal{}, false
	}
	f, err := p21.Parse(head, p21.Options{})
	isSFC := err == nil && f.Len() == 0 &&
		slices.ContainsFunc(f.Header.Description, func(text string) bool { return strings.Contains(text, mark) })
	return refusal{codes.UnknownFormat, "this is an SXF .sfc file, which keeps its drawing in comments; export it from the CAD system as SXF .p21"}, isSFC
}

// refuseSTEPLookalike recognises a STEP file whose first line is damaged, and STEP's XML forms.
func refuseSTEPLookalike(start string) (refusal, bool) {
	switch {
	case strings.HasPrefix(start, "iso-10303"), strings.HasPrefix(start, "header;"), strings.HasPrefix(start, "data;"):
		return refusal{codes.UnknownFormat, `this looks like a STEP file whose start is lost or broken; it must begin with "ISO-10303-21;" and a header`}, true
	case !strings.HasPrefix(start, "<"):
	case strings.Contains(start, "iso_10303_28"), strings.Contains(start, "iso10303-28"), strings.Contains(start, "iso/ts/10303"):
		return cannotShow("STEP in XML", "export it as a plain STEP file (Part 21)"), true
	}
	return refusal{}, false
}
