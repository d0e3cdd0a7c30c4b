package export

import (
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"offpage/internal/filename"
	"offpage/schematic"
)

// inputMatcher returns a function that reports whether a file is one of the inputs, under any name.
// The inputs are looked up on its first call, which an export into a new folder never makes.
func inputMatcher(paths []string, sets []*schematic.Set) func(path string, file fs.FileInfo) bool {
	inputs := sync.OnceValue(func() inputIndex { return indexInputs(inputPaths(paths, sets)) })
	return func(path string, file fs.FileInfo) bool {
		isFile := func(input fs.FileInfo) bool { return os.SameFile(input, file) }
		target, _ := filename.FollowLinks(path) // they end at the file, so not in a circle
		return slices.ContainsFunc(inputs().bySize[file.Size()], isFile) ||
			slices.ContainsFunc(inputs().byName[filename.Key(filepath.Base(target))], func(input string) bool {
				info, err := os.Stat(filename.OnDisk(input))
				return err == nil && isFile(info)
			})
	}
}

type inputIndex struct {
	bySize map[int64][]fs.FileInfo
	// byName has the paths by the [filename.Key] of their last part, since a drawing may say "Curve.PDF" for curve.pdf.
	byName map[string][]string
}

func indexInputs(paths []string) inputIndex {
	index := inputIndex{map[int64][]fs.FileInfo{}, map[string][]string{}}
	for _, path := range paths {
		if info, err := statInput(path); err == nil {
			index.bySize[info.Size()] = append(index.bySize[info.Size()], info)
		}
		key := filename.Key(filepath.Base(path))
		index.byName[key] = append(index.byName[key], path)
	}
	return index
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
			location := strings.ReplaceAll(d.Location, `\`, "/")
			unescaped, _ := url.PathUnescape(strings.TrimPrefix(location, "file://")) // "" if it is no URL
			for _, path := range []string{filepath.FromSlash(location), filepath.FromSlash(unescaped)} {
				if filepath.IsAbs(path) {
					paths = append(paths, path)
				} else if path != "" {
					paths = append(paths, filepath.Join(filepath.Dir(s.Source), path))
				}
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
