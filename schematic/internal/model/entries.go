package model

import (
	"slices"
	"sync"

	"offpage/internal/prose"
	"offpage/internal/wording"
	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/query"
)

// Hit is something on a sheet that a search found.
type Hit struct {
	Sheet string     `json:"sheet"`
	ID    string     `json:"id,omitempty"`    // of the connector or element, if it is or belongs to one
	Kind  string     `json:"kind"`            // "title", "tag", "line", "net", "connector", "text", "cell", or the kind of a [Fact]
	Text  string     `json:"text"`            // what matched
	Owner string     `json:"owner,omitempty"` // the name of the element that a text or fact belongs to
	Box   [4]float64 `json:"box"`             // x, y, width, height; all zero for the sheet as a whole
	Grid  string     `json:"grid,omitempty"`  // its grid reference, such as "5-G14"

	// ElementKind says what the element is that the hit is or belongs to, such as "Ball valve".
	ElementKind string `json:"elementKind,omitempty"`

	// Role and Class are those of that element.
	Role  Role        `json:"role,omitempty"`
	Class DeviceClass `json:"class,omitempty"`

	// Line is set if the hit stands for a whole line or net, and names it: "line 47126" or "net 24V". ID is then one of
	// its pieces, and [Set.Pieces] gives them all.
	Line string `json:"line,omitempty"`
}

// Entry is a [Hit] that a search can find, with the text that queries are matched against.
type Entry struct {
	Hit
	Key string `json:"key"` // Text without case, accents or character width
}

// Entries returns everything on the sheet that [Set.Search] looks through, in the order in which it does.
func (s *Sheet) Entries() []Entry {
	list := EntriesOf(s)
	entries := make([]Entry, len(list.Packed))
	for i, e := range list.Packed {
		entries[i] = Entry{list.Hit(e), fold.Text(list.Texts[e.Text])}
		entries[i].Sheet = s.ID
	}
	return entries
}

// searchIndex holds what can be searched on a sheet. Its lists are made on first use. All copies of a sheet share one
// index, so after a reload only the files that changed are indexed again.
type searchIndex struct {
	foldedTexts func() []string
	entries     func() *EntryList
}

func newSearchIndex(s *Sheet) *searchIndex {
	return &searchIndex{
		foldedTexts: sync.OnceValue(func() []string {
			keys := make([]string, len(s.texts))
			for i, l := range s.texts {
				keys[i] = fold.Text(l.Text)
			}
			return keys
		}),
		entries: sync.OnceValue(s.listEntries),
	}
}

// EntriesOf returns what can be searched on a sheet that has been settled.
func EntriesOf(s *Sheet) *EntryList { return s.index.entries() }

// EntryList holds a sheet's names, facts and drawn texts. Many of them repeat, so each different text is stored once.
type EntryList struct {
	Unlinked    *Sheet
	Packed      []PackedEntry
	Texts, Keys []string
	Kinds       []string
	Tags        []TagGroup
}

// TagGroup lists the tags of the elements of one kind, so that "pump p101" can find the pump P-101.
type TagGroup struct {
	Kind    string  `json:"kind"`    // the key of all that such an element can be called: its kind, its role and its classes
	Entries []int32 `json:"entries"` // indexes in Packed
}

// PackedEntry is an [Entry] in a few bytes. Its numbers refer to an [EntryList] and to the sheet.
type PackedEntry struct {
	Text    int32 // an index in Texts and Keys
	Element int32 // an index in the sheet's elements, or -1
	Item    int32 // for a connector or a drawn text, its index in the sheet's list of those
	Value   int32 // for a fact, the offset in its text at which its value starts
	Kind    uint8 // an index in Kinds
	Class   EntryClass
}

// EntryClass orders the entries that match equally well.
type EntryClass uint8

// The classes, the best first.
const (
	TagClass       EntryClass = iota
	LesserTagClass            // of a bubble or a contact, which often has the tag of the equipment or the coil that it belongs to
	LineClass
	OtherNameClass // of a connector or a sheet
	ItemTextClass  // drawn by an element that has a role in a plant or a circuit
	ItemFactClass
	TextClass
	FactClass
	EntryClassCount
)

// entryListBuilder holds what is needed only while a list is made.
type entryListBuilder struct {
	*EntryList
	textIndexes map[string]int32
	tagGroups   map[string]int // indexes in Tags
}

func (s *Sheet) listEntries() *EntryList {
	b := entryListBuilder{&EntryList{Unlinked: s}, make(map[string]int32, len(s.Elements)), map[string]int{}}
	b.Packed = make([]PackedEntry, 0, 3*len(s.Elements)+len(s.texts))
	positions := make(map[*Element]int32, len(s.Elements)) // from 1, so that a missing element gives the index -1
	for i, e := range s.Elements {
		positions[e] = int32(i) + 1
	}
	b.add("title", s.Label(), PackedEntry{Element: -1, Class: OtherNameClass})
	b.addFacts(s.Data, -1)
	connectorNames := map[*Element]string{}
	for i, c := range s.Connectors {
		b.add("connector", c.Name, PackedEntry{Element: positions[c.Element] - 1, Item: int32(i), Class: OtherNameClass})
		connectorNames[c.Element] = c.Name
	}
	for i, e := range s.Elements {
		if e.Name != connectorNames[e] {
			b.addTag(e, int32(i))
		}
		b.addFacts(e.Data, int32(i))
	}
	for i, l := range s.texts {
		if e := l.Element; e == nil || l.Text != e.Name && l.Text != connectorNames[e] {
			class := TextClass
			if e != nil && e.Role != "" {
				class = ItemTextClass
			}
			b.add("text", l.Text, PackedEntry{Element: positions[e] - 1, Item: int32(i), Class: class})
		}
	}
	return b.EntryList
}

func (b *entryListBuilder) addTag(e *Element, element int32) {
	entry := len(b.Packed)
	if b.add("tag", e.Name, PackedEntry{Element: element, Class: TagClass}); len(b.Packed) == entry {
		return
	}
	var classes []Class
	if e.Data != nil {
		classes = e.Data.Classes
	}
	kind := KindOf(e) + " " + string(e.Role) + " " + string(e.Class)
	for i := range classes {
		kind += " " + wording.Class(classes[i].Name)
	}
	group, known := b.tagGroups[kind]
	if !known {
		group = len(b.Tags)
		b.tagGroups[kind] = group
		for i := range classes {
			for _, name := range classes[i].Superclasses {
				kind += " " + wording.Class(name)
			}
		}
		b.Tags = append(b.Tags, TagGroup{Kind: query.Key(kind)})
	}
	b.Tags[group].Entries = append(b.Tags[group].Entries, int32(entry))
}

func (b *entryListBuilder) addFacts(d *Data, element int32) {
	class := FactClass
	if element >= 0 && b.Unlinked.Elements[element].Role != "" {
		class = ItemFactClass
	}
	for _, f := range d.Facts() {
		text := prose.Join(": ", f.Name, f.Value)
		b.add(f.Kind, text, PackedEntry{Element: element, Value: int32(len(text) - len(f.Value)), Class: class})
	}
}

func (b *entryListBuilder) add(kind, text string, e PackedEntry) {
	var known bool
	if e.Text, known = b.textIndexes[text]; !known {
		key := query.Key(text)
		if key == "" {
			return
		}
		e.Text = int32(len(b.Texts))
		b.textIndexes[text], b.Texts, b.Keys = e.Text, append(b.Texts, text), append(b.Keys, key)
	}
	if !slices.Contains(b.Kinds, kind) {
		b.Kinds = append(b.Kinds, kind)
	}
	e.Kind = uint8(slices.Index(b.Kinds, kind))
	b.Packed = append(b.Packed, e)
}

// Hit describes an entry, except for its sheet and its line.
func (l *EntryList) Hit(e PackedEntry) Hit {
	s, hit, box := l.Unlinked, Hit{Kind: l.Kinds[e.Kind], Text: l.Texts[e.Text]}, geom.NoBox()
	var element *Element
	if e.Element >= 0 {
		element = s.Elements[e.Element]
		hit.ID, hit.Owner, box = element.ID, prose.If(e.Class > OtherNameClass, element.Name), element.Box
		hit.ElementKind, hit.Role, hit.Class = KindOf(element), element.Role, element.Class
	}
	switch hit.Kind {
	case "connector":
		hit.ID, box = s.Connectors[e.Item].ID, s.Connectors[e.Item].Box
	case "text":
		box = s.texts[e.Item].Box
	}
	hit.Box, hit.Grid = ReportBox(box), GridReferenceOf(s, element, box)
	return hit
}
