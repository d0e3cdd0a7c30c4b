package demo

import (
	"strconv"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The pens and lines of the circuit.
var (
	gostFrame = draft.Pen{Layer: "Рамка", Width: 0.5}
	devices   = draft.Pen{Layer: "Аппараты", Width: 0.35}
	lettering = draft.Pen{Layer: "Надписи", Width: 0.35}
	linkage   = devices.Thin().Dashed()

	powerWire   = draft.Service{Name: "Силовой провод", Pen: draft.Pen{Layer: "Силовые цепи", Width: 0.6}}
	controlWire = draft.Service{Name: "Провод управления", Pen: draft.Pen{Layer: "Цепи управления", Width: 0.3}}
)

// Symbols after GOST 2.755, 2.756, 2.722 and 2.732, drawn along X.
var (
	makeContact  = []ap221.Mark{devices.Line(-3, 0, 2.8, 3.2)}
	breakContact = []ap221.Mark{devices.Line(-3, 0, 3.6, -2.7), devices.Line(3, 0, 2.4, 0, 2.4, -3.2)}

	relayMake     = contact("Контакт замыкающий", makeContact, 5)
	relayBreak    = contact("Контакт размыкающий", breakContact, 3)
	contactorPole = contact("Контакт контактора", makeContact, 0, devices.Arc(3.9, 0, 0.9, 0.9, 0, 180))
	breakerPole   = contact("Контакт выключателя", makeContact, 0, devices.Line(2.1, -0.9, 3.9, 0.9), devices.Line(2.1, 0.9, 3.9, -0.9),
		devices.Polygon(-0.1, 1.6, 1.2, 2.32, 0.53, 3.53, -0.77, 2.81))
	startButton = contact("Кнопка замыкающая", makeContact, 7.5, linkage.Line(0, 1.65, 0, 6), devices.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 5))
	stopButton  = contact("Кнопка размыкающая", breakContact, 7.5, linkage.Line(0, -1.2, 0, 6), devices.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 5))
	selector    = contact("Контакт переключателя", makeContact, 8.3, linkage.Line(0, 1.65, 0, 6), devices.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 7))

	coil = draft.NewSymbol("Катушка", "электрический аппарат", lettering, 2.5, 6.5, devices.Rect(-2.5, -5, 2.5, 5))
	lamp = draft.NewSymbol("Лампа сигнальная", "электрический аппарат", lettering, 3.5, 5,
		devices.Circle(0, 0, 3.5), devices.Line(-2.475, -2.475, 2.475, 2.475), devices.Line(-2.475, 2.475, 2.475, -2.475))
	heater = draft.NewSymbol("Нагреватель теплового реле", "", lettering, 4, 0, devices.Line(-4, 0, -1.6, 0, -1.6, 3, 1.6, 3, 1.6, 0, 4, 0))
	fuse   = draft.NewSymbol("Предохранитель", "электрический аппарат", lettering, 5, 3.5, devices.Rect(-5, -2, 5, 2), devices.Line(-5, 0, 5, 0))

	terminal        = draft.NewSymbol("Зажим", "", lettering, 1, 0, devices.Circle(0, 0, 1))
	junction        = draft.NewSymbol("Соединение", "", lettering, 0, 0, devices.Dot(0, 0, 0.8))
	threePhaseMotor = draft.NewSymbol("Электродвигатель", "", lettering, 9, 0,
		devices.Circle(0, 0, 9), devices.Centred(0, 0.8, 3.5, "M"), devices.Centred(0, -5, 3, "3~"))
)

func contact(name string, blade []ap221.Mark, side float64, more ...ap221.Mark) *draft.Symbol {
	marks := append([]ap221.Mark{devices.Line(-5, 0, -3, 0), devices.Line(3, 0, 5, 0)}, blade...)
	return draft.NewSymbol(name, "контакт, электрический аппарат", lettering, 5, side, append(marks, more...)...)
}

// The title block of GOST 2.104 stands in the lower right corner and is 185 mm wide.
const blockLeft = 230

// gostSheet returns an A3 sheet with the title block of a first sheet (form 1) or of a later one (form 2a).
func gostSheet(number int, title string) *draft.Sheet {
	marks := append([]ap221.Mark{gostFrame.Rect(20, 5, 415, 292)}, filingMargin()...)
	s := &draft.Sheet{TagHeight: 2.5, Sheet: ap221.Sheet{Number: strconv.Itoa(number), Revision: "0", Title: title, Language: "ru", Width: 420, Height: 297}}
	s.Draw(gostFrame.Centred(385, 1.5, 2.2, "Формат А3"))
	if number == 1 {
		marks = append(marks, firstBlock()...)
		s.Draw(gostFrame.Centred(355, 50, 5, circuitDrawing+" Э3"),
			gostFrame.Centred(330, 37, 3.5, "Насосы P-101A и P-101B"), gostFrame.Centred(330, 30.5, 3, "Управление двигателями"),
			gostFrame.Centred(330, 23.5, 2.5, "Схема электрическая принципиальная"),
			gostFrame.Centred(380, 21.3, 2.5, "1"), gostFrame.Centred(407, 21.3, 2.5, "2"), gostFrame.Centred(390, 11, 3, "Offpage samples"))
		for i, department := range []string{"ЭТО", "Гл. спец.", "", "", "Нормоконтроль", "ГИП"} {
			if y := 31.4 - 5*float64(i); department != "" {
				s.Draw(gostFrame.Left(248, y, 2, department), gostFrame.Centred(290, y, 2, "01.26"))
			}
		}
	} else {
		marks = append(marks, changeColumns(20, 5, 5)...)
		marks = append(marks, gostFrame.Line(405, 5, 405, 20), gostFrame.Line(405, 13, 415, 13), gostFrame.Centred(410, 15.3, 2.2, "Лист"))
		s.Draw(gostFrame.Centred(350, 10, 5, circuitDrawing+" Э3"), gostFrame.Centred(410, 7.5, 3, s.Number))
	}
	s.Layout = &ap221.Symbol{Name: "ГОСТ 2.104", Marks: marks}
	return s
}

// changeColumns returns the outline of a title block and its left part, whose captions stand in the row above y.
func changeColumns(top, bottom, y float64) []ap221.Mark {
	marks := []ap221.Mark{gostFrame.Line(blockLeft, bottom, blockLeft, top, 415, top), gostFrame.Line(blockLeft+7, y, blockLeft+7, top)}
	edges := []float64{0, 7, 17, 40, 55, 65}
	for i, caption := range []string{"Изм.", "Лист", "№ докум.", "Подп.", "Дата"} {
		marks = append(marks, gostFrame.Centred(blockLeft+(edges[i]+edges[i+1])/2, y+1.4, 2, caption))
		if x := blockLeft + edges[i+1]; i > 0 {
			marks = append(marks, gostFrame.Line(x, bottom, x, top))
		}
	}
	for row := bottom + 5; row < top; row += 5 {
		pen := gostFrame
		if row != y && row != y+5 {
			pen = pen.Thin()
		}
		marks = append(marks, pen.Line(blockLeft, row, blockLeft+65, row))
	}
	return marks
}

func firstBlock() []ap221.Mark {
	p := gostFrame
	marks := append(changeColumns(60, 5, 35),
		p.Line(295, 45, 415, 45), p.Line(295, 20, 415, 20), p.Line(365, 5, 365, 45), p.Line(365, 40, 415, 40), p.Line(365, 25, 415, 25),
		p.Line(380, 25, 380, 45), p.Line(397, 25, 397, 45), p.Line(385, 20, 385, 25), p.Thin().Line(370, 25, 370, 40), p.Thin().Line(375, 25, 375, 40),
		p.Centred(372.5, 41.4, 2.2, "Лит."), p.Centred(388.5, 41.4, 2.2, "Масса"), p.Centred(406, 41.4, 2.2, "Масштаб"),
		p.Left(367, 21.4, 2.2, "Лист"), p.Left(387, 21.4, 2.2, "Листов"))
	for i, role := range []string{"Разраб.", "Пров.", "Т. контр.", "", "Н. контр.", "Утв."} {
		if role != "" {
			marks = append(marks, p.Left(blockLeft+1, 31.4-5*float64(i), 2.2, role))
		}
	}
	return marks
}

func filingMargin() []ap221.Mark {
	marks := []ap221.Mark{gostFrame.Line(20, 5, 8, 5, 8, 150), gostFrame.Line(13, 5, 13, 150)}
	edges := []float64{5, 30, 65, 90, 115, 150}
	for i, caption := range []string{"Инв. № подл.", "Подп. и дата", "Взам. инв. №", "Инв. № дубл.", "Подп. и дата"} {
		marks = append(marks, gostFrame.Line(8, edges[i+1], 20, edges[i+1]), draft.Upwards(gostFrame.Centred(11.6, (edges[i]+edges[i+1])/2, 2.2, caption)))
	}
	return marks
}
