package load

import (
	"io/fs"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/filename"
)

// OpenDocument opens a document, such as a data sheet, that a drawing names. source is the path of the drawing's
// file, and location is the document's address, which may be relative to that file. The document must be:
//
//   - a file that was given or added, or that lies in a folder that was given;
//   - an entry of an archive that holds drawings; or
//   - in or below the folder of source, if source was given by name.
//
// Its name may differ from location in letter case or Unicode form, if no other file's does too.
// Anything else is [fs.ErrNotExist], as is a hidden file or a symbolic link that leads out of the folder.
// The caller must check that the drawing does name the document.
func (l *Loader) OpenDocument(source, location string) (fs.File, error) {
	l.mu.Lock()
	openers, lastScan := l.openers, l.lastScan
	l.mu.Unlock()

	spellings := spellingsOf(location)
	if openers[l.absolute(source)] == nil {
		spellings = nil
	}
	for _, spelling := range spellings {
		path := l.resolveAddress(source, spelling)
		if open := openers[path]; open != nil {
			return open()
		}
		if lastScan.hasExplicitFile(source) {
			if file, err := openBelow(filepath.Dir(l.absolute(source)), path); err == nil {
				return file, nil
			}
		}
		known := slices.Collect(maps.Keys(openers))
		if i := filename.Match(path, known); i >= 0 {
			return openers[known[i]]()
		}
	}
	return nil, &fs.PathError{Op: "open", Path: location, Err: fs.ErrNotExist}
}

// spellingsOf returns the addresses that a document's location may mean, with forward slashes.
func spellingsOf(location string) []string {
	spellings := []string{strings.ReplaceAll(location, `\`, "/")}
	if unescaped, err := url.PathUnescape(spellings[0]); err == nil {
		spellings = append(spellings, unescaped)
	}
	return spellings
}

// hasExplicitFile reports whether the path is that of a file on disk that was given by name.
// Added files and streams do not count, since they have no folder.
func (s *scan) hasExplicitFile(path string) bool {
	return slices.ContainsFunc(s.sources, func(file *source) bool { return file.path == path && file.explicit && file.info != nil })
}

// openBelow opens a file that lies within the folder and is not hidden.
// That must be true both of its path and of where its symbolic links lead.
func openBelow(folder, path string) (fs.File, error) {
	root, err := filepath.EvalSymlinks(folder)
	if err != nil || !isVisibleBelow(folder, path) {
		return nil, fs.ErrNotExist
	}
	target, err := filepath.EvalSymlinks(filename.OnDisk(path))
	if err != nil || !isVisibleBelow(root, target) {
		return nil, fs.ErrNotExist
	}
	name, _ := filepath.Rel(root, target)
	return openWithin(root, name)()
}

func isVisibleBelow(folder, path string) bool {
	name, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(name) && !slices.ContainsFunc(strings.Split(name, string(filepath.Separator)), isHiddenOrTemporary)
}
