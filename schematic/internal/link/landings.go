package link

import "offpage/schematic/internal/model"

// listLandings tells each sheet which of its boxes links land on.
func (l *linker) listLandings() {
	seen := map[model.Target]bool{}
	for _, s := range l.set.Sheets {
		for _, c := range s.Connectors {
			for _, to := range c.Targets {
				key := model.Target{Sheet: to.Sheet, Box: to.Box}
				if far := l.set.ByID[to.Sheet]; far != nil && to.Box != [4]float64{} && !seen[key] {
					far.Landings, seen[key] = append(far.Landings, to.Box), true
				}
			}
		}
	}
}
