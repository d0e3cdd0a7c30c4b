package load

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
)

// irregular describes a file as Go does on Windows if it is OneDrive's or a junction.
type irregular struct{ fs.FileInfo }

func (irregular) Mode() fs.FileMode { return fs.ModeIrregular | 0o666 }

func TestIrregularFilesAndJunctionsAreReadOrReported(t *testing.T) {
	inNewFolder(t, "set/cloud.stp", drawing("A"), "set/.store/b.stp", drawing("B"), "outside/c.stp", drawing("C"))
	here, _ := filepath.Abs(".")
	here, _ = filepath.EvalSymlinks(here)
	for name, target := range map[string]string{"in": "set/.store", "out": "outside", "unplugged": "gone"} {
		makeSymlink(t, filepath.Join(here, target), "set/"+name)
	}
	s := New(nil, Options{}).scan()
	root := &rootFolder{path: "set", realPath: filepath.Join(here, "set")}
	for _, name := range []string{"cloud.stp", "in", "out", "unplugged"} {
		info, err := os.Lstat("set/" + name)
		must(t, err)
		s.addEntry(root, "set/"+name, filepath.Join(root.realPath, name), fs.FileInfoToDirEntry(irregular{info}))
	}
	for _, link := range s.symlinks {
		s.followSymlink(link)
	}
	var got []string
	for _, file := range s.sources {
		equal(t, len(inspectSource(file, Options{MaxBytes: defaultMaxBytes}).files), 1)
		got = append(got, filepath.ToSlash(file.path))
	}
	for _, problem := range s.problems {
		got = append(got, problem.File+":"+problem.Code)
	}
	equal(t, got, []string{"set/cloud.stp", "set/in/b.stp", "set/out:unreadable", "set/unplugged:unreadable"})
}

func TestAFileSystemsIrregularFilesAreReadOrReported(t *testing.T) {
	files := fstest.MapFS{
		"cloud.stp": {Data: []byte(drawing("A")), Mode: fs.ModeIrregular},
		"link.stp":  {Data: []byte("cloud.stp"), Mode: fs.ModeSymlink},
	}
	expect(t, NewFS(files, Options{}).Load(), "cloud.stp=A link.stp:warning:unreadable")
}
