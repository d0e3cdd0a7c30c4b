package load

import (
	"io/fs"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

// OpenDocument opens a document that the file with the path source names, at a location that counts from
// that file. It opens a file that was given or added, one in a folder that was given, an entry of an archive
// with drawings, or one in or below the folder of a source that was given by name. A hidden file, a link that
// leads out of the folder, and anything else is [fs.ErrNotExist].
//
// It is for the caller to see that the source does name the document.
func (l *Loader) OpenDocument(source, location string) (fs.File, error) {
	l.mu.Lock()
	openers, last := l.openers, l.last
	l.mu.Unlock()

	spellings := []string{strings.ReplaceAll(location, `\`, "/")}
	if plain, err := url.PathUnescape(spellings[0]); err == nil {
		spellings = append(spellings, plain)
	}
	if openers[l.absolute(source)] == nil {
		spellings = nil
	}
	for _, spelling := range spellings {
		path := l.beside(source, spelling)
		if open := openers[path]; open != nil {
			return open()
		}
		if last.hasNamedFile(source) {
			if file, err := openBelow(filepath.Dir(l.absolute(source)), path); err == nil {
				return file, nil
			}
		}
	}
	return nil, &fs.PathError{Op: "open", Path: location, Err: fs.ErrNotExist}
}

// hasNamedFile reports whether the path is that of a file on disk that was given by name.
// Dropped files and streams have no folder.
func (s *survey) hasNamedFile(path string) bool {
	return slices.ContainsFunc(s.sources, func(file *source) bool { return file.path == path && file.named && file.info != nil })
}

// openBelow opens a file that lies within the folder and is not hidden, by its path and by where its links lead.
func openBelow(folder, path string) (fs.File, error) {
	root, err := filepath.EvalSymlinks(folder)
	if err != nil || !shownBelow(folder, path) {
		return nil, fs.ErrNotExist
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil || !shownBelow(root, target) {
		return nil, fs.ErrNotExist
	}
	name, _ := filepath.Rel(root, target)
	return openWithin(root, name)()
}

func shownBelow(folder, path string) bool {
	name, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(name) && !slices.ContainsFunc(strings.Split(name, string(filepath.Separator)), skipped)
}
