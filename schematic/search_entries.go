package schematic

import (
	"slices"
	"sync"

	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/query"
)

// Entry is a [Hit] that a search can find, with the text that queries are matched against.
type Entry struct {
	Hit
	Key string `json:"key"` // Text without case, accents or character width
}

// Entries returns everything on the sheet that [Set.Search] looks through, in the order in which it does.
func (s *Sheet) Entries() []Entry {
	list := s.index.entries()
	entries := make([]Entry, len(list.entries))
	for i, e := range list.entries {
		entries[i] = Entry{list.hit(e), fold.Text(list.texts[e.text])}
		entries[i].Sheet = s.ID
	}
	return entries
}

// searchIndex holds what can be searched on a sheet. Its lists are made on first use. All copies of a sheet share one
// index, so after a reload only the files that changed are indexed again.
type searchIndex struct {
	foldedTexts func() []string
	entries     func() *entryList
}

func newSearchIndex(s *Sheet) *searchIndex {
	return &searchIndex{
		foldedTexts: sync.OnceValue(func() []string {
			keys := make([]string, len(s.texts))
			for i, l := range s.texts {
				keys[i] = fold.Text(l.text)
			}
			return keys
		}),
		entries: sync.OnceValue(s.listEntries),
	}
}

// entryList holds a sheet's names, facts and drawn texts. Many of them repeat, so each different text is stored once.
type entryList struct {
	unlinked    *Sheet
	entries     []entry
	texts, keys []string
	kinds       []string
}

type entry struct {
	text    int32 // an index in texts and keys
	element int32 // an index in the sheet's elements, or -1
	item    int32 // for a connector or a drawn text, its index in the sheet's list of those
	value   int32 // for a fact, the offset in its text at which its value starts
	kind    uint8 // an index in kinds
	class   entryClass
}

// entryClass orders the entries that match equally well.
type entryClass uint8

const (
	tagClass entryClass = iota
	lineClass
	otherNameClass // of a connector or a sheet
	itemTextClass  // drawn by an element that has a role in a plant or a circuit
	itemFactClass
	textClass
	factClass
	entryClasses
)

// entryListBuilder holds what is needed only while a list is made.
type entryListBuilder struct {
	*entryList
	textIndexes map[string]int32
}

func (s *Sheet) listEntries() *entryList {
	b := entryListBuilder{&entryList{unlinked: s}, make(map[string]int32, len(s.Elements))}
	b.entries = make([]entry, 0, 3*len(s.Elements)+len(s.texts))
	positions := make(map[*Element]int32, len(s.Elements)) // from 1, so that a missing element gives the index -1
	for i, e := range s.Elements {
		positions[e] = int32(i) + 1
	}
	b.add("title", s.Label(), entry{element: -1, class: otherNameClass})
	b.addFacts(s.Data, -1)
	connectorNames := map[*Element]string{}
	for i, c := range s.Connectors {
		b.add("connector", c.Name, entry{element: positions[c.Element] - 1, item: int32(i), class: otherNameClass})
		connectorNames[c.Element] = c.Name
	}
	for i, e := range s.Elements {
		if e.Name != connectorNames[e] {
			b.add("tag", e.Name, entry{element: int32(i), class: tagClass})
		}
		b.addFacts(e.Data, int32(i))
	}
	for i, l := range s.texts {
		if e := l.element; e == nil || l.text != e.Name && l.text != connectorNames[e] {
			class := textClass
			if e != nil && e.Role != "" {
				class = itemTextClass
			}
			b.add("text", l.text, entry{element: positions[e] - 1, item: int32(i), class: class})
		}
	}
	return b.entryList
}

func (b *entryListBuilder) addFacts(d *Data, element int32) {
	class := factClass
	if element >= 0 && b.unlinked.Elements[element].Role != "" {
		class = itemFactClass
	}
	for _, f := range d.Facts() {
		text := joinNonEmpty(": ", f.Name, f.Value)
		b.add(f.Kind, text, entry{element: element, value: int32(len(text) - len(f.Value)), class: class})
	}
}

func (b *entryListBuilder) add(kind, text string, e entry) {
	var known bool
	if e.text, known = b.textIndexes[text]; !known {
		key := query.Key(text)
		if key == "" {
			return
		}
		e.text = int32(len(b.texts))
		b.textIndexes[text], b.texts, b.keys = e.text, append(b.texts, text), append(b.keys, key)
	}
	if !slices.Contains(b.kinds, kind) {
		b.kinds = append(b.kinds, kind)
	}
	e.kind = uint8(slices.Index(b.kinds, kind))
	b.entries = append(b.entries, e)
}

// hit describes an entry, except for its sheet and its line.
func (l *entryList) hit(e entry) Hit {
	s, hit, box := l.unlinked, Hit{Kind: l.kinds[e.kind], Text: l.texts[e.text]}, geom.NoBox()
	var element *Element
	if e.element >= 0 {
		element = s.Elements[e.element]
		hit.ID, hit.Owner, box = element.ID, stringIf(e.class > otherNameClass, element.Name), element.Box
	}
	switch hit.Kind {
	case "connector":
		hit.ID, box = s.Connectors[e.item].ID, s.Connectors[e.item].Box
	case "text":
		box = s.texts[e.item].box
	}
	hit.Box, hit.Grid = reportBox(box), s.gridReferenceOf(element, box)
	return hit
}
