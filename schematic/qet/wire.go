package qet

import (
	"cmp"
	"fmt"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/route"
	"offpage/schematic/qet/internal/symbol"
)

// wire is a conductor between two terminals of one folio.
type wire struct {
	*schematic.Element

	node    *xmltree.Node
	ends    [2]terminal
	path    route.Path
	corners []route.Corner
}

// terminal is a terminal of a placed element. Equal values are the same terminal.
type terminal struct {
	element *element
	*symbol.Terminal
}

// terminalIndex finds the terminals of one folio.
type terminalIndex struct {
	byID     map[string]terminal
	repeated map[string]bool        // the ids that several terminals have
	elements map[string]*element    // by uuid
	unknown  map[[2]string]terminal // of missing symbols, by the uuids of the element and the terminal
}

// terminalInset is how far inside its symbol a placed element's <terminal> lies from the point at which wires end.
const terminalInset = 4

func (f *folio) placedTerminal(n *xmltree.Node) route.End {
	heading := route.North.Turn(f.Count(n, "orientation", 0))
	return route.End{At: f.Point(n, "x", "y").Add(heading.Vector().Mul(terminalInset)), Heading: heading}
}

func (f *folio) indexTerminals() terminalIndex {
	index := terminalIndex{map[string]terminal{}, map[string]bool{}, make(map[string]*element, len(f.elements)), map[[2]string]terminal{}}
	for _, e := range f.elements {
		if uuid := e.node.Attr("uuid"); index.elements[uuid] == nil {
			index.elements[uuid] = e
		}
		for n := range e.node.Child("terminals").Children() {
			end := f.placedTerminal(n)
			found := e.definition.TerminalAt(end)
			if found == nil {
				found = symbol.NewTerminal(end)
			}
			if id := n.Attr("id"); index.byID[id].element != nil {
				index.repeated[id] = true
			} else if id != "" {
				index.byID[id] = terminal{e, found}
			}
		}
	}
	return index
}

// find returns a wire's end. It is named by the uuids of an element and of a terminal in its symbol, or, if there is no
// element's uuid, by an id that holds within the folio. One wire may have an end of each kind.
func (index terminalIndex) find(elementUUID, name string) (terminal, error) {
	if elementUUID == "" {
		if index.repeated[name] {
			return terminal{}, fmt.Errorf("several terminals of its folio have the id %.40q", name)
		}
		if t, ok := index.byID[name]; ok {
			return t, nil
		}
		return terminal{}, fmt.Errorf("no element of its folio has the terminal %.40q", name)
	}
	e := index.elements[elementUUID]
	if e == nil {
		return terminal{}, fmt.Errorf("its folio has no element %.40q", elementUUID)
	}
	if t := e.definition.TerminalWith(name); t != nil {
		return terminal{e, t}, nil
	}
	if !e.isMissing {
		return terminal{}, fmt.Errorf("the symbol %.60q has no terminal %.40q", e.definition.Name, name)
	}
	// Only the missing symbol knows where this terminal is, so the wire ends in the middle of the placeholder.
	key := [2]string{elementUUID, name}
	if index.unknown[key].element == nil {
		index.unknown[key] = terminal{e, &symbol.Terminal{Key: name}}
	}
	return index.unknown[key], nil
}

// onFolio returns where a wire meets the terminal.
func (t terminal) onFolio() route.End {
	return route.End{At: t.element.matrix.Apply(t.At), Heading: t.Heading.Turn(t.element.quarters)}
}

// port describes the terminal for tracing. The terminals of a device are not joined, so each needs a name or a chamber
// of its own.
func (t terminal) port() schematic.Port {
	if t.Unique || t.element.Role != schematic.RoleDevice {
		return schematic.Port{Name: t.Name}
	}
	return schematic.Port{Name: cmp.Or(t.Name, t.element.terminalNumbers[t.Terminal]), Chamber: "terminal at " + t.Key}
}

func (f *folio) readWires() {
	list := f.node.Child("conductors")
	if list.First() == nil {
		return
	}
	index := f.indexTerminals()
	for n := range list.Children() {
		from, fromErr := index.find(n.Attr("element1"), n.Attr("terminal1"))
		to, toErr := index.find(n.Attr("element2"), n.Attr("terminal2"))
		if err := cmp.Or(fromErr, toErr); err != nil {
			f.Addf(schematic.Warning, codes.DanglingReference, n.Line, "a wire is not drawn or traced, because %v; draw it again", err)
			continue
		}
		w := &wire{node: n, ends: [2]terminal{from, to}}
		w.Element, w.path = w.newElement(), f.wirePath(w)
		w.corners = w.path.Corners()
		for _, end := range w.ends {
			end.element.wires = append(end.element.wires, w)
		}
		f.wires, f.sheet.Elements = append(f.wires, w), append(f.sheet.Elements, w.Element)
	}
}

func (w *wire) newElement() *schematic.Element {
	n, from, to := w.node, w.ends[0], w.ends[1]
	e := &schematic.Element{
		Name: asName(n.Attr("num")), Symbol: "wire", Line: n.Line, Role: schematic.RoleWire,
		Connections: []schematic.Connection{
			{To: from.element.Element, Kind: schematic.ElectricalConnection, ToPort: from.port()},
			{To: to.element.Element, Kind: schematic.ElectricalConnection, ToPort: to.port()},
		},
	}
	if from.element.UUID != "" && to.element.UUID != "" {
		a, b := from.element.UUID+"@"+from.Key, to.element.UUID+"@"+to.Key
		e.UUID = min(a, b) + " " + max(a, b)
	}
	var list attributes
	for _, names := range wireFields {
		if value := cmp.Or(n.Attr(names[0]), n.Attr(names[1])); value != "" {
			list.add(heading(names[0]), value)
		}
	}
	e.Data = list.data()
	return e
}

// wireFields lists the attributes that describe the real wire, each with the name that older files have for it.
var wireFields = [...][2]string{
	{"function"}, {"tension_protocol", "tension-protocol"}, {"conductor_color", "couleur-conducteur"},
	{"conductor_section", "section-conducteur"}, {"cable"}, {"bus"},
}
