package load

import (
	"slices"

	"offpage/internal/prose"
	"offpage/schematic"
)

// formats is the table of input formats. Each has its adapter in a file format_NAME.go, and no other file of
// this package names a format. They are tried in this order, and messages list them in it.
var formats = []*adapter{
	&stepFormat,
	&dexpiFormat,
	&qetFormat,
	&pdfFormat,
}

// Format describes an input format.
type Format struct {
	Name       string   // as in [schematic.File.Format], in lower case
	Title      string   // as people write it
	Extensions []string // the usual ones, in lower case and with their dot
}

// adapter is all that the loader knows about one format. Only Format, detect and read are required.
type adapter struct {
	Format

	// detect reports whether a file that starts with head, at most headSize bytes, is in this format.
	detect func(head []byte) bool
	// read reads a file. It never returns nil: problems are diagnostics of the file. The loader settles the result.
	read func(*readRequest) *schematic.File

	// whyNoDrawing is set if the format holds other things than drawings too. It says what a file that was not given
	// by name is instead, such as "running text", or returns "". Such a format's files are also passed over if they
	// belong to a drawing: see [companions].
	whyNoDrawing func(*readRequest) string

	// libraries is set if the format keeps symbols in files of their own.
	libraries *libraryAdapter

	// workPerByte is about how many times slower than XML this format is to read, byte for byte; 0 counts as 1.
	// It is used only to estimate the share of a set that is read.
	workPerByte int

	// The rest words the messages about files that cannot be shown.

	// exportAs ends the advice "export the drawing from its CAD system as ...".
	exportAs string
	// isPrinted says that any program can print to this format.
	isPrinted bool
	// xmlKind ends the message "this is XML that is not ...". It is for formats that are XML.
	xmlKind string
	// signature is the text that every file starts with, in lower case. A file with only a part of it is cut off.
	signature string
	// refuseVariant recognises a variant that detect would accept, but that cannot be read.
	refuseVariant func(head []byte) (refusal, bool)
	// refusedExtensions are those of such variants.
	refusedExtensions []string
	// refuseLookalike recognises a file that no format detects, but that people would take for this one.
	// It is given the start of the file as trimmed text in lower case.
	refuseLookalike func(start string) (refusal, bool)
}

// libraryAdapter reads a format's libraries: files without sheets, whose symbols any drawing of that format may use.
// Libraries are read first, and when one changes, all drawings of the format are read again.
type libraryAdapter struct {
	// detect tells a library from a drawing, given the whole file.
	detect func(data []byte) bool
	// read returns the file, and the library if it could be read. Drawings get it from [librariesOf].
	read func(*readRequest) (*schematic.File, *library)
	// aloneMessage is the error for input that has libraries and no drawing.
	aloneMessage string
}

// Formats returns the formats that can be loaded.
func Formats() []Format {
	all := make([]Format, len(formats))
	for i, f := range formats {
		all[i] = f.Format
		all[i].Extensions = slices.Clone(f.Extensions)
	}
	return all
}

// Extensions returns the extensions that a file picker should offer: those of all formats, and of archives.
// They include variants that are refused with advice, and are only a guide, since a file's format is told by its content.
func Extensions() []string {
	all := []string{".gz", ".zip"}
	for _, f := range formats {
		all = slices.Concat(all, f.Extensions, f.refusedExtensions)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// listFormats words a list with an item for each format whose text is not empty: "a X, a Y or a Z".
func listFormats(prefix, conjunction string, text func(*adapter) string) string {
	var items []string
	for _, f := range formats {
		if item := text(f); item != "" {
			items = append(items, prefix+item)
		}
	}
	return prose.List(items, conjunction)
}

func formatTitle(f *adapter) string { return f.Title }

// exportAdvice tells the owner of a file that cannot be shown how to get one that can.
func exportAdvice() string {
	return prose.Join(", or ", printAdvice("the drawing"), "export it from its CAD system ") + listFormats("as ", "or", func(f *adapter) string { return f.exportAs })
}

// printAdvice words that something should be printed to a format that can be shown. It is empty if there is none.
func printAdvice(what string) string {
	printed := listFormats("", "or", func(f *adapter) string { return prose.If(f.isPrinted, f.Title) })
	return prose.If(printed != "", "print "+what+" to "+printed)
}

// holdsNoDrawing words that a container, "folder" or "archive", has no file in any of the formats.
func holdsNoDrawing(container string) string {
	return "the " + container + " holds no " + listFormats("", "or", formatTitle) + " file"
}
