package schematic

import (
	"slices"
	"strings"
	"sync"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
)

// Hit is something on a sheet that a search found.
type Hit struct {
	Sheet string     `json:"sheet"`
	ID    string     `json:"id,omitempty"`    // of the connector or element, if it is or belongs to one
	Kind  string     `json:"kind"`            // "title", "tag", "connector", "text", or the kind of a [Fact]
	Text  string     `json:"text"`            // what matched
	Owner string     `json:"owner,omitempty"` // the name of the element that a text or fact belongs to
	Box   [4]float64 `json:"box"`             // x, y, width, height; all zero for the sheet as a whole
}

// Entry is a [Hit] that a search can find, with the text that queries are matched against.
type Entry struct {
	Hit
	Key string `json:"key"` // Text without case, accents or character width

	bare string // of a tag or a connector's name: Key without its punctuation
}

// sheetIndex is made on first use and shared by the copies of a sheet, so a reload indexes only what changed.
type sheetIndex struct {
	labelKeys func() []string
	entries   func() []Entry // without sheet ids
}

func newSheetIndex(s *Sheet) *sheetIndex {
	return &sheetIndex{
		labelKeys: sync.OnceValue(func() []string {
			keys := make([]string, len(s.labels))
			for i, l := range s.labels {
				keys[i] = fold(l.text)
			}
			return keys
		}),
		entries: sync.OnceValue(s.listEntries),
	}
}

func (s *Sheet) listEntries() []Entry {
	entries := make([]Entry, 0, 1+len(s.Elements)+len(s.labels))
	add := func(kind, text, id, owner string, box geom.Box) {
		if key := fold(text); key != "" {
			entry := Entry{Hit: Hit{"", id, kind, text, owner, reportBox(box)}, Key: key}
			if kind == "tag" || kind == "connector" {
				entry.bare = bare(key)
			}
			entries = append(entries, entry)
		}
	}
	addFacts := func(d *Data, id, owner string, box geom.Box) {
		for _, f := range d.Facts() {
			add(f.Kind, joinWords(": ", f.Name, f.Value), id, owner, box)
		}
	}
	add("title", s.Label(), "", "", geom.NoBox())
	addFacts(s.Data, "", "", geom.NoBox())
	connectorNames := map[*Element]string{}
	for _, c := range s.Connectors {
		add("connector", c.Name, c.ID, "", c.Box)
		connectorNames[c.Element] = c.Name
	}
	for _, e := range s.Elements {
		if e.Name != connectorNames[e] {
			add("tag", e.Name, e.ID, "", e.Box)
		}
		addFacts(e.Data, e.ID, e.Name, e.Box)
	}
	for i, key := range s.index.labelKeys() {
		l := s.labels[i]
		hit := Hit{Kind: "text", Text: l.text, Box: reportBox(l.box)}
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

// Entries returns all that [Set.Search] can find on the sheet, in the order in which it looks.
func (s *Sheet) Entries() []Entry {
	entries := slices.Clone(s.index.entries())
	for i := range entries {
		entries[i].Sheet = s.ID
	}
	return entries
}

// The ways in which an entry can match, the best first.
const (
	matchWhole = iota
	matchStart
	matchWithin
	matchWords // every word of the query, in any order
	matchBare  // a tag or connector name, with its punctuation left out: p101 for P-101
	noMatch
)

// Search returns the best hits for a query, at most limit, and the number of all hits.
// It ignores case, accents and character width. Hits on current sheets come first; then better matches;
// then names before drawn texts before other facts; then sheet order.
func (s *Set) Search(query string, limit int) (hits []Hit, total int) {
	hits, query = []Hit{}, fold(query)
	if query == "" {
		return hits, 0
	}
	found := make([]matches, len(s.Sheets))
	parallel.For(len(s.Sheets), func(i int) { found[i] = s.Sheets[i].search(query, limit) })
	for _, m := range found {
		total += m.total
	}
	for _, current := range []bool{true, false} {
		for rank := range ranks {
			for i, sheet := range s.Sheets {
				for _, e := range found[i].best[rank] {
					if sheet.Current == current && len(hits) < limit {
						hits = append(hits, e.Hit)
						hits[len(hits)-1].Sheet = sheet.ID
					}
				}
			}
		}
	}
	return hits, total
}

const (
	kindRanks = 3
	ranks     = noMatch * kindRanks
)

// matches is what a search finds on one sheet.
type matches struct {
	best  [ranks][]*Entry
	total int
}

func (s *Sheet) search(query string, limit int) (m matches) {
	words, bareQuery, entries := strings.Fields(query), bare(query), s.index.entries()
	for i := range entries {
		e := &entries[i]
		if match := e.match(query, words, bareQuery); match != noMatch {
			m.total++
			if best := &m.best[match*kindRanks+e.kindRank()]; len(*best) < limit {
				*best = append(*best, e)
			}
		}
	}
	return m
}

func (e *Entry) match(query string, words []string, bareQuery string) int {
	switch at := strings.Index(e.Key, query); {
	case at == 0 && len(e.Key) == len(query):
		return matchWhole
	case at == 0:
		return matchStart
	case at > 0:
		return matchWithin
	case len(words) > 1 && !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(e.Key, w) }):
		return matchWords
	case bareQuery != "" && strings.Contains(e.bare, bareQuery):
		return matchBare
	}
	return noMatch
}

func (e *Entry) kindRank() int {
	switch e.Kind {
	case "title", "tag", "connector":
		return 0
	case "text":
		return 1
	}
	return 2
}

// bare returns s without the marks that people leave out of tags.
func bare(s string) string {
	kept := make([]byte, 0, 32)
	for i := range len(s) {
		if c := s[i]; c != ' ' && c != '-' && c != '_' && c != '.' && c != '/' {
			kept = append(kept, c)
		}
	}
	return string(kept)
}
