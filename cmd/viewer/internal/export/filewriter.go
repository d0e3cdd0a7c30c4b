package export

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"offpage/schematic"
)

// disk writes files whole or not at all.
type disk struct {
	ctx    context.Context
	inputs func() map[int64][]fs.FileInfo // by size; looked up only once something would be replaced
}

func newDisk(ctx context.Context, paths []string, sets ...*schematic.Set) disk {
	return disk{ctx, sync.OnceValue(func() map[int64][]fs.FileInfo {
		inputs := map[int64][]fs.FileInfo{}
		for _, path := range inputPaths(paths, sets) {
			if info, err := statInput(path); err == nil {
				inputs[info.Size()] = append(inputs[info.Size()], info)
			}
		}
		return inputs
	})}
}

// inputPaths lists what was given, what was found there, whether it could be read or not, and the documents that it names.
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

// write puts what fill writes at the path, or with "-", on standard output.
func (d disk) write(path string, fill func(io.Writer) error) error {
	if path == "-" {
		return d.explain("standard output", d.stream(os.Stdout, fill))
	}
	existing, err := os.Stat(path)
	switch {
	case err != nil:
		return d.explain(path, d.replace(path, nil, fill))
	case existing.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case !existing.Mode().IsRegular():
		// Renaming over a device or a pipe would destroy it.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil {
			err = cmp.Or(d.stream(file, fill), file.Close())
		}
		return d.explain(path, err)
	case slices.ContainsFunc(d.inputs()[existing.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, existing) }):
		return UsageError(fmt.Sprintf("%s is one of the inputs and was not overwritten; choose another -o", path))
	}
	return d.explain(path, d.replace(path, existing, fill))
}

// replace fills a temporary file beside the path and renames it into place.
func (d disk) replace(path string, existing fs.FileInfo, fill func(io.Writer) error) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	temporary := filepath.Join(folder, ".offpage-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if existing != nil {
		_ = file.Chmod(existing.Mode().Perm()) // some file systems have no modes
	}
	if err = cmp.Or(d.stream(file, fill), file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func (d disk) stream(file io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriter(interruptible{d.ctx, file})
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// explain names the file that the user asked for, not the temporary one.
func (d disk) explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if d.ctx.Err() != nil {
		return errors.New("interrupted; each file is either as it was or wholly new")
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	} else if onRename, ok := errors.AsType[*os.LinkError](err); ok {
		err = onRename.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
