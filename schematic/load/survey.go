package load

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
)

// stdinPath is the [schematic.File.Path] of standard input.
const stdinPath = "stdin"

// survey is what the given paths hold at one time, by names and sizes alone.
type survey struct {
	sources  []*source
	aliases  []*source // further paths to those files
	given    []string  // the folders that were given
	folders  map[string]bool
	problems []schematic.Diagnostic

	byResolved map[string]*source
	walked     map[string]bool // by resolved path
	links      []link          // followed last, so that a file goes by its own name if it can
}

// tree is a folder that was given.
type tree struct {
	path, resolved string
	entries        int
}

type link struct {
	tree           *tree
	path, resolved string // of the link itself
}

func (l *Loader) survey() *survey {
	s := &survey{folders: map[string]bool{}, byResolved: map[string]*source{}, walked: map[string]bool{}}
	if l.fsys != nil {
		s.addFS(l.fsys)
	}
	for i, path := range l.paths {
		switch {
		case path != "-":
			s.addPath(path, l.absolute(path))
		case slices.Index(l.paths, "-") == i:
			s.sources = append(s.sources, &source{path: stdinPath, named: true, stream: func() (io.ReadCloser, error) {
				return io.NopCloser(l.options.Stdin), nil
			}})
		}
	}
	for i := 0; i < len(s.links); i++ {
		s.follow(s.links[i])
	}

	l.mu.Lock()
	defer l.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(l.dropped)) {
		dropped := l.dropped[name]
		switch i := slices.IndexFunc(s.sources, func(other *source) bool { return other.path == name }); {
		case i < 0:
			s.sources = append(s.sources, dropped)
		case s.sources[i].info == nil || !s.sources[i].info.ModTime().After(dropped.added):
			s.sources[i] = dropped
		}
	}
	return s
}

func (s *survey) report(severity schematic.Severity, code, path, message string) {
	d := schematic.Diagnostic{Severity: severity, Code: code, File: path, Message: message}
	if severity != schematic.Error || !slices.Contains(s.problems, d) { // a path may be given twice
		s.problems = append(s.problems, d)
	}
}

// addPath adds a path that the user gave. If it is a link, that is the user's wish.
func (s *survey) addPath(path, absolute string) {
	info, err := os.Stat(path)
	if err != nil {
		s.report(schematic.Error, codes.Unreadable, path, cannotRead(err))
		s.watchAbove(absolute)
		return
	}
	resolved, err := filepath.EvalSymlinks(path)
	if err == nil {
		resolved, err = filepath.Abs(resolved)
	}
	if err != nil {
		resolved = absolute
	}
	switch {
	case info.IsDir():
		if !s.walked[resolved] {
			s.given = append(s.given, path)
			s.walk(&tree{path: path, resolved: resolved}, path, resolved)
		}
	case info.Mode().IsRegular():
		s.add(&source{path: path, resolved: resolved, named: true, info: info, open: openNamed(path)})
		s.folders[filepath.Dir(resolved)] = true
		s.watchAbove(absolute)
	case info.Mode()&fs.ModeNamedPipe != 0:
		s.add(&source{path: path, resolved: resolved, named: true, stream: func() (io.ReadCloser, error) { return os.OpenFile(path, noWait, 0) }})
	default:
		s.report(schematic.Error, codes.Unreadable, path, "this is a device or a socket; give a file, a folder, or - for standard input")
	}
}

func (s *survey) watchAbove(path string) {
	for above := filepath.Dir(path); above != path; path, above = above, filepath.Dir(above) {
		if resolved, err := filepath.EvalSymlinks(above); err == nil {
			s.folders[resolved] = true
			return
		}
	}
}

func (s *survey) add(file *source) {
	if first := s.byResolved[file.resolved]; first != nil {
		first.named = first.named || file.named
		if file.open != nil {
			s.aliases = append(s.aliases, file)
		}
		return
	}
	s.byResolved[file.resolved] = file
	s.sources = append(s.sources, file)
}

func (s *survey) walk(t *tree, path, resolved string) {
	if s.walked[resolved] {
		return
	}
	s.walked[resolved], s.folders[resolved] = true, true
	entries, err := os.ReadDir(resolved)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.report(severityIf(resolved == t.resolved), codes.Unreadable, path, cannotRead(err))
	}
	for _, entry := range entries {
		if t.entries++; t.entries > maxFolderEntries {
			if t.entries == maxFolderEntries+1 {
				s.report(schematic.Error, codes.Limit, t.path,
					fmt.Sprintf("the folder has more than %d entries, and the rest were not searched; give the folders that hold the drawings", maxFolderEntries))
			}
			return
		}
		name := entry.Name()
		switch path, resolved := filepath.Join(path, name), filepath.Join(resolved, name); {
		case skipped(name):
		case entry.IsDir():
			s.walk(t, path, resolved)
		case entry.Type()&fs.ModeSymlink != 0:
			s.links = append(s.links, link{t, path, resolved})
		default:
			if info, err := entry.Info(); err == nil {
				s.addFound(t, path, resolved, info)
			} else if !errors.Is(err, fs.ErrNotExist) && perhapsMeant(name) {
				s.report(schematic.Warning, codes.Unreadable, path, cannotRead(err))
			}
		}
	}
}

// addFound adds a file that lies within the tree.
func (s *survey) addFound(t *tree, path, resolved string, info fs.FileInfo) {
	if name, err := filepath.Rel(t.resolved, resolved); err == nil && info.Mode().IsRegular() {
		s.add(&source{path: path, resolved: resolved, info: info, open: openWithin(t.resolved, name)})
	} else if perhapsMeant(path) {
		s.report(schematic.Warning, codes.Unreadable, path, "this is a pipe, a device or a socket and was passed over; put a regular file in its place")
	}
}

// follow adds what a link in a folder leads to, if that lies within the folder.
func (s *survey) follow(l link) {
	var info fs.FileInfo
	target, err := filepath.EvalSymlinks(l.resolved)
	if err == nil {
		info, err = os.Stat(target)
	}
	if err != nil {
		if perhapsMeant(l.path) {
			s.report(schematic.Warning, codes.Unreadable, l.path, "this link leads nowhere, or in a circle; mend or remove it")
		}
		return
	}
	name, err := filepath.Rel(l.tree.resolved, target)
	switch inside := err == nil && filepath.IsLocal(name); {
	case inside && info.IsDir():
		s.walk(l.tree, l.path, target)
	case inside:
		s.addFound(l.tree, l.path, target, info)
		s.folders[filepath.Dir(target)] = true
	case s.walked[target] || s.byResolved[target] != nil: // it was given too
	case info.IsDir() || perhapsMeant(l.path):
		s.report(schematic.Warning, codes.Unreadable, l.path, "this link leads outside the folder that was given and was not followed; to read it, give its path too")
	}
}

func (s *survey) addFS(fsys fs.FS) {
	s.given = append(s.given, ".")
	_ = fs.WalkDir(fsys, ".", func(path string, entry fs.DirEntry, err error) error { // it returns no error
		switch {
		case err != nil:
			s.report(severityIf(path == "."), codes.Unreadable, path, cannotRead(err))
		case path != "." && skipped(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type().IsRegular():
			if info, err := entry.Info(); err == nil {
				s.sources = append(s.sources, &source{path: path, info: info, open: func() (fs.File, error) { return fsys.Open(path) }})
			}
		}
		return nil
	})
}

// severityIf gives an error for what was asked for by name, and a warning for what was only come across.
func severityIf(named bool) schematic.Severity {
	if named {
		return schematic.Error
	}
	return schematic.Warning
}

func cannotRead(err error) string {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "there is no such file or folder; check the path"
	case errors.Is(err, fs.ErrPermission):
		return "permission to read it was denied; change its permissions or copy it"
	}
	return fmt.Sprintf("it cannot be read: %v; check the file and the disk that it is on", err)
}
