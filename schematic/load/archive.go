package load

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/htmlindex"

	"offpage/internal/codes"
	"offpage/p21"
)

var (
	errEncrypted = errors.New("encrypted")
	errDamaged   = errors.New("damaged")
)

// explain words an error in reading.
func explain(c content, err error, limit int64) refusal {
	_, onDisk := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, errTooLarge):
		return tooLarge(limit)
	case errors.Is(err, errEncrypted):
		return refusal{codes.Unreadable, "this entry is encrypted; unpack the archive with its password first"}
	case errors.Is(err, zip.ErrAlgorithm):
		return refusal{codes.Unreadable, "this entry is compressed by a method other than Deflate; unpack the archive first"}
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, errDamaged):
		return refusal{codes.Truncated, "the archive is cut off or damaged; copy or download it again, or wait until it is written"}
	case c.layers > 0 && !onDisk:
		return refusal{codes.Unreadable, "the compressed data is damaged; copy or download the file again"}
	}
	return refusal{codes.Unreadable, cannotRead(err)}
}

// archiveData is a zip's bytes: in its file while it is searched, and in memory if it holds something to show.
type archiveData struct{ io.ReaderAt }

func (l *lister) lookInZip(c content) {
	notable := perhapsMeant(c.path)
	f, err := c.open()
	if err != nil {
		l.refuse(c, notable, l.explain(c, err))
		return
	}
	defer f.Close()
	var size int64
	data := &archiveData{}
	keep := func() error {
		all, err := c.read(l.options.MaxBytes)
		data.ReaderAt, size = bytes.NewReader(all), int64(len(all))
		return err
	}
	file, seekable := f.(io.ReaderAt)
	if seekable {
		data.ReaderAt, size = file, c.size
	} else if err := keep(); err != nil {
		l.refuse(c, notable, l.explain(c, err))
		return
	}
	archive, err := zip.NewReader(data, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // entries' names are made safe below
		l.refuse(c, notable, l.explain(c, errDamaged))
		return
	}
	// Entries that share their bytes would have those unpacked again and again.
	var packed float64
	for _, e := range archive.File {
		packed += float64(e.CompressedSize64)
	}
	if packed > float64(size) {
		l.refuse(c, notable, refusal{codes.Limit, "the archive's entries overlap, as those of a zip bomb do, and it was not read; pack the drawings again"})
		return
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)

	before := len(l.documents)
	l.lookAtEntries(c, archive.File)
	if seekable && len(l.documents) > before {
		if err := keep(); err != nil {
			l.documents = l.documents[:before]
			l.refuse(c, true, l.explain(c, err))
		}
	}
}

func (l *lister) lookAtEntries(c content, entries []*zip.File) {
	if slices.ContainsFunc(entries, isOfficeEntry) {
		l.refuse(c, false, refusal{codes.UnknownFormat, "this is an office document or a program's package, which cannot be shown; " + exportAdvice})
		return
	}
	before := l.entries
	if l.entries += len(entries); l.entries > maxArchiveEntries {
		if before <= maxArchiveEntries {
			l.refuse(c, true, refusal{codes.Limit, fmt.Sprintf(
				"the archive has more than %d entries, counting those of archives within it, and was not read; unpack it or pack the drawings alone", maxArchiveEntries)})
		}
		return
	}
	if l.members == nil {
		l.members = map[string]opener{}
	}
	documents, problems := len(l.documents), len(l.problems)
	var unpacked float64
	repeats := map[string]int{}
	for _, e := range nameEntries(entries, l.options.Encoding) {
		name := c.path + "/" + e.name
		for l.members[name] != nil {
			repeats[e.name]++
			name = fmt.Sprintf("%s/%s (%d)", c.path, e.name, repeats[e.name]+1)
		}
		l.members[name] = openEntry(e.file, e.name)
		l.look(content{path: name, layers: c.layers + 1, open: l.members[name], size: entrySize(e.file)})
		unpacked += float64(e.file.UncompressedSize64)
	}
	switch {
	case len(l.documents) > documents:
	case len(l.problems) > problems:
		if c.named { // the reason why it shows nothing
			l.problems[problems].Severity = severityIf(true)
		}
	case unpacked > float64(l.options.MaxBytes):
		l.refuse(c, false, tooLarge(l.options.MaxBytes))
	default:
		l.refuse(c, false, refusal{codes.NoSheets, "the archive holds no STEP or DEXPI file" + l.passedExample() + "; " + exportAdvice})
	}
}

func (l *lister) passedExample() string {
	if l.passed == nil {
		return ""
	}
	return fmt.Sprintf(", only others such as %q", path.Base(l.passed.File))
}

func isOfficeEntry(f *zip.File) bool {
	return f.Name == "[Content_Types].xml" || f.Name == "META-INF/manifest.xml" || f.Name == "META-INF/MANIFEST.MF"
}

type namedEntry struct {
	name string
	file *zip.File
}

// nameEntries returns an archive's files by name, with names in UTF-8 that stay within it.
func nameEntries(files []*zip.File, encoding string) []namedEntry {
	var legacy [][]byte
	for _, f := range files {
		if !utf8.ValidString(f.Name) {
			legacy = append(legacy, []byte(f.Name))
		}
	}
	if encoding == "" || strings.HasPrefix(encoding, "utf-") {
		encoding = p21.GuessEncoding(legacy)
	}
	codePage, err := htmlindex.Get(encoding)

	var entries []namedEntry
	for _, f := range files {
		name := f.Name
		// A backslash can be the second byte of a character, so the code page comes first.
		if err == nil && !utf8.ValidString(name) {
			name, _ = codePage.NewDecoder().String(name) // bad bytes become U+FFFD
		}
		name = strings.ReplaceAll(name, `\`, "/")
		isFile := f.Mode().IsRegular() && !strings.HasSuffix(name, "/")
		if name = path.Clean("/" + name)[1:]; isFile && name != "" && !slices.ContainsFunc(strings.Split(name, "/"), skipped) {
			entries = append(entries, namedEntry{name, f})
		}
	}
	slices.SortStableFunc(entries, func(a, b namedEntry) int { return strings.Compare(a.name, b.name) })
	return entries
}

// entrySize returns the size that an entry declares. Reading it fails if it gives more.
func entrySize(f *zip.File) int64 { return int64(min(f.UncompressedSize64, math.MaxInt64)) }

func openEntry(f *zip.File, name string) opener {
	header := zip.FileHeader{Name: name, UncompressedSize64: uint64(entrySize(f))}
	return func() (fs.File, error) {
		if f.Flags&1 != 0 {
			return nil, errEncrypted
		}
		r, err := f.Open()
		if err != nil {
			return nil, err
		}
		return streamFile{r, header.FileInfo()}, nil
	}
}
