package p21

import "strings"

// decodeSections fills in the strings of the header and the sections, once the encoding is known.
func (p *parser) decodeSections() {
	h := &p.file.Header
	for _, r := range h.Records {
		at := r.Parameters.At
		switch r.Keyword {
		case "FILE_DESCRIPTION":
			h.Description, h.ImplementationLevel = stringsIn(at(0)), joinedStrings(at(1))
		case "FILE_NAME":
			h.Name, h.TimeStamp, h.Author, h.Organization = joinedStrings(at(0)), joinedStrings(at(1)), stringsIn(at(2)), stringsIn(at(3))
			h.PreprocessorVersion, h.OriginatingSystem, h.Authorization = joinedStrings(at(4)), joinedStrings(at(5)), joinedStrings(at(6))
		case "FILE_SCHEMA":
			h.Schemas = stringsIn(at(0))
		}
	}
	for i, parameters := range p.dataParameters {
		s := &p.file.Sections[i]
		s.Name, s.Schemas = joinedStrings(parameters.At(0)), stringsIn(parameters.At(1))
	}
}

// stringsIn returns the strings within a value.
// Programs write a string where the header should have a list of strings, and the reverse.
func stringsIn(v Value) (list []string) {
	v.walk(func(v Value) {
		if text, ok := v.Text(); ok {
			list = append(list, text)
		}
	})
	return list
}

func joinedStrings(v Value) string { return strings.Join(stringsIn(v), ", ") }
