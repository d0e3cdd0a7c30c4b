package snapshot

import (
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
)

// ForDownload returns the snapshot to make downloads from. In it, a sheet that is shown from its file's last good save
// is stamped as in doubt. On the screen a notice says so, but a download has to say it by itself.
func (s *Snapshot) ForDownload() *Snapshot {
	isLastGood := func(d schematic.Diagnostic) bool { return d.Code == codes.LastGood }
	if !slices.ContainsFunc(s.Set.Diagnostics, isLastGood) {
		return s
	}
	set := s.Set.Subset(nil, nil) // its sheets are copies
	for _, d := range set.Diagnostics {
		for _, sheet := range set.Sheets {
			if isLastGood(d) && isOrIsIn(sheet.Source, d.File) {
				sheet.Doubt = strings.TrimSpace(sheet.Doubt + " This is not the latest save: " + filepath.Base(d.File) + " has errors.")
			}
		}
	}
	return New(set, s.Theme, nil)
}

// isOrIsIn reports whether a path is that of a file, or of something in that file if it is an archive.
func isOrIsIn(path, file string) bool {
	return strings.HasPrefix(filepath.ToSlash(path)+"/", filepath.ToSlash(file)+"/")
}
