package load

import "slices"

// Format describes an input format.
type Format struct {
	Name       string   // as in [schematic.File.Format], in lower case
	Title      string   // as people write it
	Extensions []string // the usual ones, in lower case and with their dot
}

// formats is the table of input formats. Each has its adapter in a file format_NAME.go.
var formats = []Format{
	stepFormat,
	dexpiFormat,
}

// Formats returns the formats that can be loaded.
func Formats() []Format {
	all := slices.Clone(formats)
	for i := range all {
		all[i].Extensions = slices.Clone(all[i].Extensions)
	}
	return all
}

// Extensions returns the extensions that a file picker should offer: those of all formats, and of archives.
// They are only a guide, since a file's format is told by its content.
func Extensions() []string {
	all := []string{".gz", ".zip"}
	for _, f := range formats {
		all = append(all, f.Extensions...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
