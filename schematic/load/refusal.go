package load

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"strings"
	"syscall"

	"offpage/internal/codes"
	"offpage/schematic"
)

// refusal says why a file cannot be shown, and what to do about it.
type refusal struct{ code, message string }

func (r refusal) diagnostic(severity schematic.Severity, path string) schematic.Diagnostic {
	return schematic.Diagnostic{Severity: severity, Code: r.code, File: path, Message: r.message}
}

// errorIf returns the severity of a problem: an error if the condition holds, and else a warning.
func errorIf(condition bool) schematic.Severity {
	if condition {
		return schematic.Error
	}
	return schematic.Warning
}

// cannotShow refuses a file of a known kind, such as "a PNG picture".
func cannotShow(kind, advice string) refusal {
	return refusal{codes.UnknownFormat, "this is " + kind + ", which cannot be shown; " + advice}
}

// readFailure refuses content that gave an error when it was read.
func readFailure(c content, err error, limit int64) refusal {
	_, isDiskError := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, errTooLarge):
		return tooLarge(limit)
	case errors.Is(err, errEncrypted):
		return refusal{codes.Unreadable, "this entry is encrypted; unpack the archive with its password first"}
	case errors.Is(err, zip.ErrAlgorithm):
		return refusal{codes.Unreadable, "this entry is compressed by a method other than Deflate; unpack the archive first"}
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, errDamaged):
		return refusal{codes.Truncated, "the archive is cut off or damaged; copy or download it again, or wait until it is written"}
	case c.depth > 0 && !isDiskError:
		return refusal{codes.Unreadable, "the compressed data is damaged; copy or download the file again"}
	}
	return refusal{codes.Unreadable, cannotRead(err)}
}

// cannotRead words an error from the file system.
func cannotRead(err error) string {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist), isInvalidName(err):
		return "there is no such file or folder; check the path"
	case isLocked(err):
		return "another program has locked it; close it there, or wait until it is saved"
	case errors.Is(err, fs.ErrPermission):
		return "permission to read it was denied; change its permissions or copy it"
	}
	// Windows ends its messages with a full stop.
	return "it cannot be read: " + strings.TrimSuffix(err.Error(), ".") + "; check the file and the disk that it is on"
}

// isInvalidName reports whether Windows has refused a path that no file can have, such as one with * in it.
func isInvalidName(err error) bool {
	const invalidName = syscall.Errno(123)
	return runtime.GOOS == "windows" && errors.Is(err, invalidName)
}

// isLocked reports whether an error from the file system means that another program holds the file for now.
func isLocked(err error) bool {
	if runtime.GOOS == "windows" {
		const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
		return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
	}
	return errors.Is(err, syscall.EAGAIN) || errors.Is(err, syscall.EBUSY)
}

func tooLarge(limit int64) refusal {
	return refusal{codes.Limit, fmt.Sprintf(
		"it comes to more than %s once decompressed and was not read; if that is as it should be, raise --max-bytes", formatSize(limit))}
}

// formatSize writes a positive size in the largest unit that divides it: "2 KiB", but "2000 bytes".
func formatSize(n int64) string {
	unit := 0
	for ; n%1024 == 0 && unit < 3; unit++ {
		n /= 1024
	}
	return fmt.Sprint(n, " ", [...]string{"bytes", "KiB", "MiB", "GiB"}[unit])
}

// internalError reports a panic that a file caused.
func internalError(path string, cause any) schematic.Diagnostic {
	return schematic.Diagnostic{
		Severity: schematic.Error, Code: codes.Internal, File: path,
		Message: fmt.Sprintf("a fault in this program stopped it from reading the file (%v); please report that, with the file if you can", cause),
	}
}
