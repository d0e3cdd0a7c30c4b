package load

import (
	"io/fs"
	"net/url"
	"strings"
)

// OpenDocument opens a document that the file with the path source names, at a location that counts from
// that file. It opens only what the last Load found: a file that was given or added, one in a folder that was
// given, or an entry of an archive with drawings. The neighbours of a file that was given by name are not among them,
// nor are hidden files. Anything else is [fs.ErrNotExist].
func (l *Loader) OpenDocument(source, location string) (fs.File, error) {
	l.mu.Lock()
	openers := l.openers
	l.mu.Unlock()

	spellings := []string{strings.ReplaceAll(location, `\`, "/")}
	if plain, err := url.PathUnescape(spellings[0]); err == nil {
		spellings = append(spellings, plain)
	}
	for _, spelling := range spellings {
		if open := openers[l.beside(source, spelling)]; open != nil && openers[l.absolute(source)] != nil {
			return open()
		}
	}
	return nil, &fs.PathError{Op: "open", Path: location, Err: fs.ErrNotExist}
}
