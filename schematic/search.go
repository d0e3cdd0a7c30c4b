package schematic

import (
	"slices"
	"strings"

	"offpage/internal/parallel"
	"offpage/schematic/internal/fold"
)

// Hit is something on a sheet that a search found.
type Hit struct {
	Sheet string     `json:"sheet"`
	ID    string     `json:"id,omitempty"`    // of the connector or element, if it is or belongs to one
	Kind  string     `json:"kind"`            // "title", "tag", "connector", "text", or the kind of a [Fact]
	Text  string     `json:"text"`            // what matched
	Owner string     `json:"owner,omitempty"` // the name of the element that a text or fact belongs to
	Box   [4]float64 `json:"box"`             // x, y, width, height; all zero for the sheet as a whole
	Grid  string     `json:"grid,omitempty"`  // its grid reference, such as "5-G14"
}

// The ways in which an entry can match, the best first.
const (
	matchWhole = iota
	matchStart
	matchWithin
	matchWords        // every word of the query, in any order
	matchUnpunctuated // a tag or connector name, with its punctuation left out: p101 for P-101
	noMatch
)

// Search returns at most limit hits for a query, the best first, and the total number of hits. It ignores case,
// accents and character width.
//
// Hits on current sheets come before those on superseded sheets. Within each, closer matches come first. Equally close
// matches are ordered by kind (names, then drawn texts, then product data), and then by sheet.
func (s *Set) Search(query string, limit int) (hits []Hit, total int) {
	hits, query = []Hit{}, fold.Text(query)
	if query == "" {
		return hits, 0
	}
	found := make([]sheetMatches, len(s.Sheets))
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

// A hit's rank combines how closely it matches with its kind. Rank 0 is the best.
const (
	kindRanks = 3
	ranks     = noMatch * kindRanks
)

// sheetMatches holds the first entries of each rank that match on one sheet, and the number of all that match.
type sheetMatches struct {
	best  [ranks][]*Entry
	total int
}

func (s *Sheet) search(query string, limit int) (m sheetMatches) {
	words, unpunctuatedQuery, entries := strings.Fields(query), fold.WithoutPunctuation(query), s.index.entries()
	for i := range entries {
		e := &entries[i]
		if quality := e.matchQuality(query, words, unpunctuatedQuery); quality != noMatch {
			m.total++
			if best := &m.best[quality*kindRanks+e.kindRank()]; len(*best) < limit {
				*best = append(*best, e)
			}
		}
	}
	return m
}

func (e *Entry) matchQuality(query string, words []string, unpunctuatedQuery string) int {
	switch at := strings.Index(e.Key, query); {
	case at == 0 && len(e.Key) == len(query):
		return matchWhole
	case at == 0:
		return matchStart
	case at > 0:
		return matchWithin
	case len(words) > 1 && !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(e.Key, w) }):
		return matchWords
	case unpunctuatedQuery != "" && strings.Contains(e.unpunctuated, unpunctuatedQuery):
		return matchUnpunctuated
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
