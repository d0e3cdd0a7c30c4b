package export

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"offpage/internal/cancel"
	"offpage/internal/filename"
	"offpage/schematic"
)

// fileWriter writes each file whole or not at all, and never over an input.
type fileWriter struct {
	ctx     context.Context
	isInput func(path string, file fs.FileInfo) bool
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
		existing = nil
	case existing.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case isStream(existing): // renaming over it would destroy it
		return fw.describeError(path, fw.writeStream(path, fill))
	case fw.isInput(path, existing):
		return inputAsOutput(path)
	case isStandardOutput(existing):
		return fw.write("-", fill)
	}
	return fw.describeError(path, fw.writeFile(path, existing, fill))
}

// isStream reports whether a file is a device, a pipe or a socket.
func isStream(file fs.FileInfo) bool {
	return file.Mode()&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// isStandardOutput reports whether standard output is redirected to the file, which /dev/stdout then leads to.
func isStandardOutput(file fs.FileInfo) bool {
	output, err := os.Stdout.Stat()
	return err == nil && os.SameFile(output, file)
}

func inputAsOutput(path string) error {
	return UsageError(fmt.Sprintf("%s is one of the inputs and was not overwritten; choose another -o", path))
}

// refuseInput returns an error if the path is a file among the inputs.
func (fw fileWriter) refuseInput(path string) error {
	if file, err := os.Stat(path); err == nil && !file.IsDir() && fw.isInput(path, file) {
		return inputAsOutput(path)
	}
	return nil
}

// writeFile replaces the file at the end of the path's symbolic links. existing is nil if there is none yet.
func (fw fileWriter) writeFile(path string, existing fs.FileInfo, fill func(io.Writer) error) error {
	target, err := filename.FollowLinks(path)
	if err != nil {
		return err
	}
	if existing != nil {
		// A link such as /dev/fd/3 can stand for an open file that has no name any more.
		if info, err := os.Stat(target); err != nil || !os.SameFile(info, existing) {
			return fw.overwrite(path, fill)
		}
	}
	return fw.replace(target, existing, fill)
}

// replace fills a temporary file beside the path and renames it into place.
// Where either step cannot be done, it overwrites the existing file instead.
func (fw fileWriter) replace(path string, existing fs.FileInfo, fill func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	if err := os.MkdirAll(cmp.Or(folder, "."), 0o777); err != nil {
		return err
	}
	temporary := folder + ".offpage-" + rand.Text()[:10] + ".tmp"
	file, err := createFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if existing != nil && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)) {
		return fw.overwrite(path, fill) // the folder cannot be written, but the file may
	} else if err != nil {
		return err
	}
	if existing != nil {
		_ = file.Chmod(existing.Mode().Perm()) // some file systems have no modes
	}
	if err = cmp.Or(fw.writeBuffered(file, fill), file.Close()); err == nil {
		if err = renameFile(temporary, path); err == nil {
			return nil
		}
		// A file that is mounted by itself, as into a container, cannot be renamed over. Nor can one that is open on Windows.
		if content, readErr := os.ReadFile(temporary); existing != nil && readErr == nil {
			_ = os.Remove(temporary) // first, to make room
			return os.WriteFile(path, content, 0o666)
		}
	}
	_ = os.Remove(temporary)
	return err
}

// Tests replace these, since to mount a file takes privileges, and with privileges every folder can be written.
var (
	createFile = os.OpenFile
	renameFile = os.Rename
)

// overwrite writes a file in place. It has the whole content first, so that only a failure of the disk can leave a part.
func (fw fileWriter) overwrite(path string, fill func(io.Writer) error) error {
	var content bytes.Buffer
	if err := fw.writeBuffered(&content, fill); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o666)
}

func (fw fileWriter) writeStream(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(fw.writeBuffered(file, fill), file.Close())
}

func (fw fileWriter) writeBuffered(file io.Writer, fill func(io.Writer) error) error {
	buffered := bufio.NewWriter(cancel.Writer(fw.ctx, file))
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
