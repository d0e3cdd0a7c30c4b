package review

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"
	"github.com/rogpeppe/go-internal/robustio"

	"offpage/internal/filename"
)

// ErrFull is returned, wrapped, for an addition that would take a file past its limits.
var ErrFull = fmt.Errorf("a review file holds at most %d entries and %d MiB; start another", maxEntries, MaxBytes>>20)

// ReadFile reads a review file.
func ReadFile(path string) (Review, error) {
	data, err := readLimited(path)
	if err != nil {
		return Review{}, err
	}
	return Parse(path, data)
}

// readLimited reads enough of a file for [Parse] to see whether it is too large.
func readLimited(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, &FormatError{path, 0, "it is not a file"}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+4))
	return data, cmp.Or(err, file.Close())
}

// AddToFile merges a review into a file, which it makes if there is none. It returns how many entries were new.
//
// The file is read again and replaced in one step, while other programs that use this package wait. So it is as it was
// after any failure, and what others have added to it stays. A file that cannot be read is never written.
func AddToFile(path string, more Review) (added int, err error) {
	target, err := filename.FollowLinks(path)
	if err != nil {
		return 0, cannotSave(path, err)
	}
	folder, base := filepath.Split(target)
	unlock, err := lock(folder + "." + base + ".lock")
	if err != nil {
		return 0, cannotSave(path, err)
	}
	defer unlock()
	for range maxTries {
		before, err := readLimited(target)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return 0, err
		}
		old, err := Parse(path, before)
		if err != nil {
			return 0, err
		}
		all := newReview(slices.Concat(old.entries, more.entries))
		if added = len(all.entries) - len(old.entries); added == 0 {
			return 0, nil
		}
		after := all.Bytes()
		if len(all.entries) > maxEntries || len(after) > MaxBytes {
			return 0, cannotSave(path, ErrFull)
		}
		if err = replace(target, folder+"."+base+".tmp", before, after); err == nil {
			return added, nil
		} else if !errors.Is(err, errChanged) {
			return 0, cannotSave(path, err)
		}
	}
	return 0, cannotSave(path, errChanged)
}

const maxTries = 20

var errChanged = errors.New("another program keeps changing it")

// cannotSave words an error with the review's path, and not that of the lock or the temporary file.
func cannotSave(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot save %s: %w", path, err)
}

// writeAndSync is replaced by tests, to stand for a full disk and for an editor that saves at the same moment.
var writeAndSync = func(file *os.File, data []byte) error {
	_, err := file.Write(data)
	return cmp.Or(err, file.Sync())
}

// replace gives a file new content by way of a temporary one. It returns errChanged if the file no longer holds before,
// since an editor or Git does not ask for the lock.
func replace(path, temporary string, before, after []byte) error {
	existing, statErr := os.Stat(path)
	if statErr == nil && existing.Mode()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	_ = os.Remove(temporary) // a crash may have left one
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }()
	if statErr == nil {
		_ = file.Chmod(existing.Mode().Perm()) // some file systems have no modes
	}
	if err := cmp.Or(writeAndSync(file, after), file.Close()); err != nil {
		return err
	}
	if now, _ := readLimited(path); !bytes.Equal(now, before) {
		return errChanged
	}
	if err := robustio.Rename(temporary, path); err != nil {
		return err
	}
	// This makes the new name outlast a power cut, on the systems that allow it.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// lock waits for the system's lock on a file, which ends with the process if that crashes. Unlocking deletes the file, so
// whoever was waiting finds that it holds a file that is gone, and starts again.
func lock(path string) (unlock func(), err error) {
	for failures := 0; failures < maxTries; {
		var file *lockedfile.File
		if file, err = lockedfile.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666); err != nil {
			failures++ // Windows refuses to open a file while it is being deleted
			time.Sleep(5 * time.Millisecond)
			continue
		}
		held, _ := file.Stat()
		if named, _ := os.Stat(path); os.SameFile(held, named) {
			return func() {
				stillThere := os.Remove(path) != nil
				if _ = file.Close(); stillThere {
					_ = os.Remove(path) // Windows deletes it only if nobody has it open
				}
			}, nil
		}
		_ = file.Close()
	}
	return nil, err
}
