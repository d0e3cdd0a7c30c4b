package qet

import (
	"cmp"
	"iter"
	"strconv"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic"
	"offpage/schematic/qet/internal/symbol"
)

// defaultReferencePattern gives references such as "5-G14".
const defaultReferencePattern = "%f-%l%c"

// elements yields the elements of all folios.
func (p *project) elements() iter.Seq[*element] {
	return func(yield func(*element) bool) {
		for _, f := range p.folios {
			for _, e := range f.elements {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// linkElements joins arrows to their partners and slaves to their masters. Both ends of a link name each other. A link that
// only one end names holds too, as in QElectroTech, but never displaces one that both name.
func (p *project) linkElements() {
	byUUID := map[string]*element{}
	var copied []*element
	for e := range p.elements() {
		if e.key = e.UUID; e.key == "" || byUUID[e.key] != nil {
			if e.key != "" {
				p.Addf(schematic.Warning, codes.DuplicateInstance, e.Line, "two elements have the uuid %.40q, and links lead to the first; delete the second and place it again", e.UUID)
				copied = append(copied, byUUID[e.key], e)
			}
			e.key, e.UUID = "element "+strconv.Itoa(len(byUUID)), ""
		}
		byUUID[e.key] = e
	}
	var links [][2]*element
	named, groups := map[[2]*element]bool{}, map[[2]*element]int{}
	for e := range p.elements() {
		for n := range e.node.Members("links_uuids") {
			other := byUUID[symbol.UUID(n.Attr("uuid"))]
			if other == nil {
				p.Addf(schematic.Warning, codes.DanglingReference, e.Line, "an element is linked to %.40q, which is on no folio; link it again", n.Attr("uuid"))
			} else if e.UUID != "" && !e.isMissing && !other.isMissing {
				links, named[[2]*element{e, other}] = append(links, [2]*element{e, other}), true
				if e.is(symbol.Master) && n.Attr("group_index") != "" {
					groups[[2]*element{e, other}] = p.Count(n, "group_index", 0)
				}
			}
		}
	}
	// Nothing says which of two elements with one uuid is the original, so it identifies neither, nor their wires.
	for _, e := range copied {
		e.UUID = ""
		for _, w := range e.wires {
			w.UUID = ""
		}
	}
	for _, mutual := range [...]bool{true, false} {
		for _, link := range links {
			if a, b := link[0], link[1]; named[[2]*element{b, a}] == mutual && !join(a, b) && !join(b, a) {
				p.Addf(schematic.Warning, codes.WrongType, a.Line,
					"%.60q is not linked to %.60q: a link joins one going and one coming arrow, or a contact and its one coil; link it again",
					cmp.Or(a.Name, a.Symbol), cmp.Or(b.Name, b.Symbol))
			}
		}
	}
	for link, index := range groups {
		if master, slave := link[0], link[1]; slave.partner == master {
			slave.contactGroup = &index
		}
	}
}

// join links a going arrow to a coming one, or a slave to its master. It reports whether they are linked now.
func join(a, b *element) bool {
	switch {
	case a.partner != nil:
	case a.is(symbol.NextReport) && b.is(symbol.PreviousReport) && b.partner == nil:
		a.partner, b.partner = b, a
	case a.is(symbol.Slave) && b.is(symbol.Master):
		a.partner, b.slaves = b, append(b.slaves, a)
	}
	return a.partner == b
}

// addPair states that the connectors with two keys lead to each other.
func (p *project) addPair(a, b string, line int, inferred bool) {
	p.file.Pairs = append(p.file.Pairs, schematic.Pair{
		A: schematic.End{File: p.file.Path, Key: a}, B: schematic.End{File: p.file.Path, Key: b}, Line: line, Inferred: inferred,
		Reason: prose.If(inferred, "the destination that is typed on an arrow has one arrow that fits"),
	})
}
