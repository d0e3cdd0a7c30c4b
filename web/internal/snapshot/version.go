package snapshot

import (
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// setVersions sets the version of each sheet, and then that of the set.
func (s *Snapshot) setVersions(previous *Snapshot) {
	hashes := make([]contentHashes, len(s.Sheets))
	parallel.For(len(s.Sheets), func(i int) {
		sheet, known := s.Sheets[i], false
		if hashes[i], known = previous.contentHashes[contentKeyOf(sheet.Sheet)]; !known {
			hashes[i] = hashContent(sheet.Sheet)
		}
		s.setSheetVersions(sheet, hashes[i])
	})
	d := newDigest()
	for i, sheet := range s.Sheets {
		s.contentHashes[contentKeyOf(sheet.Sheet)] = hashes[i]
		d.addTexts(sheet.Version)
	}
	d.addJSON([]any{s.Set.Files, s.Set.Diagnostics})
	s.Version = d.sum()
}

// contentHashes are the hashes of what a sheet's own file says about it, leaving out links to other files.
// They take a walk over the whole sheet, so each snapshot passes them on to the next.
type contentHashes struct{ graphics, elements string }

// contentKey identifies a sheet's content by its address in memory. Each set has its own copy of a sheet,
// but the copies share their slices until the file is read again.
type contentKey struct {
	placements *schematic.Placement
	elements   **schematic.Element
}

func contentKeyOf(s *schematic.Sheet) (key contentKey) {
	if len(s.Placements) > 0 {
		key.placements = &s.Placements[0]
	}
	if len(s.Elements) > 0 {
		key.elements = &s.Elements[0]
	}
	return key
}

func hashContent(s *schematic.Sheet) contentHashes {
	graphics, elements := newDigest(), newDigest()
	var clip *schematic.Clip
	s.Walk(func(p *schematic.Primitive) {
		if p.Clip != clip {
			clip = p.Clip
			graphics.addTexts("clip")
			for c := clip; c != nil; c = c.Outer {
				graphics.addPath(c.Path, geom.Identity())
				if c.NonZero {
					graphics.addTexts("non-zero")
				}
			}
		}
		graphics.addPrimitive(p)
	})
	unlinked := *s
	unlinked.Beyond = nil
	for _, e := range unlinked.Report(true).Elements {
		elements.addJSON(e)
	}
	return contentHashes{graphics.sum(), elements.sum()}
}

// setSheetVersions sets a sheet's two versions from its own content and from its links, which depend on other files.
func (s *Snapshot) setSheetVersions(sheet *Sheet, content contentHashes) {
	d := newDigest()
	d.addTexts(content.graphics, string(s.Theme), sheet.ID, sheet.Label(), sheet.Revision)
	d.addJSON([]any{sheet.Current, sheet.Withdrawn, sheet.Doubt, sheet.CutOff, sheet.HiddenLayerCount()}) // these are stamped on the picture
	d.addNumbers(sheet.Width, sheet.Height, float64(sheet.Background))
	d.addJSON(sheet.Landings)
	for _, c := range sheet.Connectors {
		d.addTexts(c.ID, c.Name, string(c.Kind), c.Reason)
		d.addNumbers(c.Box.Min.X, c.Box.Min.Y, c.Box.Max.X, c.Box.Max.Y)
		for _, to := range c.Targets {
			// The picture holds the name of each destination.
			d.addTexts(to.Sheet, to.Connector, s.Set.Sheet(to.Sheet).Label(), s.connectorNames[[2]string{to.Sheet, to.Connector}])
			d.addNumbers(to.Box[:]...)
			if to.Inferred {
				d.addTexts("inferred", to.Reason)
			}
		}
	}
	sheet.PictureVersion = d.sum()

	d.addTexts(content.elements)
	d.addJSON(sheet.Report(false))
	if len(sheet.Beyond) > 0 {
		for _, e := range sheet.Report(true).Elements {
			if len(e.Beyond) > 0 {
				d.addJSON([]any{e.ID, e.Beyond, e.Connections})
			}
		}
	}
	sheet.Version = d.sum()
}
