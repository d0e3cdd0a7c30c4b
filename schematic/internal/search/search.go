// Package search finds the texts and names of a set.
package search

import (
	"slices"

	"offpage/internal/parallel"
	"offpage/schematic/geom"
	"offpage/schematic/internal/graph"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/query"
)

// This file ranks what a query finds. web/static/source/search.js does the same for pages without a server.

// Search returns the best hits for a query, one for each subject, and the number of all hits.
func (x *Index) Search(typed string, limit int) (hits []model.Hit, total int) {
	q := query.Parse(typed)
	hits = []model.Hit{}
	if q.IsEmpty() {
		return hits, 0
	}
	matches := make([][]rankedEntry, len(x.sheets)+1)
	matches[0] = x.matchLines(&q)
	parallel.For(len(x.sheets), func(i int) { matches[i+1] = x.matchSheet(i, &q) })

	best := slices.Repeat([]rank{noRank}, x.subjectCount)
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
			hits = append(hits, x.hit(m))
		}
	}
	return x.withCells(typed, hits, total, limit)
}

// Pieces returns the ids of the elements of a hit's line, by sheet id, or nil.
func Pieces(g *graph.Graph, hit model.Hit) map[string][]string {
	if hit.Line == "" {
		return nil
	}
	if id := g.Find(model.Place{Sheet: hit.Sheet, ID: hit.ID}); id != graph.NoNode && g.Nodes[id].Line != nil {
		return g.PieceIDs(g.Nodes[id].Line)
	}
	return nil
}

// rank is a hit's place in the order of results. Rank 0 is the best.
type rank uint8

const (
	ranksOfCurrentSheets = rank(query.None) * rank(model.EntryClassCount)
	noRank               = 2 * ranksOfCurrentSheets
)

// rankOf puts current sheets first, then goes by how well the text matches, and then by its class. Only a name may match loosely.
func rankOf(quality query.Quality, class model.EntryClass, current bool) rank {
	switch isName := class <= model.OtherNameClass; {
	case quality == query.None, !isName && (quality == query.Regrouped || quality == query.Scattered):
		return noRank
	case !isName && quality < query.Value:
		quality = query.Value // after every whole name, however that is spelt
	case !isName && (quality == query.FirstWords || quality == query.Start):
		quality++ // it means little that a note starts with the words
	case class == model.OtherNameClass && quality == query.Exact:
		quality = query.Whole // after the tag that a connector is named for
	}
	r := rank(quality)*rank(model.EntryClassCount) + rank(class)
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

// lineKind has the words that may be typed beside the name of a line or a net.
const lineKind = "line pipe net wire"

// matchBesideKind returns how well a name matches the rest of a query that also says what the thing is. That is never as
// good as a name that has all of the query, and may not be loose.
func matchBesideKind(name *query.Query, key string) query.Quality {
	if name == nil {
		return query.None
	}
	quality := name.Match(key)
	if quality == query.Regrouped || quality == query.Scattered {
		return query.None
	}
	return max(quality, query.Value)
}

func (x *Index) matchLines(q *query.Query) (found []rankedEntry) {
	name := q.ForName(lineKind)
	for i, l := range x.lines {
		if r := rankOf(min(q.Match(l.key), matchBesideKind(name, l.key)), model.LineClass, x.sheets[l.sheet].Current); r != noRank {
			found = append(found, rankedEntry{l.sheet, -1, int32(i), r})
		}
	}
	return found
}

func (x *Index) matchSheet(number int, q *query.Query) (found []rankedEntry) {
	s := &x.sheets[number]
	qualities := make([]query.Quality, len(s.Keys))
	for i, key := range s.Keys {
		qualities[i] = q.Match(key)
	}
	for i, e := range s.Packed {
		if quality := qualities[e.Text]; quality != query.None {
			if r := rankOf(quality, x.classOf(s, i), s.Current); r != noRank {
				found = append(found, rankedEntry{int32(number), int32(i), s.subjects[i], r})
			}
		}
	}
	for _, group := range s.Tags {
		name := q.ForName(group.Kind)
		if name == nil {
			continue
		}
		for _, i := range group.Entries {
			if quality := matchBesideKind(name, s.Keys[s.Packed[i].Text]); quality != query.None {
				found = append(found, rankedEntry{int32(number), i, s.subjects[i], rankOf(quality, x.classOf(s, int(i)), s.Current)})
			}
		}
	}
	return found
}

func (x *Index) hit(m rankedEntry) model.Hit {
	if m.entry < 0 {
		return x.lineHit(&x.lines[m.subject])
	}
	s := &x.sheets[m.sheet]
	hit := s.Hit(s.Packed[m.entry])
	hit.Sheet = s.ID
	if x.isLine(m.subject) {
		hit.Line = x.lines[m.subject].Label()
	}
	return hit
}

// lineHit returns the hit for a line's name. Its box is around all that the line has on the sheet where it starts.
func (x *Index) lineHit(l *indexedLine) model.Hit {
	s, start, box := &x.sheets[l.sheet], &x.graph.Nodes[l.start], geom.NoBox()
	for _, id := range l.Pieces {
		if n := &x.graph.Nodes[id]; n.Sheet == l.sheet {
			box = box.Union(n.Box)
		}
	}
	hit := model.Hit{Sheet: s.ID, ID: start.ID, Kind: "line", Text: l.Name, Box: model.ReportBox(box), Line: l.Label()}
	hit.Grid = model.GridReferenceOf(s.Sheet, start.Element, start.Box)
	if l.Net {
		hit.Kind = "net"
	}
	return hit
}
