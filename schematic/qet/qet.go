package qet

import (
	"bytes"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/internal/printed"
)

// Options adjusts reading. The zero value is the default.
type Options struct {
	// Encoding names the code page of a file that is not UTF-8, such as "windows-1251".
	Encoding string

	// ScreenDPI is the resolution of the author's screen, on which the size of texts depends: 72 for a Mac, and 96 for
	// other systems. If it is not above 0, it is worked out from the project.
	ScreenDPI float64
}

// headSize is how much of a file [Detect] looks at.
const headSize = 64 << 10

// projectPattern matches what sets a project apart from other XML whose root is called project, such as Maven's and
// Ant's: one of its own elements, or a root that has both a title and a version.
var projectPattern = lazy.Regexp(
	`<(titleblocktemplates|newdiagrams)[\s/>]|<diagram\s[^<>]*\b(cols|colsize|folio)\s*=|` +
		`<project\s[^<>]*(\btitle\s*=[^<>]*\sversion\s*=\s*["']0\.|\bversion\s*=\s*["']0\.[^<>]*\stitle\s*=)`)

// Detect tells by the start of a file whether it is a QElectroTech project.
func Detect(data []byte) bool {
	head, _ := xmltree.Narrow(data[:min(len(data), headSize)])
	return bytes.HasPrefix(bytes.TrimLeft(head, "\ufeff \t\r\n"), []byte("<")) &&
		xmltree.Root(string(head)) == "project" && projectPattern().Match(head)
}

// Read reads a project into a file that is ready for [schematic.Link]. The path only names the file and is not opened.
func Read(path string, data []byte, options Options) *schematic.File {
	file, problems := &schematic.File{Path: path, Format: "qet"}, &schematic.Problems{}
	var text string
	text, file.Encoding = xmltree.Decode(data, options.Encoding, problems)
	switch root := xmltree.Parse(text, problems); {
	case root == nil:
	case root.Name == "project":
		newProject(file, root, len(text), options.ScreenDPI, problems).read()
	default:
		problems.Addf(schematic.Error, codes.UnknownFormat, root.Line,
			"the root element is <%.40s>, not <project>; save the project from QElectroTech as a .qet file", root.Name)
	}
	file.Settle(problems)
	printed.UseDrawnTexts(file.Sheets)
	return file
}
