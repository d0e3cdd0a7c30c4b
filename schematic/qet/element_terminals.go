package qet

import (
	"math"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/route"
	"offpage/schematic/qet/internal/symbol"
)

// terminalNumberPattern matches what a terminal may be called, such as 13, A1, 2/T1, I0.3, PE and +. It does not match a
// rating such as 16A.
var terminalNumberPattern = lazy.Regexp(`^(\d{1,3}|(\d{1,2}/?)?[A-Z]{1,2}\d{1,2}(\.\d{1,2})?|PEN?|[LNUVW+-])$`)

const (
	maxTerminalNumber = 8 // bytes

	// A terminal's number is looked for around its lead, which is the line that runs from it into the symbol.
	leadLength   = 12
	numberReach  = 12 // from the lead to the middle of the number
	numberMargin = 2  // by which it must be nearer to one lead than to any other
)

func isTerminalNumber(text string) bool {
	return text != "" && len(text) <= maxTerminalNumber && terminalNumberPattern().MatchString(text)
}

// writtenNumber is a text that may be the number of a terminal.
type writtenNumber struct {
	text    string
	centre  geom.Point // in the symbol
	isLabel bool       // it is the element's name, so it is not known which text means what
}

// readTerminalNumbers finds the numbers that are written beside the terminals, since few symbols name theirs.
//
// A wrong number is worse than none. So the terminals on one side of the symbol are numbered only if each has exactly one
// number beside it. A number that two terminals have names neither, and a single number in the whole symbol is taken to
// be something else, such as a rating.
func (e *element) readTerminalNumbers() map[*symbol.Terminal]string {
	terminals, written := e.definition.Terminals, e.writtenNumbers()
	if len(written) < 2 || !e.folio.Spend(len(written)*len(terminals)) {
		return nil
	}
	beside, uses := map[*symbol.Terminal][]string{}, map[string]int{}
	for _, number := range written {
		if t := terminalBeside(number.centre, terminals); t != nil {
			if number.isLabel {
				return nil
			}
			beside[t] = append(beside[t], number.text)
			uses[number.text]++
		}
	}
	unclear := map[route.Heading]bool{}
	for _, t := range terminals {
		unclear[t.Heading] = unclear[t.Heading] || len(beside[t]) != 1
	}
	numbers := map[*symbol.Terminal]string{}
	for _, t := range terminals {
		if !unclear[t.Heading] && uses[beside[t][0]] == 1 {
			numbers[t] = beside[t][0]
		}
	}
	if len(numbers) < 2 {
		return nil
	}
	return numbers
}

// writtenNumbers returns the texts that read like the number of a terminal. It looks at the symbol's own, at those that
// the author typed on the element, and at the label.
func (e *element) writtenNumbers() (all []writtenNumber) {
	if !e.folio.Spend(len(e.definition.Graphics.Items)) {
		return nil
	}
	for _, item := range e.definition.Graphics.Items {
		if t, ok := item.(*schematic.Text); ok && isTerminalNumber(t.Value) {
			all = append(all, writtenNumber{text: t.Value, centre: t.Matrix.Apply(t.Cell().Centre())})
		}
	}
	for i := range e.texts {
		t := &e.texts[i]
		if text := strings.TrimSpace(t.Text); (t.isTyped() || t.isLabel) && isTerminalNumber(text) {
			all = append(all, writtenNumber{text, t.centre(), t.isLabel && text == e.Name})
		}
	}
	return all
}

// terminalBeside returns the terminal whose lead is within reach of a point and clearly the nearest, or nil.
func terminalBeside(p geom.Point, terminals []*symbol.Terminal) (nearest *symbol.Terminal) {
	best, second := math.Inf(1), math.Inf(1)
	for _, t := range terminals {
		inwards, offset := t.Heading.Vector().Mul(-1), p.Sub(t.At)
		distance := offset.Sub(inwards.Mul(max(0, min(offset.Dot(inwards), leadLength)))).Len()
		if distance < best {
			nearest, best, second = t, distance, best
		} else {
			second = min(second, distance)
		}
	}
	if best > numberReach || second-best < numberMargin {
		return nil
	}
	return nearest
}
