package schematic

import (
	"slices"
	"sync"

	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
)

// Entry is a [Hit] that a search can find, with the text that queries are matched against.
type Entry struct {
	Hit
	Key string `json:"key"` // Text without case, accents or character width

	unpunctuated string // Key without punctuation; set only for tags and connector names
}

// searchIndex holds what can be searched on a sheet. Its lists are made on first use. All copies of a sheet share one
// index, so after a reload only the files that changed are indexed again.
type searchIndex struct {
	foldedTexts func() []string
	entries     func() []Entry // without sheet ids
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

func (s *Sheet) listEntries() []Entry {
	entries := make([]Entry, 0, 1+len(s.Elements)+len(s.texts))
	add := func(kind, text, id, owner string, box geom.Box, grid string) {
		if key := fold.Text(text); key != "" {
			entry := Entry{Hit: Hit{"", id, kind, text, owner, reportBox(box), grid}, Key: key}
			if kind == "tag" || kind == "connector" {
				entry.unpunctuated = fold.WithoutPunctuation(key)
			}
			entries = append(entries, entry)
		}
	}
	addFacts := func(d *Data, id, owner string, box geom.Box, grid string) {
		for _, f := range d.Facts() {
			add(f.Kind, joinNonEmpty(": ", f.Name, f.Value), id, owner, box, grid)
		}
	}
	add("title", s.Label(), "", "", geom.NoBox(), "")
	addFacts(s.Data, "", "", geom.NoBox(), "")
	connectorNames := map[*Element]string{}
	for _, c := range s.Connectors {
		add("connector", c.Name, c.ID, "", c.Box, s.gridReferenceOf(c.Element, c.Box))
		connectorNames[c.Element] = c.Name
	}
	for _, e := range s.Elements {
		grid := s.gridReferenceOf(e, e.Box)
		if e.Name != connectorNames[e] {
			add("tag", e.Name, e.ID, "", e.Box, grid)
		}
		addFacts(e.Data, e.ID, e.Name, e.Box, grid)
	}
	for i, key := range s.index.foldedTexts() {
		l := s.texts[i]
		hit := Hit{Kind: "text", Text: l.text, Box: reportBox(l.box), Grid: s.gridReferenceOf(l.element, l.box)}
		if e := l.element; e != nil {
			if l.text == e.Name || l.text == connectorNames[e] {
				continue
			}
			hit.ID, hit.Owner = e.ID, e.Name
		}
		entries = append(entries, Entry{Hit: hit, Key: key})
	}
	return entries
}

// Entries returns everything that [Set.Search] can find on the sheet, in the order in which it is searched.
func (s *Sheet) Entries() []Entry {
	entries := slices.Clone(s.index.entries())
	for i := range entries {
		entries[i].Sheet = s.ID
	}
	return entries
}
