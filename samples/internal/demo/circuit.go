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
	d.FollowStandard(revision, "ГОСТ 2.702-2011", "Правила выполнения электрических схем")
	d.describeCircuit()
	return d.close()
}

// describeCircuit says which device each symbol stands for. A contactor's coil and contacts stand for the same one.
func (d *drawing) describeCircuit() {
	// They are the motors that the P&ID shows under other tags.
	motors := []ap221.Individual{d.Individual("M-101A", "1", d.findByTag("M1")...), d.Individual("M-101B", "1", d.findByTag("M2")...)}
	d.describeMotors(motors...)
	d.AddProperty("Мощность", "3 кВт", motors...)
	d.AddProperty("Номинальный ток", "6,1 А", motors...)

	contactor := d.Version(d.Part("KM-09-230", "Контактор, 9 А, катушка 230 В"), "1", "")
	d.View(contactor, "электрическая схема", "проектирование", "электротехника")
	for _, tag := range []string{"KM1", "KM2"} {
		d.BuildToVersion(contactor, d.Individual(tag, "1", d.findByTag(tag, tag+".1", tag+".2", tag+".3")...))
	}
	for _, tag := range []string{"KK1", "KK2"} {
		relay := d.Individual(tag, "1", d.findByTag(tag, tag+".1", tag+".2")...)
		d.BuildToPart(d.Part("KK-5.5-8", "Реле тепловое, 5,5–8 А"), relay)
		d.AddProperty("Уставка", "6,1 А", relay)
	}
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
