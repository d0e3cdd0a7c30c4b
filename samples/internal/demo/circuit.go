package demo

import (
	"fmt"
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
		d.Credit("ЭТО", "creator", sheet)
	}
	d.describeMotors("M1", "M2")
	contactor := d.Version(d.Part("KM-09-230", "Контактор, 9 А, катушка 230 В"), "1", "")
	d.View(contactor, "электрическая схема", "проектирование", "электротехника")
	d.Symbolise(contactor, d.tagged("KM1", "KM1.1", "KM1.2", "KM1.3", "KM2", "KM2.1", "KM2.2", "KM2.3")...)
	d.Symbolise(d.Part("KK-5.5-8", "Реле тепловое, 5,5–8 А"), d.tagged("KK1", "KK1.1", "KK1.2", "KK2", "KK2.1", "KK2.2")...)
	d.Attach(d.Document("ЭМ-4101.КЖ", "Кабельный журнал", "1", ""), "informative", revision)
	d.Observe(d.tagged("KK1"), ap221.Observation{Name: "сработало", Description: "06:42", Role: "control system event", Ascribed: []string{"tripped"}})
	d.Observe(d.tagged("M2"), ap221.Observation{Name: "в работе", Description: "06:44", Role: "control system event", Ascribed: []string{"in service"}})
	return d.close()
}

// wireFlag places one end of a conductor that goes from sheet 1 to sheet 2.
func (d *drawing) wireFlag(s *draft.Sheet, kind ap221.Connector, wire, purpose string, x, y, pointing float64) *draft.Element {
	leaving, name, way := wire+" на лист 2", wire+" с листа 1", "с листа 1"
	if kind == ap221.OffPage {
		name, way = leaving, "на лист 2"
	} else {
		d.pairs = append(d.pairs, [2]string{leaving, name})
	}
	return s.Place(d.connector(draft.FlagWith(lettering, kind, name, wire+", "+purpose, way, pointing)), name, x, y)
}

// powerSheet draws the supply, a starter for each motor, and the list of parts.
func (d *drawing) powerSheet() *draft.Sheet {
	s := gostSheet(1, "Силовые цепи")
	s.Draw(lettering.Left(28, 282, 3, "~400/230 В, 50 Гц, от щита ЩС-41"))
	bus := map[string]*draft.Run{}
	for i, name := range []string{"L1", "L2", "L3", "N", "PE"} {
		y := 272 - 8*float64(i)
		inlet := s.Place(terminal, "XT1:"+name, 36, y).Label(lettering.Right(33, y-1.25, 2.5, name))
		bus[name] = s.Start(powerWire, name, inlet)
	}
	for i, pump := range feedPumps {
		drawStarter(s, bus, i+1, pump, 62+62*float64(i))
	}
	live := s.Start(controlWire, "1", bus["L1"].X(180).Fit(junction, "").Last).Y(218).Fit(breakerPole, "SF1")
	live.Last.Label(lettering.Right(174, 216.75, 2.5, "SF1"))
	s.Start(controlWire, "2", live.Last).Y(200).Number().Y(165).To(d.wireFlag(s, ap221.OffPage, "2", "управление", 206, 165, right))
	s.Start(controlWire, "N", bus["N"].X(186).Fit(junction, "").Last).Y(200).Number().Y(180).To(d.wireFlag(s, ap221.OffPage, "N", "нейтраль", 206, 180, right))

	s.Draw(draft.Table{Left: blockLeft, Top: 292, Widths: []float64{20, 110, 10, 45}, Pitch: 8, TextHeight: 2.5}.Marks(gostFrame, partsList...)...)
	s.Draw(lettering.Paragraph(blockLeft+2, 106, 2.5,
		"1. Технологическая схема: см. чертёж "+processDrawing+", лист 1.",
		"2. Уставка тепловых реле KK1 и KK2: 6,1 А.",
		"3. Кабели W1 и W2: ВВГнг(А)-LS 4×2,5.",
		"4. Цепи управления выполнить проводом ПуГВ 1×1,0.",
		"5. Двигатели и посты управления стоят во взрывоопасной зоне класса 2.",
		"6. Цепи управления и сигнализации показаны на листе 2.")...)
	return s
}

var partsList = [][]string{
	{"Поз. обозн.", "Наименование", "Кол.", "Примечание"},
	{"", "Щит управления"},
	{"FU1", "Предохранитель, 1 А", "1"},
	{"HL1, HL3", "Лампа сигнальная зелёная, 230 В", "2", "«Работа»"},
	{"HL2, HL4", "Лампа сигнальная красная, 230 В", "2", "«Перегрузка»"},
	{"HL5", "Лампа сигнальная белая, 230 В", "1", "«Питание»"},
	{"KK1, KK2", "Реле тепловое KK-5.5-8, 5,5–8 А", "2"},
	{"KL1", "Реле промежуточное, катушка 230 В", "1"},
	{"KM1, KM2", "Контактор KM-09-230, 9 А, катушка 230 В", "2"},
	{"QF1, QF2", "Выключатель автоматический, 3 полюса, D10", "2"},
	{"SA1, SA2", "Переключатель на три положения", "2", "«Местн. – 0 – Дист.»"},
	{"SF1", "Выключатель автоматический, 1 полюс, C4", "1"},
	{"XT1…XT3", "Блок зажимов", "3"},
	{"", "По месту"},
	{"M1, M2", "Двигатель IM-100L-2, 3 кВт, 400 В, 2900 об/мин", "2", "Ex db"},
	{"SB1, SB3", "Кнопка красная, 1 размыкающий контакт", "2", "«Стоп»"},
	{"SB2, SB4", "Кнопка чёрная, 1 замыкающий контакт", "2", "«Пуск»"},
	{"", "Шкаф АСУ ТП"},
	{"K1…K3", "Реле выходное", "3", "Комплектно"},
}

// drawStarter draws the three phases of a motor 12 mm apart, the first at x, and its protective conductor.
func drawStarter(s *draft.Sheet, bus map[string]*draft.Run, n int, pump string, x float64) {
	const breakerY, contactorY, relayY, terminalY, motorY = 218, 184, 152, 116, 66
	motor := s.Place(threePhaseMotor, fmt.Sprintf("M%d", n), x+12, motorY)
	motor.Label(lettering.Right(x, motorY-1.25, 2.5, motor.Tag), lettering.Centred(x+12, 47, 3, "Насос "+pump), lettering.Centred(x+12, 41, 2.5, "3 кВт, 6,1 А"))
	var breaker, contactor, relay []*draft.Element
	for i, phase := range []string{"L1", "L2", "L3"} {
		pole, offset := fmt.Sprintf(":%d-%d", 2*i+1, 2*i+2), 12*float64(i)
		from := bus[phase].X(x+offset).Fit(junction, "").Last
		from = s.Start(powerWire, phase, from).Y(breakerY).Fit(breakerPole, fmt.Sprintf("QF%d%s", n, pole)).Last
		breaker = append(breaker, from)
		wire := func(step int, y float64) *draft.Run {
			return s.Start(powerWire, fmt.Sprintf("%c%d%d", 'A'+i, n, step), from).Y(y).Number()
		}
		contactor = append(contactor, wire(1, 201).Y(contactorY).Fit(contactorPole, fmt.Sprintf("KM%d%s", n, pole)).Keep(&from).Last)
		relay = append(relay, wire(2, 168).Y(relayY).Fit(heater, fmt.Sprintf("KK%d%s", n, pole)).Keep(&from).Last)
		wire(3, 133).Y(terminalY).Fit(terminal, fmt.Sprintf("XT%d:%d", n+1, i+1)).Keep(&from)
		from.Label(lettering.Left(x+offset+2, terminalY-1, 2, fmt.Sprint(i+1)))
		core := s.Start(powerWire, fmt.Sprintf("W%d:%c", n, "UVW"[i]), from)
		if i == 1 {
			core.To(motor)
		} else {
			// 5.4 by 7.2 from the centre is on the circle.
			core.Y(motorY + 16).X(x + 12 + 5.4*float64(i-1)).Y(motorY + 7.2).Into(motor)
		}
	}
	earth := s.Start(controlWire, "PE", bus["PE"].X(x+36).Fit(junction, "").Last).Y(terminalY).Fit(terminal, fmt.Sprintf("XT%d:PE", n+1))
	earth.Last.Label(lettering.Left(x+38, terminalY-1, 2, "PE"))
	earth.Y(motorY).X(x + 21).Into(motor)

	gang(s, fmt.Sprintf("QF%d", n), "Выключатель автоматический", breaker, linkage.Line(x-1.65, breakerY, x+22.35, breakerY))
	gang(s, fmt.Sprintf("KM%d.1", n), "Главные контакты контактора", contactor, linkage.Line(x-1.65, contactorY, x+22.35, contactorY))
	gang(s, fmt.Sprintf("KK%d", n), "Реле тепловое", relay, devices.Rect(x-5.5, relayY-4, x+28, relayY+4))
	s.Draw(lettering.Right(x-7, terminalY-1.25, 2.5, fmt.Sprintf("XT%d", n+1)),
		lettering.Thin().Arc(x+18, 98, 22, 2, 0, 0), lettering.Right(x-7, 96.75, 2.5, fmt.Sprintf("W%d", n)))
}

// gang makes one device of three poles, with the mark that joins them.
func gang(s *draft.Sheet, tag, name string, poles []*draft.Element, mark ap221.Mark) {
	e := s.Place(draft.NewSymbol(name, "электрический аппарат", lettering, 0, 0, mark), tag, 0, 0)
	e.Label(lettering.Right(poles[0].At.X-7, poles[0].At.Y-1.25, 2.5, tag))
	for _, pole := range poles {
		e.Parts = append(e.Parts, &pole.Element)
	}
}
