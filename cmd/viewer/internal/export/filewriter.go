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

	"offpage/schematic"
)

// fileWriter writes each file whole or not at all, and never over an input.
type fileWriter struct {
	ctx     context.Context
	isInput func(fs.FileInfo) bool
}

// newFileWriter returns a writer that protects the given paths, and the files that the sets come from or name.
func newFileWriter(ctx context.Context, paths []string, sets ...*schematic.Set) fileWriter {
	return fileWriter{ctx, inputMatcher(paths, sets)}
}

// write makes a file at the path, with the content that fill writes. The path "-" is standard output.
func (fw fileWriter) write(path string, fill func(io.Writer) error) error {
	if path == "-" {
		return fw.describeError("standard output", fw.writeBuffered(os.Stdout, fill))
	}
	existing, err := os.Stat(path)
	switch {
	case err != nil:
		return fw.describeError(path, fw.replace(path, nil, fill))
	case existing.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case !existing.Mode().IsRegular():
		// Renaming over a device or a pipe would destroy it.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil {
			err = cmp.Or(fw.writeBuffered(file, fill), file.Close())
		}
		return fw.describeError(path, err)
	case fw.isInput(existing):
		return UsageError(fmt.Sprintf("%s is one of the inputs and was not overwritten; choose another -o", path))
	}
	return fw.describeError(path, fw.replace(path, existing, fill))
}

// replace fills a temporary file beside the path and renames it into place.
func (fw fileWriter) replace(path string, existing fs.FileInfo, fill func(io.Writer) error) error {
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
	if err = cmp.Or(fw.writeBuffered(file, fill), file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func (fw fileWriter) writeBuffered(file io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriter(cancelableWriter{fw.ctx, file})
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// describeError words an error with the path that the user asked for, and not that of the temporary file.
func (fw fileWriter) describeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if fw.ctx.Err() != nil {
		return errors.New("interrupted; each file is either as it was or wholly new")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if renameErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = renameErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// cancelableWriter fails once its context has ended.
type cancelableWriter struct {
	ctx context.Context
	io.Writer
}

func (w cancelableWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
