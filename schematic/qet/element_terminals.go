package qet

import (
	"strings"

	"offpage/schematic"
	"offpage/schematic/qet/internal/numbering"
	"offpage/schematic/qet/internal/route"
	"offpage/schematic/qet/internal/symbol"
)

// readTerminalNumbers finds the names that are printed beside the terminals. One that the symbol states gives way only to
// another that the author typed, such as 23 on a contact whose symbol says 13.
func (e *element) readTerminalNumbers() map[*symbol.Terminal]string {
	terminals, texts := e.definition.Terminals, e.possibleNumbers()
	if size := len(texts) + len(terminals); len(texts) == 0 || !e.folio.Spend(size*size/4) {
		return nil
	}
	numbers := map[*symbol.Terminal]string{}
	for i, text := range numbering.Read(e.terminalEnds(), texts) {
		if t := terminals[i]; text != nil && text.Value != t.Name && (t.Name == "" || text.Typed) {
			numbers[t] = text.Value
		}
	}
	return numbers
}

func (e *element) terminalEnds() []route.End {
	ends := make([]route.End, len(e.definition.Terminals))
	for i, t := range e.definition.Terminals {
		ends[i] = t.End
	}
	return ends
}

// possibleNumbers returns the texts that may name a terminal: the symbol's own, and those that the author typed on the
// element, but not its tag.
func (e *element) possibleNumbers() (all []numbering.Text) {
	if !e.folio.Spend(len(e.definition.Graphics.Items)) {
		return nil
	}
	for _, item := range e.definition.Graphics.Items {
		if t, ok := item.(*schematic.Text); ok && numbering.IsPossible(t.Value) {
			all = append(all, numbering.Text{Value: t.Value, Box: t.Cell().Transform(t.Matrix)})
		}
	}
	for i := range e.texts {
		t := &e.texts[i]
		if text := strings.TrimSpace(t.Text); (t.isTyped() || t.isLabel) && text != e.Name && numbering.IsPossible(text) {
			all = append(all, numbering.Text{Value: text, Box: t.inkBox(), Typed: true})
		}
	}
	for i := range all {
		all[i].Expected = e.definition.Kind == "coil" && (all[i].Value == "A1" || all[i].Value == "A2")
	}
	return all
}
