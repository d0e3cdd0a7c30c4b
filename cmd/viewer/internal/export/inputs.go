package export

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"offpage/schematic"
)

// inputMatcher returns a function that reports whether a file is one of the inputs, under any name.
// The inputs are looked up on its first call, which an export into a new folder never makes.
func inputMatcher(paths []string, sets []*schematic.Set) func(fs.FileInfo) bool {
	inputsBySize := sync.OnceValue(func() map[int64][]fs.FileInfo {
		inputs := map[int64][]fs.FileInfo{}
		for _, path := range inputPaths(paths, sets) {
			if info, err := statInput(path); err == nil {
				inputs[info.Size()] = append(inputs[info.Size()], info)
			}
		}
		return inputs
	})
	return func(file fs.FileInfo) bool {
		return slices.ContainsFunc(inputsBySize()[file.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, file) })
	}
}

// inputPaths lists the given paths, the files that were read from them, the files that could not be read,
// and the documents that the drawings name.
func inputPaths(given []string, sets []*schematic.Set) []string {
	paths := slices.Clone(given)
	for _, set := range sets {
		for _, f := range set.Files {
			paths = append(paths, f.Path)
		}
		for _, d := range set.Diagnostics {
			paths = append(paths, d.File)
		}
		for _, s := range set.Sheets {
			paths = appendDocuments(paths, s, s.Data)
			for _, e := range s.Elements {
				paths = appendDocuments(paths, s, e.Data)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func appendDocuments(paths []string, s *schematic.Sheet, data *schematic.Data) []string {
	if data != nil {
		for _, d := range data.Documents {
			if d.Location != "" {
				paths = append(paths, filepath.Join(filepath.Dir(s.Source), filepath.FromSlash(d.Location)))
			}
		}
	}
	return paths
}

// statInput finds the file that holds an input: for an archive's entry, the archive.
func statInput(path string) (fs.FileInfo, error) {
	if path == "-" {
		return os.Stdin.Stat()
	}
	info, err := os.Stat(path)
	if parent := filepath.Dir(path); err != nil && parent != path {
		return statInput(parent)
	}
	return info, err
}
