package demo

import (
	"io"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

var (
	forDesign       = draft.Issue{Revision: "A", Date: "2026-01-12", Purpose: "Issued for design"}
	afterHazopStudy = draft.Issue{Revision: "B", Date: "2026-03-02", Purpose: "HAZOP actions 14 to 18"}
)

func writeProcess(out io.Writer) error {
	d := newDrawing(out, "methanol-recovery.stp", "P&ID of a methanol recovery unit", afterHazopStudy.Date)
	layout := draft.ISOLayout(420, 297)
	first, second := d.Drawing(processDrawing, "P&ID", "A"), d.Drawing(processDrawing, "P&ID", "B")
	issue := func(number int, title string, draw func(*pidSheet), issues []draft.Issue, in ...ap221.Ref) ap221.Ref {
		p := &pidSheet{drawing: d, number: number, revised: len(issues) > 1, Sheet: draft.NewISOSheet(layout, 420, 297, draft.Title{
			Owner: "Offpage samples", Plant: "Methanol recovery, unit 41", Drawing: processDrawing, Title: title, Number: number, Of: 4, Issues: issues,
		})}
		draw(p)
		sheet, latest := d.write(p.Sheet, in...), issues[len(issues)-1]
		d.Approve(sheet, latest.Purpose, "Engineering office", latest.Date)
		d.AssignOrganisation("Process engineering", "creator", sheet)
		return sheet
	}
	original := []draft.Issue{forDesign}
	feed := issue(1, "Feed storage and preheat", (*pidSheet).drawFeed, original, first, second)
	issue(2, "Column and reboiler", (*pidSheet).drawColumn, original, first)
	column := issue(2, "Column and reboiler", (*pidSheet).drawColumn, []draft.Issue{forDesign, afterHazopStudy}, second)
	issue(3, "Overheads and product", (*pidSheet).drawOverheads, original, first, second)
	issue(4, "Utilities and relief", (*pidSheet).drawUtilities, original, first, second)

	d.Attach(d.Document("PFD-4100", "Process flow diagram", "C", ""), "informative", first, second)
	d.Attach(d.File("https://en.wikipedia.org/wiki/Piping_and_instrumentation_diagram", "How to read a P&ID", "digital"), "informative", feed)
	d.AttachPortion(d.Document("HZ-4100", "HAZOP study report", "1", "physical"), "actions 14 to 18", "mandatory", column)
	d.describeEquipment()
	d.describeStates()
	d.describeLines()
	return d.close()
}
