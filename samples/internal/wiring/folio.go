package wiring

import (
	"fmt"
	"slices"
)

// Folio is one page of a [Project].
type Folio struct {
	project *Project
	title   string
	number  int

	elements             []*Element
	wires, notes, shapes []string
}

// Element is a placed symbol.
type Element struct {
	folio          *Folio
	symbol         *Symbol
	x, y           int
	uuid           string
	label, comment string
	links          []*Element
}

// End is a terminal of an [Element].
type End struct {
	*Element
	terminal terminal
}

// Place puts a symbol on the folio. The label and the comment may be empty.
func (f *Folio) Place(s *Symbol, x, y int, label, comment string) *Element {
	e := &Element{folio: f, symbol: s, x: x, y: y, uuid: uuid(fmt.Sprint(f.number, x, y)), label: label, comment: comment}
	f.elements = append(f.elements, e)
	f.project.addSymbol(s)
	return e
}

// Link joins a coil to its contact, or an arrow to its partner. It returns the second.
func (e *Element) Link(other *Element) *Element {
	e.links, other.links = append(e.links, other), append(other.links, e)
	return other
}

// Pin returns the terminal that has an index among those of the element's symbol.
func (e *Element) Pin(index int) End { return End{e, e.symbol.terminals[index]} }

// In returns the upper terminal of a pole, counted from 0.
func (e *Element) In(pole int) End { return e.Pin(2 * pole) }

// Out returns the lower terminal of a pole.
func (e *Element) Out(pole int) End { return e.Pin(2*pole + 1) }

// Wire is what is known about a wire.
type Wire struct {
	Number, Cable, Colour, Section string

	Level  int  // the y at which it runs across; 0 if its ends are above each other, or if one points sideways
	Silent bool // its number is not drawn
}

// Connect draws a wire. It runs up or down to its level, across, and up or down again.
func (f *Folio) Connect(from, to End, w Wire) {
	x1, y1, x2, y2 := from.x+from.terminal.x, from.y+from.terminal.y, to.x+to.terminal.x, to.y+to.terminal.y
	switch {
	case w.Level != 0:
	case from.terminal.heading == "e":
		w.Level = y1
	default:
		w.Level = y2
	}
	text := xmlf(`<conductor element1="%s" terminal1="%s" element2="%s" terminal2="%s" type="multi" num="%s" numsize="6" vertirotatetext="270" horizontal-alignment="AlignTop"`,
		from.uuid, from.terminal.uuid, to.uuid, to.terminal.uuid, w.Number)
	if w.Cable != "" {
		text += xmlf(` cable="%s" conductor_color="%s" conductor_section="%s"`, w.Cable, w.Colour, w.Section)
	}
	if w.Silent {
		text += ` displaytext="0"`
	}
	text += ">"
	for i, length := range []int{w.Level - y1, x2 - x1, y2 - w.Level} {
		if length != 0 {
			text += xmlf(`<segment orientation="%s" length="%d"/>`, []string{"vertical", "horizontal"}[i%2], length)
		}
	}
	f.wires = append(f.wires, text+"</conductor>")
}

// Note writes a text whose top left corner is at a point.
func (f *Folio) Note(x, y, points int, text string) {
	f.notes = append(f.notes, xmlf(`<input x="%d" y="%d" font="%s" text="%s"/>`, x, y, font(points), text))
}

// MarkCable draws a dashed line across the wires of a cable, with a text after it.
func (f *Folio) MarkCable(left, right, y int, text string) {
	f.shapes = append(f.shapes, xmlf(`<shape type="Line" x1="%d" y1="%d" x2="%d" y2="%[2]d"><pen style="DashLine" color="#000000" widthF="0.5"/></shape>`, left, y, right))
	f.Note(right, y-10, 7, text)
}

func (f *Folio) xml() string {
	elements := make([]string, len(f.elements))
	for i, e := range f.elements {
		elements[i] = e.xml()
	}
	return xmlf(`<diagram order="%d" title="%s" folio="%%id/%%total" date="%s" cols="%d" colsize="%d" rows="%d" rowsize="%d" titleblocktemplate="plain">`,
		f.number, f.title, f.project.Date, columns, columnWidth, rows, rowHeight) + "\n" +
		enclose("elements", elements) + enclose("conductors", f.wires) + enclose("inputs", f.notes) + enclose("shapes", f.shapes) + "</diagram>\n"
}

// shownLabel returns the label that is drawn. A contact shows its coil's, and an arrow the place of its partner.
func (e *Element) shownLabel() string {
	switch e.symbol.linkType {
	case "slave":
		return e.links[0].label
	case "next_report", "previous_report":
		to := e.links[0]
		return fmt.Sprintf("%d-%c%d", to.folio.number, 'A'+(to.y-corner-1)/rowHeight, 1+(to.x-corner-1)/columnWidth)
	}
	return e.label
}

func (e *Element) xml() string {
	var information, texts, links []string
	add := func(name, stored, shown string, y, points int) {
		if stored != "" {
			information = append(information, xmlf(`<elementInformation name="%s" show="1">%s</elementInformation>`, name, stored))
		}
		if shown != "" {
			texts = append(texts, xmlf(`<dynamic_elmt_text uuid="%s" x="%d" y="%d" font="%s" text_from="ElementInfo"><text>%s</text><info_name>%s</info_name></dynamic_elmt_text>`,
				uuid(e.uuid+name), e.symbol.labelX, y, font(points), shown, name))
		}
	}
	labelY, commentY, points := -20, -5, 10
	switch {
	case e.symbol.kind == "protection": // its contacts are listed under its label
		commentY = -32
	case slices.Contains([]string{"terminal", "next_report", "previous_report"}, e.symbol.linkType):
		labelY, points = -9, 6
	}
	add("label", e.label, e.shownLabel(), labelY, points)
	add("comment", e.comment, e.comment, commentY, 7)
	for _, other := range e.links {
		links = append(links, xmlf(`<link_uuid uuid="%s"/>`, other.uuid))
	}
	return xmlf(`<element type="embed://import/%s.elmt" uuid="%s" x="%d" y="%d" orientation="0">`, e.symbol.file, e.uuid, e.x, e.y) + "\n" +
		enclose("links_uuids", links) + enclose("elementInformations", information) + enclose("dynamic_texts", texts) + "</element>"
}
