package load

import (
	"path/filepath"
	"strings"
)

// skipped reports whether a name in a folder or an archive is hidden, or is that of a temporary or backup file.
func skipped(name string) bool {
	name = strings.ToLower(name)
	switch filepath.Ext(name) {
	case ".swp", ".swo", ".swx", ".tmp", ".temp", ".bak", ".orig", ".part", ".crdownload", ".crswap":
		return true
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") || strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") ||
		strings.Contains(name, "___jb_") || name == "__macosx" || name == "$recycle.bin"
}

// meant reports whether a file's name says that it is a drawing, so that passing it over needs a word.
func meant(name string) bool {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) {
	case ".stp", ".step", ".p21", ".stpz", ".p2z", ".sfc", ".sfz", ".dexpi":
		return true
	}
	return false
}

// perhapsMeant reports whether a file may be a drawing by its name, for when its content cannot be seen.
func perhapsMeant(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xml" || extension == ".zip" || meant(name)
}
