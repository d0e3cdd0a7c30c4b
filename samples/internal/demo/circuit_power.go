package demo

import (
	"fmt"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// powerSheet draws the supply, a starter for each motor, and the list of parts.
func (d *drawing) powerSheet() *draft.Sheet {
	s := gostSheet(1, "Силовые цепи")
	s.Draw(textPen.Left(28, 282, 3, "~400/230 В, 50 Гц, от щита ЩС-41"))
	bus := map[string]*draft.Run{}
	for i, name := range []string{"L1", "L2", "L3", "N", "PE"} {
		y := 272 - 8*float64(i)
		inlet := s.Place(terminal, "XT1:"+name, 36, y).Label(textPen.Right(33, y-1.25, 2.5, name))
		bus[name] = s.StartRun(powerWire, name, inlet)
	}
	for i, pump := range feedPumps {
		drawStarter(s, bus, i+1, pump, 62+62*float64(i))
	}
	live := s.StartRun(controlWire, "1", bus["L1"].X(180).Insert(junction, "").Last).Y(218).Insert(breakerPole, "SF1")
	live.Last.Label(textPen.Right(174, 216.75, 2.5, "SF1"))
	s.StartRun(controlWire, "2", live.Last).Y(200).LabelNumber().Y(165).EndAt(d.wireFlag(s, ap221.OffPage, "2", "управление", 206, 165, right))
	s.StartRun(controlWire, "N", bus["N"].X(186).Insert(junction, "").Last).Y(200).LabelNumber().Y(180).EndAt(d.wireFlag(s, ap221.OffPage, "N", "нейтраль", 206, 180, right))

	s.Draw(draft.Table{Left: titleBlockLeft, Top: 292, Widths: []float64{20, 110, 10, 45}, RowHeight: 8, TextHeight: 2.5}.Marks(gostFrame, partsList...)...)
	s.Draw(textPen.Paragraph(titleBlockLeft+2, 106, 2.5,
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
	motor.Label(textPen.Right(x, motorY-1.25, 2.5, motor.Tag), textPen.Centred(x+12, 47, 3, "Насос "+pump), textPen.Centred(x+12, 41, 2.5, "3 кВт, 6,1 А"))
	var breaker, contactor, relay []*draft.Element
	for i, phase := range []string{"L1", "L2", "L3"} {
		pole, offset := fmt.Sprintf(":%d-%d", 2*i+1, 2*i+2), 12*float64(i)
		from := bus[phase].X(x+offset).Insert(junction, "").Last
		from = s.StartRun(powerWire, phase, from).Y(breakerY).Insert(breakerPole, fmt.Sprintf("QF%d%s", n, pole)).Last
		breaker = append(breaker, from)
		wire := func(step int, y float64) *draft.Run {
			return s.StartRun(powerWire, fmt.Sprintf("%c%d%d", 'A'+i, n, step), from).Y(y).LabelNumber()
		}
		contactor = append(contactor, wire(1, 201).Y(contactorY).Insert(contactorPole, fmt.Sprintf("KM%d%s", n, pole)).SaveLast(&from).Last)
		relay = append(relay, wire(2, 168).Y(relayY).Insert(heater, fmt.Sprintf("KK%d%s", n, pole)).SaveLast(&from).Last)
		wire(3, 133).Y(terminalY).Insert(terminal, fmt.Sprintf("XT%d:%d", n+1, i+1)).SaveLast(&from)
		from.Label(textPen.Left(x+offset+2, terminalY-1, 2, fmt.Sprint(i+1)))
		core := s.StartRun(powerWire, fmt.Sprintf("W%d:%c", n, "UVW"[i]), from)
		if i == 1 {
			core.EndAt(motor)
		} else {
			// The point 5.4 across and 7.2 up from the motor's centre lies on its circle, of radius 9.
			core.Y(motorY + 16).X(x + 12 + 5.4*float64(i-1)).Y(motorY + 7.2).EndOnOutline(motor)
		}
	}
	earth := s.StartRun(controlWire, "PE", bus["PE"].X(x+36).Insert(junction, "").Last).Y(terminalY).Insert(terminal, fmt.Sprintf("XT%d:PE", n+1))
	earth.Last.Label(textPen.Left(x+38, terminalY-1, 2, "PE"))
	earth.Y(motorY).X(x + 21).EndOnOutline(motor)

	groupPoles(s, fmt.Sprintf("QF%d", n), "Выключатель автоматический", breaker, linkagePen.Line(x-1.65, breakerY, x+22.35, breakerY))
	groupPoles(s, fmt.Sprintf("KM%d.1", n), "Главные контакты контактора", contactor, linkagePen.Line(x-1.65, contactorY, x+22.35, contactorY))
	groupPoles(s, fmt.Sprintf("KK%d", n), "Реле тепловое", relay, devicePen.Rect(x-5.5, relayY-4, x+28, relayY+4))
	s.Draw(textPen.Right(x-7, terminalY-1.25, 2.5, fmt.Sprintf("XT%d", n+1)),
		textPen.Thin().Arc(x+18, 98, 22, 2, 0, 0), textPen.Right(x-7, 96.75, 2.5, fmt.Sprintf("W%d", n)))
}

// groupPoles makes one device of three poles, drawn as the mark that joins them.
func groupPoles(s *draft.Sheet, tag, name string, poles []*draft.Element, mark ap221.Mark) {
	e := s.Place(draft.NewSymbol(name, device, textPen, 0, 0, mark), tag, 0, 0)
	e.Label(textPen.Right(poles[0].At.X-7, poles[0].At.Y-1.25, 2.5, tag))
	for _, pole := range poles {
		e.Parts = append(e.Parts, &pole.Element)
	}
}
