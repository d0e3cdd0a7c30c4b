// Package dexpi reads DEXPI P&IDs into the schematic model: Proteus XML 3.3 to 4.1 and DEXPI 2.0 XML.
//
// A file is one sheet. Reading never fails and never panics: what can be read is kept, and each problem
// becomes a diagnostic of the file. Nothing but the given bytes is read: no DTD, no entity, no Import address.
// The result does not refer to those bytes. All functions are safe for concurrent use.
//
// Elements nest at most 256 deep and symbols [schematic.MaxDepth] deep; a file has at most ten million elements
// and attributes; and its labels, hatching and splines expand to at most 128 MiB.
//
// The work is done in internal packages: proteus and dexpi2 read the two formats into items (plant), graphics (canvas)
// and connections (network, offpage), from which assemble makes the sheet.
// Package profile reads symbol libraries, object reads the syntax of DEXPI 2.0, and draw makes pens and texts.
package dexpi

import (
	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/dexpi2"
	"offpage/schematic/dexpi/internal/profile"
	"offpage/schematic/dexpi/internal/proteus"
)

// Options adjusts reading. The zero value is the default.
type Options struct {
	// Encoding names the code page of a file that is not UTF-8, such as "windows-1251". It overrules the one that the file
	// declares.
	Encoding string
	// Profiles supply the symbols and label templates that a drawing names but does not hold.
	Profiles []*Profile
}

// Profile is a DEXPI 2.0 model of symbols and classes. Any number of drawings can share it.
type Profile struct{ model *profile.Profile }

const dexpi2Schema = "DEXPI 2.0"

// Read reads a drawing into a file that is ready for [schematic.Link]. The path only names the file and is not opened.
func Read(path string, data []byte, options Options) *schematic.File {
	var profiles profile.Set
	for _, p := range options.Profiles {
		if p != nil && p.model != nil {
			profiles = append(profiles, p.model)
		}
	}
	file, root, problems := parse(path, data, options)
	var readerProblems []schematic.Diagnostic
	switch {
	case root == nil:
	case root.Name == "PlantModel":
		readerProblems = proteus.Read(file, root, profiles)
	case root.Name == "Model":
		file.Schema = dexpi2Schema
		readerProblems = dexpi2.Read(file, root, profiles)
	default:
		problems.Addf(schematic.Error, codes.UnknownFormat, root.Line,
			"the root element is <%.40s>, not <PlantModel> or <Model>; export the drawing as DEXPI (Proteus XML or DEXPI 2.0)", root.Name)
	}
	for _, d := range readerProblems {
		problems.Add(d)
	}
	file.Settle(problems)
	return file
}

// ReadProfile reads a file for which [Detect] returns [Library]. The profile is never nil. The file holds the
// diagnostics and has no sheets.
func ReadProfile(path string, data []byte, options Options) (*Profile, *schematic.File) {
	file, root, problems := parse(path, data, options)
	model := profile.Read(root, problems)
	file.Schema, file.Instances = dexpi2Schema+" profile", model.Objects
	file.Settle(problems)
	return &Profile{model}, file
}

func parse(path string, data []byte, options Options) (*schematic.File, *xmltree.Node, *schematic.Problems) {
	file, problems := &schematic.File{Path: path, Format: "dexpi"}, &schematic.Problems{}
	var text string
	text, file.Encoding = xmltree.Decode(data, options.Encoding, problems)
	return file, xmltree.Parse(text, problems), problems
}
