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
//	set.pdf   html    an HTML file, in spite of its name
//	set.pdf/          a folder of SVG files
//	out       html    a folder with a site
//	out       pdf     a PDF file
func (j Job) destination() (chosen *format, toFolder bool, err error) {
	extension := strings.ToLower(filepath.Ext(j.Out))
	byExtension := slices.IndexFunc(formats, func(f *format) bool { return slices.Contains(f.extensions, extension) })
	info, statErr := os.Stat(j.Out)
	exists := statErr == nil
	isFolder := j.Out != "-" && (exists && info.IsDir() || j.Out != "" && os.IsPathSeparator(j.Out[len(j.Out)-1]))
	isStream := j.Out == "-" || exists && !info.Mode().IsRegular() // such as a pipe or a device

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
	return chosen, isFolder || !isStream && byExtension < 0 && !chosen.singleFile, nil
}
