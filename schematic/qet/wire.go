package qet

import (
	"cmp"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/route"
)

// wire is a conductor between two terminals of one folio.
type wire struct {
	*schematic.Element

	node    *xmltree.Node
	ends    [2]terminal
	doubts  [2]string // why an end may be wrong
	path    route.Path
	corners []route.Corner

	number       string // as it is drawn
	storedNumber string // what the file has, if its formula now gives another
}

func (f *folio) readWires() {
	index := f.indexTerminals()
	for n := range f.node.Members("conductors") {
		from, fromDoubt, fromErr := f.findEnd(index, n, "1")
		to, toDoubt, toErr := f.findEnd(index, n, "2")
		if err := cmp.Or(fromErr, toErr); err != nil {
			f.Addf(schematic.Warning, codes.DanglingReference, n.Line, "a wire is not drawn or traced, because %v; draw it again", err)
			continue
		}
		w := &wire{node: n, ends: [2]terminal{from, to}, doubts: [2]string{fromDoubt, toDoubt}, number: attrOr(n, "num", "")}
		w.Element, w.path = w.newElement(f), f.wirePath(w)
		w.corners = w.path.Corners()
		for _, end := range w.ends {
			end.element.wires = append(end.element.wires, w)
		}
		f.wires, f.sheet.Elements = append(f.wires, w), append(f.sheet.Elements, w.Element)
	}
}

func (w *wire) newElement(f *folio) *schematic.Element {
	n, from, to := w.node, w.ends[0], w.ends[1]
	e := &schematic.Element{Name: f.name(w.number, "wire number", n.Line), Symbol: "wire", Line: n.Line, Role: schematic.RoleWire}
	if from.element.UUID != "" && to.element.UUID != "" {
		a, b := from.element.UUID+"@"+from.Key, to.element.UUID+"@"+to.Key
		e.UUID = min(a, b) + " " + max(a, b)
	}
	return e
}

// describe gives the wire its connections and its data, which depend on links and formulas.
func (w *wire) describe() {
	w.Connections = []schematic.Connection{w.ends[0].connection(w.doubts[0]), w.ends[1].connection(w.doubts[1])}
	var list attributes
	for _, names := range wireFields {
		if value := w.field(names[0]); value != "" {
			list.add(heading(names[0]), value)
		}
	}
	list.add("Number as saved", w.storedNumber)
	w.Data = list.data()
}

// field returns one of the [wireFields], given its present name. For any other name it returns "".
func (w *wire) field(name string) string {
	for _, names := range wireFields {
		if names[0] == name {
			return cmp.Or(w.node.Attr(name), w.node.Attr(names[1]))
		}
	}
	return ""
}

// wireFields lists the attributes that describe the real wire, each with the name that older files have for it.
var wireFields = [...][2]string{
	{"function"}, {"tension_protocol", "tension-protocol"}, {"conductor_color", "couleur-conducteur"},
	{"conductor_section", "section-conducteur"}, {"cable"}, {"bus"},
}
