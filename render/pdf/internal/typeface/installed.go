package typeface

import (
	"cmp"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// Installed lists the system's font files, those most like the SVG's fonts first.
func Installed() []string {
	// With no font folder there are no fonts, and the glyphs that are then missing get reported.
	folders := fontFolders()
	slices.Sort(folders)
	var paths []string
	for _, folder := range slices.Compact(folders) {
		_ = filepath.WalkDir(folder+string(filepath.Separator), func(path string, _ fs.DirEntry, _ error) error {
			name := strings.ToLower(filepath.Base(path))
			// Last Resort has a box for every character, which would hide that one is missing.
			if slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, filepath.Ext(name)) && !strings.Contains(name, "lastresort") {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Or(cmp.Compare(preference(a), preference(b)), strings.Compare(a, b)) })
	return slices.Compact(paths)
}

var (
	preferredNames = []string{"arial.", "liberationsans-", "arimo", "notosanscjk", "notosansjp", "hiragino", "yugoth", "meiryo", "msgothic", "notosans", "dejavusans"}
	styleWords     = []string{"bold", "italic", "oblique", "light", "thin", "black", "medium", "condensed", "narrow", "mono"}
)

// preference ranks a font file, the best lowest. It goes by the name, so that no file needs opening.
func preference(path string) int {
	name := strings.ToLower(filepath.Base(path))
	rank := slices.IndexFunc(preferredNames, func(start string) bool { return strings.HasPrefix(name, start) })
	if rank < 0 {
		rank = len(preferredNames)
	}
	if slices.ContainsFunc(styleWords, func(style string) bool { return strings.Contains(name, style) }) {
		rank += len(preferredNames) + 1
	}
	return rank
}
