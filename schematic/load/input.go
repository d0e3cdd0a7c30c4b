package load

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"offpage/internal/codes"
	"offpage/schematic"
)

// headSize is how much of a file's start is read to tell its format. XML may start with a long comment.
const headSize = 64 << 10

// The first bytes of archives.
const (
	gzipMagic     = "\x1F\x8B"
	zipMagic      = "PK\x03\x04"
	emptyZipMagic = "PK\x05\x06"
)

// input is a source with the drawing files that it holds: itself, several if it is an archive, or none.
type input struct {
	source  *source
	state   *readState
	files   []*drawingFile
	entries map[string]opener // all entries of an archive that holds a drawing file, by path

	// problems say why the source, or some of its entries, cannot be shown.
	problems []schematic.Diagnostic
	// firstIgnored says why the first file that was ignored without a message cannot be shown.
	firstIgnored *schematic.Diagnostic
	// cadFiles are those among the ignored files that have the extension of a CAD system.
	cadFiles []passedOver
}

// content is the bytes of a source or of an archive's entry, which can be read any number of times.
type content struct {
	path     string
	explicit bool // see [source]
	depth    int  // how many archives and layers of compression lie around it
	open     opener
	size     int64
	state    *readState // of the source
}

// read returns the bytes. With an error, it returns those that came before it.
func (c content) read(limit int64) ([]byte, error) {
	data, err := readAll(c.open, c.size, limit)
	c.state.noteError(err)
	return data, err
}

// inspector fills in an input, and holds it to the limits.
type inspector struct {
	*input
	options    Options
	bytesLeft  int64 // of [Options.MaxBytes]
	entryCount int   // in all archives so far
}

// inspectSource finds the drawing files in a source. It reads no more than it takes to tell their formats.
func inspectSource(s *source, options Options) (in *input) {
	in = &input{source: s, state: &readState{source: s}}
	defer func() {
		if cause := recover(); cause != nil {
			in.files, in.problems = nil, []schematic.Diagnostic{internalError(s.path, cause)}
		}
	}()
	c := content{path: s.path, explicit: s.explicit, open: s.open, size: s.size, state: in.state}
	if s.info != nil {
		c.size = s.info.Size()
		// Windows finds a file's identity only when first asked. By the next scan, a save may have replaced the file.
		os.SameFile(s.info, s.info)
	}
	(&inspector{input: in, options: options, bytesLeft: options.MaxBytes}).inspect(c)
	if len(in.files) == 0 {
		in.entries = nil
	}
	return in
}

// inspect unpacks, accepts or refuses the content, as its first bytes say.
func (ins *inspector) inspect(c content) {
	head, err := readHead(c.open, headSize)
	c.state.noteError(err)
	switch {
	case bytes.HasPrefix(head, []byte(gzipMagic)):
		ins.unpack(c, ins.inspectGzip)
	case bytes.HasPrefix(head, []byte(zipMagic)), bytes.HasPrefix(head, []byte(emptyZipMagic)):
		ins.unpack(c, ins.inspectZip)
	case ins.tryFormats(c, head):
	case err != nil:
		// A file in a folder may have been deleted since the scan. The next Load will not look for it.
		if c.explicit || !errors.Is(err, fs.ErrNotExist) {
			ins.refuse(c, mayHoldDrawing(c.path), ins.readFailure(c, err))
		}
	case c.depth > 0 && (c.explicit || hasDrawingExt(c.path)) && ins.exceedsLimit(&c):
		ins.refuse(c, true, tooLarge(ins.options.MaxBytes))
	default:
		why := identifyForeign(head)
		ins.refuse(c, why == lfsPointer && mayHoldDrawing(c.path), why)
	}
}

// tryFormats accepts or refuses the content if one of the formats knows it, and reports whether one did.
func (ins *inspector) tryFormats(c content, head []byte) bool {
	for _, format := range formats {
		if format.refuseVariant != nil {
			if why, refused := format.refuseVariant(head); refused {
				ins.refuse(c, true, why)
				return true
			}
		}
		if format.detect(head) {
			ins.accept(c, format)
			return true
		}
	}
	return false
}

// accept adds the content to the drawing files, if it fits within the limit.
func (ins *inspector) accept(c content, format *adapter) {
	if ins.exceedsLimit(&c) {
		c.explicit = true // to lose a drawing is an error, however it was found
		ins.refuse(c, true, tooLarge(ins.options.MaxBytes))
		return
	}
	ins.bytesLeft -= c.size
	file := &drawingFile{content: c, format: format}
	if format.libraries != nil {
		data, _ := c.read(ins.options.MaxBytes) // an error is reported when the file is read again
		file.isLibrary = format.libraries.detect(data)
	}
	ins.files = append(ins.files, file)
}

// unpack inspects an archive. An archive within another counts against the limit with its own size,
// since it may be huge and still hold nothing that counts.
func (ins *inspector) unpack(c content, inspectArchive func(content)) {
	switch {
	case c.depth == maxArchiveDepth:
		ins.refuse(c, true, refusal{codes.Limit, fmt.Sprintf("archives are packed more than %d deep; unpack the outer ones", maxArchiveDepth)})
	case c.depth == 0:
		inspectArchive(c)
	case ins.exceedsLimit(&c):
		ins.refuse(c, true, tooLarge(ins.options.MaxBytes))
	default:
		ins.bytesLeft -= c.size
		inspectArchive(c)
	}
}

// exceedsLimit reports whether the content is larger than what is left of the limit. It sets a size that is unknown.
func (ins *inspector) exceedsLimit(c *content) bool {
	if c.size == unknownSize {
		ins.measureGzip(c)
	}
	return c.size > ins.bytesLeft
}

func (ins *inspector) readFailure(c content, err error) refusal {
	return readFailure(c, err, ins.options.MaxBytes)
}

// refuse records that the content cannot be shown. Folders hold all kinds of files, so that is reported only if
// alwaysReport is set, the user gave the file by name, or its extension is a drawing's.
func (ins *inspector) refuse(c content, alwaysReport bool, why refusal) {
	d := why.diagnostic(errorIf(c.explicit), c.path)
	if alwaysReport || c.explicit || hasDrawingExt(c.path) {
		ins.problems = append(ins.problems, d)
		return
	}
	if ins.firstIgnored == nil {
		ins.firstIgnored = &d
	}
	if hasCADExt(c.path) {
		ins.cadFiles = append(ins.cadFiles, passedOver{c.path, reasonCAD})
	}
}
