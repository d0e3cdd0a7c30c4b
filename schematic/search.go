package schematic

import (
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/query"
)

// This file ranks what a query finds. web/static/source/search.js does the same for pages without a server.

// Hit is something on a sheet that a search found.
type Hit struct {
	Sheet string     `json:"sheet"`
	ID    string     `json:"id,omitempty"`    // of the connector or element, if it is or belongs to one
	Kind  string     `json:"kind"`            // "title", "tag", "line", "net", "connector", "text", or the kind of a [Fact]
	Text  string     `json:"text"`            // what matched
	Owner string     `json:"owner,omitempty"` // the name of the element that a text or fact belongs to
	Box   [4]float64 `json:"box"`             // x, y, width, height; all zero for the sheet as a whole
	Grid  string     `json:"grid,omitempty"`  // its grid reference, such as "5-G14"

	// Line is set if the hit stands for a whole line or net, and names it: "line 47126" or "net 24V". ID is then one of
	// its pieces, and [Set.Pieces] gives them all.
	Line string `json:"line,omitempty"`
}

// Search returns at most limit hits for a query, the best first, and the total number of hits. It ignores case,
// accents, character width and the separators in a tag, so "p101" finds P-101. A * stands for any characters.
//
// An element, a line or a net is one hit, however many of its names, texts and facts match. Hits on current sheets come
// before those on superseded sheets. Within each, whole names come first, and then the closer matches. Equally close
// matches are ordered by kind (tags, lines, other names, what is said about the parts of a plant or a circuit, other
// texts), and then by sheet.
//
// The first call builds the set's index, even if its query is empty.
func (s *Set) Search(typed string, limit int) (hits []Hit, total int) {
	index, q := s.searchIndex(), query.Parse(typed)
	hits = []Hit{}
	if q.IsEmpty() {
		return hits, 0
	}
	matches := make([][]rankedEntry, len(index.sheets)+1)
	matches[0] = index.matchLines(&q)
	parallel.For(len(index.sheets), func(i int) { matches[i+1] = index.matchSheet(i, &q) })

	best := slices.Repeat([]rank{noRank}, index.subjectCount)
	for _, list := range matches {
		for _, m := range list {
			best[m.subject] = min(best[m.subject], m.rank)
		}
	}
	var byRank [noRank][]rankedEntry
	for _, list := range matches {
		for _, m := range list {
			if m.rank != best[m.subject] {
				continue
			}
			best[m.subject] = noRank // so that no other entry of this subject is taken
			total++
			if len(byRank[m.rank]) < limit {
				byRank[m.rank] = append(byRank[m.rank], m)
			}
		}
	}
	for _, list := range byRank {
		for _, m := range list[:max(0, min(len(list), limit-len(hits)))] {
			hits = append(hits, index.hit(m))
		}
	}
	return hits, total
}

// Pieces returns the ids of the elements that make up a hit's line or net, by sheet id. It returns nil for other hits.
func (s *Set) Pieces(hit Hit) map[string][]string {
	if hit.Line == "" {
		return nil
	}
	g := s.graph()
	if id := g.find(Place{Sheet: hit.Sheet, ID: hit.ID}); id != noNode && g.nodes[id].line != nil {
		return g.pieceIDs(g.nodes[id].line)
	}
	return nil
}

func (g *graph) pieceIDs(l *setLine) map[string][]string {
	ids := map[string][]string{}
	for _, id := range l.pieces {
		place := g.place(id)
		ids[place.Sheet] = append(ids[place.Sheet], place.ID)
	}
	return ids
}

// rank is a hit's place in the order of results. Rank 0 is the best.
type rank uint8

const (
	ranksOfCurrentSheets = rank(query.None) * rank(entryClasses)
	noRank               = 2 * ranksOfCurrentSheets
)

// rankOf puts current sheets first, then goes by how well the text matches, and then by its class. Only a name may match loosely.
func rankOf(quality query.Quality, class entryClass, current bool) rank {
	switch isName := class <= otherNameClass; {
	case quality == query.None, !isName && (quality == query.Regrouped || quality == query.Scattered):
		return noRank
	case !isName && quality < query.Value:
		quality = query.Value // after every whole name, however that is spelt
	case !isName && (quality == query.FirstWords || quality == query.Start):
		quality++ // it means little that a note starts with the words
	case class == otherNameClass && quality == query.Exact:
		quality = query.Whole // after the tag that a connector is named for
	}
	r := rank(quality)*rank(entryClasses) + rank(class)
	if !current {
		r += ranksOfCurrentSheets
	}
	return r
}

// rankedEntry is an entry of a sheet that matches a query, or the name of a line that does.
type rankedEntry struct {
	sheet, entry int32 // entry is -1 for a line's name
	subject      int32
	rank         rank
}

func (x *setIndex) matchLines(q *query.Query) (found []rankedEntry) {
	for i, l := range x.lines {
		if r := rankOf(q.Match(l.key), lineClass, x.sheets[l.sheet].Current); r != noRank {
			found = append(found, rankedEntry{l.sheet, -1, int32(i), r})
		}
	}
	return found
}

func (x *setIndex) matchSheet(number int, q *query.Query) (found []rankedEntry) {
	s := &x.sheets[number]
	qualities := make([]query.Quality, len(s.keys))
	for i, key := range s.keys {
		qualities[i] = q.Match(key)
	}
	for i, e := range s.entries {
		if quality := qualities[e.text]; quality != query.None {
			if r := rankOf(quality, x.classOf(s, i), s.Current); r != noRank {
				found = append(found, rankedEntry{int32(number), int32(i), s.subjects[i], r})
			}
		}
	}
	return found
}

func (x *setIndex) hit(m rankedEntry) Hit {
	if m.entry < 0 {
		return x.lineHit(&x.lines[m.subject])
	}
	s := &x.sheets[m.sheet]
	hit := s.hit(s.entries[m.entry])
	hit.Sheet = s.ID
	if x.isLine(m.subject) {
		hit.Line = x.lines[m.subject].label()
	}
	return hit
}

// lineHit returns the hit for a line's name. Its box is around all that the line has on the sheet where it starts.
func (x *setIndex) lineHit(l *indexedLine) Hit {
	s, start, box := &x.sheets[l.sheet], &x.graph.nodes[l.start], geom.NoBox()
	for _, id := range l.pieces {
		if n := &x.graph.nodes[id]; n.sheet == l.sheet {
			box = box.Union(n.Box)
		}
	}
	hit := Hit{Sheet: s.ID, ID: start.ID, Kind: "line", Text: l.name, Box: reportBox(box), Line: l.label()}
	hit.Grid = s.gridReferenceOf(start.Element, start.Box)
	if l.net {
		hit.Kind = "net"
	}
	return hit
}
