package demo

import (
	"fmt"
	"strconv"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The X coordinates of the ladder's rails, its coils and lamps, and the table of its rungs' purposes.
const liveRailX, loadX, neutralRailX, captionX = 66, 262, 292, 340

// ladder is the control circuit, which is drawn rung by rung from the top.
type ladder struct {
	*draft.Sheet
	live, neutral *draft.Run
}

func (d *drawing) controlSheet() *draft.Sheet {
	s := gostSheet(2, "Цепи управления и сигнализации")
	l := ladder{Sheet: s}
	l.live = s.StartRun(controlWire, "2", d.wireFlag(s, ap221.OnPage, "2", "управление", 41, 282, right)).X(liveRailX)
	l.neutral = s.StartRun(controlWire, "N", d.wireFlag(s, ap221.OnPage, "N", "нейтраль", 317, 282, left)).X(neutralRailX)
	s.Draw(textPen.Centred(179, 281, 3, "~230 В, 50 Гц"))

	l.endWithLoad(l.wire(3, l.rung(268, "Контроль напряжения").X(100).Insert(fuse, "FU1").Last, 180), lamp, "HL5")
	l.endWithLoad(l.wire(4, l.rung(249, "Нижний уровень в T-101").X(100).Insert(normallyOpen, "K3").Last, 180), coil, "KL1")
	s.Draw(textPen.Centred(100, 244.5, 2, "Блокировка I-101"))
	for i, pump := range feedPumps {
		l.drawPump(i+1, pump, 230-95*float64(i))
	}
	s.Draw(textPen.Left(liveRailX, 40, 2.5, "Диаграмма замыкания контактов SA1 и SA2"))
	s.Draw(draft.Table{Left: liveRailX, Top: 36, Widths: []float64{24, 20, 20, 20}, RowHeight: 7, TextHeight: 2.5}.Marks(textPen,
		[]string{"Контакт", "Местн.", "0", "Дист."}, []string{"SA1.1, SA2.1", "×"}, []string{"SA1.2, SA2.2", "", "", "×"})...)
	return s
}

// rung starts a rung at the live rail, and writes its purpose in the table on the right.
func (l *ladder) rung(y float64, purpose string) *draft.Run {
	l.captionRung(y, purpose)
	return l.StartRun(controlWire, "2", l.live.Y(y).Insert(junction, "").Last)
}

func (l *ladder) captionRung(y float64, purpose string) {
	left, top, bottom := captionX+10.0, y+9.5, y-9.5
	l.Draw(textPen.Rect(left, bottom, 410, top), textPen.Centred((left+410)/2, y-1.25, 2.5, purpose))
}

// wire starts a numbered wire, with its number at x.
func (l *ladder) wire(number int, from *draft.Element, x float64) *draft.Run {
	return l.StartRun(controlWire, strconv.Itoa(number), from).X(x).LabelNumber()
}

// endWithLoad ends a rung with a coil or a lamp and its wire to the neutral rail.
func (l *ladder) endWithLoad(r *draft.Run, symbol *draft.Symbol, tag string) {
	r.X(loadX).Insert(symbol, tag)
	l.StartRun(controlWire, "N", r.Last).EndAt(l.neutral.Y(r.Position().Y).Insert(junction, "").Last)
}

// drawPump draws five rows 19 mm apart: local control with its holding contact, remote control, and two lamps.
func (l *ladder) drawPump(n int, pump string, y float64) {
	base, tag := 10*n, fmt.Sprintf
	l.Draw(textPen.Rect(captionX, y-85.5, captionX+10, y+9.5), draft.Upwards(textPen.Centred(captionX+6.5, y-38, 3, "Насос "+pump)))
	position := func(r *draft.Run, contact int, name string) *draft.Element {
		return r.X(84).Insert(selector, tag("SA%d.%d", n, contact)).Last.Label(textPen.Centred(84, r.Position().Y-4.5, 2, name))
	}
	stop := l.wire(base+1, position(l.rung(y, "Местное управление"), 1, "Местн."), 100).X(116).Insert(stopButton, tag("SB%d", 2*n-1)).Last
	fork := l.wire(base+2, stop, 128).X(136).Insert(junction, "").Last
	start := l.StartRun(controlWire, strconv.Itoa(base+2), fork).X(154).Insert(startButton, tag("SB%d", 2*n)).Last
	stop.Label(textPen.Centred(116, y-6.5, 2, "Стоп"))
	start.Label(textPen.Centred(154, y-4.5, 2, "Пуск"))
	common := strconv.Itoa(base + 3)
	join := l.StartRun(controlWire, common, start).X(172).Insert(junction, "").Last
	interlock := l.wire(base+3, join, 182).X(196).Insert(normallyClosed, tag("KL1.%d", n)).Last
	overload := l.wire(base+4, interlock, 211).X(226).Insert(normallyClosed, tag("KK%d.1", n)).Last
	l.endWithLoad(l.wire(base+5, overload, 245), coil, tag("KM%d", n))

	l.captionRung(y-19, "Самоподхват")
	holding := l.StartRun(controlWire, strconv.Itoa(base+2), fork).Y(y-19).X(154).Insert(normallyOpen, tag("KM%d.2", n)).Last
	held := l.StartRun(controlWire, common, holding).X(172).Insert(junction, "").Last
	l.StartRun(controlWire, common, held).EndAt(join)

	remote := l.wire(base+6, position(l.rung(y-38, "Управление из АСУ ТП"), 2, "Дист."), 120).X(154).Insert(normallyOpen, tag("K%d", n)).Last
	remote.Label(textPen.Centred(154, y-42.5, 2, "HS-"+pump[2:]))
	l.StartRun(controlWire, common, remote).X(172).EndAt(held)

	l.endWithLoad(l.wire(base+7, l.rung(y-57, "Сигнал «Работа»").X(116).Insert(normallyOpen, tag("KM%d.3", n)).Last, 196), lamp, tag("HL%d", 2*n-1))
	l.endWithLoad(l.wire(base+8, l.rung(y-76, "Сигнал «Перегрузка»").X(116).Insert(normallyOpen, tag("KK%d.2", n)).Last, 196), lamp, tag("HL%d", 2*n))
}
