package demo

import (
	"strconv"

	"offpage/samples/internal/ap221"
	"offpage/samples/internal/draft"
)

// The title block of GOST 2.104 stands in the lower right corner and is 185 mm wide.
const titleBlockLeft = 230

// gostSheet returns an A3 sheet with the title block of a first sheet (form 1) or of a later one (form 2a).
func gostSheet(number int, title string) *draft.Sheet {
	marks := append([]ap221.Mark{gostFrame.Rect(20, 5, 415, 292)}, filingMargin()...)
	s := &draft.Sheet{TagHeight: 2.5, Sheet: ap221.Sheet{Number: strconv.Itoa(number), Revision: "0", Title: title, Language: "ru", Width: 420, Height: 297}}
	s.Draw(gostFrame.Centred(385, 1.5, 2.2, "Формат А3"))
	if number == 1 {
		marks = append(marks, firstSheetTitleBlock()...)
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
		marks = append(marks, revisionColumns(20, 5, 5)...)
		marks = append(marks, gostFrame.Line(405, 5, 405, 20), gostFrame.Line(405, 13, 415, 13), gostFrame.Centred(410, 15.3, 2.2, "Лист"))
		s.Draw(gostFrame.Centred(350, 10, 5, circuitDrawing+" Э3"), gostFrame.Centred(410, 7.5, 3, s.Number))
	}
	s.Layout = &ap221.Symbol{Name: "ГОСТ 2.104", Marks: marks}
	return s
}

// revisionColumns returns the outline of a title block and the columns for revisions on its left. Their captions stand in the row above y.
func revisionColumns(top, bottom, y float64) []ap221.Mark {
	marks := []ap221.Mark{gostFrame.Line(titleBlockLeft, bottom, titleBlockLeft, top, 415, top), gostFrame.Line(titleBlockLeft+7, y, titleBlockLeft+7, top)}
	edges := []float64{0, 7, 17, 40, 55, 65}
	for i, caption := range []string{"Изм.", "Лист", "№ докум.", "Подп.", "Дата"} {
		marks = append(marks, gostFrame.Centred(titleBlockLeft+(edges[i]+edges[i+1])/2, y+1.4, 2, caption))
		if x := titleBlockLeft + edges[i+1]; i > 0 {
			marks = append(marks, gostFrame.Line(x, bottom, x, top))
		}
	}
	for row := bottom + 5; row < top; row += 5 {
		pen := gostFrame
		if row != y && row != y+5 {
			pen = pen.Thin()
		}
		marks = append(marks, pen.Line(titleBlockLeft, row, titleBlockLeft+65, row))
	}
	return marks
}

func firstSheetTitleBlock() []ap221.Mark {
	p := gostFrame
	marks := append(revisionColumns(60, 5, 35),
		p.Line(295, 45, 415, 45), p.Line(295, 20, 415, 20), p.Line(365, 5, 365, 45), p.Line(365, 40, 415, 40), p.Line(365, 25, 415, 25),
		p.Line(380, 25, 380, 45), p.Line(397, 25, 397, 45), p.Line(385, 20, 385, 25), p.Thin().Line(370, 25, 370, 40), p.Thin().Line(375, 25, 375, 40),
		p.Centred(372.5, 41.4, 2.2, "Лит."), p.Centred(388.5, 41.4, 2.2, "Масса"), p.Centred(406, 41.4, 2.2, "Масштаб"),
		p.Left(367, 21.4, 2.2, "Лист"), p.Left(387, 21.4, 2.2, "Листов"))
	for i, role := range []string{"Разраб.", "Пров.", "Т. контр.", "", "Н. контр.", "Утв."} {
		if role != "" {
			marks = append(marks, p.Left(titleBlockLeft+1, 31.4-5*float64(i), 2.2, role))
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
