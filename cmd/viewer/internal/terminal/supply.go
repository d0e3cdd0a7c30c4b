package terminal

import (
	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic"
)

// listSupply lists the chain of a supply trace, where it stops, and what goes with it.
func listSupply(page *Page, trace schematic.Trace) {
	page.Line("Supply of %s: %s", trace.Subject, trace.SupplyVerdict())
	listSteps(page, say.FedThrough, trace.Supply)
	if len(trace.Open) > 0 {
		listFindings(page, say.StopsAt, "", trace.Open)
	}
	listSteps(page, say.Return, trace.Return)
	listSteps(page, say.OtherTerminals, trace.Others)
	listSteps(page, say.GoesDead, trace.Dead)
}

func listSteps(page *Page, heading string, steps []schematic.SupplyStep) {
	rows := make([][]string, len(steps))
	for i, s := range steps {
		movedBy := ""
		if s.Coil != nil && s.Coil.Place != s.Place {
			movedBy = prose.Join(" ", s.Coil.Caption(), s.Coil.Grid, prose.If(s.Coil.Inferred, "("+say.ByTag+")"))
		}
		rows[i] = []string{s.Caption(), string(s.Class), s.Terminals, s.Grid, movedBy, s.Remark()}
		if s.Grid == "" {
			rows[i][3] = s.Sheet
		}
	}
	page.Table([]string{heading, "Kind", "Terminals", "Place", "Moved by", "Note"}, rows)
}
