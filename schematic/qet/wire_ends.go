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

// terminal is a terminal of a placed element. Equal values are the same terminal.
type terminal struct {
	element *element
	*symbol.Terminal
}

// terminalIndex finds the terminals of one folio.
type terminalIndex struct {
	byID     map[string]terminal
	repeated map[string]bool        // the ids that several terminals have
	elements map[string]*element    // by uuid; of several, the first
	twins    map[*element]bool      // those of elements whose uuid another has too
	unknown  map[[2]string]terminal // of missing symbols, by the uuids of the element and the terminal
}

// terminalInset is how far inside its symbol a placed element's <terminal> lies from the point at which wires end.
const terminalInset = 4

func (f *folio) placedTerminal(n *xmltree.Node) route.End {
	heading := route.North.Turn(f.Count(n, "orientation", 0))
	return route.End{At: f.Point(n, "x", "y").Add(heading.Vector().Mul(terminalInset)), Heading: heading}
}

func (f *folio) indexTerminals() terminalIndex {
	index := terminalIndex{make(map[string]terminal, 2*len(f.elements)), map[string]bool{}, make(map[string]*element, len(f.elements)), map[*element]bool{}, map[[2]string]terminal{}}
	for _, e := range f.elements {
		if first := index.elements[e.UUID]; first != nil {
			index.twins[first] = true
		} else if e.UUID != "" {
			index.elements[e.UUID] = e
		}
		for n := range e.node.Members("terminals") {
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
	e := index.elements[symbol.UUID(elementUUID)]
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
		index.unknown[key] = terminal{e, &symbol.Terminal{Key: fmt.Sprintf("%.40s", name), MasterLabel: -1}}
	}
	return index.unknown[key], nil
}

// doubt returns why a wire's end that was found by uuids may be another terminal than the author meant, or "".
func (index terminalIndex) doubt(t terminal) string {
	switch {
	case index.twins[t.element]:
		return "several elements have the uuid that a wire names, and it is taken to end at the first"
	case t.SharesUUID:
		return "several terminals of a symbol have the uuid that a wire names, and it is taken to end at the topmost, then the leftmost"
	}
	return ""
}

// findEnd finds the first or the second end of a wire, and says why it is in doubt, if it is.
func (f *folio) findEnd(index terminalIndex, n *xmltree.Node, end string) (t terminal, doubt string, err error) {
	uuid := n.Attr("element" + end)
	if t, err = index.find(uuid, n.Attr("terminal"+end)); err != nil || uuid == "" {
		return t, "", err
	}
	if doubt = index.doubt(t); doubt != "" {
		f.Addf(schematic.Warning, codes.DuplicateInstance, n.Line,
			"at %.60q, %s, as in QElectroTech; check the wire, and give each a uuid of its own", cmp.Or(t.element.Name, t.element.Symbol), doubt)
	}
	return t, doubt, nil
}

// onFolio returns where a wire meets the terminal.
func (t terminal) onFolio() route.End {
	e, heading := t.element, t.Heading
	if e.mirror.Vector(heading.Vector()) != heading.Vector() {
		heading = heading.Turn(2)
	}
	return route.End{At: e.matrix.Apply(t.At), Heading: heading.Turn(e.quarters)}
}

// connection returns a wire's connection to the terminal. doubt is as [folio.findEnd] gives it.
func (t terminal) connection(doubt string) schematic.Connection {
	e := t.element
	if doubt == "" && e.definition.IsUndeclaredTerminalBlock && e.Role == schematic.RoleTerminal && len(e.definition.Terminals) > 1 {
		doubt = "a symbol is taken as a terminal block by its name and shape, so the net passes through it"
	}
	return schematic.Connection{To: e.Element, Kind: schematic.ElectricalConnection, ToPort: t.port(), Inferred: doubt != "", Reason: doubt}
}

// port describes the terminal for tracing. The terminals of a device are not joined, so each needs a name or a chamber
// of its own. Those on one level of a terminal block with several levels share a chamber.
func (t terminal) port() schematic.Port {
	e := t.element
	if e.Role != schematic.RoleDevice {
		return schematic.Port{Name: t.Name}
	}
	port := schematic.Port{Name: t.Name, Chamber: "terminal at " + t.Key, Cell: e.folio.sheet.Grid.Cell(toSheet.Apply(t.onFolio().At))}
	switch {
	case e.isTerminalBlock() && t.Potential != "":
		port.Chamber = "potential " + t.Potential
	case t.MasterLabel >= 0 && e.contactGroup != nil:
		port.Name = t.nameAtMaster()
		return port
	case t.Unique && len(e.terminalNumbers) == 0:
		port.Chamber = ""
	}
	if number := e.terminalNumbers[t.Terminal]; number != "" {
		port.Name, port.NameInferred = number, true
	}
	return port
}

// nameAtMaster returns the name that a contact's terminal has as a part of its master. For example, the terminal 14 of
// the symbol for a contact is 24 in the master's second contact.
func (t terminal) nameAtMaster() string {
	switch names := t.element.groupNames(); {
	case t.element.partner.definition.Kind == "plc":
		return "" // its names are in its table, which is not read
	case t.MasterLabel < len(names):
		return names[t.MasterLabel]
	}
	return t.Name
}

// groupNames returns the names that a master has for the terminals of a slave with a contact group.
func (e *element) groupNames() []string {
	if groups := e.partner.definition.ContactGroups; *e.contactGroup < len(groups) {
		return groups[*e.contactGroup]
	}
	return nil
}

// potential is equal for the terminals that QElectroTech itself takes as joined.
type potential struct {
	terminal
	name string
}

func (t terminal) potential() potential {
	switch e := t.element; {
	case e.is(symbol.TerminalBlock) && !e.isolates():
		return potential{terminal{element: e}, ""}
	case e.is(symbol.TerminalBlock) && t.Potential != "":
		return potential{terminal{element: e}, t.Potential}
	}
	return potential{t, ""}
}
