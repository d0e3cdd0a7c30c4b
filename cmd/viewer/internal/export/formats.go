package export

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/prose"
)

// formats is the table of output formats. Each has a file format_NAME.go. The first is the default.
var formats = []*format{
	&svgFormat,
	&htmlFormat,
	&pdfFormat,
}

// format is one kind of output.
type format struct {
	name       string   // for --format
	summary    string   // ends the help text "Write the sheets as ..."
	extensions []string // of an -o that selects this format; in lower case and with their dot

	// singleFile says that the format is always one file. So an -o without a known extension names that file,
	// where for other formats it names a new folder.
	singleFile bool
	// currentOnly leaves out superseded sheets, unless the job names them.
	currentOnly bool

	write func(*exporter) error
}

// FormatNames returns the values of [Job.Format]. The first is the default.
func FormatNames() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// FormatSummary lists what can be written, for the help text.
func FormatSummary() string {
	var summaries []string
	for _, f := range formats {
		summaries = append(summaries, f.summary)
	}
	return prose.List(summaries, "or")
}

// destination returns the format to write, and whether Out is a folder. For paths that do not exist yet:
//
//	Out       Format  gives
//	set.pdf           a PDF file
//	set.pdf   html    an error, since the name would mislead
//	set.png           an error too
//	rev1.2            a folder of SVG files
//	set.pdf/          a folder of SVG files
//	out       html    a folder with a site
//	out       pdf     a PDF file
func (j Job) destination() (chosen *format, toFolder bool, err error) {
	extension := strings.ToLower(filepath.Ext(j.Out))
	byExtension := slices.IndexFunc(formats, func(f *format) bool { return slices.Contains(f.extensions, extension) })
	info, statErr := os.Stat(j.Out)
	exists := statErr == nil
	isFolder := j.Out != "-" && (exists && info.IsDir() || j.Out != "" && os.IsPathSeparator(j.Out[len(j.Out)-1]))
	toStream := j.Out == "-" || exists && (isStream(info) || isStandardOutput(info))

	chosen = formats[0]
	if j.Format != "" {
		byName := slices.Index(FormatNames(), j.Format)
		if byName < 0 {
			return nil, false, UsageError(fmt.Sprintf("there is no format %q; choose %s", j.Format, prose.List(FormatNames(), "or")))
		}
		chosen = formats[byName]
	} else if byExtension >= 0 && !isFolder {
		chosen = formats[byExtension]
	}
	switch {
	case isFolder || toStream:
		return chosen, isFolder, nil
	case byExtension >= 0 && formats[byExtension] != chosen:
		return nil, false, UsageError(fmt.Sprintf("--format %s does not fit the name %s; leave out --format, end the name with %s, or end it with a slash for a folder",
			chosen.name, j.Out, chosen.extensions[0]))
	case byExtension < 0 && slices.Contains(foreignExtensions, extension):
		return nil, false, UsageError(fmt.Sprintf("%s files cannot be written; choose %s, or end the name with a slash for a folder",
			extension, prose.List(FormatNames(), "or")))
	}
	return chosen, byExtension < 0 && !chosen.singleFile, nil
}

// foreignExtensions are those of formats that people may ask for, but that cannot be written. They are listed,
// because a dot alone says nothing: "rev1.2", "plant.old" and "docs.example.org" are names for folders.
var foreignExtensions = strings.Fields(`
	.png .jpg .jpeg .gif .bmp .tif .tiff .webp .avif .heic .ico .svgz .eps .ps .emf .wmf .cgm .ai .xps .plt .hpgl
	.dxf .dwg .dwf .dgn .vsd .vsdx .drawio .igs .iges .ifc .stp .step .stpz .p21 .p2z .sfc .dexpi .qet
	.xml .json .csv .tsv .txt .md .rtf .xhtml .mht .mhtml .doc .docx .xls .xlsx .ppt .pptx .odt .ods .odg
	.zip .gz .tgz .tar .7z`)
