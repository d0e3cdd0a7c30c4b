// Package symbol reads the definitions in a project's collection: what each symbol looks like, where its terminals are,
// and what it can be linked to.
//
// symbol.go finds and reads definitions, anchors.go their terminals and the templates of their texts, kind.go what part
// they play, class.go what they are, graphics.go draws them, and style.go reads their pens and fills.
package symbol

import (
	"cmp"
	"strings"
	"sync"

	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/route"
)

// LinkType says what part a symbol plays.
type LinkType string

// The link types that are not plain devices.
const (
	Master         LinkType = "master" // such as a coil
	Slave          LinkType = "slave"  // such as one of its contacts
	TerminalBlock  LinkType = "terminal"
	NextReport     LinkType = "next_report"
	PreviousReport LinkType = "previous_report"
)

// Definition is a symbol.
type Definition struct {
	Name     string
	LinkType LinkType
	Graphics *schematic.Symbol
	Box      geom.Box // as the definition declares it

	Kind     string // of a master: coil, protection or commutator; of a slave: simple, power or a kind of delay
	State    string // of a slave: NO, NC, SW or Other
	Contacts int    // how many contacts a slave stands for

	// ContactGroups has, for each of a master's contacts, the names of its terminals, such as 23 and 24.
	ContactGroups [][]string

	IsUndeclaredTerminalBlock bool // its LinkType is that of a plain device, but its name and shape are those of a terminal block

	Terminals []*Terminal

	Class      schematic.DeviceClass
	Conduction []schematic.Conduction // one for each terminal of a device

	terminalsByUUID map[string]*Terminal
	terminalsByEnd  map[route.End]*Terminal
	inputs          map[geom.Point]Input
	texts           []textItems
}

// Collection holds the definitions of a project. Each is read once, when it is first needed.
// It is safe for concurrent use.
type Collection struct {
	root    category
	entries []*entry // in the order of the file
}

type category struct {
	categories map[string]*category
	entries    map[string]*entry
}

type entry struct {
	context    *draw.Context
	definition func() *Definition
}

// NewCollection indexes a project's <collection>.
func NewCollection(c *draw.Context, project *xmltree.Node) *Collection {
	collection := &Collection{}
	for n := range project.All("collection") {
		collection.index(c, n, &collection.root)
	}
	return collection
}

func (all *Collection) index(c *draw.Context, n *xmltree.Node, into *category) {
	if into.entries == nil {
		into.categories, into.entries = map[string]*category{}, map[string]*entry{}
	}
	for child := range n.Children() {
		name := child.Attr("name")
		if child.Name == "category" {
			into.categories[name] = cmp.Or(into.categories[name], &category{})
			all.index(c, child, into.categories[name])
		} else if definition := child.Child("definition"); definition != nil && into.entries[name] == nil {
			e := &entry{context: c.Fork()}
			e.definition = sync.OnceValue(func() *Definition { return read(e.context, definition, name) })
			into.entries[name], all.entries = e, append(all.entries, e)
		}
	}
}

// Find returns the definition at an address such as "embed://import/relays/coil.elmt", or nil.
func (all *Collection) Find(address string) *Definition {
	path, within := strings.TrimPrefix(address, "embed://"), &all.root
	for within != nil {
		name, rest, isCategory := strings.Cut(path, "/")
		if e := within.entries[name]; e != nil && !isCategory {
			return e.definition()
		}
		if path, within = rest, within.categories[name]; !isCategory {
			break
		}
	}
	return nil
}

// Report passes on the problems of the definitions that were read.
func (all *Collection) Report(c *draw.Context) {
	for _, e := range all.entries {
		c.Join(e.context)
	}
}

func read(c *draw.Context, n *xmltree.Node, fileName string) *Definition {
	corner := c.Point(n, "hotspot_x", "hotspot_y").Mul(-1)
	d := &Definition{
		Name:     cmp.Or(strings.Join(strings.Fields(Translation(n.Child("names"))), " "), strings.TrimSuffix(fileName, ".elmt")),
		LinkType: LinkType(n.Attr("link_type")),
		Box:      draw.Between(corner, corner.Add(c.Point(n, "width", "height"))),
	}
	d.Name = c.Shorten(d.Name, "symbol's name", n.Line)
	d.readKind(c, n)
	p := painter{Canvas: c.Canvas(), styles: map[string]style{}}
	var inputs []*xmltree.Node
	for part := range n.Members("description") {
		switch part.Name {
		case "terminal":
			d.readTerminal(c, part)
		case "input":
			inputs = append(inputs, part)
		case "dynamic_text": // only a template: each placed element has its own texts
		default:
			p.part(part)
		}
	}
	d.indexTerminals()
	d.readInputs(c, inputs)
	d.IsUndeclaredTerminalBlock, d.texts = d.looksLikeTerminalBlock(n, fileName), p.texts
	d.Graphics = p.Symbol(d.Name)
	d.readClass(n, fileName)
	return d
}

// Translation returns the English one among a node's children, or else that of the first language in the alphabet.
// The order of the children is not used, since it changes from one save to the next.
func Translation(n *xmltree.Node) string {
	var best *xmltree.Node
	for child := range n.Children() {
		switch language := child.Attr("lang"); {
		case child.Text() == "":
		case language == "en":
			return child.Text()
		case best == nil || language < best.Attr("lang"):
			best = child
		}
	}
	return best.Text()
}
