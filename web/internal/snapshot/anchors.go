package snapshot

import "io"

// writeAnchors returns a function that writes one part of what the front end makes and finds anchors with. Each part
// has the set's version, because an answer from parts of two versions could be surely wrong.
func writeAnchors(part string) func(io.Writer, *Snapshot, *Sheet) error {
	return func(w io.Writer, s *Snapshot, sheet *Sheet) error {
		name := part
		if sheet != nil {
			name += sheet.ID
		}
		return WriteJSON(w, map[string]any{"set": s.Version, "data": s.Set.AnchorData(name)})
	}
}
