// Package profile reads the DEXPI 2.0 models that drawings import: their symbols, classes and codes.
package profile

import (
	"cmp"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
)

// Profile is one model. It does not change once it is read.
type Profile struct {
	Objects int // how many it defines

	name, uri    string
	symbols      map[string]*Symbol
	superclasses map[string][]string // direct ones, by short names
	codes        map[string]string   // the abbreviations of enumeration literals and type codes
}

// Read reads a Model element.
func Read(root *xmltree.Node, problems *schematic.Problems) *Profile {
	r := object.Reader{Model: plant.New(problems, nil)}
	r.Sheet.Background = schematic.RGB(255, 255, 255)
	p := &Profile{
		name: r.Keep(root.Attr("name")), uri: r.Keep(root.Attr("uri")),
		symbols: map[string]*Symbol{}, superclasses: map[string][]string{}, codes: map[string]string{},
	}
	p.read(r, root)
	return p
}

func (p *Profile) read(r object.Reader, parent *xmltree.Node) {
	for n := range parent.Children() {
		name := r.Keep(n.Attr("name"))
		switch n.Name {
		case "Package", "Components", "Enumeration":
			p.read(r, n)
		case "ConcreteClass", "AbstractClass":
			for super := range strings.FieldsSeq(n.Attr("superTypes")) {
				p.superclasses[name] = append(p.superclasses[name], r.Keep(object.Short(super)))
			}
		case "EnumerationLiteral":
			p.addCode(name, r.Keep(object.String(n, "symbol")))
		case "Object":
			p.Objects++
			if kind := object.Type(n); kind == "Symbol" || kind == "Shape" {
				name = cmp.Or(name, r.Keep(object.String(n, "Name")))
				p.symbols[name] = p.readSymbol(r, name, n)
				continue
			}
			p.addCode(name, r.Keep(object.String(n, "Abbreviation")))
			p.read(r, n)
		}
	}
}

func (p *Profile) addCode(name, code string) {
	if code != "" {
		p.codes[name] = code
	}
}

// longestLiteral keeps a long text from being hashed at each use of a symbol.
const longestLiteral = 256

// code returns the abbreviation of a literal, or "".
func (p *Profile) code(literal string) string {
	if len(literal) > longestLiteral {
		return ""
	}
	return p.codes[literal]
}

// Set is the profiles that a drawing may use, the preferred first.
type Set []*Profile

// Find returns a symbol by its name, or nil. It prefers the profile that has the address or name.
func (s Set) Find(name, model string) *Symbol {
	var found *Symbol
	for _, p := range s {
		symbol := p.symbols[name]
		if symbol != nil && model != "" && (p.uri == model || p.name == model) {
			return symbol
		}
		found = cmp.Or(found, symbol)
	}
	return found
}

// Superclasses returns the classes directly above one, as the first profile that has it gives them.
func (s Set) Superclasses(class string) []string {
	for _, p := range s {
		if direct := p.superclasses[class]; direct != nil {
			return direct
		}
	}
	return nil
}
