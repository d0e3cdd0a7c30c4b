package load

import (
	"path/filepath"
	"slices"
	"strings"
)

// isHiddenOrTemporary reports whether a name in a folder or an archive is hidden, or is that of a temporary or backup file.
func isHiddenOrTemporary(name string) bool {
	name = strings.ToLower(name)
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
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	return !slices.Contains(generalExtensions, extension) && slices.ContainsFunc(formats, func(f *adapter) bool {
		return slices.Contains(f.Extensions, extension) || slices.Contains(f.refusedExtensions, extension)
	})
}

// mayHoldDrawing reports whether a file may be or hold a drawing, to judge by its extension.
// It is for files whose content cannot be seen.
func mayHoldDrawing(name string) bool {
	return slices.Contains(generalExtensions, strings.ToLower(filepath.Ext(name))) || hasDrawingExt(name)
}
