package anchor

import (
	"cmp"
	"strings"
	"unicode"

	"offpage/internal/filename"
	"offpage/internal/parallel"
	"offpage/internal/prose"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/revision"
)

// The signs of a sheet. It is only told from its peers: the current sheets, or else those of its own revision.
const (
	sheetSuperseded = iota // "1" if it is not current
	sheetRevision          // not a hash: a later revision has a greater text
	sheetReleased          // not a hash: "20240331"
	sheetFile
	sheetDrawing
	sheetNumber
	sheetTitle
	sheetOwnTitle   // "1" if no other sheet of the drawing has the title
	sheetCount      // of the drawing's sheets
	sheetCopies     // how many of its twins have its file, drawing and title, and the ids of those that are exact
	sheetTwins      // the contents of its twins, which are the sheets that are something like it
	sheetSketch     // of its things
	sheetContent    // all its things, and their places
	sheetUnnumbered // "1" if it has no drawing number, so that its file's name stands for that
	sheetOnlyTitled // "1" if it is unnumbered, and has a title that no other sheet of its file has
	sheetTags       // a sketch of its tags; without any, the same as sheetSketch
	sheetSigns
)

var likeItInItsDrawing = []clue{{sheetContent, sheetDrawing, sheetTwins}, {sheetSketch, sheetDrawing, sheetTwins}}

var sheetRules = []rule{
	// It holds what it held.
	proof(clue{sheetContent, sheetCopies, sheetFile, sheetDrawing, sheetTitle}),
	proof(clue{sheetContent, sheetTwins, sheetTitle}),
	proof(clue{sheetContent, sheetTwins, sheetFile}),
	// It was edited, and the sheets that could be taken for it were not.
	proof(clue{sheetSketch, sheetTwins, sheetTitle, sheetDrawing}),
	proof(clue{sheetSketch, sheetTwins, sheetNumber, sheetDrawing}, clue{sheetOwnTitle, sheetTitle, sheetDrawing}),
	// The same, in a drawing of another name. Only its tags tell it from the drawing of a sister unit.
	proof(clue{sheetSketch, sheetTags, sheetTwins, sheetTitle, sheetFile}),
	proof(clue{sheetUnnumbered, sheetSketch, sheetTags, sheetTwins, sheetTitle, sheetNumber}), // each revision may have its own file
	proof(clue{sheetOnlyTitled, sheetSketch, sheetTags, sheetTwins, sheetTitle}),
	// It was edited, as its twins may have been, or it was drawn anew. But it has its own title.
	proof(clue{sheetOwnTitle, sheetTitle, sheetDrawing, sheetSketch}, clue{sheetContent, sheetDrawing}),
	// Its title block is not enough, since some programs fill that in alike for every drawing.
	proof(clue{sheetOwnTitle, sheetTitle, sheetNumber, sheetDrawing, sheetFile}, likeItInItsDrawing...),
	proof(clue{sheetOwnTitle, sheetTitle, sheetNumber, sheetDrawing, sheetTags}, likeItInItsDrawing...),

	hint(sheetSketch, sheetTitle, sheetNumber, sheetDrawing, sheetFile),
	hint(sheetOwnTitle, sheetTitle, sheetDrawing),
	hint(sheetSketch, sheetTwins),
	hint(sheetContent, sheetTitle, sheetFile),
	hint(sheetSketch, sheetTitle, sheetFile),
	hint(sheetSketch, sheetTitle, sheetDrawing),
	hint(sheetNumber, sheetDrawing, sheetTitle),
	hint(sheetNumber, sheetDrawing, sheetCount),
	hint(sheetNumber, sheetFile, sheetCount),
	hint(sheetUnnumbered, sheetSketch, sheetTitle, sheetNumber),
	hint(sheetOnlyTitled, sheetTitle),
}

// sheet is a sheet of the set with its signs.
type sheet struct {
	ID    string `json:"id"`
	Signs signs  `json:"signs"`

	model    *model.Sheet
	content  hash
	homes    []hash
	contents func() *contents
}

func signSheets(all []*model.Sheet) []*sheet {
	sheets := make([]*sheet, len(all))
	parallel.For(len(all), func(i int) { sheets[i] = newSheet(all[i]) })
	peers := map[string][]*sheet{}
	for _, s := range sheets {
		key := prose.If(!s.model.Current, "superseded "+s.Signs[sheetRevision])
		peers[key] = append(peers[key], s)
	}
	for _, group := range peers {
		parallel.For(len(group), func(i int) { group[i].tellFrom(group) })
	}
	return sheets
}

// newSheet works out the signs that do not depend on other sheets.
func newSheet(m *model.Sheet) *sheet {
	s := &sheet{ID: m.ID, Signs: make(signs, sheetSigns), model: m, content: 1}
	members := s.readMembers()
	drawing := model.DrawingName(m)
	s.Signs[sheetSuperseded] = prose.If(!m.Current, "1")
	s.Signs[sheetRevision] = revision.Key(m.Revision)
	s.Signs[sheetReleased] = strings.ReplaceAll(m.Released, "-", "")
	s.Signs[sheetFile] = hashOf(filename.Base(m.Source)).sign()
	s.Signs[sheetDrawing] = hashOf(fold.Number(drawing)).sign()
	s.Signs[sheetNumber] = hashOf(fold.Number(m.Number)).sign()
	s.Signs[sheetTitle] = hashIf(m.Title != drawing, hashOf(m.Title)).sign() // a title may only repeat the file's name
	s.Signs[sheetUnnumbered] = prose.If(m.Drawing == "", "1")
	s.Signs[sheetSketch] = sketchOf(members)
	s.Signs[sheetTags] = cmp.Or(sketchOf(tagsOf(m)), s.Signs[sheetSketch])
	s.Signs[sheetContent] = s.content.sign()
	return s
}

// readMembers returns what the sheet is known by, and sets its content and homes.
func (s *sheet) readMembers() []hash {
	m := s.model
	members := make([]hash, 0, 2*len(m.Elements))
	for _, e := range m.Elements {
		kind, place := kindOf(e), placeOf(e.Box)
		if home := homeOf(e.UUID, nameOf(e), kind); home != 0 {
			if members = append(members, home); m.Current {
				s.homes = append(s.homes, home)
			}
		}
		if e.UUID == "" {
			members = append(members, kind.with(place))
		}
		s.content += hashOf(e.Name).with(place)
	}
	for _, member := range members {
		s.content += member
	}
	// A PDF has elements only for its tags, and other sheets may have none. Their texts say more.
	if m.Page > 0 || len(m.Elements) == 0 {
		texts, _ := model.Texts(m)
		for _, t := range texts {
			s.content += hashOf(strings.FieldsFunc(t.Text, unicode.IsDigit)...) // without the sheet's number
			if strings.ContainsFunc(t.Text, unicode.IsLetter) {
				members = append(members, hashOf(t.Text))
			}
		}
	}
	return members
}

// tagsOf returns the names that only one element of the sheet has. A UUID counts in place of a name, which a formula
// may make of the sheet's number.
func tagsOf(m *model.Sheet) (tags []hash) {
	counts := make(map[string]int, len(m.Elements))
	for _, e := range m.Elements {
		counts[e.Name]++
	}
	for _, e := range m.Elements {
		if e.UUID != "" || e.Name != "" && counts[e.Name] == 1 {
			tags = append(tags, hashOf(cmp.Or(e.UUID, nameOf(e))))
		}
	}
	return tags
}

// tellFrom works out the signs that set a sheet apart from its peers.
func (s *sheet) tellFrom(peers []*sheet) {
	var copies, twins, count hash
	ownTitle, hasExactTwin := true, false
	for _, other := range peers {
		if other == s {
			continue
		}
		same := func(sign int) bool { return s.Signs[sign] == other.Signs[sign] }
		if same(sheetDrawing) {
			count++
			ownTitle = ownTitle && !same(sheetTitle)
		}
		if same(sheetContent) || sharedSamples(s.Signs[sheetSketch], other.Signs[sheetSketch]) >= relatedSamples {
			twins += other.content.with(0)
			copies += hashIf(same(sheetFile) && same(sheetDrawing) && same(sheetTitle), hashOf(prose.If(same(sheetContent), other.ID)))
		}
		hasExactTwin = hasExactTwin || same(sheetContent)
	}
	// If one of two equal sheets is edited, "the other is as it was" is true whichever it is. So their ids must agree too.
	twins += hashIf(hasExactTwin, hashOf(s.ID))
	s.Signs[sheetOwnTitle] = prose.If(ownTitle, "1")
	s.Signs[sheetOnlyTitled] = prose.If(ownTitle && s.Signs[sheetTitle] != "", s.Signs[sheetUnnumbered])
	s.Signs[sheetCount], s.Signs[sheetCopies], s.Signs[sheetTwins] = count.letters(2), copies.sign(), twins.sign()
}

// isEarlier reports whether the sheet is an earlier revision than the one that was wanted.
func (s *sheet) isEarlier(wanted signs) bool {
	byName := strings.Compare(s.Signs[sheetRevision], wanted.at(sheetRevision))
	if s.Signs[sheetReleased] == "" || wanted.at(sheetReleased) == "" {
		return byName < 0
	}
	return cmp.Or(strings.Compare(s.Signs[sheetReleased], wanted.at(sheetReleased)), byName) < 0
}
