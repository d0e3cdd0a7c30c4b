// Package catalogue indexes a set's parts, classes and states.
package catalogue

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"offpage/internal/prose"
	"offpage/internal/wording"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

// Catalogue is an index of a set's product data. For each part, class and state, it lists the places that have it, on
// current and superseded sheets. Names are in natural order and places in sheet order. No list is nil.
type Catalogue struct {
	Parts   []Part  `json:"parts"`
	Classes []Class `json:"classes"`
	States  []State `json:"states"`

	// Individuals has the particular things that are drawn more than once. Things that only share a design are not among them.
	Individuals []Part `json:"individuals,omitempty"`
}

// Part is a part with every place where it is drawn, in any version.
type Part struct {
	ID     string        `json:"id"`
	Name   string        `json:"name"`
	Places []model.Place `json:"places"`
}

// Class is a node of the class tree. A class may stand under several others,
// but following Subclasses from the roots reaches every class and never runs in a circle.
type Class struct {
	Name       string        `json:"name"`
	Label      string        `json:"label,omitempty"`    // the name in words, if it is written as one word: "Centrifugal pump"
	Abstract   bool          `json:"abstract,omitempty"` // it only organises a schema, as "PipingNodeOwner" does
	Role       model.Role    `json:"role,omitempty"`     // that of its first member that has one
	Library    string        `json:"library,omitempty"`
	Root       bool          `json:"root,omitempty"`
	Subclasses []string      `json:"subclasses"`     // the direct ones
	Same       []string      `json:"same,omitempty"` // classes above it whose members are all its own too
	Members    []model.Place `json:"members"`        // without those of its subclasses; a sheet's place has no ID
}

// State is an entry of the legend for colouring by state.
type State struct {
	Name    string        `json:"name"`
	Members []model.Place `json:"members"` // the elements whose [Data.State] it is
}

// Of gathers the product data of all sheets.
func Of(sheets []*model.Sheet) Catalogue {
	parts, states := map[string]*Part{}, map[string]*State{}
	individuals := map[string]*Part{}
	tree := classTree{classes: map[string]*Class{}, edges: map[[2]string]bool{}, superclassesAdded: map[*model.Class]bool{}}
	for _, sheet := range sheets {
		tree.addMember(sheet.Data, model.Place{Sheet: sheet.ID, Name: sheet.Title}, "")
		for _, e := range sheet.Elements {
			if e.Data == nil {
				continue
			}
			place := model.Place{Sheet: sheet.ID, ID: e.ID, Name: cmp.Or(e.Name, e.Symbol)}
			tree.addMember(e.Data, place, e.Role)
			for _, p := range e.Data.Parts {
				part := getOrAdd(parts, cmp.Or(p.ID, p.Name))
				part.ID, part.Name, part.Places = p.ID, cmp.Or(part.Name, p.Name), addPlace(part.Places, place)
				if key, ok := identityOf(p, sheet); ok {
					one := getOrAdd(individuals, key)
					one.ID, one.Name, one.Places = p.ID, cmp.Or(one.Name, p.Name), addPlace(one.Places, place)
				}
			}
			if name := e.Data.State(); name != "" {
				state := getOrAdd(states, name)
				state.Name, state.Members = name, append(state.Members, place)
			}
		}
	}
	tree.finish()
	maps.DeleteFunc(individuals, func(_ string, one *Part) bool { return len(one.Places) < 2 })
	return Catalogue{inNameOrder(parts), inNameOrder(tree.classes), inNameOrder(states), inNameOrder(individuals)}
}

// identityOf returns a key that only the same individual has. A tag, such as P-101, means one thing in all files. Any other
// id, such as 7, does so only in its own file, and a name such as "pump" nowhere.
func identityOf(p model.Part, sheet *model.Sheet) (key string, ok bool) {
	name := cmp.Or(p.ID, p.Name)
	isTag := strings.ContainsFunc(name, unicode.IsLetter) && strings.ContainsFunc(name, unicode.IsDigit)
	return name + "\n" + prose.If(!isTag, sheet.Source), p.Kind != "" && (isTag || p.ID != "")
}

// classTree joins the classes of all files by name.
type classTree struct {
	classes           map[string]*Class
	edges             map[[2]string]bool    // superclass, subclass
	superclassesAdded map[*model.Class]bool // saves repeating the work for a Class that many elements share
}

func (t *classTree) node(name string) *Class {
	if t.classes[name] == nil {
		t.classes[name] = &Class{Name: name, Subclasses: []string{}, Members: []model.Place{}}
	}
	return t.classes[name]
}

func (t *classTree) addMember(d *model.Data, member model.Place, role model.Role) {
	if d == nil {
		return
	}
	for i := range d.Classes {
		c := &d.Classes[i]
		node := t.node(c.Name)
		node.Library, node.Members = cmp.Or(node.Library, c.Library), addPlace(node.Members, member)
		node.Role = cmp.Or(node.Role, role)
		if len(c.Superclasses) > 0 && !t.superclassesAdded[c] {
			t.superclassesAdded[c] = true
			t.addSuperclasses(c)
		}
	}
}

// addSuperclasses adds the class and each class above it to the Subclasses of their direct superclasses.
func (t *classTree) addSuperclasses(c *model.Class) {
	chain := append([]string{c.Name}, c.Superclasses...)
	for i, name := range chain {
		parents := c.Hierarchy[name]
		if c.Hierarchy == nil {
			parents = chain[i+1 : min(i+2, len(chain))]
		}
		for _, parent := range parents {
			if edge := [2]string{parent, name}; !t.edges[edge] && parent != name {
				t.edges[edge] = true
				t.node(name)
				t.node(parent).Subclasses = append(t.node(parent).Subclasses, name)
			}
		}
	}
}

// finish sorts the subclasses, moves each that would close a cycle to Same, marks the roots, and words the names.
func (t *classTree) finish() {
	hasParent := map[string]bool{}
	for edge := range t.edges {
		hasParent[edge[1]] = true
	}
	visited, onPath := map[string]bool{}, map[string]bool{}
	var descend func(name string)
	descend = func(name string) {
		visited[name], onPath[name] = true, true
		c := t.classes[name]
		slices.SortFunc(c.Subclasses, sorting.Natural)
		for _, sub := range c.Subclasses {
			if onPath[sub] {
				c.Same = append(c.Same, sub)
			}
		}
		c.Subclasses = slices.DeleteFunc(c.Subclasses, func(sub string) bool { return onPath[sub] })
		for _, sub := range c.Subclasses {
			if !visited[sub] {
				descend(sub)
			}
		}
		onPath[name] = false
	}
	names := slices.SortedFunc(maps.Keys(t.classes), sorting.Natural)
	for _, name := range names {
		if !hasParent[name] {
			descend(name)
		}
	}
	for _, name := range names {
		// A class that no root leads to is in a cycle, or below one.
		if !visited[name] {
			descend(name)
		}
	}
	clear(hasParent)
	for _, c := range t.classes {
		for _, sub := range c.Subclasses {
			hasParent[sub] = true
		}
	}
	for name, c := range t.classes {
		label := wording.Class(name)
		c.Root, c.Label, c.Abstract = !hasParent[name], prose.If(label != name, label), label == "" && len(c.Members) == 0
	}
}

// addPlace appends a place unless it was the last one added, as when two facts of one element name the same thing.
func addPlace(places []model.Place, place model.Place) []model.Place {
	if n := len(places); n > 0 && places[n-1] == place {
		return places
	}
	return append(places, place)
}

func getOrAdd[T any](table map[string]*T, name string) *T {
	if table[name] == nil {
		table[name] = new(T)
	}
	return table[name]
}

func inNameOrder[T any](table map[string]*T) []T {
	list := make([]T, 0, len(table))
	for _, name := range slices.SortedFunc(maps.Keys(table), sorting.Natural) {
		list = append(list, *table[name])
	}
	return list
}
