// Package filename finds the file that a drawing names, when the two are spelled differently.
//
// Windows and macOS ignore letter case, so a drawing made there may say "Pump.PDF" for pump.pdf.
// macOS also stores "ü" as "u" and a combining mark, where drawings have one character.
package filename

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Key is the same for names or paths that differ only in letter case or Unicode form.
func Key(name string) string {
	// Through upper case, letters with two small forms, such as σ and ς, become one.
	return norm.NFC.String(strings.ToLower(strings.ToUpper(norm.NFD.String(name))))
}

// Match returns the index of the name that the wanted one means, or -1. The very same name is preferred, then one
// in another Unicode form, then one in another case. If several fit equally well, none is chosen.
func Match(wanted string, names []string) int {
	if i := slices.Index(names, wanted); i >= 0 {
		return i
	}
	for _, key := range []func(string) string{norm.NFC.String, Key} {
		want := key(wanted)
		fits := func(name string) bool { return key(name) == want }
		if i := slices.IndexFunc(names, fits); i >= 0 {
			if slices.ContainsFunc(names[i+1:], fits) {
				break
			}
			return i
		}
	}
	return -1
}

// OnDisk returns the path as the disk spells it. Any part for which [Match] finds nothing stays as it is.
func OnDisk(path string) string {
	folder, name := filepath.Dir(path), filepath.Base(path)
	if _, err := os.Lstat(path); err == nil || folder == path {
		return path
	}
	folder = OnDisk(folder)
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no match
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	if i := Match(name, names); i >= 0 {
		name = names[i]
	}
	return filepath.Join(folder, name)
}
