package dexpi

import (
	"bytes"

	"offpage/internal/lazy"
	"offpage/internal/xmltree"
)

// Kind is what a file holds.
type Kind int

// The kinds of file.
const (
	NotDEXPI Kind = iota
	Drawing       // for [Read]
	Library       // a DEXPI 2.0 profile or other model without a drawing, for [ReadProfile]
)

// headSize is how far into a file its root element may start.
const headSize = 64 << 10

// dexpiModelPattern matches text that sets a DEXPI 2.0 model apart from other XML whose root is called Model.
var dexpiModelPattern = lazy.Regexp(`(?i:dexpi\.org)|["'](Core|Plant|Profile)/[A-Z]`)

// Detect tells by a file's content whether it is DEXPI, and of which kind.
func Detect(data []byte) Kind {
	head, _ := xmltree.Narrow(data[:min(len(data), headSize)])
	if !bytes.HasPrefix(bytes.TrimLeft(head, "\ufeff \t\r\n"), []byte("<")) {
		return NotDEXPI
	}
	switch root := xmltree.Root(string(head)); {
	case root == "PlantModel":
		return Drawing
	case root != "Model" || !dexpiModelPattern().Match(head):
		return NotDEXPI
	}
	if data, _ = xmltree.Narrow(data); hasObject(data, "EngineeringModel") || hasObject(data, "Diagram.Diagram") {
		return Drawing
	}
	return Library
}

// hasObject reports whether the file has an Object of the class. A profile that only defines or extends the class has
// none.
func hasObject(data []byte, class string) bool {
	for {
		before, after, found := bytes.Cut(data, []byte("/"+class))
		if !found {
			return false
		}
		if open := bytes.LastIndexByte(before, '<'); open >= 0 {
			if words := bytes.Fields(before[open+1:]); len(words) > 0 && bytes.HasSuffix(words[0], []byte("Object")) {
				return true
			}
		}
		data = after
	}
}
