package load

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"offpage/internal/codes"
)

const (
	exportAdvice = "export the drawing from its CAD system as STEP (AP221, AP202, AP214 or SXF .p21) or as DEXPI XML"
	unpackAdvice = "unpack it, or pack the drawings as a zip"
)

// refusal says why something cannot be shown, and what to do.
type refusal struct{ code, message string }

var (
	emptyFile = refusal{codes.Truncated, "the file is empty; copy or export it again, or wait until it is written"}
	lfsFile   = refusal{codes.UnknownFormat, `this is a Git LFS pointer and not the file itself; run "git lfs pull" to fetch it`}
	sfcFile   = refusal{codes.UnknownFormat, "this is an SXF .sfc file, which keeps its drawing in comments; export it from the CAD system as SXF .p21"}
)

// strangers are formats that people may take for ours, by a mark at an offset.
var strangers = []struct {
	offset       int
	mark         string
	what, advice string
}{
	{0, "%PDF-", "a PDF", exportAdvice},
	{0, "AC10", "an AutoCAD DWG file", exportAdvice},
	{0, "AutoCAD Binary DXF", "a DXF file", exportAdvice},
	{0, "JwwData.", "a Jw_cad file", exportAdvice},
	{0, "\x89PNG", "a PNG picture", exportAdvice},
	{0, "\xFF\xD8\xFF", "a JPEG picture", exportAdvice},
	{0, "II*\x00", "a TIFF picture", exportAdvice},
	{0, "MM\x00*", "a TIFF picture", exportAdvice},
	{0, "\xD0\xCF\x11\xE0", "a program's own document, such as Visio's or SolidWorks'", exportAdvice},
	{0, "(kicad_", "a KiCad file", exportAdvice},
	{72, "S      1", "an IGES file", exportAdvice},
	{72, "S0000001", "an IGES file", exportAdvice},
	{0, "7z\xBC\xAF", "a 7-Zip archive", unpackAdvice},
	{0, "Rar!\x1A", "a RAR archive", unpackAdvice},
	{0, "\xFD7zXZ", "an xz archive", unpackAdvice},
	{0, "BZh", "a bzip2 archive", unpackAdvice},
	{0, "\x28\xB5\x2F\xFD", "a Zstandard archive", unpackAdvice},
	{257, "ustar", "a tar archive", unpackAdvice},
}

var dxfStart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(999\s*\n[^\n]*\n\s*)*0\s*\n\s*SECTION`) })

// identify says what a file is that is neither STEP nor DEXPI, from its start.
func identify(head []byte) refusal {
	is := func(what, advice string) refusal {
		return refusal{codes.UnknownFormat, "this is " + what + ", which cannot be shown; " + advice}
	}
	for _, s := range strangers {
		if len(head) > s.offset && bytes.HasPrefix(head[s.offset:], []byte(s.mark)) {
			return is(s.what, s.advice)
		}
	}
	// Without its zero bytes, the ASCII of UTF-16 reads as usual.
	text := strings.ReplaceAll(string(head[:min(len(head), 2048)]), "\x00", "")
	for _, mark := range []string{"\uFEFF", "\xFF\xFE", "\xFE\xFF"} {
		text = strings.TrimPrefix(text, mark)
	}
	text = strings.TrimSpace(text)
	lower := strings.ToLower(text)
	switch {
	case text == "" && len(head) > 2 && len(bytes.Trim(head, "\x00")) == 0:
		return refusal{codes.Truncated, "the file starts with nothing but zero bytes, as after a failed copy; copy or export it again"}
	case text == "":
		return emptyFile
	case slices.ContainsFunc([]string{"iso-10303-21;", "pk\x03\x04", "\x1F"}, func(start string) bool { return strings.HasPrefix(start, lower) }):
		return refusal{codes.Truncated, "the file is cut off after its first bytes; copy or export it again, or wait until it is written"}
	case strings.HasPrefix(text, "version https://git-lfs"):
		return lfsFile
	case dxfStart().MatchString(text):
		return is("a DXF file", exportAdvice)
	case strings.HasPrefix(lower, "iso-10303"), strings.HasPrefix(lower, "header;"), strings.HasPrefix(lower, "data;"):
		return refusal{codes.UnknownFormat, `this looks like a STEP file whose start is lost or broken; it must begin with "ISO-10303-21;" and a header`}
	case text[0] != '<':
		return refusal{codes.UnknownFormat, "this is neither a STEP nor a DEXPI file; " + exportAdvice}
	case strings.Contains(lower, "<html"), strings.Contains(lower, "<!doctype html"):
		return is("a web page", "if it was downloaded, fetch the file itself and not the page that shows it")
	case strings.Contains(lower, "<svg"):
		return is("an SVG picture", exportAdvice)
	case strings.Contains(lower, "iso_10303_28"), strings.Contains(lower, "iso10303-28"), strings.Contains(lower, "iso/ts/10303"):
		return is("STEP in XML", "export it as a plain STEP file (Part 21)")
	}
	return is("XML that is not a DEXPI P&ID", exportAdvice)
}
