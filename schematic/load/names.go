package load

import (
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/lazy"
)

var (
	// draftName matches the names under which programs write a file before they rename it: "p.qet.AbCdEf" from Qt and
	// mkstemp, "p.qet.tmp.4711" from many others, and "p.qet.sb-1a2b3c4d-AbCdEf" from macOS.
	draftName = lazy.Regexp(`^(.+?)\.([a-z0-9]{6}|tmp[-_a-z0-9]*(?:\.[0-9a-f]+)*|sb-[-a-z0-9]+)$`)

	// versionSuffix matches the endings that people give, such as ".240131" or ".rev002".
	versionSuffix = lazy.Regexp(`^(rev|r|v)?[0-9]+$`)
)

// isHiddenOrTemporary reports whether a name in a folder or an archive is hidden, or is that of a temporary or backup file.
func isHiddenOrTemporary(name string) bool {
	name = strings.ToLower(name)
	if parts := draftName().FindStringSubmatch(name); parts != nil && mayHoldDrawing(parts[1]) && !mayHoldDrawing(name) && !versionSuffix().MatchString(parts[2]) {
		return true
	}
	switch filepath.Ext(name) {
	case ".swp", ".swo", ".swx", ".tmp", ".temp", ".bak", ".orig", ".part", ".crdownload", ".crswap":
		return true
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") ||
		strings.Contains(name, "___jb_") || name == "__macosx" || name == "$recycle.bin"
}

// generalExtensions are used for drawings and for much else.
var generalExtensions = []string{".xml", ".zip"}

// hasDrawingExt reports whether a file's extension, before any ".gz", says that it is a drawing.
// If such a file cannot be shown, the user is told even if it was only found in a folder.
func hasDrawingExt(name string) bool {
	extension := extensionOf(name)
	return !slices.Contains(generalExtensions, extension) && slices.ContainsFunc(formats, func(f *adapter) bool {
		return slices.Contains(f.Extensions, extension) || slices.Contains(f.refusedExtensions, extension)
	})
}

// extensionOf returns a file's extension before any ".gz", in lower case.
func extensionOf(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// cadExtensions are those of the drawings and projects of CAD systems, which cannot be shown but can be printed.
var cadExtensions = strings.Fields(`.dwg .dxf .dwf .dwfx .dgn .igs .iges .jww .jwc .cdw .slddrw .idw .catdrawing .drw .vsd .vsdx
	.elk .elp .zw1 .epj .e3s .wdp .wsprj .tewzip .sch .kicad_sch .schdoc .dsn`)

func hasCADExt(name string) bool { return slices.Contains(cadExtensions, extensionOf(name)) }

// mayHoldDrawing reports whether a file may be or hold a drawing, to judge by its extension.
// It is for files whose content cannot be seen.
func mayHoldDrawing(name string) bool {
	return slices.Contains(generalExtensions, strings.ToLower(filepath.Ext(name))) || hasDrawingExt(name)
}
