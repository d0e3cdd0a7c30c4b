package load

import (
	"bytes"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/lazy"
)

var lfsPointer = refusal{codes.UnknownFormat, `this is a Git LFS pointer and not the file itself; run "git lfs pull" to fetch it`}

func unpackAdvice() string { return "unpack it, or pack the drawings as a zip" }

// foreignFormats are formats that cannot be shown, but that people may try. Each is known by the bytes at an offset.
var foreignFormats = []struct {
	offset int
	magic  string
	kind   string
	advice func() string
}{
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

var dxfStart = lazy.Regexp(`^(999\s*\n[^\n]*\n\s*)*0\s*\n\s*SECTION`)

// identifyForeign says what a file is that no format detects, from its first bytes.
func identifyForeign(head []byte) refusal {
	for _, f := range foreignFormats {
		if len(head) > f.offset && bytes.HasPrefix(head[f.offset:], []byte(f.magic)) {
			return cannotShow(f.kind, f.advice())
		}
	}
	text := startAsText(head)
	lower := strings.ToLower(text)
	isMarkup := strings.HasPrefix(text, "<")
	switch {
	case text == "" && len(head) > 2 && len(bytes.Trim(head, "\x00")) == 0:
		return refusal{codes.Truncated, "the file starts with nothing but zero bytes, as after a failed copy; copy or export it again"}
	case text == "":
		return refusal{codes.Truncated, "the file is empty; copy or export it again, or wait until it is written"}
	case isPartOfSignature(lower):
		return refusal{codes.Truncated, "the file is cut off after its first bytes; copy or export it again, or wait until it is written"}
	case strings.HasPrefix(text, "version https://git-lfs"):
		return lfsPointer
	case dxfStart().MatchString(text):
		return cannotShow("a DXF file", exportAdvice())
	case isMarkup && (strings.Contains(lower, "<html") || strings.Contains(lower, "<!doctype html")):
		return cannotShow("a web page", "if it was downloaded, fetch the file itself and not the page that shows it")
	case isMarkup && strings.Contains(lower, "<svg"):
		return cannotShow("an SVG picture", exportAdvice())
	}
	for _, format := range formats {
		if format.refuseLookalike != nil {
			if why, refused := format.refuseLookalike(lower); refused {
				return why
			}
		}
	}
	if isMarkup {
		return cannotShow("XML that is not "+listFormats("", "or", func(f *adapter) string { return f.xmlKind }), exportAdvice())
	}
	return refusal{codes.UnknownFormat, "this is neither " + listFormats("a ", "nor", formatTitle) + " file; " + exportAdvice()}
}

// startAsText returns the start of a file without a byte-order mark or blanks around it.
// It drops zero bytes too, so that the ASCII characters in UTF-16 read as usual.
func startAsText(head []byte) string {
	text := strings.ReplaceAll(string(head[:min(len(head), 2048)]), "\x00", "")
	for _, mark := range []string{"\uFEFF", "\xFF\xFE", "\xFE\xFF"} {
		text = strings.TrimPrefix(text, mark)
	}
	return strings.TrimSpace(text)
}

// isPartOfSignature reports whether a file's whole text, in lower case, is only the start of an archive or a drawing.
func isPartOfSignature(text string) bool {
	return text == gzipMagic[:1] || strings.HasPrefix(strings.ToLower(zipMagic), text) ||
		slices.ContainsFunc(formats, func(f *adapter) bool { return strings.HasPrefix(f.signature, text) })
}
