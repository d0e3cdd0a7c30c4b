// Package anchor finds a sheet, a thing on it or an area of it again in another state of a set. Ids cannot do that,
// because they count: when a wire is deleted, "wire--10" names the next one.
//
// An anchor holds signs, which are short hashes of what is known about its thing, such as its tag, its neighbours and
// its place. A table of rules says which signs together prove that a thing is the same, and which only suggest it. No
// rule proves anything by an id or by a place alone.
//
//   - sheets.go and things.go work out the signs, and each has its table of rules. area.go adds what an area needs.
//   - signs.go hashes, and applies the rules. find.go puts the answers for the sheet and the thing together.
//   - data.go hands signs and rules to the viewer, where web/static/state/anchors.js does what find.go does.
//
// Links and review files hold anchors for ever. So a sign keeps its position and its meaning, and a new one is added at
// the end. Signs are made of what the readers report, so a change to a reader can break them too: testdata/stored guards that.
package anchor

import (
	"strings"
	"sync"

	"offpage/schematic/internal/model"
)

// version starts the signs of every anchor.
const version = "1"

// Anchor names a sheet, an element, a connector or an area in a way that outlasts changes to the drawings. It is a
// small value that can be stored as JSON.
type Anchor struct {
	// These say what it was made on, for people to read. Unless Signs is empty, all that counts is whether there is an ID.
	Sheet string `json:"sheet"`
	ID    string `json:"id,omitempty"` // empty for a sheet; for an area, the thing in its middle, if any
	Name  string `json:"name,omitempty"`

	Signs string `json:"signs,omitempty"` // what it is found by; it needs no escaping in a URL
	Area  *Area  `json:"area,omitempty"`
}

// Certainty says how well an anchor was found.
type Certainty string

// The certainties.
const (
	Sure     Certainty = "sure"
	Doubtful Certainty = "doubtful" // the answer is the likeliest, and must not be shown as a fact
	Lost     Certainty = "lost"
)

// Found is what an anchor comes to in a set.
type Found struct {
	Certainty Certainty  `json:"certainty"`
	Sheet     string     `json:"sheet,omitempty"` // a lost thing has its sheet, if that was found
	ID        string     `json:"id,omitempty"`
	Box       [4]float64 `json:"box,omitzero"` // of an area: x, y, width and height

	// Changed is true if a thing's tag, symbol, size, texts, data or connections are no longer what they were, or what is
	// drawn on a sheet or around an area.
	Changed bool `json:"changed,omitempty"`
	Moved   bool `json:"moved,omitempty"`
}

// Index makes and finds anchors in one set. It is safe for concurrent use.
type Index struct {
	sheets []*sheet
	byID   map[string]*sheet

	// homes gives, for each home of a thing on a current sheet, that sheet. It is nil if several things have the home.
	homes func() map[hash]*sheet

	sheetsByHomeSign func() map[string]string // the ids of the same sheets
}

// NewIndex works out the signs of the set's sheets. Those of the things on a sheet follow when they are first needed.
func NewIndex(set *model.Set) *Index {
	x := &Index{sheets: signSheets(set.Sheets), byID: make(map[string]*sheet, len(set.Sheets))}
	x.homes = sync.OnceValue(x.findHomes)
	x.sheetsByHomeSign = sync.OnceValue(func() map[string]string {
		ids := map[string]string{}
		for home, s := range x.homes() {
			if s != nil {
				ids[home.longSign()] = s.ID
			}
		}
		return ids
	})
	for _, s := range x.sheets {
		x.byID[s.ID] = s
		s.contents = sync.OnceValue(func() *contents { return readContents(s.model, func(home hash) bool { return x.homes()[home] == s }) })
	}
	return x
}

func (x *Index) findHomes() map[hash]*sheet {
	count := 0
	for _, s := range x.sheets {
		count += len(s.homes)
	}
	homes := make(map[hash]*sheet, count)
	for _, s := range x.sheets {
		for _, home := range s.homes {
			before := len(homes)
			if homes[home] = s; len(homes) == before {
				homes[home] = nil
			}
		}
	}
	return homes
}

// Anchor returns an anchor for an element or a connector, or for the sheet if id is empty. It returns false if there
// is no such thing.
func (x *Index) Anchor(sheetID, id string) (Anchor, bool) {
	s := x.byID[sheetID]
	if s == nil {
		return Anchor{}, false
	}
	t := s.contents().byID[id]
	if t == nil {
		return Anchor{}, false
	}
	return Anchor{Sheet: sheetID, ID: id, Name: t.name, Signs: s.prefix() + t.Signs.String()}, true
}

// prefix is how the signs of every anchor on the sheet start.
func (s *sheet) prefix() string { return version + "~" + s.Signs.String() + "~" }

// read returns the signs of the anchor's sheet and thing. It returns false if they are not of this version.
func (a Anchor) read() (ofSheet, ofThing signs, ok bool) {
	parts := strings.Split(a.Signs, "~")
	if len(parts) != 3 || parts[0] != version {
		return nil, nil, false
	}
	return strings.Split(parts[1], "."), strings.Split(parts[2], "."), true
}
