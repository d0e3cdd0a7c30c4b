package schematic

import "offpage/schematic/internal/anchor"

// PlaceAnchor names a sheet, an element, a connector or an area in a way that outlasts changes to the drawings, as an id
// does not. It is a small value that can be stored as JSON, and later releases will read it.
type PlaceAnchor = anchor.Anchor

// AnchoredArea is the rectangle of a [PlaceAnchor] that [Set.AnchorArea] made.
type AnchoredArea = anchor.Area

// FoundAnchor is what a [PlaceAnchor] comes to in a set.
type FoundAnchor = anchor.Found

// Certainty says how well a [PlaceAnchor] was found.
type Certainty = anchor.Certainty

// The certainties.
const (
	Sure     = anchor.Sure
	Doubtful = anchor.Doubtful
	Lost     = anchor.Lost
)

func (s *Set) anchors() *anchor.Index {
	if s.withPaths != nil { // anchors are hashes of the data as it was read
		return s.withPaths.anchors()
	}
	s.anchorsOnce.Do(func() { s.builtAnchors = anchor.NewIndex(s.plain()) })
	return s.builtAnchors
}

// Anchor returns an anchor for an element or a connector, or for the sheet if id is empty. It returns false if there
// is no such thing.
func (s *Set) Anchor(sheet, id string) (PlaceAnchor, bool) { return s.anchors().Anchor(sheet, id) }

// AnchorArea returns an anchor for a rectangle on a sheet: x, y, width and height. It returns false if there is no
// such sheet.
func (s *Set) AnchorArea(sheet string, box [4]float64) (PlaceAnchor, bool) {
	return s.anchors().AnchorArea(sheet, box)
}

// FindAnchor returns what an anchor comes to in this set. The anchor may come from any earlier or later state of it.
func (s *Set) FindAnchor(a PlaceAnchor) FoundAnchor { return s.anchors().Find(a) }

// AnchorData returns a value whose JSON lets the viewer make and find anchors without a server. Its parts and their form
// belong to the viewer (web/static/state/anchors.js), and may change with any release.
func (s *Set) AnchorData(part string) any { return s.anchors().Data(part) }
