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

// scan is the files under the given paths at one time. It knows their names and sizes, and opens none of them.
type scan struct {
	sources      []*source
	aliases      []*source       // the same files under other paths
	givenFolders []string        // as the user wrote them
	watchFolders map[string]bool // where a change would alter the scan
	problems     []schematic.Diagnostic

	byRealPath map[string]*source
	walked     map[string]bool // by real path
	symlinks   []symlink       // followed last, so that a file goes by its own name if it can
}

// rootFolder is a folder that the user gave. Nothing that is found in it may lead out of it.
type rootFolder struct {
	path, realPath string
	entryCount     int
}

// symlink is a symbolic link, or a junction of Windows, that was found in a root folder.
type symlink struct {
	root           *rootFolder
	path, realPath string // of the link itself, not of its target
	isJunction     bool
}

// scan lists the files as they are now, and adds those from [Loader.Add].
func (l *Loader) scan() *scan {
	s := &scan{watchFolders: map[string]bool{}, byRealPath: map[string]*source{}, walked: map[string]bool{}}
	if l.fsys != nil {
		s.addFS(l.fsys)
	}
	for i, path := range l.paths {
		switch {
		case path != "-":
			s.addGivenPath(path, l.absolute(path))
		case slices.Index(l.paths, "-") == i:
			s.sources = append(s.sources, &source{path: stdinPath, explicit: true, stream: func() (io.ReadCloser, error) {
				return io.NopCloser(l.options.Stdin), nil
			}})
		}
	}
	for i := 0; i < len(s.symlinks); i++ {
		s.followSymlink(s.symlinks[i])
	}

	l.mu.Lock()
	defer l.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(l.added)) {
		added := l.added[name]
		// An added file replaces a file with its path, until that one is saved again.
		switch i := slices.IndexFunc(s.sources, func(other *source) bool { return other.path == name }); {
		case i < 0:
			s.sources = append(s.sources, added)
		case s.sources[i].info == nil || !s.sources[i].info.ModTime().After(added.addedAt):
			s.sources[i] = added
		}
	}
	return s
}

func (s *scan) report(severity schematic.Severity, code, path, message string) {
	d := schematic.Diagnostic{Severity: severity, Code: code, File: path, Message: message}
	if severity != schematic.Error || !slices.Contains(s.problems, d) { // a path may be given twice
		s.problems = append(s.problems, d)
	}
}

// addGivenPath adds a path that the user gave. If it is a symbolic link, it is followed wherever it leads.
func (s *scan) addGivenPath(path, absolute string) {
	info, err := os.Stat(path)
	if err != nil {
		s.report(schematic.Error, codes.Unreadable, path, cannotRead(err))
		s.watchParent(absolute)
		return
	}
	realPath, err := filepath.EvalSymlinks(path)
	if err == nil {
		realPath, err = filepath.Abs(realPath)
	}
	if err != nil {
		realPath = absolute
	}
	switch {
	case info.IsDir():
		if !s.walked[realPath] {
			s.givenFolders = append(s.givenFolders, path)
			s.walk(&rootFolder{path: path, realPath: realPath}, path, realPath)
		}
	case isPlainFile(info.Mode()):
		s.add(&source{path: path, realPath: realPath, explicit: true, info: info, open: openPath(path)})
		s.watchFolders[filepath.Dir(realPath)] = true
		s.watchParent(absolute)
	case info.Mode()&fs.ModeNamedPipe != 0:
		s.add(&source{path: path, realPath: realPath, explicit: true, stream: func() (io.ReadCloser, error) { return os.OpenFile(path, readNonBlocking, 0) }})
	default:
		s.report(schematic.Error, codes.Unreadable, path, "this is a device or a socket; give a file, a folder, or - for standard input")
	}
}

// watchParent watches the nearest folder above the path that exists.
func (s *scan) watchParent(path string) {
	for above := filepath.Dir(path); above != path; path, above = above, filepath.Dir(above) {
		if realPath, err := filepath.EvalSymlinks(above); err == nil {
			s.watchFolders[realPath] = true
			return
		}
	}
}

// add adds a file, or an alias if the file is already there under another path.
func (s *scan) add(file *source) {
	if first := s.byRealPath[file.realPath]; first != nil {
		first.explicit = first.explicit || file.explicit
		if file.open != nil {
			s.aliases = append(s.aliases, file)
		}
		return
	}
	s.byRealPath[file.realPath] = file
	s.sources = append(s.sources, file)
}

// walk adds the files in and below a folder within the root.
func (s *scan) walk(root *rootFolder, path, realPath string) {
	if s.walked[realPath] {
		return
	}
	s.walked[realPath], s.watchFolders[realPath] = true, true
	entries, err := os.ReadDir(realPath)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.report(errorIf(realPath == root.realPath), codes.Unreadable, path, cannotRead(err))
	}
	for _, entry := range entries {
		if root.entryCount++; root.entryCount > maxFolderEntries {
			if root.entryCount == maxFolderEntries+1 {
				s.report(schematic.Error, codes.Limit, root.path,
					fmt.Sprintf("the folder has more than %d entries, and the rest were not searched; give the folders that hold the drawings", maxFolderEntries))
			}
			return
		}
		s.addEntry(root, filepath.Join(path, entry.Name()), filepath.Join(realPath, entry.Name()), entry)
	}
}

// addEntry adds what a folder within the root lists.
func (s *scan) addEntry(root *rootFolder, path, realPath string, entry fs.DirEntry) {
	switch {
	case isHiddenOrTemporary(entry.Name()):
	case entry.IsDir():
		s.walk(root, path, realPath)
	case entry.Type()&fs.ModeSymlink != 0:
		s.symlinks = append(s.symlinks, symlink{root, path, realPath, false})
	case entry.Type()&fs.ModeIrregular != 0 && isJunction(realPath):
		s.symlinks = append(s.symlinks, symlink{root, path, realPath, true})
	default:
		if info, err := entry.Info(); err == nil {
			s.addFoundFile(root, path, realPath, info)
		} else if !errors.Is(err, fs.ErrNotExist) && mayHoldDrawing(path) {
			s.report(schematic.Warning, codes.Unreadable, path, cannotRead(err))
		}
	}
}

// isJunction tells a link to a folder from a file, among the entries that Go calls irregular.
func isJunction(path string) bool {
	if _, err := os.Readlink(path); err == nil {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// target returns where the link leads.
func (l symlink) target() (string, error) {
	if !l.isJunction {
		return filepath.EvalSymlinks(l.realPath)
	}
	return os.Readlink(l.realPath) // EvalSymlinks does not follow a junction, whose target is always absolute
}

// addFoundFile adds a file that lies within the root.
func (s *scan) addFoundFile(root *rootFolder, path, realPath string, info fs.FileInfo) {
	if name, err := filepath.Rel(root.realPath, realPath); err == nil && isPlainFile(info.Mode()) {
		s.add(&source{path: path, realPath: realPath, info: info, open: openWithin(root.realPath, name)})
	} else if mayHoldDrawing(path) {
		s.report(schematic.Warning, codes.Unreadable, path, "this is a pipe, a device or a socket and was passed over; put a regular file in its place")
	}
}

// followSymlink adds the link's target, if that lies within the root.
func (s *scan) followSymlink(l symlink) {
	var info fs.FileInfo
	target, err := l.target()
	if err == nil {
		info, err = os.Stat(target)
	}
	if err != nil {
		if l.isJunction || mayHoldDrawing(l.path) {
			s.report(schematic.Warning, codes.Unreadable, l.path, "this link leads nowhere, or in a circle; mend or remove it")
		}
		return
	}
	name, err := filepath.Rel(l.root.realPath, target)
	switch inside := err == nil && filepath.IsLocal(name); {
	case inside && info.IsDir():
		s.walk(l.root, l.path, target)
	case inside:
		s.addFoundFile(l.root, l.path, target, info)
		s.watchFolders[filepath.Dir(target)] = true
	case s.walked[target] || s.byRealPath[target] != nil: // the user gave the target too
	case info.IsDir() || mayHoldDrawing(l.path):
		s.report(schematic.Warning, codes.Unreadable, l.path, "this link leads outside the folder that was given and was not followed; to read it, give its path too")
	}
}

func (s *scan) addFS(fsys fs.FS) {
	s.givenFolders = append(s.givenFolders, ".")
	_ = fs.WalkDir(fsys, ".", func(path string, entry fs.DirEntry, err error) error { // the function returns no error
		switch {
		case err != nil:
			s.report(errorIf(path == "."), codes.Unreadable, path, cannotRead(err))
		case path != "." && isHiddenOrTemporary(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir():
			s.addFSFile(fsys, path, entry)
		}
		return nil
	})
}

func (s *scan) addFSFile(fsys fs.FS, path string, entry fs.DirEntry) {
	info, err := fs.Stat(fsys, path) // unlike the entry, this sees through a link
	switch {
	case err == nil && isPlainFile(entry.Type()) && isPlainFile(info.Mode()):
		s.sources = append(s.sources, &source{path: path, info: info, open: func() (fs.File, error) { return fsys.Open(path) }})
	case err == nil && (info.IsDir() || mayHoldDrawing(path)):
		s.report(schematic.Warning, codes.Unreadable, path, "this is a link, a pipe or a device and was passed over; put a regular file or folder in its place")
	case err != nil && mayHoldDrawing(path):
		s.report(schematic.Warning, codes.Unreadable, path, cannotRead(err))
	}
}
