package link

import (
	"fmt"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/model"
)

// pairByName infers the links that no file states. It pairs an off-page connector that has no stated partner with the
// on-page connector of the same name on another sheet, if there is exactly one. Other revisions of the connector's own
// sheet do not count.
func (l *linker) pairByName() {
	byName := basis{true, "an off-page connector and one on-page connector have this name"}
	onPageByName := map[string][]*placedConnector{}
	for _, conn := range l.connectors {
		if conn.Kind == model.OnPage && model.IsLive(conn.sheet) && !conn.unlinkedByReader && conn.Name != "" {
			onPageByName[fold.Text(conn.Name)] = append(onPageByName[fold.Text(conn.Name)], conn)
		}
	}
	for _, conn := range l.connectors {
		if conn.Kind != model.OffPage || conn.hasStatedPartner || conn.unlinkedByReader || conn.LeadsTo != nil {
			continue
		}
		var found []*placedConnector
		for _, other := range onPageByName[fold.Text(conn.Name)] {
			if other.sheet != conn.sheet && !slices.Contains(conn.sheet.Revisions, other.sheet.ID) {
				if found = append(found, other); len(found) > 1 {
					break
				}
			}
		}
		if len(found) == 1 {
			conn.partners = append(conn.partners, partners{connectors: found, basis: byName})
			found[0].partners = append(found[0].partners, partners{connectors: []*placedConnector{conn}, basis: byName})
		} else if len(found) > 1 {
			conn.reported = true
			conn.Reason = fmt.Sprintf("several on-page connectors have its name, among them those on %s and %s", found[0].sheet.ID, found[1].sheet.ID)
			l.warn(conn, codes.AmbiguousLink, "connector %q is not linked: %s; state the pair in the file, or rename all but one", conn.Name, conn.Reason)
		}
	}
}
