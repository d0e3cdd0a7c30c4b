package demo

import (
	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The pens and lines of the circuit. They have no layers, because AP221 has none.
var (
	gostFrame  = draft.Pen{Width: 0.5}
	devicePen  = draft.Pen{Width: 0.35}
	textPen    = draft.Pen{Width: 0.35}
	linkagePen = devicePen.Thin().Dashed()

	powerWire   = draft.LineType{Name: "Силовой провод", Pen: draft.Pen{Width: 0.6}, Class: []string{"провод", "wire"}}
	controlWire = draft.LineType{Name: "Провод управления", Pen: draft.Pen{Width: 0.3}, Class: []string{"провод", "wire"}}
)

// device names the superclasses of the circuit's devices. Each Russian class is below an English one, as in a reference
// data library, and that tells a reader its role.
const device = "электрический аппарат, electrical device"

// Symbols after GOST 2.755, 2.756, 2.722 and 2.732, drawn along X.
var (
	makeContact  = []ap221.Mark{devicePen.Line(-3, 0, 2.8, 3.2)}
	breakContact = []ap221.Mark{devicePen.Line(-3, 0, 3.6, -2.7), devicePen.Line(3, 0, 2.4, 0, 2.4, -3.2)}

	normallyOpen   = contact("Контакт замыкающий", makeContact, 5)
	normallyClosed = contact("Контакт размыкающий", breakContact, 3)
	contactorPole  = contact("Контакт контактора", makeContact, 0, devicePen.Arc(3.9, 0, 0.9, 0.9, 0, 180))
	breakerPole    = contact("Контакт выключателя", makeContact, 0, devicePen.Line(2.1, -0.9, 3.9, 0.9), devicePen.Line(2.1, 0.9, 3.9, -0.9),
		devicePen.Polygon(-0.1, 1.6, 1.2, 2.32, 0.53, 3.53, -0.77, 2.81))
	startButton = contact("Кнопка замыкающая", makeContact, 7.5, linkagePen.Line(0, 1.65, 0, 6), devicePen.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 5))
	stopButton  = contact("Кнопка размыкающая", breakContact, 7.5, linkagePen.Line(0, -1.2, 0, 6), devicePen.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 5))
	selector    = contact("Контакт переключателя", makeContact, 8.3, linkagePen.Line(0, 1.65, 0, 6), devicePen.Line(-1.6, 5, -1.6, 6, 1.6, 6, 1.6, 7))

	coil = draft.NewSymbol("Катушка", device, textPen, 2.5, 6.5, devicePen.Rect(-2.5, -5, 2.5, 5))
	lamp = draft.NewSymbol("Лампа сигнальная", device, textPen, 3.5, 5,
		devicePen.Circle(0, 0, 3.5), devicePen.Line(-2.475, -2.475, 2.475, 2.475), devicePen.Line(-2.475, 2.475, 2.475, -2.475))
	heater = draft.NewSymbol("Нагреватель теплового реле", device, textPen, 4, 0, devicePen.Line(-4, 0, -1.6, 0, -1.6, 3, 1.6, 3, 1.6, 0, 4, 0))
	fuse   = draft.NewSymbol("Предохранитель", device, textPen, 5, 3.5, devicePen.Rect(-5, -2, 5, 2), devicePen.Line(-5, 0, 5, 0))

	terminal        = draft.NewSymbol("Зажим", "terminal", textPen, 1, 0, devicePen.Circle(0, 0, 1))
	junction        = draft.NewSymbol("Соединение", "splice", textPen, 0, 0, devicePen.Dot(0, 0, 0.8))
	threePhaseMotor = draft.NewSymbol("Электродвигатель", "electric motor", textPen, 9, 0,
		devicePen.Circle(0, 0, 9), devicePen.Centred(0, 0.8, 3.5, "M"), devicePen.Centred(0, -5, 3, "3~"))
)

func contact(name string, blade []ap221.Mark, side float64, more ...ap221.Mark) *draft.Symbol {
	marks := append([]ap221.Mark{devicePen.Line(-5, 0, -3, 0), devicePen.Line(3, 0, 5, 0)}, blade...)
	return draft.NewSymbol(name, "контакт, "+device, textPen, 5, side, append(marks, more...)...)
}
