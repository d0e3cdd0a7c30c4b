package printed

import (
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// The forms of a tag. The group is the device; a pin may follow it.
var (
	// After the hyphen of IEC 81346: "21K1", "4.2K1", "X2A", "K1-S2", "Pump1".
	hyphenTag = lazy.Regexp(`^((?:\d{1,6}(?:\.\d\d?)?)?\pL{1,6}\d{1,6}\pL?(?:\.\d+)*(?:-\pL{1,3}\d+)*)(?::\S+)?$`)

	// With the number of its sheet first: "6KE1".
	sheetTag = lazy.Regexp(`^((\d{1,3})[A-Z]{1,4}\d{1,3})(?::\S+)?$`)

	// On a circuit board: "R12", "U2B". The pins of a chip are named alike.
	boardTag = lazy.Regexp(`^((?:[RCLDUQJYFKTXS]|IC|JP|FB|SW|TP|LED|CN|RN)\d{1,4})[A-H]?$`)
	pinName  = lazy.Regexp(`^A?[A-Z]\d\d?$`)

	// In a wiring diagram, without a hyphen: "KM1", "Q2". The letters that also name pins are left out.
	wiringTag = lazy.Regexp(`^(K[AMT]?|Q[FSM]?|F[UR]?|M|S[ABQS]|HL?|CR|PB|LS|TR|EV|YV?)\d{1,4}$`)

	// In a plant: "PA104", "P-101A", "10-FV-2001". Sizes and standards are written alike.
	plantTag = lazy.Regexp(`^((?:\d{1,4}-)?[A-Z]{1,4}(?:\d{3,5}|-\d{1,5})[A-Z]?)$`)
	notATag  = lazy.Regexp(`^(DN|PN|ISO|DIN|EN|IEC|IP|RS|AWG|RAL|NPS|SCH|ANSI|AC|DC|CL|SS)-?\d`)
)

// isTag reports whether a text is written as the tag of a device, in a way that little else is.
func isTag(t *text) bool {
	if !strings.ContainsAny(t.name, "0123456789") {
		return false
	}
	if t.name != t.Text && strings.Contains(t.Text, "-"+t.name) {
		return hyphenTag().MatchString(t.name)
	}
	return sheetTag().MatchString(t.name) && !supplyName().MatchString(t.name)
}

// supplyName matches "24V1" and "3V3".
var supplyName = lazy.Regexp(`^[\d.]+V(DC|AC)?\d+$`)

// Tag is a place where the tag of a device is printed.
type Tag struct {
	label.Word
	Sheet *model.Sheet
	Name  string // as printed, without a pin: "-21K1"
	Full  string // with the prefixes of its page, so that it is the same at all the device's places: "=NM+MC-21K1"
}

// Tags returns the tags on the sheets of a file. A tag with a hyphen always counts. The forms without one have
// look-alikes, so each counts only in a file that is seen to use it.
func Tags(sheets []*model.Sheet) []Tag {
	c := tagCandidates{known: map[string]bool{}, onOwnSheet: map[string]bool{}, board: map[sheetStyle][]Tag{}, pins: map[sheetStyle]int{}}
	for _, s := range sheets {
		parseSheetName(s.Number).addPrefixesTo(c.known)
	}
	for _, s := range sheets {
		page, labels := parseSheetName(s.Number), model.Printed(s).Labels
		for i := range labels {
			if l := &labels[i]; !l.InFrame && len(l.Words) <= 3 {
				c.add(l, s, page)
			}
		}
	}
	var plain []Tag
	for _, style := range c.styles {
		if tags := c.board[style]; len(tags) >= 4*c.pins[style] {
			plain = append(plain, tags...)
		}
	}
	if !hasPassives(plain) {
		plain = nil
	}
	// On a board, the value "4K7" on sheet 4 only looks like such a tag.
	own := slice.Without(c.numbered, func(t Tag) bool { return !c.onOwnSheet[t.Full] })
	if len(own) >= max(3, len(plain)) && 2*len(own) >= len(c.numbered) {
		plain = own
	}
	if len(plain) == 0 && len(c.plain) > len(c.hyphened) {
		plain = c.plain
	}
	return append(c.hyphened, plain...)
}

// tagCandidates holds the texts of a file that have the form of a tag, by that form.
type tagCandidates struct {
	known                     map[string]bool // the prefixes of the sheets
	hyphened, numbered, plain []Tag
	onOwnSheet                map[string]bool // the numbered tags that stand on the sheet that they name

	styles []sheetStyle // the keys of board, in order
	board  map[sheetStyle][]Tag
	pins   map[sheetStyle]int // counts the texts that are surely no tags of a board
}

// sheetStyle is a size and colour of text on one sheet.
type sheetStyle struct {
	sheet *model.Sheet
	style label.Style
}

func (c *tagCandidates) add(l *label.Label, s *model.Sheet, page sheetName) {
	for _, w := range l.Words {
		if !strings.ContainsAny(w.Text, "0123456789") {
			continue
		}
		if own, name := splitName(w.Text, c.known); name != w.Text {
			if m := hyphenTag().FindStringSubmatch(name); m != nil && !supplyName().MatchString(m[1]) {
				tag := Tag{w, s, w.Text[:len(w.Text)-len(name)] + m[1], fullName(own, page.prefixes, m[1])}
				if tag.Full == m[1] {
					tag.Full = "-" + m[1]
				}
				c.hyphened = append(c.hyphened, tag)
			}
		} else if m := sheetTag().FindStringSubmatch(w.Text); m != nil && !supplyName().MatchString(m[1]) {
			c.numbered, c.onOwnSheet[m[1]] = append(c.numbered, Tag{w, s, m[1], m[1]}), c.onOwnSheet[m[1]] || m[2] == page.number
		}
	}
	if len(l.Words) > 1 {
		return
	}
	if plantTag().MatchString(l.Text) && !notATag().MatchString(l.Text) || wiringTag().MatchString(l.Text) {
		c.plain = append(c.plain, Tag{l.Word, s, l.Text, l.Text})
	}
	if m, style := boardTag().FindStringSubmatch(l.Text), (sheetStyle{s, l.Style()}); m != nil {
		if c.board[style] = append(c.board[style], Tag{l.Word, s, l.Text, m[1]}); len(c.board[style]) == 1 {
			c.styles = append(c.styles, style)
		}
	} else if pinName().MatchString(l.Text) {
		c.pins[style]++
	}
}

// hasPassives reports whether the tags are of a circuit board, which has many resistors and capacitors.
func hasPassives(tags []Tag) bool {
	letters := map[byte]int{}
	for _, t := range tags {
		letters[t.Full[0]]++
	}
	return letters['R'] >= 2 && letters['C'] >= 2 && 3*(letters['R']+letters['C']) >= len(tags)
}
