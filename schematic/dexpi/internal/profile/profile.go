// Package profile reads profiles, which are DEXPI 2.0 models that hold symbols, classes and abbreviations for drawings
// to import.
//
//	profile.go  reading a profile, and looking things up in several
//	symbol.go   choosing the variant of a symbol that fits an item, and drawing it
//	label.go    filling in a symbol's label templates
package profile

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/assemble"
	"offpage/schematic/dexpi/internal/object"
)

// Profile is one profile file. It does not change once it is read.
type Profile struct {
	Objects int // the number of objects in the file

	name, uri     string
	symbols       map[string]*Symbol
	unsplit       map[string]*Symbol  // for [Set.FindNumber]: ND0008A under "ND0008", if ND0008B looks like it
	superclasses  map[string][]string // each class's direct superclasses, all by their short names
	abbreviations map[string]string   // by the name of an enumeration literal or a type code
}

// Read reads a Model element.
func Read(root *xmltree.Node, problems *schematic.Problems) *Profile {
	r := object.NewReader(assemble.New(problems, nil), root)
	r.Sheet.Background = schematic.RGB(255, 255, 255)
	p := &Profile{
		name: r.Intern(root.Attr("name")), uri: r.Intern(root.Attr("uri")),
		symbols: map[string]*Symbol{}, unsplit: map[string]*Symbol{},
		superclasses: map[string][]string{}, abbreviations: map[string]string{},
	}
	p.read(r, root)
	p.findUnsplit()
	return p
}

func (p *Profile) read(r object.Reader, parent *xmltree.Node) {
	for n := range parent.Children() {
		name := r.Intern(n.Attr("name"))
		switch n.Name {
		case "Package", "Components", "Enumeration":
			p.read(r, n)
		case "ConcreteClass", "AbstractClass":
			for super := range strings.FieldsSeq(n.Attr("superTypes")) {
				p.superclasses[name] = append(p.superclasses[name], r.Intern(object.ShortName(super)))
			}
		case "EnumerationLiteral":
			p.addAbbreviation(name, r.Intern(object.String(n, "symbol")))
		case "Object":
			p.Objects++
			if kind := object.Type(n); kind == "Symbol" || kind == "Shape" {
				name = cmp.Or(name, r.Intern(object.String(n, "Name")))
				p.symbols[name] = p.readSymbol(r, name, n)
				continue
			}
			p.addAbbreviation(name, r.Intern(object.String(n, "Abbreviation")))
			p.read(r, n)
		}
	}
}

func (p *Profile) addAbbreviation(name, code string) {
	if code != "" {
		p.abbreviations[name] = code
	}
}

// maxLiteralBytes is the length above which a value is not looked up as a literal. Hashing a huge value at each use of
// a symbol would be slow.
const maxLiteralBytes = 256

// abbreviation returns the abbreviation of a literal, or "".
func (p *Profile) abbreviation(literal string) string {
	if len(literal) > maxLiteralBytes {
		return ""
	}
	return p.abbreviations[literal]
}

// Set holds the profiles that a drawing may use, in order of preference.
type Set []*Profile

// Find returns the symbol with the name, or nil. If several profiles have one, the profile whose address or name is
// model wins, and otherwise the first.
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

// FindNumber returns the symbol with a registration number, or nil. A number that a later profile has split by letter
// still finds a symbol if the parts look alike: ND0008 became ND0008A for pipes and ND0008B for signals, the same arrow.
func (s Set) FindNumber(number string) *Symbol {
	if symbol := s.Find(number, ""); symbol != nil {
		return symbol
	}
	for _, p := range s {
		if symbol := p.unsplit[number]; symbol != nil {
			return symbol
		}
	}
	return nil
}

// findUnsplit fills in p.unsplit.
func (p *Profile) findUnsplit() {
	for name, first := range p.symbols {
		number, isFirst := strings.CutSuffix(name, "A")
		alike := isFirst && p.symbols[number+"B"] != nil
		for letter := 'B'; alike && letter <= 'Z'; letter++ {
			other := p.symbols[number+string(letter)]
			alike = other == nil || first.looksLike(other)
		}
		if alike {
			p.unsplit[number] = first
		}
	}
}

// RankedFor returns the profiles in the order of how many of a drawing's symbols they have. If several versions of a
// profile are open, each drawing so takes its symbols from the one that it was made for.
func (s Set) RankedFor(names []string) Set {
	counts := map[*Profile]int{}
	for _, p := range s {
		counts[p] = Set{p}.Count(names)
	}
	return slices.SortedStableFunc(slices.Values(s), func(a, b *Profile) int { return counts[b] - counts[a] })
}

// Count returns for how many of the names there is a symbol.
func (s Set) Count(names []string) (count int) {
	for _, name := range names {
		if s.FindNumber(name) != nil {
			count++
		}
	}
	return count
}

// Superclasses returns a class's direct superclasses, from the first profile that gives any.
func (s Set) Superclasses(class string) []string {
	for _, p := range s {
		if direct := p.superclasses[class]; direct != nil {
			return direct
		}
	}
	return nil
}
