package demo

import (
	"io"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// feedPumps are the pumps whose motors the circuit drives.
var feedPumps = []string{"P-101A", "P-101B"}

func writeCircuit(out io.Writer) error {
	d := newDrawing(out, "motor-control.stp", "Схема управления двигателями насосов", forDesign.Date)
	revision := d.Drawing(circuitDrawing, "Э3", "0")
	for _, s := range []*draft.Sheet{d.powerSheet(), d.controlSheet()} {
		sheet := d.write(s, revision)
		d.Approve(sheet, "Для производства работ", "ГИП", forDesign.Date)
		d.AssignOrganisation("ЭТО", "creator", sheet)
	}
	d.describeMotors("M1", "M2")
	contactor := d.Version(d.Part("KM-09-230", "Контактор, 9 А, катушка 230 В"), "1", "")
	d.View(contactor, "электрическая схема", "проектирование", "электротехника")
	d.Symbolise(contactor, d.findByTag("KM1", "KM1.1", "KM1.2", "KM1.3", "KM2", "KM2.1", "KM2.2", "KM2.3")...)
	d.Symbolise(d.Part("KK-5.5-8", "Реле тепловое, 5,5–8 А"), d.findByTag("KK1", "KK1.1", "KK1.2", "KK2", "KK2.1", "KK2.2")...)
	d.Attach(d.Document("ЭМ-4101.КЖ", "Кабельный журнал", "1", ""), "informative", revision)
	d.Observe(d.findByTag("KK1"), ap221.Observation{Name: "сработало", Description: "06:42", Role: "control system event", Ascribed: []string{"tripped"}})
	d.Observe(d.findByTag("M2"), ap221.Observation{Name: "в работе", Description: "06:44", Role: "control system event", Ascribed: []string{"in service"}})
	return d.close()
}

// wireFlag places one end of a conductor that goes from sheet 1 to sheet 2.
func (d *drawing) wireFlag(s *draft.Sheet, kind ap221.Connector, wire, purpose string, x, y, pointing float64) *draft.Element {
	leaving, name, route := wire+" на лист 2", wire+" с листа 1", "с листа 1"
	if kind == ap221.OffPage {
		name, route = leaving, "на лист 2"
	} else {
		d.pairs = append(d.pairs, [2]string{leaving, name})
	}
	return s.Place(d.sharedConnector(draft.FlagWithPen(textPen, kind, name, wire+", "+purpose, route, pointing)), name, x, y)
}
