package schematic

import (
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/search"
)

// Hit is something on a sheet that a search found.
type Hit = model.Hit

// Entry is a [Hit] that a search can find, with the text that queries are matched against.
type Entry = model.Entry

// Search returns at most limit hits for a query, the best first, and the total number of hits. It ignores case,
// accents, character width and the separators in a tag, so "p101" finds P-101. A * stands for any characters.
//
// An element, a line or a net is one hit, however many of its names, texts and facts match. Hits on current sheets come
// before those on superseded sheets. Within each, whole names come first, and then the closer matches. Equally close
// matches are ordered by kind (tags, lines, other names, what is said about the parts of a plant or a circuit, other
// texts), and then by sheet. A grid reference, such as "9-C4", also finds that cell.
//
// The first call builds the set's index, even if its query is empty.
func (s *Set) Search(typed string, limit int) (hits []Hit, total int) {
	return s.index().Search(typed, limit)
}

// Pieces returns the ids of the elements that make up a hit's line or net, by sheet id. It returns nil for other hits.
func (s *Set) Pieces(hit Hit) map[string][]string { return search.Pieces(s.graph(), hit) }

// SearchData returns a value whose JSON lets the viewer search without a server. With a nil sheet it gives what queries
// are matched against, for the whole set. With one of the set's sheets it gives what is needed to show the hits on that
// sheet, so that a search has to unpack only the few sheets that it lists.
//
// The forms belong to the viewer (web/static/source/search.js), and may change with any release.
func (s *Set) SearchData(sheet *Sheet) any { return s.index().Data(sheet) }

// Find returns the elements that a person may mean by a name, which can be a tag, a connector's name, an id, or
// "sheet#id".
//
// It tries the name exactly as written, then without regard to case and accents, then as an id, and returns the
// matches of the first try that has any. It looks on superseded sheets and copies only if the others have no match. If
// both ends of a link have the name, only the first is returned.
func (s *Set) Find(name string) []Place { return search.Find(s.plain(), name) }

// FindElementsOrLines returns what a person may mean by a name: the elements that [Set.Find] gives, or the lines that
// [Set.FindLines] gives. Pipes and wires are named after their line, so the name means the line unless only other
// elements have it.
//
// If nothing has the name, it tries those that differ from it only in their dashes, spaces and dots, so "p101" gives
// P-101. If there are several, such as "P-101" and "P 101", all are returned as places, with a piece for each line.
func (s *Set) FindElementsOrLines(name string) ([]Place, []SetLine) {
	return search.FindElementsOrLines(s.graph(), name)
}

// FindLines returns the lines that a person may mean by a line number or a wire number, without regard to case and
// accents. If no line has the whole name, it returns the piping systems that have it as a word of theirs, or as their
// fluid and number: "MNc 47126". It looks on superseded sheets and copies only if the others have no match.
func (s *Set) FindLines(name string) []SetLine { return s.graph().FindLines(name) }

// Suggest returns at most limit names on current sheets that resemble the given one, the most similar first.
func (s *Set) Suggest(name string, limit int) []string { return search.Suggest(s.plain(), name, limit) }
