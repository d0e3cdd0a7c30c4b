package load

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"

	"offpage/internal/charset"
	"offpage/internal/codes"
	"offpage/schematic"
)

var (
	errEncrypted = errors.New("encrypted")
	errDamaged   = errors.New("damaged")
)

// zipData is the bytes of a zip. They are read from its file while it is inspected. If it holds a drawing,
// they are then copied to memory, so that its entries can be opened after the file is closed.
type zipData struct{ io.ReaderAt }

// inspectZip opens a zip and inspects its entries.
func (ins *inspector) inspectZip(c content) {
	alwaysReport := mayHoldDrawing(c.path)
	f, err := c.open()
	if err != nil {
		c.state.noteError(err)
		ins.refuse(c, alwaysReport, ins.readFailure(c, err))
		return
	}
	defer f.Close()
	var size int64
	data := &zipData{}
	copyToMemory := func() error {
		all, err := c.read(ins.options.MaxBytes)
		data.ReaderAt, size = bytes.NewReader(all), int64(len(all))
		return err
	}
	file, seekable := f.(io.ReaderAt)
	if seekable {
		data.ReaderAt, size = file, c.size
	} else if err := copyToMemory(); err != nil {
		ins.refuse(c, alwaysReport, ins.readFailure(c, err))
		return
	}
	archive, err := zip.NewReader(data, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // decodeEntryNames makes such names safe
		c.state.noteError(err)
		ins.refuse(c, alwaysReport, ins.readFailure(c, errDamaged))
		return
	}
	// If the entries add up to more than the archive, they share bytes, which would be unpacked again and again.
	var compressedSize float64
	for _, e := range archive.File {
		compressedSize += float64(e.CompressedSize64)
	}
	if compressedSize > float64(size) {
		ins.refuse(c, alwaysReport, refusal{codes.Limit, "the archive's entries overlap, as those of a zip bomb do, and it was not read; pack the drawings again"})
		return
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)

	before := len(ins.files)
	ins.inspectEntries(c, archive.File)
	if seekable && len(ins.files) > before {
		if err := copyToMemory(); err != nil {
			ins.files = ins.files[:before]
			ins.refuse(c, true, ins.readFailure(c, err))
		}
	}
}

func (ins *inspector) inspectEntries(c content, entries []*zip.File) {
	if slices.ContainsFunc(entries, isOfficeEntry) {
		ins.refuse(c, false, cannotShow("an office document or a program's package", exportAdvice()))
		return
	}
	before := ins.entryCount
	if ins.entryCount += len(entries); ins.entryCount > maxArchiveEntries {
		if before <= maxArchiveEntries { // report it only once
			ins.refuse(c, true, refusal{codes.Limit, fmt.Sprintf(
				"the archive has more than %d entries, counting those of archives within it, and was not read; unpack it or pack the drawings alone", maxArchiveEntries)})
		}
		return
	}
	if ins.entries == nil {
		ins.entries = map[string]opener{}
	}
	filesBefore, problemsBefore := len(ins.files), len(ins.problems)
	var uncompressedSize float64
	repeats := map[string]int{}
	for _, e := range decodeEntryNames(entries, ins.options.Encoding) {
		name := c.path + "/" + e.name
		for ins.entries[name] != nil { // a second "a" becomes "a (2)"
			repeats[e.name]++
			name = fmt.Sprintf("%s/%s (%d)", c.path, e.name, repeats[e.name]+1)
		}
		ins.entries[name] = openEntry(e.file, e.name)
		ins.inspect(content{path: name, depth: c.depth + 1, state: c.state, open: ins.entries[name], size: entrySize(e.file)})
		uncompressedSize += float64(e.file.UncompressedSize64)
	}
	switch {
	case len(ins.files) > filesBefore:
	case len(ins.problems) > problemsBefore:
		if c.explicit { // the user gave the archive, so the first reason why it shows nothing is an error
			ins.problems[problemsBefore].Severity = schematic.Error
		}
	case uncompressedSize > float64(ins.options.MaxBytes):
		ins.refuse(c, false, tooLarge(ins.options.MaxBytes))
	default:
		ins.refuse(c, false, refusal{codes.NoSheets, holdsNoDrawing("archive") + ins.ignoredExample() + "; " + exportAdvice()})
	}
}

func (ins *inspector) ignoredExample() string {
	if ins.firstIgnored == nil {
		return ""
	}
	return fmt.Sprintf(", only others such as %q", path.Base(ins.firstIgnored.File))
}

// isOfficeEntry reports whether the entry marks its zip as an Office or OpenDocument file, or a Java archive.
func isOfficeEntry(f *zip.File) bool {
	return f.Name == "[Content_Types].xml" || f.Name == "META-INF/manifest.xml" || f.Name == "META-INF/MANIFEST.MF"
}

type namedEntry struct {
	name string
	file *zip.File
}

// decodeEntryNames returns an archive's files, sorted by name, without folders and hidden files.
// The names are in UTF-8, and cannot lead out of the archive: `..\up` becomes "up".
func decodeEntryNames(files []*zip.File, encoding string) []namedEntry {
	names := make([]string, len(files))
	for i, f := range files {
		names[i] = cmp.Or(unicodePath(f), f.Name)
	}
	var entries []namedEntry
	// A backslash can be the second byte of a character, so the code page comes first.
	for i, name := range charset.DecodeNames(names, encoding) {
		f := files[i]
		name = strings.ReplaceAll(name, `\`, "/")
		isFile := f.Mode().IsRegular() && !strings.HasSuffix(name, "/")
		if name = path.Clean("/" + name)[1:]; isFile && name != "" && !slices.ContainsFunc(strings.Split(name, "/"), isHiddenOrTemporary) {
			entries = append(entries, namedEntry{name, f})
		}
	}
	slices.SortStableFunc(entries, func(a, b namedEntry) int { return strings.Compare(a.name, b.name) })
	return entries
}

// unicodePath returns the name in UTF-8 that WinZip, WinRAR and Info-ZIP put in an extra field, or "".
// The field holds a version, the checksum of the ordinary name, and then its own. If the checksum is wrong,
// a program that does not know the field has renamed the entry.
func unicodePath(f *zip.File) string {
	const unicodePathID, version = 0x7075, 1
	for extra := f.Extra; len(extra) >= 4; {
		id, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra)-4 {
			break
		}
		field := extra[4 : 4+size]
		if id == unicodePathID && size > 5 && field[0] == version &&
			binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(f.Name)) && utf8.Valid(field[5:]) {
			return string(field[5:])
		}
		extra = extra[4+size:]
	}
	return ""
}

// entrySize returns the size that an entry declares. Reading it fails if it gives more.
func entrySize(f *zip.File) int64 { return int64(min(f.UncompressedSize64, math.MaxInt64)) }

func openEntry(f *zip.File, name string) opener {
	header := zip.FileHeader{Name: name, UncompressedSize64: uint64(entrySize(f))}
	return func() (fs.File, error) {
		const encryptedFlag = 1
		if f.Flags&encryptedFlag != 0 {
			return nil, errEncrypted
		}
		r, err := f.Open()
		if err != nil {
			return nil, err
		}
		return zipEntryFile{r, header.FileInfo()}, nil
	}
}

// zipEntryFile is an open entry of a zip.
type zipEntryFile struct {
	io.ReadCloser
	info fs.FileInfo
}

func (f zipEntryFile) Stat() (fs.FileInfo, error) { return f.info, nil }
