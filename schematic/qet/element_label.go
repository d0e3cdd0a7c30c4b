package qet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/schematic/qet/internal/numbering"
	"offpage/schematic/qet/internal/symbol"
)

// labelText returns the text that cross references are drawn beside, or nil.
func (e *element) labelText() *elementText {
	for i := range e.texts {
		if e.texts[i].showsLabel {
			return &e.texts[i]
		}
	}
	return nil
}

// readLabel returns the element's tag. Old files may keep it only in a text, or keep its formula in its place. If a formula
// makes the tag, the stored one may be out of date, and the text has what the author saw.
func (e *element) readLabel() string {
	label := e.info["label"]
	if t := e.labelText(); t != nil && t.isLabel {
		if label == "" || strings.Contains(label, "%") || e.info["formula"] != "" {
			label = t.Text
		}
		if shown := *t; !e.isArrow() && len(e.definition.Terminals) > 0 {
			shown.Text = label
			label = e.correctLabel(&shown)
		}
	}
	if asName(label) == "" && e.isTerminalBlock() {
		label = e.typedName()
	}
	return e.folio.name(label, "label", e.node.Line)
}

// typedName returns the text that the author typed on a terminal block in place of a label, such as "X2:10". It returns ""
// if there are several, or if the text is not one word.
func (e *element) typedName() (name string) {
	for i := range e.texts {
		if text := asName(e.texts[i].Text); text != "" && e.texts[i].isTyped() {
			if name != "" || strings.Contains(text, " ") {
				return ""
			}
			name = text
		}
	}
	return name
}

// correctLabel returns the element's tag, given the text that the file calls its label.
//
// The fields of old symbols do not say what they are for, and QElectroTech takes the first as the label, also when it
// converts a project. In a coil with the fields A2, A1 and KM1, that is a terminal's number. The tag is then the largest
// of the other texts.
func (e *element) correctLabel(label *elementText) string {
	var largest *elementText
	isNumber := e.numbersTerminal(label)
	hasFellow := false // another terminal has a number like it
	letters := func(text string) string { return strings.Trim(text, "0123456789 ") }
	for i := range e.texts {
		switch t := &e.texts[i]; {
		case t.isLabel || !t.isTyped() || e.isTerminalBlock() && asName(t.Text) == "":
		case isNumber && t.Font.Size == label.Font.Size && e.numbersTerminal(t):
			hasFellow = hasFellow || label.isGuessed || letters(t.Text) == letters(label.Text)
		case largest == nil || t.Font.Size > largest.Font.Size || t.Font.Size == largest.Font.Size && asName(largest.Text) == "":
			largest = t
		}
	}
	switch {
	case largest == nil || largest.Font.Size < label.Font.Size:
		return prose.If(!hasFellow, label.Text)
	case hasFellow, label.isGuessed && largest.Font.Size > label.Font.Size && (isNumber || asName(largest.Text) != ""):
		return largest.Text
	}
	return label.Text
}

// numbersTerminal reports whether a text reads like a terminal's number and stands beside a terminal of a device.
func (e *element) numbersTerminal(t *elementText) bool {
	return !e.isTerminalBlock() && numbering.IsUsual(strings.TrimSpace(t.Text)) &&
		e.folio.Spend(len(e.definition.Terminals)) && numbering.IsBeside(t.inkBox().Centre(), e.terminalEnds())
}

// asName returns a text on one line, or "" for the underscore that stands for no text.
func asName(text string) string {
	if strings.ContainsAny(text, "\r\n\t") {
		text = strings.Join(strings.Fields(text), " ")
	}
	if text = strings.TrimSpace(text); text == "_" {
		return ""
	}
	return text
}

// name is [asName] for a text that is copied to other places, and so may not be long. what is for the message.
func (f *folio) name(text, what string, line int) string { return f.Shorten(asName(text), what, line) }

var compositeField = lazy.Regexp(`%\{\w+\}`)

// showLabel changes the element's name, and the texts that show its label.
func (e *element) showLabel(label string) {
	e.Name = label
	for i := range e.texts {
		switch t := &e.texts[i]; {
		case t.isLabel && asName(t.Text) != label:
			t.Text = label
		case t.showsLabel && !t.isLabel && !containsWord(t.Text, label):
			t.Text = compositeField().ReplaceAllStringFunc(t.node.Child("composite_text").Text(), e.compositeValue)
		}
	}
}

// containsWord reports whether a text has a word with no letter or digit directly beside it: "11K3" does not have "1K3".
func containsWord(text, word string) bool {
	before, after, found := strings.Cut(text, word)
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	return found && !unicode.In(last, unicode.Letter, unicode.Digit) && !unicode.In(next, unicode.Letter, unicode.Digit)
}

// compositeValue returns what a field such as "%{comment}" stands for in one of the element's texts.
func (e *element) compositeValue(field string) string {
	name := strings.Trim(field, "%{}")
	value := e.device().info[name]
	switch {
	case name == "label":
		value = e.Name
	case e.isArrow() && len(e.wires) > 0:
		value = e.wires[0].field(name)
	}
	if !e.folio.Spend(patternCost * len(value)) {
		return ""
	}
	return value
}

// device returns the master of a slave, and any other element itself.
func (e *element) device() *element {
	if e.is(symbol.Slave) && e.partner != nil {
		return e.partner
	}
	return e
}
